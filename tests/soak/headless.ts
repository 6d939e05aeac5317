// The workloads that need no window.
import { draw, gl, Mat4f } from "@glazier/glazier";
import { Canvas, requestAnimationFrame } from "@glazier/glazier/webgl";

const vertex = `#version 300 es
  uniform Camera { mat4 camera; };
  in vec2 position;
  void main() { gl_Position = camera * vec4(position, 0, 1); }`;
const fragment = `#version 300 es
  precision highp float;
  uniform sampler2D picture;
  out vec4 color;
  void main() { color = texture(picture, vec2(0)); }`;
const data = new Uint8Array(4 * 16 * 16);

export function scenes() {
  new gl.HeadlessContext({ clientApi: "opengl-es" });
  const program = new draw.Program({ vertex, fragment });
  const file = draw.toPng({ width: 16, height: 16, data });
  return async (i) => {
    using texture = await draw.Texture.load(await file, { mipmaps: true });
    using sampler = new draw.Sampler({ wrap: "clamp" });
    using Camera = new draw.BlockBuffer(program, "Camera");
    using mesh = new draw.VertexArray(program, { position: draw.fullScreenTriangle().position });
    using target = new draw.Framebuffer({ width: 4, height: 4, samples: 4 });
    using query = new draw.Query("any-samples");
    target.resize(8 + i % 8, 8);
    Camera.set({ camera: Mat4f.rotateZMat(i) });
    program.set({ Camera, picture: { texture, sampler } });
    target.render(() => {
      draw.clear({ color: [0, 0, 0, 1], depth: 1 });
      query.measure(() => draw.withState({ blend: "add" }, () => mesh.draw()));
    });
    target.read({ width: 1, height: 1 });
    // Deno frees a Blob in a task of its own.
    await new Promise(setImmediate);
    // A WeakMap keeps room for all the garbage that it has ever held at one time.
    if (i % 500 === 0) gc();
  };
}

export const contexts = () => () => {
  using _context = new gl.HeadlessContext();
  gl.finish();
};

export const canvases = () => async () => {
  using canvas = new Canvas({ headless: true, width: 16, height: 16, vsync: false });
  const webgl = canvas.getContext("webgl2", { antialias: false });
  webgl.clear(webgl.COLOR_BUFFER_BIT);
  await new Promise(requestAnimationFrame);
};

/** Each frame deletes its buffer, and leaves its texture to the garbage collector. */
export function webgl() {
  const canvas = new Canvas({ headless: true, width: 16, height: 16, vsync: false });
  const gl = canvas.getContext("webgl2", { antialias: false }), program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enableVertexAttribArray(0);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, 64, gl.STATIC_DRAW);
  const nextFrame = () => new Promise(requestAnimationFrame);
  const step = async (i) => {
    await nextFrame();
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, 24, gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.deleteBuffer(buffer);
    if (i % 500 > 0) return;
    if (gl.getError()) throw new Error("WebGL reported an error");
    gl.finish();
    gc();
  };
  step.inContext = async (count) => {
    // A collected object is deleted in a later task, and its finalizer in turn needs collecting.
    for (let round = 0; round < 5; round++) {
      gc();
      await new Promise((resume) => setTimeout(resume));
      gl.finish();
    }
    return canvas.withGl(count);
  };
  return step;
}
