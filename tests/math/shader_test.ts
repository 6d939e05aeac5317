// Matrices of every shape, given as they are to a real shader.
import { assertEquals } from "@std/assert";
import * as glazier from "../../mod.ts";

const { draw, gl } = glazier;
const SIZES = [2, 3, 4];

Deno.test("GLSL reads each shape of matrix as mxv does: as a uniform, in a block or an attribute", () => {
  using _context = new gl.HeadlessContext({ openglDebugContext: true });
  using target = new draw.Framebuffer({ width: 1, height: 1, color: Array(3).fill("rgba32f") });
  for (const [columns, rows] of SIZES.flatMap((c) => SIZES.map((r) => [c, r]))) {
    const type = `mat${columns}x${rows}`;
    const Mat = glazier[columns === rows ? `Mat${rows}f` : `Mat${columns}x${rows}f`];
    const m = Mat.mat(...Array.from({ length: columns * rows }, (_, i) => i + 1));
    const v = [1, 20, 400, 8000].slice(0, columns), padding = ", 0".repeat(4 - rows);
    using program = new draw.Program({
      vertex: `#version 330 core
        uniform ${type} plain;
        uniform Block { ${type} member; };
        in ${type} streamed;
        flat out vec4 products[3];
        void main() {
          vec${columns} v = vec${columns}(${v});
          products[0] = vec4(plain * v${padding});
          products[1] = vec4(member * v${padding});
          products[2] = vec4(streamed * v${padding});
          gl_Position = vec4(0, 0, 0, 1);
        }`,
      fragment: `#version 330 core
        flat in vec4 products[3];
        layout(location = 0) out vec4 pixels[3];
        void main() { pixels = products; }`,
    });
    using block = new draw.BlockBuffer(program, "Block");
    using point = new draw.VertexArray(program, { streamed: m }, { mode: gl.POINTS });
    block.set({ member: m });
    program.set({ plain: m, Block: block });
    target.render(() => point.draw());
    for (const i of [0, 1, 2]) {
      assertEquals(target.read({ target: i }).subarray(0, rows), Mat.mxv(m, v), `${type}, ${i}`);
    }
  }
});
