import * as twgl from "twgl.js";
import { CORNERS, FRAGMENT, newCanvas, VERTEX } from "./quad.js";

export async function textured() {
  const gl = newCanvas().getContext("webgl2");
  const { texture } = await twgl.createTextureAsync(gl, { src: "quadrants.png" });
  const program = twgl.createProgramInfo(gl, [VERTEX, FRAGMENT]);
  const quad = twgl.createBufferInfoFromArrays(gl, {
    position: { numComponents: 2, data: CORNERS },
  });
  gl.clearColor(0, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, quad);
  twgl.setUniforms(program, { texture });
  twgl.drawBufferInfo(gl, quad);
  return gl.canvas.toDataURL();
}
