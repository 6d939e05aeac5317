// The calls that frames are made of, for two objects that share nothing.
import * as t from "../support.ts";

export const { gl } = t.open("opengl-es");
const declarations = "out vec4 color; uniform mat4 model; uniform vec4 tint; uniform float gain; " +
  "uniform sampler2D image; uniform Look { vec4 base; };";
export const objects = [0, 1].map((i) => {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  const program = t.useColor(gl, "base + model * tint * gain * texture(image, uv)", declarations);
  t.makeBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 0, 0, 9 * i));
  const texture = t.makeTexture(gl);
  t.upload(gl, 1, 1, [t.RED]);
  const target = t.makeTexture(gl);
  t.upload(gl, 1, 1, null);
  const [model, tint, gain, image] = ["model", "tint", "gain", "image"].map((it) =>
    gl.getUniformLocation(program, it)
  );
  const block = t.makeBuffer(gl, gl.UNIFORM_BUFFER, 16);
  return [{
    array,
    program,
    texture,
    block,
    model,
    tint,
    gain,
    image,
    framebuffer: t.makeFramebuffer(gl, target),
  }];
});
const matrix = new Float32Array(16),
  color = [0.5, 0.25, 0, 1],
  bytes = new Uint8Array(64),
  indices = new Uint16Array(3);

export const calls = {
  animate() {
    matrix[0]++;
    color[0] += 0.5;
  },
  draw(it) {
    gl.useProgram(it.program);
    gl.uniformMatrix4fv(it.model, false, matrix);
    gl.uniform4fv(it.tint, color);
    gl.uniform4f(it.tint, color[0], color[1], color[2], color[3]);
    gl.uniform1f(it.gain, color[0]);
    gl.uniform1i(it.image, 0);
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, it.texture);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, it.block);
    gl.bindVertexArray(it.array);
    gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
  },
  settings(it) {
    gl.bindFramebuffer(gl.FRAMEBUFFER, it.framebuffer);
    gl.viewport(0, 0, 1, 1);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.stencilMask(0xff);
    gl.clearColor(0.5, 0.5, 0.5, 1);
    gl.clear(0);
  },
  vertices() {
    gl.bufferData(gl.ARRAY_BUFFER, bytes, gl.STREAM_DRAW);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, bytes, 4, 8);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, 0, 0);
  },
  indices: () => gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 0, indices),
  pixels: () => gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes),
};
