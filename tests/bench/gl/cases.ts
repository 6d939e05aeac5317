// Glazier's side of each row. The arguments are the case and, for a frame, its number of objects.
import { gl, glfw } from "../../../mod.ts";
import { serve, timed } from "../contender.ts";
import { bindScene, framesPerRound, matrices, openWindow } from "./scene.ts";

using _window = openWindow();
const mvp = bindScene();

function frames(objects) {
  const all = matrices(objects);
  const frame = () => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    for (let i = 0; i < all.length; i++) {
      gl.uniformMatrix4fv(mvp, 1, false, all[i]);
      gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
    }
    gl.finish();
  };
  return timed(framesPerRound(objects), (count) => {
    for (let i = 0; i < count; i++) frame();
  });
}

const CASES = {
  scalar: () =>
    timed(5_000_000, (count) => {
      for (let i = 0; i < count; i++) gl.depthMask(true);
    }),

  pointer() {
    const depthMask = new Deno.UnsafeFnPointer(glfw.getProcAddress("glDepthMask"), {
      parameters: ["u8"],
      result: "void",
    });
    return timed(50_000, (count) => {
      for (let i = 0; i < count; i++) depthMask.call(1);
    });
  },

  matrix() {
    const pair = matrices(2);
    return timed(1_000_000, (count) => {
      for (let i = 0; i < count; i++) gl.uniformMatrix4fv(mvp, 1, false, pair[i & 1]);
    });
  },

  frame: frames,

  stream() {
    const vertices = new Float32Array(2 ** 18).fill(2);
    gl.bufferData(gl.ARRAY_BUFFER, vertices.byteLength, null, gl.STREAM_DRAW);
    return timed(300, (count) => {
      for (let i = 0; i < count; i++) {
        vertices[0] = i;
        gl.bufferSubData(gl.ARRAY_BUFFER, 0, vertices.byteLength, vertices);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        gl.finish();
      }
    });
  },
};

await serve(CASES[Deno.args[0]](Number(Deno.args[1])));
