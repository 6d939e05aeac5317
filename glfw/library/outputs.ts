// Memory for the results that GLFW writes through pointers. Every call uses the same memory, so read
// a result before making the next call.

/** Four arrays of one element each. */
function outputs<A>(Kind: new (buffer: ArrayBuffer, offset: number, length: number) => A) {
  const buffer = new ArrayBuffer(32);
  return [0, 8, 16, 24].map((offset) => new Kind(buffer, offset, 1));
}

export const ints: Int32Array<ArrayBuffer>[] = outputs<Int32Array<ArrayBuffer>>(Int32Array);
export const floats: Float32Array<ArrayBuffer>[] = outputs<Float32Array<ArrayBuffer>>(Float32Array);
export const doubles: Float64Array<ArrayBuffer>[] = outputs<Float64Array<ArrayBuffer>>(
  Float64Array,
);
