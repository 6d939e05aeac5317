// Borrowing GL state. Objects put back whatever they bind or set on the way, so that plain `gl`
// code around them is not disturbed.
import { current } from "../../ffi/context.ts";
import { boundBuffer } from "../../gl/bindings.ts";
import { ensureBuffer, restoreBuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { holdErrors, takeError } from "../../gl/queries.ts";
import { pixelSetting } from "../../gl/settings.ts";
import { change, changeMark, FRAMEBUFFERS, undoChanges } from "./stack.ts";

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

/** Runs `action` with a buffer bound, and then puts back what was. */
export function withBuffer<T>(target: number, id: number, action: () => T): T {
  const before = boundBuffer(target);
  ensureBuffer(target, id);
  try {
    return action();
  } finally {
    restoreBuffer(target, before);
  }
}

export function withFramebuffers<T>(read: number, draw: number, action: () => T): T {
  const mark = changeMark(), context = current!;
  try {
    change(FRAMEBUFFERS, read, draw);
    return action();
  } finally {
    undoChanges(mark, context);
  }
}

export function withRenderbuffer(id: number, action: () => void): void {
  const before = getInteger(gl.RENDERBUFFER_BINDING);
  gl.bindRenderbuffer(gl.RENDERBUFFER, id);
  try {
    action();
  } finally {
    // One that was deleted in another context meanwhile cannot come back.
    gl.bindRenderbuffer(gl.RENDERBUFFER, gl.isRenderbuffer(before) ? before : 0);
  }
}

/** For each direction: its buffer, its alignment, and the parameters that must be 0. */
const PIXEL_STATE = {
  pack: {
    target: gl.PIXEL_PACK_BUFFER,
    alignment: gl.PACK_ALIGNMENT,
    zeros: [
      gl.PACK_ROW_LENGTH,
      gl.PACK_SKIP_PIXELS,
      gl.PACK_SKIP_ROWS,
      gl.PACK_IMAGE_HEIGHT,
      gl.PACK_SKIP_IMAGES,
      gl.PACK_SWAP_BYTES,
      // These two of Mesa's and ANGLE's extensions turn the rows upside down.
      0x8758,
      0x93a4,
    ],
  },
  unpack: {
    target: gl.PIXEL_UNPACK_BUFFER,
    alignment: gl.UNPACK_ALIGNMENT,
    zeros: [
      gl.UNPACK_ROW_LENGTH,
      gl.UNPACK_SKIP_PIXELS,
      gl.UNPACK_SKIP_ROWS,
      gl.UNPACK_IMAGE_HEIGHT,
      gl.UNPACK_SKIP_IMAGES,
      gl.UNPACK_SWAP_BYTES,
    ],
  },
};

/** Runs a pixel transfer to or from an array whose rows have no padding. */
export function withTightPixels<T>(direction: "pack" | "unpack", action: () => T): T {
  const { target, alignment, zeros } = PIXEL_STATE[direction];
  return withBuffer(target, 0, () => {
    const changed: [name: number, before: number][] = [];
    try {
      for (const name of [alignment, ...zeros]) {
        const before = pixelSetting(name), wanted = name === alignment ? 1 : 0;
        if (before === wanted) continue;
        changed.push([name, before]);
        gl.pixelStorei(name, wanted);
      }
      return action();
    } finally {
      for (const [name, before] of changed) gl.pixelStorei(name, before);
    }
  });
}

export function isEs(): boolean {
  return gl.contextInfo().api === "opengl-es";
}

/**
 * Runs `action`, which asks GL for about `bytes` bytes, and throws if there is no room for them.
 * Looking for the error makes a threaded driver wait, so small allocations are trusted.
 */
export function allocating(call: string, bytes: number, action: () => void): void {
  const large = bytes >= 2 ** 26;
  if (large) holdErrors();
  action();
  if (large && takeError(gl.OUT_OF_MEMORY)) {
    throw new RangeError(`${call}: OpenGL has no room for ${bytes} bytes`);
  }
}
