// Contexts, programs and pixels for the tests of gl/.
import * as gl from "../../gl/mod.ts";
import { Window } from "../../glfw/mod.ts";

export const CORE = {};
export const DEBUG = { openglDebugContext: true };
export const COMPAT = { openglProfile: "compatibility" };
export const ES = { clientApi: "opengl-es", contextVersionMajor: 3, contextVersionMinor: 2 };
export const OSMESA = { contextCreationApi: "osmesa", openglForwardCompat: false };

/** A hidden window whose context is current and draws to a 4 by 4 framebuffer of its own. */
export function open(...options) {
  const win = new Window(
    Object.assign({ width: 4, height: 4, visible: false, decorated: false }, ...options),
  );
  gl.bindRenderbuffer(gl.RENDERBUFFER, generate(gl.genRenderbuffers));
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 4, 4);
  gl.bindFramebuffer(gl.FRAMEBUFFER, generate(gl.genFramebuffers));
  const color = integer(gl.RENDERBUFFER_BINDING);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, color);
  gl.viewport(0, 0, 4, 4);
  gl.clear(gl.COLOR_BUFFER_BIT);
  return win;
}

/** One new name from a function such as `genBuffers`. */
export function generate(gen) {
  const name = new Uint32Array(1);
  gen(1, name);
  return name[0];
}

export function integer(pname) {
  const value = new Int32Array(1);
  gl.getIntegerv(pname, value);
  return value[0];
}

/** A new buffer, bound to `target`, that holds `data`. */
export function buffer(target, data) {
  const name = generate(gl.genBuffers);
  gl.bindBuffer(target, name);
  gl.bufferData(target, data.byteLength, data, gl.STATIC_DRAW);
  return name;
}

/** Links shaders, given as `[stage, source]`, and uses the program. */
export function link(...stages) {
  const header = gl.contextInfo().api === "opengl"
    ? "#version 430\n"
    : "#version 310 es\nprecision highp float;\n";
  const program = gl.createProgram();
  for (const [stage, source] of stages) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, 2, [header, source], null);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  const log = new Uint8Array(1000);
  gl.getProgramiv(program, gl.LINK_STATUS, new Int32Array(log.buffer));
  if (log[0] === 0) {
    gl.getProgramInfoLog(program, log.length, null, log);
    throw new Error(new TextDecoder().decode(log));
  }
  gl.useProgram(program);
  return program;
}

/** Uses a program that draws attribute 0 in the uniform `color`, which starts green. */
export function flatProgram() {
  const program = link(
    [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
    [gl.FRAGMENT_SHADER, "uniform vec4 color; out vec4 c; void main() { c = color; }"],
  );
  gl.uniform4f(gl.getUniformLocation(program, "color"), 0, 1, 0, 1);
  return program;
}

/** A triangle that covers the framebuffer. */
export const triangle = () => Float32Array.of(-1, -1, 3, -1, -1, 3);

/** Binds all that `drawArrays` or `drawElements` needs to fill the framebuffer with green. */
export function scene() {
  const program = flatProgram();
  const vertexArray = generate(gl.genVertexArrays);
  gl.bindVertexArray(vertexArray);
  const vertices = buffer(gl.ARRAY_BUFFER, triangle());
  const elements = buffer(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return { program, vertexArray, vertices, elements };
}

export const GREEN = [0, 255, 0, 255];
export const BLANK = [0, 0, 0, 0];

/** The colour of a pixel. The framebuffer is then cleared, for the next draw. */
export function takePixel() {
  const pixel = new Uint8Array(4);
  gl.readPixels(1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  gl.clear(gl.COLOR_BUFFER_BIT);
  return [...pixel];
}

/** `array`, with its memory taken away. */
export function detached(array) {
  array.buffer.transfer();
  return array;
}
