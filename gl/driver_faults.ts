// Calls that should be harmless or plain GL errors, but crash Mesa.
import { Table } from "./dispatch.ts";
import { GL } from "./generated/tables.js";
import { has, integer } from "./queries.ts";

const { ready, bind } = new Table("internal", [
  "IsTexture u:B",
  "GetTextureLevelParameteriv uium:v",
]);
const width = new Int32Array(1);

/** For `invalidateTexSubImage`, which follows a null pointer if there is no such image. */
export function checkTextureLevel(texture: number, level: number, call: string): void {
  if ((ready[0] ?? bind(0))(texture) === 0) {
    throw new RangeError(`gl.${call}: texture must be the name of a texture, not ${texture}.`);
  }
  if (!has(45, 0, "GL_ARB_direct_state_access")) return;
  width[0] = -1;
  (ready[1] ?? bind(1))(texture, level, GL.TEXTURE_WIDTH, width);
  if (width[0] === 0) throw new RangeError(`gl.${call}: texture ${texture} has no level ${level}.`);
}

/** For a new texture image. Mesa lays out its mipmaps, on the stack, before it looks at its size. */
export function checkImageSize(longest: number, call: string): void {
  if (longest <= 2 ** 15) return;
  const limit = integer(GL.MAX_TEXTURE_SIZE);
  if (longest <= limit) return;
  throw new RangeError(`gl.${call}: a side of ${longest} is beyond MAX_TEXTURE_SIZE, ${limit}.`);
}

/** For reads of colour, which in OpenGL ES follow a null pointer if there is nothing to read. */
export function checkReadBuffer(format: number, call: string): void {
  if (!has(0, 30) || integer(GL.READ_BUFFER) !== GL.NONE) return;
  if (format === GL.DEPTH_COMPONENT || format === GL.STENCIL_INDEX || format === GL.DEPTH_STENCIL) {
    return;
  }
  throw new Error(`gl.${call} has nothing to read: the read buffer is NONE.`);
}

/** Stands in for a name's array of no bytes, whose first byte Mesa looks at all the same. */
export const SPARE: Uint8Array = new Uint8Array(8);
