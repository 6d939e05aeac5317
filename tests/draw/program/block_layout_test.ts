// Blocks of random shape. The shader says whether each number arrived where it was meant to.
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { draw } from "@glazier/glazier";
import { COMPUTE, computeProgram, portableTest } from "../support.ts";

const SIZES = { float: 1, vec2: 2, vec3: 3, ivec3: 3, uint: 1, mat2: 4, mat3x2: 6, mat2x4: 8 };

const lengths = fc.array(fc.integer({ min: 1, max: 2 }), { maxLength: 2 });
const membersOf = (type) => fc.array(fc.record({ type, lengths }), { minLength: 1, maxLength: 3 });
const numeric = fc.constantFrom(...Object.keys(SIZES));
/** A struct's members. A member's type is a name, or the members of another struct. */
const shape = membersOf(
  fc.oneof(numeric, membersOf(fc.oneof(numeric, numeric, membersOf(numeric)))),
);

/** Declarations for a shape, values for all its numbers, and GLSL that tests each. */
function spell(members) {
  const structs = [], tests = [];
  let next = 1;
  const declare = (members) =>
    members.map(({ type, lengths }, i) => {
      const name = typeof type === "string"
        ? type
        : `S${
          structs.push(((body) => `struct S${structs.length + 1} { ${body} };`)(declare(type)))
        }`;
      return `${name} m${i}${lengths.map((length) => `[${length}]`).join("")};`;
    }).join(" ");
  function fill(path, type, [length, ...inner]) {
    if (length) return Array.from({ length }, (_, i) => fill(`${path}[${i}]`, type, inner));
    if (typeof type !== "string") {
      return Object.fromEntries(
        type.map((it, i) => [`m${i}`, fill(`${path}.m${i}`, it.type, it.lengths)]),
      );
    }
    const numbers = Array.from({ length: SIZES[type] }, () => next++);
    tests.push(`if (${path} != ${type}(${numbers})) wrong++;`);
    return numbers.length === 1 ? numbers[0] : numbers;
  }
  const body = declare(members), values = fill("b", members, []);
  return { structs: structs.join("\n"), body, values, tests: tests.join("\n") };
}

const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, it) => ArrayBuffer.isView(it) ? [...it] : it));

for (
  const block of [
    "layout(std140) uniform",
    "layout(std430, binding = 1) buffer",
    "layout(shared, row_major, binding = 1) buffer",
  ]
) {
  portableTest(`nested structs and arrays arrive in a ${block} block`, () => {
    fc.assert(
      fc.property(shape, (members) => {
        const { structs, body, values, tests } = spell(members);
        using program = computeProgram(
          `${structs}\n${block} B { ${body} } b;\nlayout(std430, binding = 0) buffer Out { uint verdict; };`,
          `uint wrong = 0u;\n${tests}\nverdict = wrong == 0u ? 1u : 2u;`,
        );
        using B = new draw.BlockBuffer(program, "B"), Out = new draw.DataBuffer(new Uint32Array(1));
        // One by one, from the last, so that an upload that spills over its neighbours would show.
        for (const [name, value] of Object.entries(values).reverse()) B.set(name, value);
        program.set({ B, Out });
        program.dispatch(1);
        assert(Out.read()[0] === 1, body);
        assertEquals(plain(B.get()), values);
      }),
      { seed: 1, numRuns: 5 },
    );
  }, { ...COMPUTE, openglDebugContext: false });
}
