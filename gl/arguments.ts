// Checks numbers, arrays and strings on their way to C.
//
// `where` is the call and the argument, as in "viewport: width". The functions that every call uses
// are a single test, so that V8 inlines them; the rest of their work is in a function apart.
import { describe } from "../ffi/describe.ts";

/** Memory of any type. A view's offset and length are honoured. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

/** A typed array's class. */
export type ArrayClass = (new (length: number) => ArrayBufferView) & { BYTES_PER_ELEMENT: number };

/** The error for an argument that is not `expected`. */
export function wrongType(value: unknown, expected: string, where: string): TypeError {
  return new TypeError(`gl.${where} must be ${expected}, not ${describe(value)}.`);
}

/** The error for memory that has fewer than `needed` units. */
export function tooShort(value: unknown, has: number, needed: string, where: string): RangeError {
  return new RangeError(
    `gl.${where} is too short: the call needs ${needed}, and ${describe(value)} has ${has}.`,
  );
}

/** Drops a fraction, as C does. */
function inRange(value: unknown, min: number, max: number, where: string): number {
  if (typeof value !== "number") throw wrongType(value, "a number", where);
  if (value >= min && value <= max) return Math.trunc(value);
  throw new RangeError(`gl.${where} must be from ${min} to ${max}, not ${value}.`);
}

// Signed and unsigned stand in for each other, as in C: `~0` is a mask and 0xffffffff an index.
const word = (value: unknown, where: string) => inRange(value, -(2 ** 31), 2 ** 32 - 1, where);

/** A GLint. */
export function asInt(value: unknown, where: string): number {
  return typeof value === "number" && (value | 0) === value ? value : word(value, where) | 0;
}

/** A GLuint, GLenum or GLbitfield. */
export function asUint(value: unknown, where: string): number {
  return typeof value === "number" && value >>> 0 === value ? value : word(value, where) >>> 0;
}

/** A count or size of 32 bits. */
export function asSize(value: unknown, where: string): number {
  if (typeof value === "number" && (value & 0x7fffffff) === value) return value;
  return inRange(value, 0, 0x7fffffff, where) | 0;
}

/** A size or offset in bytes. */
export function asOffset(value: unknown, where: string): number {
  if (typeof value === "number" && (value & 0x7fffffff) === value) return value;
  return inRange(value, 0, Number.MAX_SAFE_INTEGER, where);
}

/** A GLfloat or GLdouble. */
export function asFloat(value: unknown, where: string): number {
  if (typeof value === "number") return value;
  throw wrongType(value, "a number", where);
}

/** A GLboolean. `gl.TRUE` and `gl.FALSE` pass too. */
export function asBoolean(value: unknown, where: string): number {
  return value === true ? 1 : value === false ? 0 : zeroOrOne(value, where);
}

function zeroOrOne(value: unknown, where: string): number {
  if (value === 0 || value === 1) return value | 0;
  throw wrongType(value, "a boolean", where);
}

/**
 * 64-bit arguments are passed as `wide[stow(number)]`. V8 hands an element of this array straight to
 * C, whereas a number leaves its fast path and `BigInt(number)` allocates.
 */
export const wide: BigUint64Array = new BigUint64Array(2);
const halves = new Uint32Array(wide.buffer);

/** Puts `value` in `wide` and gives its index. Element 0 stays zero, the commonest offset. */
export function stow(value: number): number {
  if (value === 0) return 0;
  halves[2] = value;
  halves[3] = value / 2 ** 32;
  return 1;
}

/** `stow` for a GLuint64, which may be a bigint. */
export function stowUint64(value: unknown, where: string): number {
  if (typeof value !== "bigint") return stow(asOffset(value, where));
  if (BigInt.asUintN(64, value) !== value) {
    throw new RangeError(`gl.${where} must be from 0 to 2n ** 64n - 1n, not ${value}n.`);
  }
  wide[1] = value;
  return 1;
}

/** The size of `value`, which is 0 once its buffer has shrunk past it. Throws if it is detached. */
export function byteLength(value: Bytes, where: string): number {
  let length = 0;
  try {
    length = value.byteLength;
  } catch {
    // A DataView throws where a typed array gives 0.
  }
  if (length > 0) return length;
  if (((ArrayBuffer.isView(value) ? value.buffer : value) as ArrayBuffer).detached) {
    throw new TypeError(
      `gl.${where} is detached: the memory of ${describe(value)} was transferred or unmapped.`,
    );
  }
  return 0;
}

/** "a Float32Array", "an Int32Array". */
export const named = ({ name }: ArrayClass): string => `${name[0] === "I" ? "an" : "a"} ${name}`;

/** Whether `value` has elements of that class. Clamped bytes are bytes. */
export function isArrayOf(value: unknown, kind: ArrayClass): value is ArrayBufferView {
  return value instanceof kind || (kind === Uint8Array && value instanceof Uint8ClampedArray);
}

/** Throws unless `value` is a `kind` of at least `needed` elements, or null where none is needed. */
export function checkArray(value: unknown, kind: ArrayClass, needed: number, where: string): void {
  if (value === null && needed === 0) return;
  if (!isArrayOf(value, kind)) throw wrongType(value, named(kind), where);
  const length = byteLength(value, where) / kind.BYTES_PER_ELEMENT;
  if (length >= needed) return;
  throw tooShort(value, length, needed === 1 ? "1 element" : `${needed} elements`, where);
}

/** Throws unless `value` is memory of at least `needed` bytes, or null where none is needed. */
function checkBytes(value: unknown, needed: number, where: string): void {
  if (value === null && needed === 0) return;
  if (
    !ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer) &&
    !(value instanceof SharedArrayBuffer)
  ) throw wrongType(value, "a typed array, DataView or ArrayBuffer", where);
  const length = byteLength(value, where);
  if (!(length >= needed)) throw tooShort(value, length, `${needed} bytes`, where);
}

/** Deno takes a SharedArrayBuffer only through a view. */
export function asBytes(value: unknown, needed: number, where: string): Bytes | null {
  checkBytes(value, needed, where);
  if (ArrayBuffer.isView(value)) return value;
  return value instanceof SharedArrayBuffer ? new Uint8Array(value) : value as Bytes | null;
}

const encoder = new TextEncoder();

/** A C string. `length` is how many of its bytes the call reads; negative means up to its end. */
export function asString(value: unknown, length: number, where: string): Uint8Array {
  if (typeof value !== "string") throw wrongType(value, "a string", where);
  if (length < 0 && value.includes("\0")) throw wrongType(value, "free of NUL characters", where);
  const bytes = encoder.encode(`${value}\0`);
  if (length >= bytes.length) throw tooShort(value, bytes.length - 1, `${length} bytes`, where);
  return bytes;
}

/** An array of C strings. The text follows the pointers in one block, so it lives as they do. */
export function asStrings(
  value: unknown,
  count: number,
  lengths: Int32Array | null,
  where: string,
): BigUint64Array {
  if (!Array.isArray(value)) throw wrongType(value, "an array of strings", where);
  if (value.length < count) throw tooShort(value, value.length, `${count} strings`, where);
  const texts = Array.from(
    { length: count },
    (_, i) => asString(value[i], lengths?.[i] ?? -1, `${where}[${i}]`),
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
