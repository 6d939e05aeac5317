// The values that random calls are made of. An argument that stands for an object is drawn as a
// `Pick`, since the objects that exist are only known when the call is made.
import fc from "fast-check";

export class Pick {
  /** `age` counts back from the newest object of that kind. */
  constructor(kind, age) {
    this.kind = kind;
    this.age = age;
  }
}

/** One of the last few objects of a kind, dead or alive; mostly the newest. */
export const some = (kind) =>
  fc.constantFrom(0, 0, 0, 0, 0, 1, 1, 2, 5).map((age) => new Pick(kind, age));

export const one = fc.constantFrom;
export const upTo = (max, min = 0) => fc.integer({ min, max });
export const flag = fc.boolean();
export const side = upTo(48, 1);
export const text = one("", "title", "café 立方体 🎲", "\ud800", "x".repeat(3000));
export const point = fc.record({ x: upTo(300, -20), y: upTo(300, -20) });
export const size = fc.record({ width: side, height: side });
export const orNull = (value) => fc.option(value);

/** An object with some of these members. */
export const someOf = (members) =>
  fc.tuple(
    fc.record(members),
    fc.subarray(Object.keys(members), { maxLength: Math.min(3, Object.keys(members).length) }),
  )
    .map(([all, keys]) => Object.fromEntries(keys.map((key) => [key, all[key]])));

export const image = fc.record({ width: one(1, 2, 3, 4), height: one(1, 4) })
  .map((size) => ({ ...size, data: new Uint8Array(4 * size.width * size.height) }));

function detached() {
  const array = new Uint8Array(64);
  array.buffer.transfer();
  return array;
}

/** What a call gets in place of an argument, or of a part of one, when it is to be misused. */
export const junk = fc.oneof(
  one(
    -1,
    0,
    0.5,
    2,
    16,
    NaN,
    Infinity,
    -Infinity,
    9999,
    65536,
    2 ** 31,
    -(2 ** 31),
    2 ** 32,
    1e300,
  ),
  one(undefined, null, true, "", "junk", "a\0b", 1n, Symbol.iterator, [], [[]], {}, { junk: 1 }),
  one(new Uint8Array(1), new Float32Array(3), new BigInt64Array(2), new ArrayBuffer(8), detached()),
  one(() => {}, Object.create(null)),
  fc.oneof(...["Window", "Cursor", "Monitor", "Program", "DataBuffer", "Texture"].map(some)),
);
