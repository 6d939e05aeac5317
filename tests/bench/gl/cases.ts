// Glazier's side of each row. The argument is the case.
import { gl, glfw } from "../../../mod.ts";
import { serve, timed } from "../contender.ts";
import { bindScene, matrices, openWindow } from "./scene.ts";

using _window = openWindow();
const mvp = bindScene();

const CASES = {
  scalar: () =>
    timed(1_000_000, (count) => {
      for (let i = 0; i < count; i++) gl.depthMask(true);
    }),

  pointer() {
    const depthMask = new Deno.UnsafeFnPointer(glfw.getProcAddress("glDepthMask"), {
      parameters: ["u8"],
      result: "void",
    });
    return timed(10_000, (count) => {
      for (let i = 0; i < count; i++) depthMask.call(1);
    });
  },

  matrix() {
    const pair = matrices(2);
    return timed(200_000, (count) => {
      for (let i = 0; i < count; i++) gl.uniformMatrix4fv(mvp, 1, false, pair[i & 1]);
    });
  },

  stream() {
    const vertices = new Float32Array(2 ** 18).fill(2);
    gl.bufferData(gl.ARRAY_BUFFER, vertices.byteLength, null, gl.STREAM_DRAW);
    return timed(50, (count) => {
      for (let i = 0; i < count; i++) {
        vertices[0] = i;
        gl.bufferSubData(gl.ARRAY_BUFFER, 0, vertices.byteLength, vertices);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        gl.finish();
      }
    });
  },
};

await serve(CASES[Deno.args[0]]());
