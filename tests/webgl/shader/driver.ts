// Gives translated shaders to the real driver, and reads back what they draw.
import { assertEquals } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { checkLink, toDriverName } from "../../../webgl/shader/mod.ts";
import { assertAccepted, LIMITS } from "./support.ts";

/** The three dialects that the pass writes. Apple's OpenGL 4.1 gets the second. */
export const TARGETS = {
  "OpenGL ES": { es: true, version: 300 },
  "desktop GLSL 3.30": { es: false, version: 330 },
  "desktop GLSL 4.20": { es: false, version: 420 },
};

export const GREEN = [0, 255, 0, 255];

function generate(gen) {
  const name = new Uint32Array(1);
  gen(1, name);
  return name[0];
}

/** The info log of a shader or program that failed, or else nothing. */
function failure(name, getParameter, status, getLog) {
  const value = new Int32Array(1);
  getParameter(name, status, value);
  if (value[0]) return "";
  const log = new Uint8Array(4096);
  getLog(name, log.length, value, log);
  return new TextDecoder().decode(log.subarray(0, value[0])) || "failed with no log";
}

/** A context of one dialect, in which any GL error throws. */
export class Driver {
  #context;
  #program = 0;

  constructor(target) {
    this.target = target;
    this.#context = new gl.HeadlessContext({
      clientApi: target.es ? "opengl-es" : "opengl",
      openglDebugContext: true,
    });
    gl.bindVertexArray(generate(gl.genVertexArrays));
    gl.bindBuffer(gl.ARRAY_BUFFER, generate(gl.genBuffers));
    gl.bufferData(gl.ARRAY_BUFFER, 24, Float32Array.of(-1, -1, 3, -1, -1, 3), gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    gl.viewport(0, 0, 1, 1);
    this.drawTo(gl.RGBA8, 1);
  }

  /** Draws into `count` new targets of one pixel from now on. */
  drawTo(format, count) {
    gl.bindFramebuffer(gl.FRAMEBUFFER, generate(gl.genFramebuffers));
    const attachments = Uint32Array.from({ length: count }, (_, i) => gl.COLOR_ATTACHMENT0 + i);
    for (const attachment of attachments) {
      const buffer = generate(gl.genRenderbuffers);
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, 1, 1);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    }
    gl.drawBuffers(count, attachments);
  }

  /** The driver's complaint about this code, or nothing if it compiles. */
  complaint(stage, code, program = 0) {
    const shader = gl.createShader(stage === "vertex" ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, 1, [code], null);
    gl.compileShader(shader);
    const log = failure(shader, gl.getShaderiv, gl.COMPILE_STATUS, gl.getShaderInfoLog);
    if (program) gl.attachShader(program, shader);
    gl.deleteShader(shader);
    return log;
  }

  /** Translates a shader, which both the pass and the driver must accept. */
  compile(source, options, program) {
    const shader = assertAccepted(source, { ...options, target: this.target });
    const log = this.complaint(shader.stage, shader.code, program);
    assertEquals(log, "", `${log}in:\n${shader.code.slice(0, 4000)}`);
    return shader;
  }

  /** Links and uses a program. The default vertex shader covers the pixel. */
  use(fragment, { vertex, ...options } = {}) {
    vertex ??= fragment.startsWith("#version 300")
      ? "#version 300 es\nin vec4 position; void main() { gl_Position = position; }"
      : "attribute vec4 position; void main() { gl_Position = position; }";
    gl.deleteProgram(this.#program);
    const program = this.#program = gl.createProgram();
    const shaders = [
      this.compile(vertex, { ...options, stage: "vertex" }, program),
      this.compile(fragment, { ...options, stage: "fragment" }, program),
    ];
    assertEquals(checkLink(...shaders, { limits: LIMITS, bindings: new Map() }), "");
    gl.bindAttribLocation(program, 0, toDriverName("position"));
    gl.linkProgram(program);
    assertEquals(failure(program, gl.getProgramiv, gl.LINK_STATUS, gl.getProgramInfoLog), "");
    gl.useProgram(program);
    return program;
  }

  /** The location of a uniform of the program in use, by the user's name. */
  uniform(name) {
    return gl.getUniformLocation(this.#program, toDriverName(name));
  }

  /** Puts a texture of one colour on a unit. */
  texture(unit, color) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, generate(gl.genTextures));
    const pixel = Uint8Array.from(color);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  }

  /** Draws over a grey pixel, and gives its colour in one of the targets. */
  draw(target = 0) {
    gl.clearColor(0.2, 0.2, 0.2, 0.2);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + target);
    const pixel = new Uint8Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return [...pixel];
  }

  /** Draws into an RGBA32UI target, and gives the pixel. */
  drawIntegers() {
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const pixel = new Uint32Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, pixel);
    return pixel;
  }

  [Symbol.dispose]() {
    this.#context[Symbol.dispose]();
  }
}

let desktopVersion;

/** Whether the desktop driver is too old for a dialect, as Apple's is for 4.20. */
function isTooNew({ es, version }) {
  if (desktopVersion === undefined) {
    using _context = new gl.HeadlessContext();
    const { major, minor } = gl.contextInfo();
    desktopVersion = 100 * major + 10 * minor;
  }
  return !es && version > desktopVersion;
}

/** Declares a test for each dialect. */
export function testOnEachTarget(name, test) {
  for (const [dialect, target] of Object.entries(TARGETS)) {
    const ignore = isTooNew(target);
    Deno.test(`${name} (${dialect}${ignore ? ", which the driver lacks" : ""})`, { ignore }, () => {
      using driver = new Driver(target);
      test(driver);
    });
  }
}
