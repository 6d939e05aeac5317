import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { draw } from "@glazier/glazier";
import {
  COMPUTE,
  computeProgram,
  holds,
  portableTest,
  verdictProgram,
  watchDriver,
  windowTest,
} from "../support.ts";

const LIGHTS = `struct Lamp { vec3 color; float strength; vec2 spots[2]; };
  layout(std140) uniform Lights { int count; bool on; Lamp lamps[3]; float weights[2]; }`;

for (const packing of ["std140", "shared", "std140, row_major"]) {
  portableTest(`every float type arrives in a ${packing} block, alone and in an array`, (win) => {
    const types = [["float", 1], ["vec2", 2], ["vec3", 3], ["vec4", 4]];
    for (const c of [2, 3, 4]) for (const r of [2, 3, 4]) types.push([`mat${c}x${r}`, c * r]);
    const values = {}, members = [], tests = [];
    let next = 0.5;
    for (const [i, [type, size]] of types.entries()) {
      const [a, b, c] = [0, 1, 2].map(() => Array.from({ length: size }, () => next++));
      members.push(`${type} one${i}; ${type} two${i}[2];`);
      tests.push(
        `one${i} == ${type}(${a}) && two${i}[0] == ${type}(${b}) && two${i}[1] == ${type}(${c})`,
      );
      values[`one${i}`] = size === 1 ? a[0] : Float32Array.from(a);
      values[`two${i}`] = i % 2 ? [b, c] : [...b, ...c];
    }
    const program = verdictProgram(
      `layout(${packing}) uniform B { ${members.join(" ")} };`,
      tests.join(" && "),
    );
    const block = new draw.BlockBuffer(program, "B");
    program.set({ B: block });
    assertFalse(holds(win, program));
    block.set(values);
    assert(holds(win, program));
    assertEquals(block.get("one5"), values.one5);
  });
}

portableTest("integers and booleans keep every bit", (win) => {
  const program = verdictProgram(
    "layout(std140) uniform B { ivec2 i; uint u; bvec3 b; };",
    "i == ivec2(-7, 2147483647) && u == 0xfffffffeu && b == bvec3(true, false, true)",
  );
  const B = new draw.BlockBuffer(program, "B");
  const values = { i: Int32Array.of(-7, 2 ** 31 - 1), u: 2 ** 32 - 2, b: [true, false, true] };
  B.set(values);
  program.set({ B });
  assert(holds(win, program));
  assertEquals(B.get(), values);
});

windowTest("doubles keep every bit", (win) => {
  const exact = 1 + 2 ** -40;
  const program = verdictProgram(
    "layout(std140) uniform B { float f; dvec3 v; dmat2 m; };",
    `v.z == ${exact}lf && m[1][0] == 3.0lf`,
    400,
  );
  const B = new draw.BlockBuffer(program, "B");
  B.set({ v: [0, 0, exact], m: [1, 2, 3, 4] });
  program.set({ B });
  assert(holds(win, program));
}, { needs: "uniform1dv" });

for (const instance of ["", "lights"]) {
  portableTest(
    `some members are set and the rest stay, with the instance name "${instance}"`,
    (win) => {
      const at = instance && `${instance}.`;
      const program = verdictProgram(
        `${LIGHTS} ${instance};`,
        `${at}count == 2 && ${at}on && ${at}lamps[0].color == vec3(1, 2, 3) && ${at}weights[1] == 8.0 &&
      ${at}lamps[0].strength == 4.0 && ${at}lamps[2].spots[1] == vec2(6, 7) && ${at}lamps[1].strength == 5.0`,
      );
      const Lights = new draw.BlockBuffer(program, "Lights");
      assert(Lights instanceof draw.DataBuffer);
      program.set({ Lights });
      Lights.set({ weights: [0, 8], lamps: [{ strength: 4 }], on: true });
      Lights.set({ count: 2, lamps: [{ color: [1, 2, 3] }, undefined, { spots: [0, 0, 6, 7] }] });
      assertFalse(holds(win, program));
      Lights.set("lamps[1].strength", 5);
      assert(holds(win, program));
      Lights.set({ "lamps[2]": { color: [9, 9, 9] } });
      assert(holds(win, program));
    },
  );
}

portableTest("each block of an array gets a buffer of its own", (win) => {
  const program = verdictProgram(
    "layout(std140) uniform B { float k; } b[2];",
    "b[0].k == 1.0 && b[1].k == 2.0",
  );
  const buffers = ["B", "B[1]"].map((name) => new draw.BlockBuffer(program, name));
  buffers.forEach((buffer, i) => buffer.set({ k: i + 1 }));
  program.set({ B: buffers });
  assert(holds(win, program));
});

portableTest("a storage block's open array is set, computed on and read by name", () => {
  const program = computeProgram(
    `struct Body { vec3 place; float mass; vec2 pair[2]; };
    layout(std430, binding = 0) buffer World { uint steps; float grid[2][2]; Body bodies[]; };`,
    `uint i = gl_GlobalInvocationID.x; atomicAdd(steps, uint(bodies.length()));
    bodies[i].place += vec3(bodies[i].pair[1], grid[1][0]) * bodies[i].mass;`,
  );
  const World = new draw.BlockBuffer(program, "World", { length: 3 });
  World.set({
    grid: [0, 0, 7, 0],
    bodies: [1, 2, 3].map((mass) => ({ mass, pair: [[0, 0], [5, 6]] })),
  });
  program.set({ World });
  program.dispatch(3);
  // What the shader wrote lies between the members that are set here.
  World.set({ bodies: [{ mass: 9 }, { mass: 8 }] });
  assertEquals(World.get("steps"), 9);
  assertEquals(
    World.get("bodies").map(({ place, mass }) => [...place, mass]),
    [[5, 6, 7, 9], [10, 12, 14, 8], [15, 18, 21, 3]],
  );
  assertThrows(() => World.set({ bodies: Array(4).fill({}) }), RangeError, "room for 3 elements");
  assertThrows(() => World.set("bodies[3].mass", 1), RangeError, "lies past the buffer");
  World.resize(World.length + 32);
  World.set("bodies[3].mass", 1);
  assertEquals(World.get("bodies[3]").mass, 1);
}, COMPUTE);

portableTest("an open array of numbers takes a typed array, and one uint needs four bytes", () => {
  const program = computeProgram(
    "layout(std430, binding = 0) buffer In { vec3 values[]; }; layout(std430, binding = 1) buffer Out { uint sum; };",
    "sum = uint(values[0].x + values[1].z);",
  );
  const In = new draw.BlockBuffer(program, "In", { length: 2 }),
    Out = new draw.DataBuffer(new Uint32Array(1));
  In.set({ values: Float32Array.of(1, 2, 3, 4, 5, 6) });
  program.set({ In, Out });
  program.dispatch(1);
  assertEquals(Out.read(), Uint32Array.of(7));
  assertEquals([program.blocks.In.kind, program.blocks.In.members.values.length], ["storage", 0]);
}, COMPUTE);

windowTest("members that lie side by side go up in one call, whatever padding is between", () => {
  watchDriver(/BufferSubData/, (calls) => {
    const lights = new draw.BlockBuffer(verdictProgram(`${LIGHTS};`, "on"), "Lights");
    const lamp = { color: [1, 1, 1], strength: 1, spots: [1, 2, 3, 4] };
    lights.set({ count: 3, on: true, lamps: [lamp, lamp, lamp], weights: [1, 2] });
    assertEquals(calls.length, 1);
  });
}, { openglDebugContext: false });

portableTest("a wrong member is refused by name, and nothing changes", () => {
  const program = verdictProgram(`${LIGHTS};`, "on"),
    lights = new draw.BlockBuffer(program, "Lights");
  for (
    const [values, type, text] of [
      [{ cuont: 1 }, RangeError, 'Lights has no member "cuont". It has "count", "on", "lamps"'],
      [{ lamps: [{ colour: 1 }] }, RangeError, 'lamps[0] has no member "colour"'],
      [{ lamps: [{ color: [1, 2] }] }, TypeError, "vec3 lamps[0].color takes 3 values"],
      [{ lamps: [{}, {}, {}, {}] }, RangeError, "lamps has room for 3 elements"],
      [{ lamps: {} }, TypeError, "lamps must be an array"],
      [{ lamps: [1] }, TypeError, "lamps[0] must be an object"],
      [{ weights: [1, 2, 3] }, RangeError, "float weights has room for 2"],
      [{ "weights[2]": 1 }, RangeError, 'has no "weights[2]"'],
      [{ on: 2 }, TypeError, "bool on must be true or false"],
    ]
  ) assertThrows(() => lights.set({ count: 5, ...values }), type, text);
  assertThrows(() => lights.set("count", 1.5), RangeError, "BlockBuffer.set: int count");
  assertEquals(lights.read(), new Uint8Array(lights.length));
  assertThrows(
    () => new draw.BlockBuffer(program, "lights"),
    RangeError,
    'The active ones: "Lights"',
  );
  assertThrows(() => new draw.BlockBuffer(program, "Lights", { length: 2 }), TypeError, "has none");
  assertThrows(() => new draw.BlockBuffer("Lights"), TypeError, "program must be a Program");
  lights.resize(4);
  assertThrows(() => lights.set({ on: true }), RangeError, "resized");
  assertThrows(() => lights.get("on"), RangeError, "resized");
});
