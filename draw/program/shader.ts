// Compiling and linking, and saying where that went wrong.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { forDriver, mentions, plainText, withoutComments } from "./shader_source.ts";
import { ints } from "../state/borrow.ts";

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

/** A shader did not compile, or a program did not link. The message quotes the source. */
export class ShaderError extends Error {
  /** The stage that did not compile, or `"link"`. */
  readonly stage: ShaderStage | "link";
  /** What the driver said. */
  readonly log: string;
  /** The line of the first compile error, counted from 1, or `null` if the log names none. */
  readonly line: number | null;

  /** Programs throw these; there is seldom a reason to make one. */
  constructor(message: string, stage: ShaderStage | "link", log: string, line: number | null) {
    super(message);
    this.name = "ShaderError";
    this.stage = stage;
    this.log = log;
    this.line = line;
  }
}

const CALL = "new Program";

/** Each stage's GL type and, if OpenGL 3.3 lacks it, a function that came with it. */
const STAGES: Record<
  ShaderStage,
  { type: number; needs?: ["patchParameteri" | "dispatchCompute", string] }
> = {
  vertex: { type: gl.VERTEX_SHADER },
  tessControl: { type: gl.TESS_CONTROL_SHADER, needs: ["patchParameteri", "4.0 or ES 3.2"] },
  tessEvaluation: { type: gl.TESS_EVALUATION_SHADER, needs: ["patchParameteri", "4.0 or ES 3.2"] },
  geometry: { type: gl.GEOMETRY_SHADER },
  fragment: { type: gl.FRAGMENT_SHADER },
  compute: { type: gl.COMPUTE_SHADER, needs: ["dispatchCompute", "4.3 or ES 3.1"] },
};

/** The plain text of each stage that was given. */
export type Stages = Map<ShaderStage, string>;

export function checkSources(sources: ShaderSources): Stages {
  const names = Object.keys(STAGES) as ShaderStage[];
  check.keys(`${CALL}: sources`, sources, names);
  const stages: Stages = new Map();
  for (const stage of names) {
    const source = sources[stage];
    if (source === undefined) continue;
    if (typeof source !== "string") {
      throw check.wrongType(`${CALL}: ${stage}`, "GLSL source in a string", source);
    }
    if (source.includes("\0")) {
      throw new TypeError(
        `${CALL}: ${stage} has a NUL character. If its file is in UTF-16, save it as UTF-8.`,
      );
    }
    stages.set(stage, plainText(source));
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
    for (const [stage, text] of stages) {
      const shader = createShader(stage);
      shaders.push(shader);
      gl.attachShader(program, shader);
      compile(shader, stage, text);
    }
    gl.linkProgram(program);
    gl.getProgramiv(program, gl.LINK_STATUS, ints);
    if (!ints[0]) throw linkError(stages, readLog(program, gl.getProgramiv, gl.getProgramInfoLog));
  } finally {
    for (const shader of shaders) {
      gl.detachShader(program, shader);
      gl.deleteShader(shader);
    }
  }
}

function createShader(stage: ShaderStage): number {
  const { type, needs } = STAGES[stage];
  const shader = needs && !gl.supports(needs[0]) ? 0 : gl.createShader(type);
  if (shader !== 0) return shader;
  const { major, minor } = gl.contextInfo();
  throw new Error(
    `${CALL}: a ${stage} shader needs OpenGL ${needs?.[1] ?? "3.2 or ES 3.2"}, and this context ` +
      `is ${major}.${minor}`,
  );
}

function compile(shader: number, stage: ShaderStage, text: string): void {
  gl.shaderSource(shader, 1, [forDriver(text)], null);
  gl.compileShader(shader);
  gl.getShaderiv(shader, gl.COMPILE_STATUS, ints);
  if (ints[0]) return;
  const log = readLog(shader, gl.getShaderiv, gl.getShaderInfoLog);
  const lines = errorLines(log);
  const source = text.split("\n");
  const quotes = lines.filter((line) => line <= source.length).slice(0, 5)
    .map((line) => quote(`${stage}:${line}`, source[line - 1]));
  const message = [`${CALL}: the ${stage} shader did not compile:`, log, ...quotes].join("\n");
  throw new ShaderError(message, stage, log, lines[0] ?? null);
}

/** The lines that a log's errors name: `0:7(3):` (Mesa), `0(7) :` (NVIDIA), `ERROR: 0:7:` (others). */
export function errorLines(log: string): number[] {
  const lines = log.split("\n")
    .filter((entry) => /\berror\b/i.test(entry))
    .map((entry) => Number(/^(?:ERROR: *)?\d+[:(](\d+)/.exec(entry)?.[1]));
  return [...new Set(lines.filter((line) => line > 0))];
}

/** A linker's log has no line numbers, so this quotes where the names in it first stand. */
function linkError(stages: Stages, log: string): ShaderError {
  const names = new Set(Array.from(log.matchAll(/[`'"](\w+)['"]/g), (match) => match[1]));
  const quotes = new Set<string>();
  for (const [stage, text] of stages) {
    const code = withoutComments(text).split("\n");
    for (const name of names) {
      const index = code.findIndex((line) => mentions(line, name));
      if (index >= 0) quotes.add(quote(`${stage}:${index + 1}`, text.split("\n")[index]));
    }
  }
  const heading = `${CALL}: the ${[...stages.keys()].join(" and ")} shaders did not link:`;
  return new ShaderError([heading, log, ...quotes].join("\n"), "link", log, null);
}

function quote(place: string, line: string): string {
  return `  ${place} | ${line.trim()}`;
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
