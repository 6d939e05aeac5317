// All nine shapes of matrix against plain formulas, and the affine ones against the square ones.
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth } from "../support/harness.ts";
import { affine, between, degrees, nonZero, numbers, scales, unit } from "../support/values.ts";

const SIZES = [2, 3, 4];
const SHAPES = SIZES.flatMap((columns) => SIZES.map((rows) => [columns, rows]));
const nameOf = (columns, rows) => columns === rows ? `Mat${rows}` : `Mat${columns}x${rows}`;
const range = (n) => [...Array(n).keys()];

/** The column-major matrix of `element(row, column)`. */
const build = (columns, rows, element) =>
  range(columns).flatMap((column) => range(rows).map((row) => element(row, column)));

/** The product of `a`, which has `rows` rows, and `b`, as the textbook has it. */
function product(a, rows, b) {
  const inner = a.length / rows;
  const element = (row, column) =>
    range(inner).reduce((sum, k) => sum + a[k * rows + row] * b[column * inner + k], 0);
  return build(b.length / inner, rows, element);
}

function testShapes(name, body) {
  testBoth(name, (modules) => {
    for (const [columns, rows] of SHAPES) {
      body({ ...modules, columns, rows, Mat: modules[nameOf(columns, rows)], modules });
    }
  });
}

testShapes("every product that GLSL allows", ({ Mat, columns, rows, close }) => {
  for (const width of SIZES) {
    const name = width === columns ? "mxm" : `mxm${width}x${columns}`;
    forAll(numbers(columns * rows), numbers(width * columns), (a, b) => {
      close(Mat[name](a, b), product(a, rows, b));
    });
  }
  forAll(numbers(columns * rows), numbers(columns), numbers(rows), (m, v, u) => {
    close(Mat.mxv(m, v), product(m, rows, v));
    close(Mat.vxm(u, m), product(u, 1, m));
    close(Mat.outer(u, v), product(u, rows, v));
  });
});

testShapes("storage is column-major, and lists go row by row", ({ Mat, columns, rows }) => {
  const rowMajor = range(columns * rows);
  const stored = build(columns, rows, (row, column) => row * columns + column);
  const m = Mat.mat(...rowMajor);
  assertEquals([...m], stored);
  assertEquals(Mat.dim, [rows, columns]);
  assertEquals([Mat.toVector(m), Mat.toVectorT(m)], [rowMajor, stored]);
  assertEquals([...Mat.transpose(m)], rowMajor);
  assertEquals(Mat.toRows(m).flatMap((row) => [...row]), rowMajor);
  assertEquals(Mat.toCols(m).map((column) => column.length), Array(columns).fill(rows));
  const visited = [];
  const copies = [
    Mat.fromVector(rowMajor),
    Mat.fromVectorT(stored),
    Mat.fromCols(...Mat.toCols(m)),
    Mat.fromRows(...Mat.toRows(m)),
    Mat.mapFromVector(Number, rowMajor.map(String)),
    Mat.map((x) => visited.push(x) - 1, m),
  ];
  for (const copy of copies) assertEquals(copy, m);
  assertEquals(visited, rowMajor);
  assertThrows(() => Mat.fromVector([1]), RangeError, `must be ${columns * rows}, got 1`);
});

testBoth("a non-square matrix prints row by row", ({ Mat3x2, Mat2x3 }) => {
  assertEquals(Mat3x2.toString(Mat3x2.mat(1, 2, 3, 4, 5, 6)), "((1, 2, 3), (4, 5, 6))");
  assertEquals(Mat2x3.toString(Mat2x3.identity()), "((1, 0), (0, 1), (0, 0))");
});

testShapes("conversions cut and pad as GLSL's constructors do", ({ Mat, columns, rows }) => {
  for (const [c, r] of SHAPES) {
    if ((c === columns && r === rows) || (c !== r && columns !== rows)) continue;
    const from = build(c, r, (row, column) => 10 * (row + 1) + column);
    const expected = (row, column) =>
      row < r && column < c ? 10 * (row + 1) + column : Number(row === column);
    assertEquals([...Mat[`from${nameOf(c, r)}`](from)], build(columns, rows, expected));
  }
});

testBoth("a 4x3 transform does what its 4x4 does", ({ Mat4, Mat4x3, close }) => {
  const short = Mat4x3.fromMat4;
  forAll(affine, affine, nonZero(3), degrees, unit(4), (a, b, v, angle, rotation) => {
    close(Mat4x3.mxmAffine(short(a), short(b)), short(Mat4.mxm(a, b)));
    close(Mat4x3.inverse(short(a)), short(Mat4.inverse(a)));
    const parts = { translation: v, rotation, scale: v }, camera = { eye: v, center: [0, 0, 0] };
    const makers = { compose: [parts], aimMat: [camera], translateMat: [v], rotateMat: [angle, v] };
    for (const [name, args] of Object.entries(makers)) {
      close(Mat4x3[name](...args), short(Mat4[name](...args)));
    }
    const steps = { translate: [v], scale: [v], rotateY: [angle], rotate: [angle, v] };
    for (const [name, args] of Object.entries(steps)) {
      close(Mat4x3[name](short(a), ...args), short(Mat4[name](a, ...args)));
    }
    const readers = "mxpt mxvec mxptBatch mxvecBatch".split(" ").map((name) => [name, v])
      .concat("det normal getTranslation getRotation getScale".split(" ").map((name) => [name]));
    for (const [name, ...args] of readers) {
      close(Mat4x3[name](short(a), ...args), Mat4[name](a, ...args));
    }
    assertEquals(Mat4x3.decompose(short(a)), Mat4.decompose(a));
  });
});

testBoth("a 3x2 transform does what its 3x3 does", ({ Mat3, Mat3x2, close }) => {
  const full = Mat3.fromMat3x2;
  forAll(numbers(6), numbers(6), numbers(2), (a, b, v) => {
    close(full(Mat3x2.mxmAffine(a, b)), Mat3.mxm(full(a), full(b)));
    close(Mat3x2.mxpt(a, v), Mat3.mxv(full(a), [...v, 1]).subarray(0, 2));
    close(Mat3x2.mxvec(a, v), Mat3.mxv(full(a), [...v, 0]).subarray(0, 2));
    for (const name of ["mxpt", "mxvec"]) {
      close(Mat3[name](full(a), v), Mat3x2[name](a, v));
      close(Mat3[`${name}Batch`](full(a), b), Mat3x2[`${name}Batch`](a, b));
      close(Mat3x2[`${name}Batch`](a, b).subarray(4), Mat3x2[name](a, b.slice(4)));
    }
  });
  const pixels = { left: 0, right: 640, bottom: 480, top: 0 };
  close(Mat3x2.mxptBatch(Mat3x2.ortho2DMat(pixels), [0, 0, 640, 480]), [-1, 1, 1, -1]);
});

testBoth("the parts of a 2D transform can be read back", ({ Mat3x2, close }) => {
  forAll(numbers(2), between(-179, 179), scales, fc.boolean(), (translation, rotation, s, flip) => {
    const scale = [flip ? -s[0] : s[0], s[1]];
    const m = Mat3x2.compose({ translation, rotation, scale });
    close(m, Mat3x2.scale(Mat3x2.rotate(Mat3x2.translateMat(translation), rotation), scale));
    close(Mat3x2.getTranslation(m), translation);
    close(Mat3x2.getScale(m), scale);
    close(Mat3x2.getRotation(m), rotation, 100);
  });
  assertEquals(Mat3x2.compose({}), Mat3x2.identity());
  assertEquals(Mat3x2.getRotation(Mat3x2.compose({ rotation: 180 })), 180);
  assertEquals(Mat3x2.getRotation(Mat3x2.compose({ rotation: 130, scale: [0, 1] })), 0);
});

testBoth("an affine inverse is null only if singular or not finite", (modules) => {
  const { Mat3x2, Mat4x3, close } = modules;
  assertEquals(Mat3x2.inverse([1, 2, 2, 4, 0, 0]), null);
  assertEquals(Mat3x2.inverse([1, 0, 0, 1, NaN, 0]), null);
  assertEquals(Mat4x3.inverse(Mat4x3.scaleMat([1, 0, 1])), null);
  assertEquals(Mat4x3.inverse(Mat4x3.translateMat([0, Infinity, 0])), null);
  assert(Mat4x3.inverse(Mat4x3.translateMat([1e30, 0, 0])) !== null);
  // Rows of such different sizes need the inverse by elimination.
  const thin = Mat4x3.translate(Mat4x3.rotateZ(Mat4x3.scaleMat([1e6, 1e-6, 1]), 30), [1, 2, 3]);
  close(Mat4x3.mxmAffine(Mat4x3.inverse(thin), thin), Mat4x3.identity());
  const flat = Mat3x2.translate(Mat3x2.rotate(Mat3x2.scaleMat([1e6, 1e-6]), 30), [1, 2]);
  close(Mat3x2.mxmAffine(Mat3x2.inverse(flat), flat), Mat3x2.identity());
});
