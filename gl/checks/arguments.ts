// Checks numbers, arrays and strings on their way to C.
//
// `what` names the call and the argument, as in "gl.viewport: width". A check that every call uses
// makes one quick test and leaves the rest to a second function, so that V8 inlines it.
import { toCString } from "../../ffi/c_memory.ts";
import { outOfRange, wrongType } from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";

/** Memory of any type. A view's offset and length are honoured. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

/** A typed array's class. */
export type ArrayClass = (new (length: number) => ArrayBufferView) & { BYTES_PER_ELEMENT: number };

/** The error for an array of length `has`. `needed` includes its unit, as in "16 bytes". */
export function tooShort(value: unknown, has: number, needed: string, what: string): RangeError {
  return new RangeError(
    `${what} is too short: the call needs ${needed}, and ${describe(value)} has ${has}.`,
  );
}

/** Checks a number's range, and drops its fraction as C does. */
function inRange(value: unknown, min: number, max: number, what: string): number {
  if (typeof value !== "number") throw wrongType(what, "a number", value);
  if (value >= min && value <= max) return Math.trunc(value);
  throw outOfRange(what, `from ${min} to ${max}`, value);
}

// Signed and unsigned stand in for each other, as in C: `~0` is a mask and 0xffffffff an index.
const any32Bits = (value: unknown, what: string) => inRange(value, -(2 ** 31), 2 ** 32 - 1, what);

/** A GLint. */
export function asInt(value: unknown, what: string): number {
  return typeof value === "number" && (value | 0) === value ? value : any32Bits(value, what) | 0;
}

/** A GLuint, GLenum or GLbitfield. */
export function asUint(value: unknown, what: string): number {
  return typeof value === "number" && value >>> 0 === value ? value : any32Bits(value, what) >>> 0;
}

/** A count or size of 32 bits. */
export function asSize(value: unknown, what: string): number {
  if (typeof value === "number" && (value & 0x7fffffff) === value) return value;
  return inRange(value, 0, 0x7fffffff, what) | 0;
}

/** A size or offset that GL ignores in this call, so that any number will do. */
export function asIgnored(value: unknown, what: string): number {
  asFloat(value, what);
  return 0;
}

/** A size or offset in bytes. */
export function asOffset(value: unknown, what: string): number {
  if (typeof value === "number" && (value & 0x7fffffff) === value) return value;
  return inRange(value, 0, Number.MAX_SAFE_INTEGER, what);
}

/** A GLfloat or GLdouble. */
export function asFloat(value: unknown, what: string): number {
  if (typeof value === "number") return value;
  throw wrongType(what, "a number", value);
}

/** A GLboolean. `gl.TRUE` and `gl.FALSE` pass too. */
export function asBoolean(value: unknown, what: string): number {
  return value === true ? 1 : value === false ? 0 : zeroOrOne(value, what);
}

function zeroOrOne(value: unknown, what: string): number {
  if (value === 0 || value === 1) return value | 0;
  throw wrongType(what, "a boolean", value);
}

/**
 * 64-bit arguments are passed as `uint64s[putOffset(number)]`. V8 hands an element of this
 * array straight to C. A plain number would leave its fast path, and `BigInt(number)` allocates.
 */
export const uint64s: BigUint64Array = new BigUint64Array(2);
const halves = new Uint32Array(uint64s.buffer);

/** Puts `value` in `uint64s` and gives its index. Element 0 stays zero, the commonest offset. */
export function putOffset(value: number): number {
  if (value === 0) return 0;
  halves[2] = value;
  halves[3] = value / 2 ** 32;
  return 1;
}

/** `putOffset` for a GLuint64, which may be a bigint. */
export function putUint64(value: unknown, what: string): number {
  if (typeof value !== "bigint") return putOffset(asOffset(value, what));
  if (BigInt.asUintN(64, value) !== value) {
    throw outOfRange(what, "from 0 to 2n ** 64n - 1n", value);
  }
  uint64s[1] = value;
  return 1;
}

/** The size of `value`, which is 0 once its buffer has shrunk past it. Throws if it is detached. */
export function byteLength(value: Bytes, what: string): number {
  let length = 0;
  try {
    length = value.byteLength;
  } catch {
    // A DataView throws where a typed array gives 0.
  }
  if (length > 0) return length;
  if (((ArrayBuffer.isView(value) ? value.buffer : value) as ArrayBuffer).detached) {
    throw new TypeError(
      `${what} is detached: the memory of ${describe(value)} was transferred or unmapped.`,
    );
  }
  return 0;
}

/** "a Float32Array", "an Int32Array". */
export const classWithArticle = ({ name }: ArrayClass): string =>
  `${name[0] === "I" ? "an" : "a"} ${name}`;

/** Whether `value` has elements of that class. Clamped bytes are bytes. */
export function isArrayOf(value: unknown, kind: ArrayClass): value is ArrayBufferView {
  return value instanceof kind || (kind === Uint8Array && value instanceof Uint8ClampedArray);
}

/** Throws unless `value` is a `kind` of at least `needed` elements, or null where none is needed. */
export function checkArray(value: unknown, kind: ArrayClass, needed: number, what: string): void {
  if (value === null && needed === 0) return;
  if (!isArrayOf(value, kind)) throw wrongType(what, classWithArticle(kind), value);
  const length = byteLength(value, what) / kind.BYTES_PER_ELEMENT;
  if (length >= needed) return;
  throw tooShort(value, length, needed === 1 ? "1 element" : `${needed} elements`, what);
}

/** Throws unless `value` is memory of at least `needed` bytes, or null where none is needed. */
function checkBytes(value: unknown, needed: number, what: string): void {
  if (value === null && needed === 0) return;
  if (
    !ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer) &&
    !(value instanceof SharedArrayBuffer)
  ) throw wrongType(what, "a typed array, DataView or ArrayBuffer", value);
  const length = byteLength(value, what);
  if (!(length >= needed)) throw tooShort(value, length, `${needed} bytes`, what);
}

/** Deno takes a SharedArrayBuffer only through a view. */
export function asBytes(value: unknown, needed: number, what: string): Bytes | null {
  checkBytes(value, needed, what);
  if (ArrayBuffer.isView(value)) return value;
  return value instanceof SharedArrayBuffer ? new Uint8Array(value) : value as Bytes | null;
}

/** A C string. `length` is how many of its bytes the call reads; negative means up to its end. */
export function asString(value: unknown, length: number, what: string): Uint8Array {
  if (typeof value !== "string") throw wrongType(what, "a string", value);
  if (length < 0 && value.includes("\0")) throw wrongType(what, "free of NUL characters", value);
  const bytes = toCString(value);
  if (length >= bytes.length) throw tooShort(value, bytes.length - 1, `${length} bytes`, what);
  return bytes;
}

/** An array of C strings. The text follows the pointers in one block, so it lives as they do. */
export function asStrings(
  value: unknown,
  count: number,
  lengths: Int32Array | null,
  what: string,
): BigUint64Array {
  if (value === null && count === 0) return new BigUint64Array(1);
  if (!Array.isArray(value)) throw wrongType(what, "an array of strings", value);
  if (value.length < count) throw tooShort(value, value.length, `${count} strings`, what);
  const texts = Array.from(
    { length: count },
    (_, i) => asString(value[i], lengths?.[i] ?? -1, `${what}[${i}]`),
  );
  let offset = 8 * (count + 1);
  const block = new Uint8Array(texts.reduce((sum, text) => sum + text.length, offset));
  const pointers = new BigUint64Array(block.buffer, 0, count + 1);
  const start = addressOf(block);
  for (const [i, text] of texts.entries()) {
    pointers[i] = start + BigInt(offset);
    block.set(text, offset);
    offset += text.length;
  }
  return pointers;
}

/** Where a view's first byte is. */
export function addressOf(view: ArrayBufferView): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(view as Uint8Array<ArrayBuffer>));
}

/** A GL constant as an error message shows it. */
export const hex = (value: number): string => `0x${value.toString(16).padStart(4, "0")}`;
