// The scene of gl/scene.ts, drawn through `draw`.
import { draw, gl } from "@glazier/glazier";
import { serve, timed } from "../contender.ts";
import * as scene from "../gl/scene.ts";

const OBJECTS = 10_000;

using _window = scene.openWindow();
const program = new draw.Program({ vertex: scene.VERTEX, fragment: scene.FRAGMENT });
const indices = new draw.DataBuffer(scene.INDICES);
const matrices = scene.matrices(OBJECTS);
program.use();
new draw.VertexArray(program, { position: new draw.DataBuffer(scene.POSITIONS) }).bind();

function frame() {
  gl.clear(gl.COLOR_BUFFER_BIT);
  for (let i = 0; i < matrices.length; i++) {
    program.set("mvp", matrices[i]);
    draw.elements(gl.TRIANGLES, indices);
  }
  gl.finish();
}

await serve(timed(scene.framesPerRound(OBJECTS), (count) => {
  for (let i = 0; i < count; i++) frame();
}));
