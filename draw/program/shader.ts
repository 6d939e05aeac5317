// Compiling and linking.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { ints, isEs } from "../state/borrow.ts";
import { compileError, linkError } from "./shader_error.ts";
import { type ShaderSource, StageText } from "./shader_source.ts";

/** The GLSL source of each stage: `compute` alone, or `vertex` with any of the others. */
export interface ShaderSources {
  /** The vertex shader. */
  vertex?: string;
  /** The tessellation control shader (OpenGL 4.0). */
  tessControl?: string;
  /** The tessellation evaluation shader (OpenGL 4.0). */
  tessEvaluation?: string;
  /** The geometry shader. */
  geometry?: string;
  /** The fragment shader. */
  fragment?: string;
  /** The compute shader (OpenGL 4.3). */
  compute?: string;
}

/** A stage of a program. */
export type ShaderStage = keyof ShaderSources;

/**
 * Like {@linkcode ShaderSources}, but a stage may be a list of sources, which are joined in order.
 * Any one of them may hold the `#version` line.
 */
export type ProgramSources = { [Stage in ShaderStage]?: ShaderSource | readonly ShaderSource[] };

const CALL = "new Program";

/** Each stage's GL type and, if some contexts lack it, a function that came with it. */
const STAGES: Record<ShaderStage, {
  type: number;
  needs?: ["patchParameteri" | "framebufferTexture" | "dispatchCompute", string];
}> = {
  vertex: { type: gl.VERTEX_SHADER },
  tessControl: { type: gl.TESS_CONTROL_SHADER, needs: ["patchParameteri", "4.0 or ES 3.2"] },
  tessEvaluation: { type: gl.TESS_EVALUATION_SHADER, needs: ["patchParameteri", "4.0 or ES 3.2"] },
  geometry: { type: gl.GEOMETRY_SHADER, needs: ["framebufferTexture", "3.2 or ES 3.2"] },
  fragment: { type: gl.FRAGMENT_SHADER },
  compute: { type: gl.COMPUTE_SHADER, needs: ["dispatchCompute", "4.3 or ES 3.1"] },
};

/** The text of each stage that was given. */
export type Stages = Map<ShaderStage, StageText>;

export function checkSources(sources: ProgramSources): Stages {
  const names = Object.keys(STAGES) as ShaderStage[];
  check.keys(`${CALL}: sources`, sources, names);
  const stages: Stages = new Map();
  for (const stage of names) {
    const given = sources[stage];
    if (given !== undefined) stages.set(stage, new StageText(CALL, stage, given));
  }
  if (stages.has("compute") ? stages.size > 1 : !stages.has("vertex")) {
    throw new TypeError(
      `${CALL}: sources must have "vertex", or "compute" alone, not ${check.quoted(stages.keys())}`,
    );
  }
  return stages;
}

/** Compiles the stages and links them into `program`. */
export function link(program: number, stages: Stages): void {
  const shaders: number[] = [];
  try {
    for (const [stage, text] of withFragmentStage(stages)) {
      const shader = createShader(stage);
      shaders.push(shader);
      gl.attachShader(program, shader);
      if (compile(shader, text.forDriver())) continue;
      const log = () => readLog(shader, gl.getShaderiv, gl.getShaderInfoLog);
      throw compileError(CALL, stage, text, log(), (source) => (compile(shader, source), log()));
    }
    gl.linkProgram(program);
    gl.getProgramiv(program, gl.LINK_STATUS, ints);
    if (ints[0]) return;
    throw linkError(CALL, stages, readLog(program, gl.getProgramiv, gl.getProgramInfoLog));
  } finally {
    for (const shader of shaders) {
      gl.detachShader(program, shader);
      gl.deleteShader(shader);
    }
  }
}

/** OpenGL ES wants a fragment shader even in a program that writes only depth or feedback. */
function withFragmentStage(stages: Stages): Stages {
  const vertex = stages.get("vertex");
  if (vertex === undefined || stages.has("fragment") || !isEs()) return stages;
  const empty = new StageText(CALL, "fragment", `${vertex.version ?? ""}\nvoid main() {}`);
  return new Map(stages).set("fragment", empty);
}

/** Whether `source` compiles as a shader of that stage. */
export function compiles(stage: ShaderStage, source: string): boolean {
  const shader = createShader(stage);
  try {
    return compile(shader, source);
  } finally {
    gl.deleteShader(shader);
  }
}

function createShader(stage: ShaderStage): number {
  const { type, needs } = STAGES[stage];
  if (needs === undefined || gl.supports(needs[0])) return gl.createShader(type);
  const { major, minor } = gl.contextInfo();
  throw new Error(
    `${CALL}: a ${stage} shader needs OpenGL ${needs[1]}, and this context is ` +
      `${isEs() ? "ES " : ""}${major}.${minor}`,
  );
}

function compile(shader: number, source: string): boolean {
  gl.shaderSource(shader, 1, [source], null);
  gl.compileShader(shader);
  gl.getShaderiv(shader, gl.COMPILE_STATUS, ints);
  return ints[0] !== 0;
}

function readLog(
  id: number,
  getParameter: typeof gl.getShaderiv,
  getLog: typeof gl.getShaderInfoLog,
): string {
  getParameter(id, gl.INFO_LOG_LENGTH, ints);
  return readText(ints[0], (bytes) => getLog(id, bytes.length, null, bytes)).trim();
}

/** The C string of at most `size` bytes that `fill` writes. */
export function readText(size: number, fill: (bytes: Uint8Array) => void): string {
  const bytes = new Uint8Array(size + 1);
  fill(bytes);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}
