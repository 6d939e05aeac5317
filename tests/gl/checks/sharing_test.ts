// Each of these ends a C program on Mesa 22's llvmpipe, so they run in a child process.
import { assertEquals } from "@std/assert";
import { outputOf, SPOILT_WHEN_FREED } from "../child.ts";

for (const options of ["CORE", "ES"]) {
  const TWO_CONTEXTS = `using first = support.open(support.${options});
    using second = support.open(support.${options}, { share: first });`;

  Deno.test(`${options}: a context goes on drawing after a sharing one deletes a program`, async () => {
    const body = `${TWO_CONTEXTS}
      const unused = support.link(
        [gl.VERTEX_SHADER, "void main() { gl_Position = vec4(2); }"],
        [gl.FRAGMENT_SHADER, "out vec4 c; void main() { c = vec4(1); }"],
      );
      support.scene();
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      first.makeCurrent();
      gl.deleteProgram(unused);
      second.makeCurrent();
      support.takePixel();
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      console.log(support.takePixel().join(), gl.getError(), support.integer(gl.STENCIL_WRITEMASK) & 255);`;
    assertEquals(await outputOf(body), "0,255,0,255 0 255");
  });

  Deno.test(`${options}: a context samples the unit that a sharing one has chosen`, async () => {
    for (const deleted of [false, true]) {
      const body = `${TWO_CONTEXTS}
      support.scene();
      const program = support.link(
        [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
        [gl.FRAGMENT_SHADER, "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"],
      );
      gl.activeTexture(gl.TEXTURE3);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4));
      const cube = support.generate(gl.genTextures);
      gl.bindTexture(gl.TEXTURE_CUBE_MAP, cube);
      first.makeCurrent();
      if (${deleted}) gl.deleteTextures(1, Uint32Array.of(cube));
      second.makeCurrent();
      // Mesa now works out the units in use, and leaves the rest for the next real draw.
      gl.multiDrawElements(gl.TRIANGLES, null, gl.UNSIGNED_SHORT, null, 0);
      first.makeCurrent();
      gl.programUniform1i(program, gl.getUniformLocation(program, "t"), 3);
      second.makeCurrent();
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      console.log(support.takePixel().join(), gl.getError());`;
      assertEquals(await outputOf(body), "1,2,3,4 0");
    }
  });

  Deno.test(`${options}: a draw fails when a sharing context has put two types of sampler on a unit`, async () => {
    const body = `${TWO_CONTEXTS}
      support.scene();
      const program = support.link(
        [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
        [gl.FRAGMENT_SHADER, \`uniform sampler2D t; uniform samplerCube u; out vec4 c;
          void main() { c = texture(t, gl_FragCoord.xy) + texture(u, gl_FragCoord.xyz); }\`],
      );
      const cube = gl.getUniformLocation(program, "u");
      gl.uniform1i(cube, 1);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      console.log(gl.getError());
      first.makeCurrent();
      gl.programUniform1i(program, cube, 0);
      second.makeCurrent();
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      console.log(gl.getError() === gl.INVALID_OPERATION, gl.isEnabled(gl.BLEND));`;
    assertEquals(await outputOf(body), "0\ntrue false");
  });

  for (
    const [ending, spoil, pixel] of [
      ["links it again", "", "0,255,0,255"],
      [
        "fails to link it again",
        "gl.attachShader(program, gl.createShader(gl.COMPUTE_SHADER));",
        null,
      ],
    ]
  ) {
    Deno.test(`${options}: a program with a block is safe after a sharing context ${ending}`, async () => {
      const body = `${TWO_CONTEXTS}
        support.scene();
        const program = support.link(
          [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
          [gl.FRAGMENT_SHADER, "uniform B { vec4 b; }; out vec4 c; void main() { c = b; }"],
        );
        first.makeCurrent();
        ${spoil} gl.linkProgram(program);
        second.makeCurrent();
        gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, support.buffer(gl.UNIFORM_BUFFER, Float32Array.of(0, 1, 0, 1)));
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        console.log(${pixel ? "support.takePixel().join()" : '"drawn"'}, gl.getError());`;
      assertEquals(await outputOf(body, SPOILT_WHEN_FREED), `${pixel ?? "drawn"} 0`);
    });
  }
}

Deno.test("reading the window leaves bound a framebuffer that a sharing context has deleted", async () => {
  const body = `using first = support.open(support.CORE);
    const drawn = support.integer(gl.DRAW_FRAMEBUFFER_BINDING);
    using second = support.open(support.CORE, { share: first });
    gl.deleteFramebuffers(1, Uint32Array.of(drawn));
    first.makeCurrent();
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    console.log(support.integer(gl.DRAW_FRAMEBUFFER_BINDING) === drawn, gl.getError());`;
  assertEquals(await outputOf(body), "true 0");
});
