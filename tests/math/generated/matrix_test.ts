import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth, testSizes } from "../support/harness.ts";
import { between, degrees, nonZero, numbers, scalar, scales, unit } from "../support/values.ts";

testBoth("mat reads row by row and stores column by column", ({ Mat2 }) => {
  const m = Mat2.mat(1, 2, 3, 4);
  assertEquals([...m], [1, 3, 2, 4]);
  assertEquals(Mat2.toString(m), "((1, 2), (3, 4))");
});

testSizes("lists are row-major, and column-major in the T forms", ({ n, Mat }) => {
  forAll(numbers(n * n), (list) => {
    const m = Mat.mat(...list), seen = [];
    assertEquals(Mat.fromVector(list), m);
    assertEquals(Mat.toVector(m), list);
    assertEquals([...Mat.fromVectorT(list)], list);
    assertEquals(Mat.toVectorT(m), [...m]);
    assertEquals(Mat.mapToVector(String, m), list.map(String));
    assertEquals(Mat.mapFromVector(Number, list.map(String)), m);
    Mat.app((x) => seen.push(x), m);
    assertEquals(Mat.map((x) => (seen.push(x), -x), m), Mat.negate(m));
    assertEquals(seen, [...list, ...list]);
  });
});

testSizes("a list of the wrong length throws", ({ n, Mat }) => {
  const rule = `.length must be ${n * n}, got 3`;
  assertThrows(() => Mat.fromVector([1, 2, 3]), RangeError, `fromVector: elements${rule}`);
  assertThrows(() => Mat.fromVectorT([1, 2, 3]), RangeError, `fromVectorT: elements${rule}`);
  assertThrows(() => Mat.mapFromVector(Number, "123"), RangeError, `mapFromVector: items${rule}`);
});

testSizes("a matrix splits into rows or columns and joins again", ({ n, Mat, Vec }) => {
  forAll(numbers(n * n), fc.integer({ min: 1, max: n }), (m, i) => {
    assertEquals([...Mat.fromCols(...Mat.toCols(m))], m);
    assertEquals([...Mat.fromRows(...Mat.toRows(m))], m);
    assertEquals(Mat[`col${i}`](m), Mat.mxv(m, Vec[`e${i}`]()));
    assertEquals(Mat[`row${i}`](m), Vec.from(Mat.toVector(m).slice((i - 1) * n, i * n)));
  });
});

testSizes("products obey the laws of matrix algebra", ({ n, Mat, Vec, close }) => {
  const m = numbers(n * n), v = numbers(n);
  forAll(m, m, m, v, v, (a, b, c, u, v) => {
    const ab = Mat.mxm(a, b);
    close(Mat.mxm(ab, c), Mat.mxm(a, Mat.mxm(b, c)));
    close(Mat.mxm(a, Mat.add(b, c)), Mat.add(ab, Mat.mxm(a, c)));
    close(Mat.mxv(ab, v), Mat.mxv(a, Mat.mxv(b, v)));
    close(Mat.det(ab), Mat.det(a) * Mat.det(b), 1000);
    close(Mat.trace(ab), Mat.trace(Mat.mxm(b, a)));
    close(Mat.trace(Mat.outer(u, v)), Vec.dot(u, v));
    close(Mat.mxv(Mat.outer(u, v), u), Vec.scale(Vec.dot(v, u), u));
    assertEquals(Mat.transpose(ab), Mat.mxm(Mat.transpose(b), Mat.transpose(a)));
    assertEquals(Mat.vxm(v, a), Mat.mxv(Mat.transpose(a), v));
    assertEquals([...Mat.mxm(a, Mat.identity())], a);
    assert(Mat.approxEqual(ab, ab) && !Mat.approxEqual(ab, ab.with(n * n - 1, 1e4)));
  });
});

testSizes("each transform multiplies by its matrix on the right", ({ n, Mat, close }) => {
  forAll(numbers(n * n), degrees, nonZero(3), (m, x, v) => {
    const cases = { isoscale: [x], scale: [v], rotateX: [x], rotateY: [x], rotateZ: [x] };
    const all = { ...cases, rotate: [x, v], ...(n === 4 && { translate: [v] }) };
    for (const [name, args] of Object.entries(all)) {
      close(Mat[name](m, ...args), Mat.mxm(m, Mat[`${name}Mat`](...args)));
    }
  });
}, [3, 4]);

testBoth("isoscale leaves w alone", ({ Mat2, Mat3, Mat4 }) => {
  assertEquals(Mat2.isoscaleMat(2), Mat2.sxm(2, Mat2.identity()));
  assertEquals(Mat3.isoscaleMat(2), Mat3.sxm(2, Mat3.identity()));
  assertEquals([...Mat4.mxv(Mat4.isoscaleMat(2), [1, 1, 1, 1])], [2, 2, 2, 1]);
});

testBoth("a 3x3 transform is the upper left of the 4x4 one", ({ Mat3, Mat4 }) => {
  forAll(degrees, nonZero(3), (angle, axis) => {
    assertEquals(Mat4.fromMat3(Mat3.rotateMat(angle, axis)), Mat4.rotateMat(angle, axis));
    assertEquals(Mat3.fromMat4(Mat4.scaleMat(axis)), Mat3.scaleMat(axis));
  });
});

testSizes("rotations by multiples of 90 degrees are exact", ({ Mat }) => {
  for (const [axis, name] of [[[49, 0, 0], "X"], [[0, 1e-9, 0], "Y"], [[0, 0, 3], "Z"]]) {
    const quarter = Mat[`rotate${name}Mat`](90);
    assert(quarter.every((x) => [0, 1, -1].some((exact) => Object.is(x, exact))));
    let expected = Mat.identity();
    for (let turns = 0; turns < 9; turns++, expected = Mat.mxm(expected, quarter)) {
      for (const angle of [90 * turns, 90 * turns - 1080, 90 * turns + 360e9]) {
        assertEquals(Mat[`rotate${name}Mat`](angle), expected);
        assertEquals(Mat[`rotate${name}`](Mat.identity(), angle), expected);
        assertEquals(Mat.rotateMat(angle, axis), expected);
      }
    }
  }
}, [3, 4]);

testSizes("a rotation's axis may have any length but zero", ({ n, Mat, suffix, close }) => {
  forAll(degrees, unit(3), fc.constantFrom(1e-200, 1e-6, 1e200), (angle, axis, size) => {
    close(Mat.rotateMat(angle, axis.map((x) => x * size)), Mat.rotateMat(angle, axis));
  });
  const rule = "axis must be finite and not zero, got [0, 0, 0]";
  assertThrows(
    () => Mat.rotateMat(1, [0, 0, 0]),
    RangeError,
    `Mat${n}${suffix}.rotateMat: ${rule}`,
  );
  assertThrows(() => Mat.rotate(Mat.identity(), 1, [0, 0, 0]), RangeError, `.rotate: ${rule}`);
  assertThrows(() => Mat.rotateMat(1, [0, NaN, 1]), RangeError, "got [0, NaN, 1]");
}, [3, 4]);

testBoth("plane reflections keep their axis and negate its perpendicular", (context) => {
  const { Mat2, Vec2, close } = context;
  forAll(nonZero(2), (axis) => {
    const across = Mat2.mxv(Mat2.perpMat(), axis);
    close(Mat2.mxv(Mat2.reflectMat(axis), axis), axis);
    close(Mat2.mxv(Mat2.reflectMat(axis), across), Vec2.negate(across));
  });
  assertEquals(Mat2.reflectXMat(), Mat2.reflectMat([1, 0]));
  assertEquals(Mat2.reflectYMat(), Mat2.reflectMat([0, 1]));
  assertEquals(Mat2.perpMat(), Mat2.rotateMat(90));
  assertThrows(() => Mat2.reflectMat([0, 0]), RangeError, "reflectMat: axis must be");
});

testBoth("mxpt takes w as 1 and mxvec as 0, and neither divides", ({ Mat4, Vec3 }) => {
  forAll(numbers(16), numbers(3), (m, v) => {
    assertEquals(Mat4.mxpt(m, v), Vec3.fromVec4(Mat4.mxv(m, [...v, 1])));
    assertEquals(Mat4.mxvec(m, v), Vec3.fromVec4(Mat4.mxv(m, [...v, 0])));
  });
});

testBoth("decompose gives the parts that compose took", ({ Mat4, Quat, Vec3, close }) => {
  const size = fc.constantFrom(1, 1e-6, 1e6), sign = fc.constantFrom(1, -1);
  forAll(numbers(3), unit(4), scales, size, sign, (translation, rotation, xyz, size, sign) => {
    const scale = Vec3.mul(xyz, [sign * size, size, size]);
    const out = { translation: Vec3.zero(), rotation: Quat.identity(), scale: Vec3.zero() };
    const m = Mat4.compose({ translation, rotation, scale });
    assert(Mat4.decompose(m, out) === out);
    assertEquals(Mat4.decompose(m), out);
    assertEquals([...out.translation], translation);
    assert(Quat.approxEqual(out.rotation, rotation));
    close(Vec3.scale(1 / size, out.scale), Vec3.scale(1 / size, scale));
  });
});

testBoth("a matrix mirrored in any axis is composed again from its parts", ({ Mat4, close }) => {
  const signed = numbers(3, fc.oneof(between(0.5, 2), between(-2, -0.5)));
  forAll(numbers(3), unit(4), signed, (translation, rotation, scale) => {
    const m = Mat4.compose({ translation, rotation, scale });
    close(Mat4.compose(Mat4.decompose(m)), m);
  });
});

testSizes("a batch gives what one call for each item gives", ({ n, Mat }) => {
  const strides = { mxm: n * n, mxv: n, ...(n === 4 && { mxpt: 3, mxvec: 3 }) };
  for (const [name, stride] of Object.entries(strides)) {
    forAll(numbers(n * n), fc.array(numbers(stride, scalar), { maxLength: 4 }), (m, items) => {
      const expected = items.flatMap((item) => [...Mat[name](m, item)]);
      assertEquals([...Mat[`${name}Batch`](m, items.flat())], expected);
    });
  }
});

testBoth("a batch of the wrong length throws and writes nothing", ({ Mat4, Floats }) => {
  const m = Mat4.translateMat([1, 1, 1]), out = new Floats(7);
  const partial = "mxptBatch: points.length must be a multiple of 3, got 7";
  assertThrows(() => Mat4.mxptBatch(m, out, out), RangeError, partial);
  const unequal = "mxptBatch: out.length must be 9, got 7";
  assertThrows(() => Mat4.mxptBatch(m, new Floats(9), out), RangeError, unequal);
  assertThrows(() => Mat4.mxmBatch(m, new Floats(20)), RangeError, "a multiple of 16, got 20");
  assertEquals(out, new Floats(7));
});
