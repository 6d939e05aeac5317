import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth } from "../support/harness.ts";
import {
  affine,
  between,
  box,
  fraction,
  nonZero,
  numbers,
  plane,
  ray,
  sphere,
  unit,
} from "../support/values.ts";

const UNIT_BOX = [0, 0, 0, 1, 1, 1];
const corners = (b) =>
  [...Array(8).keys()].map((n) => [0, 1, 2].map((i) => b[i + 3 * (n >> i & 1)]));
const pointAt = (r, t) => [0, 1, 2].map((i) => r[i] + t * r[3 + i]);

/** How far a point is outside each kind of solid. It is negative inside. */
const OUTSIDE = {
  hitBox: (b, p) => Math.max(...p.flatMap((x, i) => [b[i] - x, x - b[3 + i]])),
  hitSphere: (s, p) => Math.hypot(...p.map((x, i) => x - s[i])) - s[3],
};

testBoth("a hit on a solid is the first point of the ray that is in it", ({ Ray }) => {
  for (const [name, solids] of [["hitBox", box], ["hitSphere", sphere]]) {
    const seen = new Set();
    forAll(numbers(3), numbers(3, between(-3, 3)), solids, (origin, miss, solid) => {
      const r = [...origin, ...origin.map((x, i) => solid[i] + miss[i] - x)];
      const hit = Ray[name](r, solid), outside = (t) => OUTSIDE[name](solid, pointAt(r, t));
      seen.add(hit === null ? "miss" : hit === 0 ? "inside" : "hit");
      if (hit === 0) assert(outside(0) <= 0);
      else if (hit !== null) assert(hit > 0 && Math.abs(outside(hit)) < 1e-9);
      for (let t = 0; t < (hit ?? 10); t += 0.01) assert(outside(t) > -1e-9);
    });
    assertEquals(seen.size, 3, name);
  }
});

testBoth("rays that graze, stand still or meet nothing", ({ Ray, Box, Sphere }) => {
  assertEquals(Ray.hitBox([-2, 1, 0.5, 1, 0, 0], UNIT_BOX), 2, "along a face");
  assertEquals(Ray.hitBox([-2, 0, 0, 1, -0, 0], UNIT_BOX), 2, "along an edge");
  assertEquals(Ray.hitBox([-2, 1.001, 0.5, 1, 0, 0], UNIT_BOX), null, "just above a face");
  assertEquals(Ray.hitBox([0.5, 3, 0.5, 0, -2, 0], [0, 1, 0, 1, 1, 1]), 1, "a flat box");
  assertEquals(Ray.hitBox([0, 0, 0, 1, 1, 1], Box.empty()), null);
  assertEquals(Ray.hitBox([0.5, 0.5, 0.5, 0, 0, 0], UNIT_BOX), 0);
  assertEquals(Ray.hitBox([2, 0.5, 0.5, 0, 0, 0], UNIT_BOX), null);
  assertEquals(Ray.hitSphere([-3, 1, 0, 1, 0, 0], [0, 0, 0, 1]), 3, "a tangent");
  assertEquals(Ray.hitSphere([0, 0, 0, 1, 0, 0], Sphere.empty()), null);
  assertEquals(Ray.hitSphere([3, 0, 0, 0, 0, 0], [0, 0, 0, 1]), null);
  assertEquals(Ray.hitSphere([0, 0, 0, 1, 0, 0], [1e9, 0.002, 0, 0.001]), null, "small and far");
  assertEquals(Ray.hitPlane([5, 0, 0, 1, 0, 0], [0, 1, 0, 0]), 0, "in the plane");
  for (const y of [1, -1]) assertEquals(Ray.hitPlane([5, y, 0, 1, 0, 0], [0, 1, 0, 0]), null);
  const [a, b, c] = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];
  assertEquals(Ray.hitTriangle([-1, 0.2, 0, 1, 0, 0], a, b, c), null, "in the triangle's plane");
  assertEquals(Ray.hitTriangle([0.5, 0, 1, 0, 0, -1], a, b, [2, 0, 0]), null, "no area");
  assertEquals(Ray.hitTriangle([1, 0, 4, 0, 0, -1], a, b, c), 4, "a corner");
  for (const broken of [[NaN, 0.1, 0.1, 1, 1, 1], [0.1, 0.1, -5, 0, NaN, 1]]) {
    const hits = [Ray.hitBox(broken, UNIT_BOX), Ray.hitSphere(broken, [0, 0, 0, 1])];
    hits.push(Ray.hitPlane(broken, [0, 0, 1, 0]), Ray.hitTriangle(broken, a, b, c));
    assertEquals(hits, [null, null, null, null]);
  }
});

testBoth("a hit on a plane lies on it, and a miss points away", ({ Ray, Plane, Vec3, close }) => {
  forAll(ray, plane, (r, p) => {
    const closing = Vec3.dot(r.slice(3), p) * Plane.distance(p, r), hit = Ray.hitPlane(r, p);
    fc.pre(Math.abs(closing) > 0.1);
    assertEquals(hit === null, closing > 0);
    if (hit !== null) close(Plane.distance(p, pointAt(r, hit)), 0);
  });
});

testBoth(
  "a triangle is hit exactly within its edges, from either side",
  ({ Ray, Plane, close }) => {
    const v = numbers(3), weight = between(-0.5, 1);
    forAll(v, v, v, v, weight, weight, (a, b, c, origin, s, t) => {
      const surface = Plane.fromTriangle(a, b, c), least = Math.min(s, t, 1 - s - t);
      fc.pre(surface && Math.abs(Plane.distance(surface, origin)) > 0.1 && Math.abs(least) > 1e-6);
      const towards = a.map((x, i) => x + s * (b[i] - x) + t * (c[i] - x) - origin[i]);
      const hit = Ray.hitTriangle([...origin, ...towards.map((x) => x / 2)], a, b, c);
      if (least < 0) assertEquals(hit, null);
      else close(hit, 2, 100);
      assertEquals(Ray.hitTriangle([...origin, ...towards.map((x) => -x)], a, b, c), null);
    });
  },
);

testBoth("no ray slips between two triangles that share an edge", ({ Ray }) => {
  const [a, b, left, right] = [[0.1, 0.2, 0.3], [1.7, 2.3, 0.1], [-1, 2, 0], [2, -1, 0]];
  forAll(numbers(2), fraction, ([x, y], t) => {
    const origin = [x, y, 5], r = [...origin, ...a.map((p, i) => p + t * (b[i] - p) - origin[i])];
    assert((Ray.hitTriangle(r, a, b, left) ?? Ray.hitTriangle(r, b, a, right)) !== null);
  });
});

testBoth("a transformed ray keeps its distances", ({ Ray, Mat4, close }) => {
  forAll(affine, ray, between(0, 5), (m, r, t) => {
    close(Ray.at(r, t), pointAt(r, t));
    close(Ray.at(Ray.transform(m, r), t), Mat4.mxpt(m, pointAt(r, t)), 10);
    close(Ray.ray(Ray.origin(r), Ray.direction(r)), r);
  });
});

testBoth("a plane has a unit normal, however it is made", ({ Plane, Vec3, Mat4, close }) => {
  close(Plane.plane([0, 2, 0], -6), [0, 1, 0, -3]);
  close(Plane.fromTriangle([0, 0, 2], [5, 0, 2], [0, 5, 2]), [0, 0, 1, -2]);
  forAll(numbers(3), nonZero(3), numbers(3), affine, (point, normal, other, m) => {
    const p = Plane.fromPointNormal(point, normal), height = Plane.distance(p, other);
    close(Plane.normal(p), Vec3.normalize(normal));
    close(height, Vec3.dot(Vec3.sub(other, point), Vec3.normalize(normal)));
    close(Vec3.adds(Plane.closestPoint(p, other), height, Plane.normal(p)), other);
    const moved = Plane.transform(m, p);
    close(Plane.normal(moved), Vec3.normalize(Mat4.mxvec(Mat4.fromMat3(Mat4.normal(m)), normal)));
    close(Plane.distance(moved, Mat4.mxpt(m, point)), 0, 10);
  });
  assertThrows(() => Plane.plane([0, 0, 0], 1), RangeError, "plane: normal must be finite and not");
  assertThrows(() => Plane.fromPointNormal([0, 0, 0], [NaN, 0, 0]), RangeError, "got [NaN, 0, 0]");
  assertEquals(Plane.fromTriangle([1, 1, 1], [1, 1, 1], [0, 2, 3]), null);
});

testBoth("the bounds of points", ({ Box, Sphere, close }) => {
  forAll(fc.array(numbers(3), { minLength: 1 }), (points) => {
    const extreme = (f) => [0, 1, 2].map((i) => f(...points.map((point) => point[i])));
    const bounds = Box.fromPoints(points.flat());
    close(bounds, [...extreme(Math.min), ...extreme(Math.max)]);
    close(points.reduce((b, point) => Box.addPoint(b, point), Box.empty()), bounds);
    // The last vertex ends with its position, as it may in a glTF file.
    const data = points.flatMap((point) => [99, ...point, -99]).slice(0, -1);
    assertEquals(Box.fromVertices({ data, stride: 5, offset: 1 }), bounds);
    const tight = Sphere.fromPoints(points.flat()), loose = Sphere.fromBox(bounds);
    assert(points.every((point) => Sphere.containsPoint(tight, point)));
    assert(corners(bounds).every((corner) => Sphere.containsPoint(loose, corner)));
    const distances = points.map((point) => OUTSIDE.hitSphere(tight, point));
    close(Math.max(...distances), 0);
    close(loose, [...Box.center(bounds), Math.hypot(...Box.size(bounds)) / 2]);
  });
  close(Box.fromPoints([1, 2, 3, NaN, NaN, NaN]), [1, 2, 3, 1, 2, 3]);
  assertThrows(() => Box.fromPoints([1, 2]), RangeError, "a multiple of 3, got 2");
  assertThrows(() => Sphere.fromPoints([1]), RangeError, "a multiple of 3, got 1");
  assertThrows(() => Box.fromVertices({ data: [], stride: 0 }), RangeError, "stride must be");
  assertThrows(() => Box.fromVertices({ data: [], stride: 3, offset: -1 }), RangeError, "offset");
});

testBoth("an empty box or sphere holds nothing and adds nothing", ({ Box, Sphere, Mat4 }) => {
  const turn = Mat4.rotateZMat(45), all = [-9, -9, -9, 9, 9, 9];
  for (const empty of [Box.empty(), Box.fromPoints([]), Box.box([5, 0, 0], [4, 7, 7])]) {
    assert(Box.isEmpty(empty) && Box.isEmpty(Box.transform(turn, empty)));
    assertEquals([...Box.center(empty), ...Box.size(empty)], [0, 0, 0, 0, 0, 0]);
    assertEquals([[...Box.union(empty, UNIT_BOX)], [...Box.union(UNIT_BOX, empty)]], [
      UNIT_BOX,
      UNIT_BOX,
    ]);
    assertEquals([...Box.addPoint(empty, [1, 2, 3])], [1, 2, 3, 1, 2, 3]);
    assert(!Box.intersectsBox(empty, all) && !Box.intersectsSphere(empty, [0, 0, 0, 99]));
    assert(Sphere.radius(Sphere.fromBox(empty)) < 0);
  }
  const none = Sphere.fromPoints([]);
  assert(!Sphere.containsPoint(none, [0, 0, 0]) && !Sphere.intersectsSphere(none, [0, 0, 0, 9]));
  assert(!Box.intersectsSphere(all, none));
  assertEquals(Sphere.transform(Mat4.isoscaleMat(0), none), Sphere.empty());
});

testBoth("overlap tests count touching", ({ Box, Sphere, close }) => {
  forAll(box, box, numbers(3), (a, b, point) => {
    const common = Box.intersection(a, b), inside = (x) => OUTSIDE.hitBox(x, point) <= 0;
    assertEquals(Box.containsPoint(a, point), inside(a));
    assertEquals(Box.containsPoint(common, point), inside(a) && inside(b));
    assertEquals(Box.intersectsBox(a, b), !Box.isEmpty(common));
    close(Box.union(a, b), Box.fromPoints([...Box.min(a), ...Box.max(a), ...b]));
  });
  assert(Box.intersectsBox(UNIT_BOX, [1, 1, 1, 2, 2, 2]) && Box.containsPoint(UNIT_BOX, [1, 0, 1]));
  assert(Box.intersectsSphere(UNIT_BOX, [4, -4, 0.5, 5]));
  assert(!Box.intersectsSphere(UNIT_BOX, [4, -4, 0.5, 4.9]));
  assert(Sphere.intersectsSphere([0, 0, 0, 2], [3, 4, 0, 3]));
  assert(!Sphere.intersectsSphere([0, 0, 0, 2], [3, 4, 0, 2.9]));
});

testBoth("transformed bounds hold the transformed solid", ({ Box, Sphere, Mat4, close }) => {
  forAll(numbers(16), affine, box, sphere, unit(3), (sheared, m, b, s, direction) => {
    close(Box.transform(sheared, b), Box.fromPoints(Mat4.mxptBatch(sheared, corners(b).flat())));
    const surface = direction.map((x, i) => s[i] + s[3] * x);
    assert(
      OUTSIDE.hitSphere(Sphere.transform(sheared, s), [...Mat4.mxpt(sheared, surface)]) < 1e-4,
    );
    const placed = Sphere.transform(m, s);
    close(Sphere.center(placed), Mat4.mxpt(m, s));
    // `affine` is rounded to single precision, which shears it a little.
    assert(Math.abs(Sphere.radius(placed) / s[3] / Math.max(...Mat4.getScale(m)) - 1) < 1e-5);
  });
  const ground = [-Infinity, -1, -Infinity, Infinity, 0, Infinity];
  assertEquals(
    [...Box.transform(Mat4.translateMat([0, 2, 0]), ground)],
    ground.with(1, 1).with(4, 2),
  );
});
