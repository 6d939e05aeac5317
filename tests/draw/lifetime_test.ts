import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { runSource } from "../support/process.ts";
import { colorProgram, fill, GREEN, openWindow, pixel, windowTest } from "./support.ts";

const program = () => colorProgram("", "vec4(0, 1, 0, 1)");
const size = { width: 1, height: 1 };

/** How to make each class, use it and ask GL whether it exists; and whether GL shares it. */
const CLASSES = {
  DataBuffer: [() => new draw.DataBuffer(new Uint8Array(1)), (it) => it.read(), "isBuffer", true],
  Program: [program, (it) => it.use(), "isProgram", true],
  Texture: [() => new draw.Texture(size), (it) => it.bind(), "isTexture", true],
  VertexArray: [() => new draw.VertexArray(program()), (it) => it.bind(), "isVertexArray", false],
  Framebuffer: [() => new draw.Framebuffer(size), (it) => it.bind(), "isFramebuffer", false],
};

for (const [name, [make, use, exists, shared]] of Object.entries(CLASSES)) {
  windowTest(`a disposed ${name} is deleted and throws, and a second disposal does nothing`, () => {
    const object = make(), { id } = object;
    use(object);
    assert(gl[exists](id));
    object[Symbol.dispose]();
    assertFalse(gl[exists](id));
    const successor = make();
    object.destroy();
    assert(gl[exists](successor.id));
    assertThrows(() => use(object), Error, `the ${name} has been destroyed`);
    assertThrows(() => object.id, Error, `${name}.id`);
  });

  windowTest(`a ${name} throws in another context, and its disposal waits for its own`, (home) => {
    const object = make(), { id } = object;
    openWindow();
    const namesake = make();
    assertEquals(namesake.id, id);
    assertThrows(() => use(object), Error, `the ${name} belongs to another context`);
    object.destroy();
    assert(gl[exists](id));
    home.makeCurrent();
    assertFalse(gl[exists](id));
  });

  windowTest(`a ${name} throws once its window is gone, and its disposal is quiet`, (home) => {
    const [early, late] = [make(), make()];
    home.destroy();
    assertThrows(() => use(early), Error, `the context of the ${name} is gone`);
    assertThrows(make, Error, "context");
    early.destroy();
    openWindow();
    const namesakes = [make(), make()];
    late.destroy();
    assert(namesakes.every(({ id }) => gl[exists](id)));
  });

  const verb = shared ? "works" : "throws";
  windowTest(`a ${name} ${verb} in a context that shares with its own`, (home) => {
    const object = make(), { id } = object;
    openWindow({ share: home });
    if (!shared) return void assertThrows(() => use(object), Error, `never shares a ${name}`);
    home.destroy();
    use(object);
    object.destroy();
    assertFalse(gl[exists](id));
  });
}

windowTest("a program made in one window draws in another that shares", (home) => {
  const green = program();
  const other = openWindow({ share: home });
  fill(green);
  assertEquals(pixel(other), GREEN);
});

Deno.test("every object works on a 3.3 core context, and later stages say what they need", async () => {
  const { code, stdout, stderr } = await runSource(
    `import { draw, gl, glfw } from "@glazier/glazier";
    using window = new glfw.Window({ visible: false });
    const program = new draw.Program({
      vertex: "#version 330\\nin vec2 p; void main() { gl_Position = vec4(p, 0, 1); }",
      fragment: \`#version 330
        uniform sampler2D t; uniform B { vec4 tint; }; uniform float k; out vec4 color;
        void main() { color = texture(t, vec2(0)) * tint * k; }\`,
    });
    program.set("t", new draw.Texture({ width: 1, height: 1, data: Uint8Array.of(10, 20, 30) }));
    program.set("B", new draw.DataBuffer(Float32Array.of(1, 2, 3, 1)));
    program.set("k", 2);
    program.use();
    const p = new draw.DataBuffer(Float32Array.of(-1, -1, 3, -1, -1, 3));
    new draw.VertexArray(program, { p }).bind();
    const target = new draw.Framebuffer({ width: 1, height: 1, samples: 4 });
    target.render(() => draw.elements(gl.TRIANGLES, Uint8Array.of(0, 1, 2), { instances: 1 }));
    const { major, minor } = gl.contextInfo();
    console.log(major, minor, gl.getError(), draw.readPixels(target).data.join());
    try { new draw.Program({ compute: "" }) } catch (error) { console.log(error.message) }`,
    {
      env: {
        MESA_GL_VERSION_OVERRIDE: "3.3",
        MESA_EXTENSION_OVERRIDE: "-GL_ARB_compute_shader -GL_ARB_shader_storage_buffer_object",
      },
    },
  );
  assertEquals(code, 0, stderr);
  assertEquals(stdout.trim().split("\n"), [
    "3 3 0 20,80,180,255",
    "new Program: a compute shader needs OpenGL 4.3 or ES 3.1, and this context is 3.3",
  ]);
});
