// Borrowing GL state. Objects put back whatever they bind or set on the way, so that plain `gl`
// code around them is not disturbed.
import { gl } from "../../gl/namespace.js";

/** Room for the answers and names that GL writes. */
export const ints: Int32Array = new Int32Array(4);
const names = new Uint32Array(1);

export function getInteger(name: number): number {
  gl.getIntegerv(name, ints);
  return ints[0];
}

/** One new name from a `gl.gen...` function. */
export function genName(gen: (count: number, names: Uint32Array) => void): number {
  gen(1, names);
  return names[0];
}

/** Gives one name to a `gl.delete...` function. */
export function deleteName(remove: (count: number, names: Uint32Array) => void, id: number): void {
  names[0] = id;
  remove(1, names);
}

/** Binds a buffer again. One that was deleted in another context meanwhile cannot come back. */
export function restoreBuffer(target: number, id: number): void {
  gl.bindBuffer(target, id !== 0 && gl.isBuffer(id) ? id : 0);
}

export function withBuffer<T>(target: number, binding: number, id: number, action: () => T): T {
  const before = getInteger(binding);
  gl.bindBuffer(target, id);
  try {
    return action();
  } finally {
    restoreBuffer(target, before);
  }
}

export function withFramebuffers<T>(read: number, draw: number, action: () => T): T {
  const readBefore = getInteger(gl.READ_FRAMEBUFFER_BINDING);
  const drawBefore = getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, read);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, draw);
  try {
    return action();
  } finally {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, readBefore);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, drawBefore);
  }
}

const PIXEL_STATE = {
  pack: {
    target: gl.PIXEL_PACK_BUFFER,
    binding: gl.PIXEL_PACK_BUFFER_BINDING,
    alignment: gl.PACK_ALIGNMENT,
    everywhere: [gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS],
    desktop: [gl.PACK_IMAGE_HEIGHT, gl.PACK_SKIP_IMAGES, gl.PACK_SWAP_BYTES],
  },
  unpack: {
    target: gl.PIXEL_UNPACK_BUFFER,
    binding: gl.PIXEL_UNPACK_BUFFER_BINDING,
    alignment: gl.UNPACK_ALIGNMENT,
    everywhere: [
      gl.UNPACK_ROW_LENGTH,
      gl.UNPACK_SKIP_PIXELS,
      gl.UNPACK_SKIP_ROWS,
      gl.UNPACK_IMAGE_HEIGHT,
      gl.UNPACK_SKIP_IMAGES,
    ],
    desktop: [gl.UNPACK_SWAP_BYTES],
  },
};

/** Runs a pixel transfer to or from an array whose rows have no padding. */
export function withTightPixels<T>(direction: "pack" | "unpack", action: () => T): T {
  const { target, binding, alignment, everywhere, desktop } = PIXEL_STATE[direction];
  const changed: [name: number, before: number][] = [];
  for (const name of [alignment, ...everywhere, ...isEs() ? [] : desktop]) {
    const before = getInteger(name), wanted = name === alignment ? 1 : 0;
    if (before === wanted) continue;
    changed.push([name, before]);
    gl.pixelStorei(name, wanted);
  }
  try {
    return withBuffer(target, binding, 0, action);
  } finally {
    for (const [name, before] of changed) gl.pixelStorei(name, before);
  }
}

export function isEs(): boolean {
  return gl.contextInfo().api === "opengl-es";
}

/**
 * Throws if GL could not find the memory just asked of it. Asking uses up GL's error flag, which the
 * program may want for itself, so small allocations are trusted.
 */
export function checkAllocation(call: string, bytes: number): void {
  if (bytes >= 2 ** 26 && gl.getError() === gl.OUT_OF_MEMORY) {
    throw new RangeError(`${call}: OpenGL has no room for ${bytes} bytes`);
  }
}
