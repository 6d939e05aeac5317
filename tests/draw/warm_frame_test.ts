// What a frame costs the driver once everything in it has been seen. A query stalls a threaded driver.
import { assertEquals } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { glsl, portableTest, RED, solid, watchDriver } from "./support.ts";

function scene() {
  const sources = {
    vertex: glsl(
      "in vec2 position; uniform mat4 model; void main() { gl_Position = model * vec4(position, 0, 1); }",
    ),
    fragment: glsl(`uniform sampler2D a, b; uniform vec4 tint; uniform int n; uniform float w[2];
      layout(std140) uniform B { vec4 k; }; out vec4 c;
      void main() { c = texture(a, k.xy) + texture(b, vec2(n, w[1])) * tint; }`),
  };
  const pair = (make) => [make(), make()];
  const programs = pair(() => new draw.Program(sources));
  const position = new draw.DataBuffer(new Float32Array(6), { usage: "stream" });
  const indices = pair(() => new draw.DataBuffer(Uint16Array.of(0, 1, 2)));
  return {
    programs,
    position,
    indices,
    textures: pair(() => solid(RED)),
    blocks: pair(() => new draw.BlockBuffer(programs[0], "B")),
    meshes: indices.map((indices) => new draw.VertexArray(programs[0], { position }, { indices })),
  };
}

portableTest("a warm frame asks the driver nothing", () => {
  watchDriver(/^gl(Get|Is|Check|Finish)/, (calls) => {
    const { programs, position, indices, textures, blocks, meshes } = scene();
    const frame = () => {
      position.write(new Float32Array(6));
      for (let i = 0; i < 8; i++) {
        const one = i & 1, two = i >> 1 & 1, program = programs[i >> 2], mesh = meshes[one];
        blocks[two].set({ k: [i, 0, 0, 1] });
        program.set({
          a: textures[one],
          b: textures[two],
          tint: [i, 1, 1, 1],
          n: i,
          w: [0, i],
          B: blocks[two],
        });
        programs[one].set("model", new Float32Array(16).fill(i));
        mesh.draw({ program });
        mesh.draw({ count: 2 });
        program.use();
        gl.uniform4f(program.uniforms.tint.location, 0, 0, 0, 0);
        mesh.bind();
        draw.elements(gl.TRIANGLES, indices[two]);
        draw.elements(gl.TRIANGLES, Uint8Array.of(0, 1, 2));
        draw.arrays(gl.TRIANGLES, { count: 3 });
      }
    };
    frame();
    frame();
    assertEquals(calls.splice(0).length > 0, true, "setting up asks, and that is seen");
    frame();
    assertEquals(calls, []);
  });
}, { openglDebugContext: false });

portableTest("an object that repeats the last one's material and mesh is only drawn", () => {
  watchDriver(/^gl(Use|Bind|Active|Draw|(Program)?Uniform.*[iv]$)/, (calls) => {
    const { programs: [program], textures: [a, b], blocks: [B], meshes: [mesh] } = scene();
    for (let i = 0; i < 3; i++) {
      calls.length = 0;
      program.set({ a, b, B, n: 7, model: new Float32Array(16) });
      mesh.draw();
    }
    assertEquals(calls, [["glDrawElements", gl.TRIANGLES]]);
  });
}, { openglDebugContext: false });
