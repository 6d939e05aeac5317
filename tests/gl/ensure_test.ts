// The record of GL's state, as `draw` uses it: it asks and sends only what it must, and is never wrong.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as bindings from "../../gl/bindings.ts";
import * as gl from "../../gl/compat/mod.ts";
import * as ensure from "../../gl/ensure.ts";
import { holdErrors, takeError } from "../../gl/queries.ts";
import { maySkipSettings, setting } from "../../gl/settings.ts";
import { outputOf } from "./child.ts";
import { staleRecords } from "./record.ts";
import {
  buffer,
  COMPAT,
  CORE,
  ES,
  flatProgram,
  generate,
  integer,
  open,
  scene,
} from "./support.ts";
import { need } from "../support/capabilities.ts";

const remove = (kind, name) => gl[`delete${kind}`](1, Uint32Array.of(name));

function texture(width) {
  const name = generate(gl.genTextures);
  ensure.ensureTexture(bindings.activeUnit(), gl.TEXTURE_2D, name);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  return name;
}

function boundWidth() {
  const width = new Int32Array(1);
  gl.getTexLevelParameteriv(gl.TEXTURE_2D, 0, gl.TEXTURE_WIDTH, width);
  return width[0];
}

for (const options of ["CORE", "COMPAT", "ES"]) {
  Deno.test(`${options}: a warm frame asks the driver nothing, and sends only what has changed`, async () => {
    need("Linux");
    // Every function that gl binds reports its calls.
    const body = `import * as bindings from "./gl/bindings.ts";
      import * as ensure from "./gl/ensure.ts";
      import { setting } from "./gl/settings.ts";
      let calls = [];
      const { dlopen } = Deno;
      Deno.dlopen = (path, symbols) => {
        const library = dlopen(path, symbols);
        for (const [name, native] of Object.entries(library.symbols)) {
          if (!/^gl[A-Z]/.test(name) || native === null) continue;
          library.symbols[name] = (...all) => (calls.push(name.slice(2)), native(...all));
        }
        return library;
      };
      using _win = support.open(support.${options});
      const target = support.integer(gl.FRAMEBUFFER_BINDING);
      const scenes = [support.scene(), support.scene()];
      const textures = [0, 1].map(() => support.generate(gl.genTextures));
      const block = support.buffer(gl.UNIFORM_BUFFER, new Float32Array(4));
      let size = 6;
      function frame() {
        ensure.ensureFramebuffer(gl.FRAMEBUFFER, target);
        gl.viewport(0, 0, 4, 4);
        ensure.ensureViewport(0, 0, setting(gl.VIEWPORT, 2), 4);
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ONE, setting(gl.BLEND_SRC_ALPHA));
        for (const [i, { program, vertexArray, elements }] of scenes.entries()) {
          for (let repeat = 0; repeat < 3; repeat++) {
            ensure.ensureProgram(program);
            ensure.ensureVertexArray(vertexArray);
            ensure.ensureBuffer(gl.ELEMENT_ARRAY_BUFFER, elements);
            ensure.ensureIndexedBuffer(gl.UNIFORM_BUFFER, 2, block);
            ensure.ensureTexture(bindings.activeUnit(), gl.TEXTURE_2D, textures[i]);
            ensure.ensureSampler(0, 0);
          }
          gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, size += 2, null, gl.STREAM_DRAW);
          gl.drawElements(gl.POINTS, 0, gl.UNSIGNED_SHORT, 0);
        }
      }
      frame();
      frame();
      calls = [];
      frame();
      console.log(calls.join(" "), gl.getError());`;
    const object = "UseProgram BindVertexArray BindTexture BufferData DrawElements";
    assertEquals(
      await outputOf(body, { env: { GLAZIER_GL: "" } }),
      `Viewport Enable BlendFunc ${object} ${object} 0`,
    );
  });
}

for (const [name, options] of Object.entries({ CORE, COMPAT, ES })) {
  Deno.test(`${name}: calls that fail or are clamped leave nothing wrong on record`, () => {
    using _win = open(options);
    const { program, vertices } = scene();
    const name = texture(1);
    ensure.ensureIndexedBuffer(gl.UNIFORM_BUFFER, 0, vertices);
    const calls = [
      () => gl.useProgram(gl.createProgram()),
      () => gl.activeTexture(gl.TEXTURE0 + 9999),
      () => gl.bindTexture(gl.TEXTURE_3D, name),
      () => gl.bindSampler(0, 999),
      () => gl.bindBuffer(gl.ARRAY_BUFFER, 999),
      () => gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, vertices, 1, 4),
      () => gl.bindBufferBase(gl.UNIFORM_BUFFER, 9999, 0),
      () => gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 64, null, gl.TRIANGLES),
      () => gl.bindFramebuffer(gl.FRAMEBUFFER, 999),
      () => gl.viewport(0, 0, 2 ** 30, 1),
      () => gl.blendFunc(gl.ONE, gl.LESS),
      () => gl.blendEquation(gl.ONE),
      () => gl.depthFunc(gl.ONE),
      () => gl.stencilOpSeparate(gl.LEFT, gl.INCR, gl.INCR, gl.INCR),
      () => gl.pixelStorei(gl.PACK_ALIGNMENT, 3),
      () => gl.pixelStorei(gl.UNPACK_ROW_LENGTH, -1),
      () => gl.enablei(gl.BLEND, 0),
      () => gl.beginTransformFeedback(gl.POINTS),
      () => gl.deleteProgram(program),
    ];
    for (const call of calls) {
      bindings.boundProgram();
      bindings.boundFramebuffer(gl.DRAW_FRAMEBUFFER);
      bindings.boundBufferSize(gl.ELEMENT_ARRAY_BUFFER);
      bindings.boundTexture(gl.TEXTURE_3D);
      bindings.boundSampler(0);
      for (const pname of [gl.VIEWPORT, gl.BLEND, gl.DEPTH_FUNC, gl.PACK_ALIGNMENT]) setting(pname);
      call();
      const { stale, compared } = staleRecords();
      assertEquals(stale, [], String(call));
      assert(compared > 5);
    }
    assertEquals(maySkipSettings(), false);
  });
}

Deno.test("a deleted buffer is told from a new one of the same name", () => {
  // The compatibility profile lets a program choose its names.
  using _win = open(COMPAT);
  const { vertexArray, elements } = scene();
  assertEquals([ensure.hasElementBuffer(elements), bindings.elementBufferDeleted()], [true, false]);
  gl.bindVertexArray(0);
  remove("Buffers", elements);
  gl.bindBuffer(gl.ARRAY_BUFFER, elements);
  gl.bufferData(gl.ARRAY_BUFFER, 100, null, gl.STATIC_DRAW);
  gl.bindVertexArray(vertexArray);
  assertEquals([ensure.hasElementBuffer(elements), bindings.elementBufferDeleted()], [false, true]);
  assertEquals(bindings.boundBufferSize(gl.ELEMENT_ARRAY_BUFFER), 6);
  ensure.ensureBuffer(gl.ELEMENT_ARRAY_BUFFER, elements);
  assertEquals(bindings.boundBufferSize(gl.ELEMENT_ARRAY_BUFFER), 100);
});

Deno.test("what a sharing context deletes, remakes or resizes is noticed", () => {
  using first = open(COMPAT);
  const name = texture(1), data = buffer(gl.ARRAY_BUFFER, new Uint8Array(4));
  assertEquals(bindings.boundBufferSize(gl.ARRAY_BUFFER), 4);
  using _second = open(COMPAT, { share: first });
  remove("Textures", name);
  ensure.ensureTexture(0, gl.TEXTURE_2D, name);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 7, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  gl.namedBufferData(data, 2, null, gl.STATIC_DRAW);
  first.makeCurrent();
  assertEquals([bindings.boundTexture(gl.TEXTURE_2D), boundWidth()], [name, 1]);
  ensure.ensureTexture(0, gl.TEXTURE_2D, name);
  assertEquals([boundWidth(), bindings.boundBufferSize(gl.ARRAY_BUFFER)], [7, 2]);
});

Deno.test("other units and the general binding are left as they were, and dead names become 0", () => {
  for (const options of [CORE, ES]) {
    using _win = open(options);
    const [a, b] = [texture(1), texture(2)];
    const [block, general] = [1, 2].map(() => buffer(gl.UNIFORM_BUFFER, new Uint8Array(512)));
    ensure.ensureTexture(3, gl.TEXTURE_2D, a);
    ensure.ensureIndexedBuffer(gl.UNIFORM_BUFFER, 1, block, 256, 16);
    assertEquals(
      [gl.ACTIVE_TEXTURE, gl.TEXTURE_BINDING_2D, gl.UNIFORM_BUFFER_BINDING].map(integer),
      [gl.TEXTURE0, b, general],
    );
    assertEquals([bindings.boundTexture(gl.TEXTURE_2D, 3), staleRecords().stale], [a, []]);
    remove("Textures", a);
    remove("Buffers", block);
    ensure.restoreTexture(0, gl.TEXTURE_2D, a);
    ensure.restoreBuffer(gl.UNIFORM_BUFFER, block);
    ensure.restoreFramebuffer(gl.FRAMEBUFFER, 999);
    const bound = [gl.TEXTURE_BINDING_2D, gl.UNIFORM_BUFFER_BINDING, gl.FRAMEBUFFER_BINDING];
    assertEquals([...bound.map(integer), gl.getError()], [0, 0, 0, gl.NO_ERROR]);
    assertThrows(() => ensure.ensureTexture(9999, gl.TEXTURE_2D, b), RangeError, "not 9999");
  }
});

Deno.test("display lists, popAttrib, begin and extension functions leave nothing wrong on record", () => {
  using _win = open(COMPAT);
  const program = flatProgram(), [a, b] = [texture(1), texture(2)];
  const seen =
    () => [bindings.boundProgram(), bindings.boundTexture(gl.TEXTURE_2D), setting(gl.BLEND)];
  assertEquals(seen(), [program, b, 0]);
  gl.newList(1, gl.COMPILE);
  gl.enable(gl.BLEND);
  assertEquals(seen(), [program, b, 0]);
  // GL has these now, but the list needs them all the same.
  ensure.ensureProgram(program);
  ensure.ensureTexture(0, gl.TEXTURE_2D, b);
  gl.endList();
  ensure.ensureProgram(0);
  ensure.ensureTexture(0, gl.TEXTURE_2D, a);
  gl.pushAttrib(gl.ALL_ATTRIB_BITS);
  gl.callList(1);
  assertEquals(seen(), [program, b, 1]);
  gl.popAttrib();
  assertEquals(seen(), [program, a, 0]);

  gl.begin(gl.POINTS);
  gl.enable(gl.BLEND);
  gl.bindTexture(gl.TEXTURE_2D, b);
  gl.end();
  assertEquals(seen(), [program, a, 0]);

  const signature = { parameters: ["u32"], result: "void" };
  gl.extensionFunction("GL_ARB_multitexture", "glActiveTextureARB", signature)(gl.TEXTURE2);
  assertEquals([bindings.activeUnit(), seen()], [2, [program, 0, 0]]);
});

Deno.test("a stencil reference survives a framebuffer that has no stencil bits", () => {
  using _win = open();
  gl.stencilFunc(gl.EQUAL, 5, 0xff);
  gl.stencilFunc(gl.BLEND, 6, 0xff);
  gl.enablei(gl.BLEND, 1);
  assertEquals([integer(gl.STENCIL_REF), setting(gl.STENCIL_REF)], [0, 5]);
});

Deno.test("uniformCalls shows plain calls that may change a uniform, and which may change a slot", () => {
  using _win = open();
  const program = flatProgram();
  const changes = (call) => {
    const before = bindings.uniformCalls.slice();
    call();
    return Array.from(before, (count, i) => count !== bindings.uniformCalls[i]);
  };
  assertEquals(changes(() => gl.clear(0)), [false, false]);
  assertEquals(changes(() => gl.uniform4fv(0, 1, new Float32Array(4))), [true, false]);
  assertEquals(changes(() => gl.programUniform1i(program, -1, 0)), [true, true]);
  assertEquals(changes(() => gl.linkProgram(program)), [true, true]);
});

Deno.test("looking for an error of our own leaves the program's error for getError", () => {
  using _win = open();
  gl.enable(0);
  holdErrors();
  gl.lineWidth(-1);
  assertEquals(takeError(gl.INVALID_VALUE), true);
  assertEquals([gl.getError(), gl.getError()], [gl.INVALID_ENUM, gl.NO_ERROR]);
});
