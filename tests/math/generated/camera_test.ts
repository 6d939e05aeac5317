import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth } from "../support/harness.ts";
import { between, numbers, unit } from "../support/values.ts";

const ORIGIN = [0, 0, 0];

/** Requires a rotation with no mirror, under which `back` becomes the z axis. */
function checkView({ Mat3, Mat4, close }, view, back) {
  const rotation = Mat3.fromMat4(view);
  close(Mat3.mxm(rotation, Mat3.transpose(rotation)), Mat3.identity());
  close(Mat3.det(rotation), 1);
  close(Mat4.mxvec(view, back), [0, 0, 1]);
}

testBoth("a view is orthonormal when up lies along it, or nearly so", (context) => {
  const { Mat4, Vec3, close } = context;
  const direction = fc.oneof(unit(3), fc.constantFrom([1, 0, 0], [0, 1, 0], [0, 0, -1]));
  forAll(direction, unit(3), fc.constantFrom(1, -2), (back, nudge, factor) => {
    for (const gap of [0, 1e-17, 1e-14, 1e-10, 1e-7, 1e-4, 1e-2]) {
      const eye = Vec3.scale(5, back), up = Vec3.adds(Vec3.scale(factor, back), gap, nudge);
      const view = Mat4.lookAtMat({ eye, center: ORIGIN, up });
      checkView(context, view, back);
      close(Mat4.mxpt(view, ORIGIN), [0, 0, -5]);
    }
  });
});

testBoth("looking straight down or up keeps x pointing right", ({ Mat4, close }) => {
  const from = (eye, up) => Mat4.lookAtMat({ eye, center: ORIGIN, up });
  close(from([0, 5, 0], [0, 1, 0]), from([0, 5, 0], [0, 0, -1]));
  close(from([0, -5, 0], [0, 1, 0]), from([0, -5, 0], [0, 0, 1]));
  close(from([0, 0, 5], [0, 0, 1]), from([0, 0, 5], [0, 1, 0]));
});

testBoth("a view that is just off the pole still follows up", ({ Mat4, close }) => {
  const view = Mat4.lookAtMat({ eye: [1e-5, 1, 0], center: ORIGIN, up: [0, 1, 0] });
  close(Mat4.mxvec(view, [0, 0, -1]), [1, 0, 0]);
});

testBoth("a view's direction does not depend on the lengths given", (context) => {
  const size = fc.constantFrom(1e-200, 1e-30, 1, 1e30, 1e200);
  forAll(unit(3), unit(3), size, size, (back, up, distance, height) => {
    const { Mat3, Mat4, close } = context;
    const view = (a, b) => {
      const camera = { eye: ORIGIN, center: back.map((x) => -a * x), up: up.map((x) => b * x) };
      return Mat4.lookAtMat(camera);
    };
    checkView(context, view(distance, height), back);
    close(Mat3.fromMat4(view(distance, height)), Mat3.fromMat4(view(1, 1)));
  });
});

testBoth("a view with no direction or no up throws", ({ Mat4, suffix }) => {
  const look = (eye, center, up) => () => Mat4.lookAtMat({ eye, center, up });
  const same = `Mat4${suffix}.lookAtMat: center must be a finite distance from eye [1, 2, 3]`;
  assertThrows(look([1, 2, 3], [1, 2, 3], [0, 1, 0]), RangeError, same);
  assertThrows(look([NaN, 2, 3], ORIGIN, [0, 1, 0]), RangeError, "eye [NaN, 2, 3]");
  assertThrows(look([Infinity, 2, 3], ORIGIN, [0, 1, 0]), RangeError, "eye [Infinity, 2, 3]");
  assertThrows(look([1, 2, 3], ORIGIN, ORIGIN), RangeError, "up must be finite and not zero");
});

testBoth("a degenerate viewing volume throws, naming the argument", ({ Mat4, suffix }) => {
  const valid = { left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 9, fov: 60, aspect: 1 };
  const sides = [
    [{ left: 1 }, "left and right must be finite and different, got [1, 1]"],
    [{ top: -1 }, "bottom and top must be finite and different, got [-1, -1]"],
    [{ right: Infinity }, "left and right"],
    [{ top: undefined }, "bottom and top"],
  ];
  const depths = [
    [{ near: 0 }, "near must be positive and finite, got 0"],
    [{ near: -1 }, "near must"],
    [{ near: NaN }, "near must"],
    [{ far: 1 }, "far must be greater than near (1), got 1"],
    [{ far: 0.5 }, "far must"],
  ];
  const lens = [
    ...[0, 180, -1, NaN].map((
      fov,
    ) => [{ fov }, `fov must be between 0 and 180 degrees, got ${fov}`]),
    ...[0, -1, Infinity, NaN].map((aspect) => [{ aspect }, "aspect must be positive and finite"]),
  ];
  const cases = {
    ortho2DMat: sides,
    orthoMat: [...sides, [{ far: 1 }, "near and far"], [{ far: Infinity }, "near and far"]],
    frustumMat: [...sides, ...depths],
    perspectiveMat: [...lens, ...depths],
  };
  for (const [name, faults] of Object.entries(cases)) {
    for (const [fault, message] of faults) {
      const call = () => Mat4[name]({ ...valid, ...fault });
      assertThrows(call, RangeError, `Mat4${suffix}.${name}: ${message}`);
    }
  }
});

testBoth("an infinite perspective takes near to -1 and the horizon to 1", ({ Mat4, close }) => {
  const lens = Mat4.perspectiveMat({ fov: 90, aspect: 2, near: 0.5, far: Infinity });
  const sides = { left: -1, right: 1, bottom: -0.5, top: 0.5 };
  assertEquals(Mat4.frustumMat({ ...sides, near: 0.5, far: Infinity }), lens);
  assertEquals([...Mat4.project(lens, [1, 0.5, -0.5])], [1, 1, -1]);
  close(Mat4.project(lens, [0, 0, -1e15]), [0, 0, 1]);
});

testBoth("unproject undoes project", ({ Mat4, Vec3, close }) => {
  const far = fc.constantFrom(100, Infinity);
  forAll(unit(3), numbers(3, between(-2, 2)), far, (back, point, far) => {
    const lens = Mat4.perspectiveMat({ fov: 50, aspect: 1.5, near: 2, far });
    const view = Mat4.lookAtMat({ eye: Vec3.scale(8, back), center: ORIGIN, up: [0, 1, 0] });
    const m = Mat4.mxm(lens, view);
    close(Mat4.unproject(m, Mat4.project(m, point)), point);
    assertEquals(Mat4.unproject(m, [0.3, 0.2, 1]) === null, far === Infinity);
  });
});
