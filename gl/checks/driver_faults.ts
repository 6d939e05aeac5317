// Calls that should be harmless or plain GL errors, but crash Mesa.
import { boundFramebuffer, boundProgram, limit } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { getInteger, has } from "../queries.ts";
import { state } from "../state.ts";

const width = new Int32Array(1);

/** For `invalidateTexSubImage`, which follows a null pointer if there is no such image. */
export function checkTextureLevel(texture: number, level: number, call: string): void {
  if (driver.isTexture(texture) === 0) {
    throw new RangeError(`gl.${call}: texture must be the name of a texture, not ${texture}.`);
  }
  width[0] = level >= 0 && level <= Math.log2(limit(GL.MAX_TEXTURE_SIZE)) ? 1 : 0;
  if (width[0] > 0 && state!.directAccess) {
    width[0] = 0;
    driver.getTextureLevelParameteriv(texture, level, GL.TEXTURE_WIDTH, width);
  }
  if (width[0] === 0) throw new RangeError(`gl.${call}: texture ${texture} has no level ${level}.`);
}

/** For a new texture image. Mesa lays out its mipmaps, on the stack, before it looks at its size. */
export function checkImageSize(longest: number, call: string): void {
  if (longest <= 2 ** 15) return;
  const most = limit(GL.MAX_TEXTURE_SIZE);
  if (longest <= most) return;
  throw new RangeError(`gl.${call}: a side of ${longest} is beyond MAX_TEXTURE_SIZE, ${most}.`);
}

const NOT_COLOR: number[] = [
  GL.DEPTH_COMPONENT,
  GL.DEPTH_COMPONENT16,
  GL.DEPTH_COMPONENT24,
  GL.DEPTH_COMPONENT32,
  GL.DEPTH_COMPONENT32F,
  GL.DEPTH_STENCIL,
  GL.DEPTH24_STENCIL8,
  GL.DEPTH32F_STENCIL8,
  GL.STENCIL_INDEX,
  GL.STENCIL_INDEX8,
];

/** For reads of colour, which follow a null pointer if there is nothing to read. */
export function checkReadBuffer(format: number, call: string): void {
  if (!has(10, 30) || getInteger(GL.READ_BUFFER) !== GL.NONE || NOT_COLOR.includes(format)) return;
  throw new Error(`gl.${call} has nothing to read: the read buffer is NONE.`);
}

/**
 * For `readPixels`. Mesa clips to the size that the window last had, and only then finds that it has
 * shrunk. A clear with an empty mask makes it update the size first.
 */
export function settleWindowSize(): void {
  if (!has(30, 30) || boundFramebuffer(GL.READ_FRAMEBUFFER) !== 0) return;
  const drawn = boundFramebuffer(GL.DRAW_FRAMEBUFFER);
  if (drawn !== 0) driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, 0);
  driver.clear(0);
  if (drawn !== 0) driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, drawn);
}

/** For a draw that takes attribute 0 from the program's memory, which Mesa 25 can only with shaders. */
export function checkGenericPosition(call: string): void {
  const { profile, version } = state!.info;
  if (profile !== "compatibility" || !version.includes("Mesa") || boundProgram() !== 0) return;
  throw new Error(
    `gl.${call}: with no program in use, Mesa cannot draw attribute 0 from an array. Use ` +
      "vertexPointer, or a buffer.",
  );
}

/** Passed in place of a name's array when `bufSize` is 0. Mesa reads its first byte even then. */
export const SPARE_BYTES: Uint8Array = new Uint8Array(8);
