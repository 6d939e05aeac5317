import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth, testSizes } from "../support/harness.ts";
import { between, fraction, nonZero, numbers, scalar, unit } from "../support/values.ts";

testSizes("components are read and replaced by index and by name", ({ n, Vec }) => {
  forAll(numbers(n), fc.nat(n - 1), scalar, (v, i, x) => {
    assertEquals([...Vec.vec(...v)], v);
    assertEquals(Vec.nth(v, i), v[i]);
    assertEquals(Vec[`get${"XYZW"[i]}`](v), v[i]);
    assertEquals([...Vec.setNth(v, i, x)], v.with(i, x));
    assertEquals([...Vec[`set${"XYZW"[i]}`](v, x)], v.with(i, x));
    assertEquals([...Vec[`e${i + 1}`]()], v.map((_, j) => Number(i === j)));
    assertEquals([...Vec.zero()], v.map(() => 0));
  });
});

testSizes("an index that is no component throws", ({ n, Vec, suffix }) => {
  for (const i of [-1, n, 0.5, NaN]) {
    const rule = `i must be an integer from 0 to ${n - 1}, got ${i}`;
    assertThrows(() => Vec.nth(Vec.zero(), i), RangeError, `Vec${n}${suffix}.nth: ${rule}`);
    assertThrows(() => Vec.setNth(Vec.zero(), i, 1), RangeError, `.setNth: ${rule}`);
  }
});

testBoth("vectors change size by dropping components or adding zeros", ({ Vec2, Vec3, Vec4 }) => {
  const results = [
    [Vec2.fromVec3([1, 2, 3]), [1, 2]],
    [Vec2.fromVec4([1, 2, 3, 4]), [1, 2]],
    [Vec3.fromVec2([1, 2]), [1, 2, 0]],
    [Vec3.fromVec4([1, 2, 3, 4]), [1, 2, 3]],
    [Vec4.fromVec2([1, 2]), [1, 2, 0, 0]],
    [Vec4.fromVec3([1, 2, 3]), [1, 2, 3, 0]],
    [Vec2.vector([5, 6]), [5, 6, 0]],
    [Vec2.point([5, 6]), [5, 6, 1]],
    [Vec3.vector([5, 6, 7]), [5, 6, 7, 0]],
    [Vec3.point([5, 6, 7]), [5, 6, 7, 1]],
  ];
  for (const [actual, expected] of results) assertEquals([...actual], expected);
});

testSizes("vectors obey the laws of a vector space", ({ n, Vec, close }) => {
  forAll(numbers(n), numbers(n), scalar, (u, v, s) => {
    assertEquals(Vec.add(u, v), Vec.add(v, u));
    assertEquals(Vec.add(u, Vec.negate(u)), Vec.zero());
    close(Vec.sub(Vec.add(u, v), v), u);
    close(Vec.scale(s, Vec.add(u, v)), Vec.add(Vec.scale(s, u), Vec.scale(s, v)));
    close(Vec.adds(u, s, v), Vec.add(u, Vec.scale(s, v)));
    assertEquals(Vec.lerp(u, 0, v), Vec.from(u));
    assertEquals(Vec.lerp(u, 1, v), Vec.from(v));
  });
});

testSizes("abs and clamp act on each component", ({ n, Vec }) => {
  forAll(numbers(n), (v) => {
    assertEquals([...Vec.abs(v)], v.map(Math.abs));
    assertEquals([...Vec.clamp(v)], v.map((x) => x < 0 ? 0 : x > 1 ? 1 : x));
  });
});

testSizes("normalize gives a unit vector at any length, and zero for zero", (context) => {
  const { n, Vec, suffix, close } = context;
  const sizes = [1e-36, 1e-6, 1, 1e30, ...(suffix === "d" ? [1e-300, 1e-160, 1e160, 1e308] : [])];
  forAll(unit(n), (v) => {
    for (const size of sizes) {
      const scaled = Vec.scale(size, v);
      const [length, direction] = Vec.lengthAndDir(scaled);
      close(Vec.normalize(scaled), v);
      close(direction, v);
      close([length / size, Vec.distance(scaled, Vec.zero()) / size], [1, 1]);
    }
  });
  close(Vec.length(Vec.normalize(Array(n).fill(Number.MIN_VALUE))), 1);
  close(Vec.length(Vec.normalize(Array(n).fill(Number.MAX_VALUE))), 1);
  assertEquals(Vec.normalize(Vec.zero(), Vec.e1()), Vec.zero());
  assertEquals(Vec.lengthAndDir(Vec.zero()), [0, Vec.zero()]);
});

testSizes("clipLength shortens only what is too long", ({ n, Vec, close }) => {
  forAll(unit(n), between(0, 5), between(0, 5), (v, length, limit) => {
    close(Vec.clipLength(Vec.scale(length, v), limit), Vec.scale(Math.min(length, limit), v));
  });
  assertEquals(Vec.clipLength(Vec.zero(), 0), Vec.zero());
  assertThrows(() => Vec.clipLength(Vec.e1(), -1), RangeError, "limit must be at least 0, got -1");
});

testSizes("a vector splits into parts along and across a basis", ({ n, Vec, close }) => {
  forAll(unit(n), numbers(n), between(0, 3), (basis, v, size) => {
    const along = Vec.parallelComponent({ basis, v });
    const across = Vec.perpendicularComponent({ basis, v });
    close(Vec.add(along, across), v);
    close(Vec.dot(across, basis), 0);
    close(along, Vec.scale(Vec.dot(v, basis), basis));
    const longer = { basis: Vec.scale(size, basis), v };
    close(Vec.parallelComponent(longer), Vec.scale(size, along));
    close(Vec.perpendicularComponent(longer), Vec.scale(size, across));
  });
  assertEquals(Vec.parallelComponent({ basis: Vec.zero(), v: Vec.e1() }), Vec.zero());
});

testSizes("reflect negates the part along a normal of any length", ({ n, Vec, close }) => {
  forAll(numbers(n), nonZero(n), (v, normal) => {
    const along = Vec.parallelComponent({ basis: Vec.normalize(normal), v });
    close(Vec.reflect(v, normal), Vec.adds(v, -2, along));
  });
  assertEquals(Vec.reflect(Vec.e1(), Vec.zero()), Vec.e1());
});

testSizes("angle is in degrees, and accurate for nearly parallel vectors", ({ Vec, close }) => {
  const tilted = Vec.adds(Vec.e1(), 2 ** -40, Vec.e2());
  close(Vec.angle(Vec.e1(), tilted) * 2 ** 40, 180 / Math.PI);
  assertEquals(Vec.angle(Vec.e1(), Vec.scale(3, Vec.e2())), 90);
  assertEquals(Vec.angle(tilted, Vec.negate(tilted)), 180);
  assertEquals(Vec.angle(Vec.zero(), Vec.e1()), 0);
});

testBoth("cross is anticommutative and perpendicular to its operands", ({ Vec3, close }) => {
  forAll(numbers(3), numbers(3), (u, v) => {
    const w = Vec3.cross(u, v);
    assertEquals(w, Vec3.negate(Vec3.cross(v, u)));
    close([Vec3.dot(w, u), Vec3.dot(w, v)], [0, 0]);
  });
});

/** Requires a unit vector that has turned `t` of the way, and the right ends. */
function checkArc({ Vec, close }, u, t, v) {
  const between = Vec.slerp(u, t, v);
  close(Vec.length(between), 1, 0.1);
  close(Vec.angle(u, between) / 180, t * Vec.angle(u, v) / 180);
  close(Vec.slerp(u, 0, v), u);
  close(Vec.slerp(u, 1, v), v);
}

testSizes("slerp turns at a steady rate", (context) => {
  const { n, Vec } = context;
  forAll(unit(n), fraction, unit(n), (u, t, v) => checkArc(context, Vec.from(u), t, Vec.from(v)));
}, [2, 3]);

testSizes("slerp gives unit vectors between equal, opposite and nearly such ends", (context) => {
  const { n, Vec } = context;
  forAll(unit(n), fraction, unit(n), (u, t, nudge) => {
    for (const sign of [1, -1]) {
      for (const gap of [0, 1e-16, 1e-15, 1e-12, 1e-8, 1e-7, 1e-5, 1e-2, 0.4]) {
        checkArc(
          context,
          Vec.from(u),
          t,
          Vec.normalize(u.map((x, i) => sign * x + gap * nudge[i])),
        );
      }
    }
  });
}, [2, 3]);

testBoth("app, map and map2 visit the components in order", ({ Vec3 }) => {
  const seen = [];
  Vec3.app((...args) => seen.push(args), [1, 2, 3]);
  assertEquals(seen, [[1], [2], [3]]);
  assertEquals(Vec3.map(String, [1, 2, 3]), ["1", "2", "3"]);
  assertEquals(Vec3.map2((x, y) => `${x}${y}`, [1, 2, 3], [4, 5, 6]), ["14", "25", "36"]);
});

testBoth("toString prints the shortest digits that read back", ({ Vec3 }) => {
  assertEquals(Vec3.toString(Vec3.vec(0.1, -2, 1e30)), "(0.1, -2, 1e+30)");
  assertEquals(Vec3.toString(Vec3.vec(NaN, Infinity, 16777215)), "(NaN, Infinity, 16777215)");
});

testBoth("approxEqual is absolute near zero and relative beyond 1", ({ Vec2, suffix }) => {
  assert(Vec2.approxEqual([0, 1000], [0.009, 1009], 0.01));
  assert(!Vec2.approxEqual([0, 1000], [0.011, 1000], 0.01));
  assert(!Vec2.approxEqual([0, 1000], [0, 1011], 0.01));
  assert(Vec2.approxEqual([Infinity, 0], [Infinity, 0]));
  assert(!Vec2.approxEqual([Infinity, 0], [1, 0]));
  assert(!Vec2.approxEqual([NaN, 0], [NaN, 0]));
  assertEquals(Vec2.approxEqual([1, 1], [1, 1 + 1e-7]), suffix === "f");
});
