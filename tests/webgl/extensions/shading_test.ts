import { assertEquals, assertNotEquals, assertStringIncludes } from "@std/assert";
import {
  assertError,
  assertNear,
  CLEAR,
  compile,
  drawInto,
  drawn,
  es300,
  GREEN,
  pixel,
  RED,
  testExtension,
  texture,
  use,
} from "./support.ts";

const solid = (color) => `${es300()} out vec4 color; void main() { color = ${color}; }`;
const logOf = (gl, type, source) => gl.getShaderInfoLog(compile(gl, type, source));

const CLIP = es300("GL_ANGLE_clip_cull_distance");

testExtension("WEBGL_clip_cull_distance", 2, "clips while a distance is enabled", (gl, enable) => {
  gl.enable(0x3001);
  assertError(gl, "INVALID_ENUM");
  const { CLIP_DISTANCE0_WEBGL, CLIP_DISTANCE1_WEBGL } = enable();
  // This one stays 0, which is inside. With none enabled, llvmpipe clips by all that are written.
  gl.enable(CLIP_DISTANCE0_WEBGL);
  const fragment = `${CLIP} out vec4 color;
    void main() { color = vec4(gl_ClipDistance[0], gl_ClipDistance[1] != 0.0, 0, 1); }`;
  use(
    gl,
    fragment,
    `${CLIP} in vec4 position;
    void main() { gl_Position = position; gl_ClipDistance[1] = position.x; }`,
  );
  gl.enable(CLIP_DISTANCE1_WEBGL);
  assertEquals([drawn(gl, 1), pixel(gl, 2)], [CLEAR, GREEN]);
  gl.disable(CLIP_DISTANCE1_WEBGL);
  assertEquals(drawn(gl, 1), GREEN);
});

testExtension("WEBGL_clip_cull_distance", 2, "needs a size for a variable index", (gl, enable) => {
  const { MAX_CULL_DISTANCES_WEBGL } = enable();
  const main = `in vec4 position;
    void main() { gl_Position = position; for (int i = 0; i < 2; i++) gl_CullDistance[i] = -1.0; }`;
  assertStringIncludes(logOf(gl, gl.VERTEX_SHADER, CLIP + main), "declare it with a size");
  const sized = (size) => `${CLIP} out float gl_CullDistance[${size}]; ${main}`;
  assertStringIncludes(logOf(gl, gl.VERTEX_SHADER, sized(9)), "may have 8 elements");
  use(gl, solid("vec4(0, 1, 0, 1)"), sized(2));
  assertEquals(drawn(gl), gl.getParameter(MAX_CULL_DISTANCES_WEBGL) > 0 ? CLEAR : GREEN);
});

testExtension("NV_shader_noperspective_interpolation", 2, "ignores w", (gl, enable) => {
  enable();
  const start = es300("GL_NV_shader_noperspective_interpolation");
  const drawWith = (qualifier) => {
    use(
      gl,
      `${start} ${qualifier} in float x; out vec4 color; void main() { color.r = x; }`,
      `${start} in vec4 position; ${qualifier} out float x;
       void main() { gl_Position = position * (position.x + 2.0); x = position.x; }`,
    );
    return drawn(gl, 3)[0];
  };
  assertNear([drawWith("noperspective")], [0.75 * 255]);
  assertEquals(drawWith("smooth"), 0);
});

testExtension("EXT_conservative_depth", 2, "takes a promise about the depth", (gl, enable) => {
  enable();
  const source = (promise) =>
    `${es300("GL_EXT_conservative_depth")} layout(${promise}) out float gl_FragDepth;
     out vec4 color; void main() { gl_FragDepth = 0.9; color = vec4(0, 1, 0, 1); }`;
  assertStringIncludes(logOf(gl, gl.FRAGMENT_SHADER, source("depth_unchanged")), "no such layout");
  use(gl, source("depth_greater"));
  gl.enable(gl.DEPTH_TEST);
  for (const [depth, color] of [[0.8, CLEAR], [1, GREEN]]) {
    gl.clearDepth(depth);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    assertEquals(drawn(gl), color);
  }
});

testExtension("OES_sample_variables", 2, "masks samples", (gl, enable) => {
  enable();
  gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
  gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.RGBA8, 4, 4);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  const buffer = gl.getParameter(gl.RENDERBUFFER_BINDING);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, buffer);
  use(
    gl,
    `${es300("GL_OES_sample_variables")} out vec4 color;
    void main() { gl_SampleMask[0] = 0x55555555; color = vec4(gl_NumSamples >= 4); }`,
  );
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  gl.blitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assertNear(pixel(gl), [128, 128, 128, 128]);
});

const DUAL_SOURCES = {
  1: `#extension GL_EXT_blend_func_extended : require
    void main() { gl_FragColor = vec4(1); gl_SecondaryFragColorEXT = vec4(0, 1, 0, 1); }`,
  2: `${es300("GL_EXT_blend_func_extended")}
    layout(location = 0) out vec4 first; layout(location = 0, index = 1) out vec4 second;
    void main() { first = vec4(1); second = vec4(0, 1, 0, 1); }`,
};

for (const version of [1, 2]) {
  const behaviour = `blends by a second output in WebGL ${version}`;
  testExtension("WEBGL_blend_func_extended", version, behaviour, (gl, enable) => {
    gl.blendFunc(0x88f9, gl.ZERO);
    assertError(gl, "INVALID_ENUM");
    gl.blendFunc(enable().SRC1_COLOR_WEBGL, gl.ZERO);
    gl.enable(gl.BLEND);
    use(gl, "void main() { gl_FragColor = vec4(1); }");
    assertEquals(drawn(gl), CLEAR);
    assertError(gl, "INVALID_OPERATION");
    use(gl, DUAL_SOURCES[version]);
    assertEquals(drawn(gl), GREEN);
  });
}

testExtension("OES_draw_buffers_indexed", 2, "masks and blends each buffer alone", (gl, enable) => {
  const extension = enable();
  const targets = [0, 1].map(() => {
    const target = texture(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 4, 4);
    return target;
  });
  drawInto(gl, ...targets);
  gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
  use(gl, `${es300()} out vec4 colors[2]; void main() { colors[0] = colors[1] = vec4(1); }`);
  extension.colorMaskiOES(0, true, false, false, true);
  extension.enableiOES(gl.BLEND, 1);
  extension.blendFunciOES(1, gl.CONSTANT_COLOR, gl.ZERO);
  gl.blendColor(0, 1, 0, 1);
  assertEquals(drawn(gl), RED);
  gl.readBuffer(gl.COLOR_ATTACHMENT1);
  assertEquals(pixel(gl), GREEN);
  assertNotEquals(gl.getIndexedParameter(gl.BLEND_SRC_RGB, 0), gl.CONSTANT_COLOR);
});

testExtension("WEBGL_debug_shaders", 2, "gives the driver's source", (gl, enable) => {
  const shader = compile(gl, gl.FRAGMENT_SHADER, solid("vec4(0.125)"));
  assertStringIncludes(enable().getTranslatedShaderSource(shader), "vec4(0.125)");
});
