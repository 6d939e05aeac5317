// Prints the bytes that a warm frame allocates, and those of a control that does allocate.
import { gl } from "../../../../mod.ts";
import { bytesPerCall } from "../../../support/allocation.ts";

using _context = new gl.HeadlessContext();
const [name, data] = [new Uint32Array(1), new Float32Array(4)];
gl.genBuffers(1, name);
gl.bindBuffer(gl.ARRAY_BUFFER, name[0]);
gl.bufferData(gl.ARRAY_BUFFER, 32, null, gl.DYNAMIC_DRAW);

gl.genVertexArrays(1, name);
gl.bindVertexArray(name[0]);

let count = 0;

function frame() {
  count = (count + 1) % 100;
  gl.activeTexture(gl.TEXTURE1);
  gl.vertexAttrib2f(2, 0.5, 0.25);
  gl.vertexAttrib4fv(1, data);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 4 * count);
  gl.bufferSubData(gl.ARRAY_BUFFER, count % 16, 16, data);
  gl.checkFramebufferStatus(gl.FRAMEBUFFER);
}

// On any system V8 allocates a computed fraction in a caller that is too large to inline into.
const fractions = () => gl.vertexAttrib4f(1, count++ % 100 / 101, data[0] + 0.5, 0, 1);
const control = () => globalThis.kept = new Array(8).fill(count);
console.log(
  JSON.stringify({
    frame: bytesPerCall(frame),
    fractions: bytesPerCall(fractions),
    control: bytesPerCall(control),
  }),
);
