// Each convention of depth, in the projections and in what reads them: frusta and picking rays.
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth } from "../support/harness.ts";
import { between, box, numbers, sphere, unit, viewProjection } from "../support/values.ts";

/** The options, and the depths that they give the near and the far plane. */
const DEPTHS = [
  [{}, -1, 1],
  [{ depth: "negative-one-to-one", reversed: true }, 1, -1],
  [{ depth: "zero-to-one" }, 0, 1],
  [{ depth: "zero-to-one", reversed: true }, 1, 0],
];
const VOLUME = { left: -2, right: 3, bottom: -1, top: 2, fov: 70, aspect: 1.5, near: 0.5, far: 6 };
const LENSES = [
  ["orthoMat", 6],
  ["frustumMat", 6],
  ["frustumMat", Infinity],
  ["perspectiveMat", 6],
  ["perspectiveMat", Infinity],
];

/** Runs `body` for each projection in each convention. */
function testLenses(name, body) {
  testBoth(name, (modules) => {
    for (const [options, nearDepth, farDepth] of DEPTHS) {
      for (const [kind, far] of LENSES) {
        const lens = modules.Mat4[kind]({ ...VOLUME, far, ...options });
        const usual = modules.Mat4[kind]({ ...VOLUME, far });
        body({ ...modules, lens, usual, far, options, nearDepth, farDepth });
      }
    }
  });
}

testLenses("a projection gives its planes the depths asked for", (test) => {
  const { Mat4, lens, usual, far, nearDepth, farDepth, close } = test;
  close(Mat4.project(lens, [0, 0, -0.5])[2], nearDepth);
  close(Mat4.project(lens, [0, 0, -Math.min(far, 1e15)])[2], farDepth);
  for (const row of ["row1", "row2", "row4"]) assertEquals(Mat4[row](lens), Mat4[row](usual));
});

testBoth("ortho2DMat takes the same options", ({ Mat4, close }) => {
  for (const [options] of DEPTHS) {
    const volume = { ...VOLUME, near: -1, far: 1, ...options };
    close(Mat4.ortho2DMat(volume), Mat4.orthoMat(volume));
  }
});

testBoth("an unknown range of depth throws", ({ Mat4, Frustum, Ray }) => {
  const wrong = {
    ...VOLUME,
    matrix: Mat4.identity(),
    x: 0,
    y: 0,
    width: 1,
    height: 1,
    depth: "01",
  };
  const calls = [Mat4.orthoMat, Mat4.ortho2DMat, Mat4.frustumMat, Mat4.perspectiveMat];
  for (const call of [...calls, Frustum.fromMatrix, Ray.fromPixel]) {
    const message = `${call.name}: depth must be "negative-one-to-one" or "zero-to-one", got "01"`;
    assertThrows(() => call(wrong), RangeError, message);
  }
});

testLenses("a frustum holds the points that OpenGL would not clip", (test) => {
  const { Mat4, Frustum, lens, usual, far, options, close } = test;
  const view = Mat4.lookAtMat({ eye: [1, 2, 3], center: [0, 0, 0] });
  const frustum = Frustum.fromMatrix({ matrix: Mat4.mxm(lens, view), ...options });
  const seen = new Set();
  forAll(numbers(3), (point) => {
    const [x, y, z, w] = Mat4.mxv(Mat4.mxm(usual, view), [...point, 1]);
    const margin = w - Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    fc.pre(Math.abs(margin) > 1e-4);
    assertEquals(Frustum.containsPoint(frustum, point), margin > 0);
    seen.add(margin > 0);
  });
  assertEquals(seen.size, 2);
  const own = Frustum.fromMatrix({ matrix: lens, ...options });
  close(Frustum.plane(own, 4), [0, 0, -1, -0.5]);
  close(Frustum.plane(own, 5), far === Infinity ? [0, 0, 0, 1] : [0, 0, 1, 6]);
  const inwards = [0, 1, 2, 3].map((i) => Math.sign(Frustum.plane(own, i)[i >> 1]));
  assertEquals(inwards, [1, -1, 1, -1]);
});

testLenses("the ray through a pixel starts on the near plane and stays in the pixel", (test) => {
  const { Mat4, Ray, Vec3, lens, usual, options, close } = test;
  forAll(unit(3), between(0, 640), between(0, 480), (eye, x, y) => {
    const view = Mat4.lookAtMat({ eye, center: [0, 0, 0] }), matrix = Mat4.mxm(lens, view);
    const ray = Ray.fromPixel({ matrix, x, y, width: 640, height: 480, ...options });
    const seenAt = (distance) => Mat4.project(Mat4.mxm(usual, view), Ray.at(ray, distance));
    close(Vec3.length(Ray.direction(ray)), 1);
    close(seenAt(0), [x / 320 - 1, 1 - y / 240, -1]);
    close(seenAt(3).subarray(0, 2), [x / 320 - 1, 1 - y / 240]);
    assert(seenAt(0.1)[2] > -1);
  });
});

testBoth("no ray comes from a singular matrix or an empty viewport", ({ Mat4, Ray, Frustum }) => {
  const pixel = { matrix: Mat4.identity(), x: 0, y: 0, width: 1, height: 1 };
  assertEquals(Ray.fromPixel({ ...pixel, matrix: Mat4.isoscaleMat(0) }), null);
  const message = "fromPixel: height must be positive and finite, got 0";
  assertThrows(() => Ray.fromPixel({ ...pixel, height: 0 }), RangeError, message);
  assertThrows(() => Frustum.plane(Frustum.fromMatrix(pixel), 6), RangeError, "0 to 5, got 6");
});

testBoth("a volume is culled exactly when it is behind one plane", ({ Frustum, Plane }) => {
  const seen = new Set();
  const few = (item) => fc.array(item, { maxLength: 8 });
  forAll(viewProjection, few(sphere), few(box), (matrix, spheres, boxes) => {
    const frustum = Frustum.fromMatrix({ matrix });
    const planes = [0, 1, 2, 3, 4, 5].map((i) => Frustum.plane(frustum, i));
    const corners = (b) =>
      [0, 3].flatMap((x) => [1, 4].flatMap((y) => [2, 5].map((z) => [b[x], b[y], b[z]])));
    const kinds = [
      ["Sphere", spheres, (p, s) => Plane.distance(p, s) < -s[3]],
      ["Box", boxes, (p, b) => corners(b).every((corner) => Plane.distance(p, corner) < 0)],
    ];
    for (const [kind, items, behind] of kinds) {
      const visible = items.map((item) => !planes.some((p) => behind(p, item)));
      assertEquals(items.map((item) => Frustum[`intersects${kind}`](frustum, item)), visible);
      const flags = Frustum[`intersects${kind}Batch`](frustum, items.flat());
      assertEquals(flags, Uint8Array.from(visible));
      for (const answer of visible) seen.add(`${kind} ${answer}`);
    }
  });
  assertEquals(seen.size, 4);
});

testBoth("an empty volume is culled, and an endless one is not", (modules) => {
  const { Mat4, Frustum, Box, Sphere } = modules;
  const frustum = Frustum.fromMatrix({ matrix: Mat4.identity() });
  const endless = Box.box(Array(3).fill(-Infinity), Array(3).fill(Infinity));
  assert(!Frustum.intersectsBox(frustum, Box.empty()) && Frustum.intersectsBox(frustum, endless));
  assert(!Frustum.intersectsSphere(frustum, Sphere.empty()));
  assertEquals([...Frustum.intersectsBoxBatch(frustum, [...Box.empty(), ...endless])], [0, 1]);
  assertEquals([...Frustum.intersectsSphereBatch(frustum, Sphere.empty())], [0]);
  assertThrows(
    () => Frustum.intersectsBoxBatch(frustum, [1, 2]),
    RangeError,
    "multiple of 6, got 2",
  );
  const call = () => Frustum.intersectsSphereBatch(frustum, [0, 0, 0, 1], new Uint8Array(2));
  assertThrows(call, RangeError, "out.length must be 1, got 2");
});
