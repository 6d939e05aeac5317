// Links programs in the driver, and reads what they have.
import { toCString } from "../../ffi/c_memory.ts";
import { asStrings } from "../../gl/checks/arguments.ts";
import {
  Executable,
  type PendingLink,
  type ProgramRecord,
  type Variable,
} from "../objects/program.ts";
import { shapeOf } from "../objects/uniform.ts";
import {
  checkLink,
  type CompiledShader,
  DRAW_ID_UNIFORM,
  isValidName,
  toDriverName,
  toUserLog,
  toUserName,
} from "../shader/mod.ts";
import { freeOne } from "./driver_objects.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { answer } from "./limits.ts";
import type { ContextState } from "./state.ts";

const decoder = new TextDecoder();
const length = new Int32Array(1), size = new Int32Array(1), type = new Uint32Array(1);
let textRoom: Uint8Array | undefined;

/** Reads a name or a log, which `get` writes into the bytes that it is given. */
function askText(get: (room: number, length: Int32Array, bytes: Uint8Array) => void): string {
  textRoom ??= new Uint8Array(1 << 15);
  length[0] = 0;
  get(textRoom.length, length, textRoom);
  return decoder.decode(textRoom.subarray(0, length[0]));
}

export function askProgram(name: number, pname: number): number {
  answer[0] = 0;
  driver.getProgramiv(name, pname, answer);
  return answer[0];
}

/** The variables of a list whose length `pname` gives, under the driver's names. */
function askVariables(
  name: number,
  pname: number,
  get: typeof driver.getActiveUniform,
): Variable[] {
  return Array.from({ length: askProgram(name, pname) }, (_, index) => ({
    name: askText((room, length, bytes) => get(name, index, room, length, size, type, bytes)),
    size: size[0],
    type: type[0],
  }));
}

/** One property of each of the uniforms that have these indices in the driver. */
export function askUniforms(name: number, indices: number[], pname: number): number[] {
  const values = new Int32Array(indices.length);
  if (indices.length > 0) {
    driver.getActiveUniformsiv(name, indices.length, Uint32Array.from(indices), pname, values);
  }
  return Array.from(values);
}

/** A set of `count` locations from `first` on. */
const span = (first: number, count: number) => (1 << count) - 1 << first;

function readAttributes(executable: Executable): void {
  for (
    const variable of askVariables(executable.name, GL.ACTIVE_ATTRIBUTES, driver.getActiveAttrib)
  ) {
    const location = driver.getAttribLocation(executable.name, toCString(variable.name));
    const name = toUserName(variable.name);
    if (name !== null) executable.attributes.push({ ...variable, name, location });
    if (location < 0) continue;
    const { scalar, columns } = shapeOf(variable.type), locations = span(location, columns);
    executable.inputs |= locations;
    if (scalar === "int") executable.signedInputs |= locations;
    if (scalar === "uint") executable.unsignedInputs |= locations;
  }
}

function readOutputs(executable: Executable): void {
  for (const { used, location, arraySize, base, secondary } of executable.fragment.outputs) {
    if (secondary) executable.hasSecondaryOutput ||= used;
    const locations = used && !secondary ? span(location, arraySize || 1) : 0;
    executable.outputs |= locations;
    if (base === "int") executable.signedOutputs |= locations;
    if (base === "uint") executable.unsignedOutputs |= locations;
  }
}

function readUniforms(executable: Executable): void {
  const variables = askVariables(executable.name, GL.ACTIVE_UNIFORMS, driver.getActiveUniform);
  const blocks = askUniforms(executable.name, [...variables.keys()], GL.UNIFORM_BLOCK_INDEX);
  let offset = 0;
  for (const [driverIndex, { size, type, name: driverName }] of variables.entries()) {
    if (driverName === DRAW_ID_UNIFORM) {
      executable.drawId = driver.getUniformLocation(executable.name, toCString(driverName));
    }
    const userName = toUserName(driverName);
    // As in browsers, gl_DepthRange's members are listed, though they have no location.
    if (userName === null || /^gl_(?!DepthRange\.)/.test(userName)) continue;
    // Drivers for desktop OpenGL may leave out an array's "[0]".
    const name = size > 1 && !userName.endsWith("]") ? `${userName}[0]` : userName;
    const uniform = { name, size, type, driverIndex, offset };
    executable.uniforms.push(uniform);
    if (blocks[driverIndex] >= 0 || name.startsWith("gl_")) continue;
    executable.uniformsByName.set(name.replace(/\[0\]$/, ""), uniform);
    const { scalar, columns, rows, slot, reads } = shapeOf(type);
    for (let i = 0; scalar === "sampler" && i < size; i++) {
      executable.samplers.push({ offset: offset + i, type, slot, reads });
    }
    offset += size * columns * rows;
  }
  const memory = new ArrayBuffer(4 * offset);
  executable.ints = new Int32Array(memory);
  executable.uints = new Uint32Array(memory);
  executable.floats = new Float32Array(memory);
}

function readBlocks({ name, blocks }: Executable): void {
  for (let index = 0, count = askProgram(name, GL.ACTIVE_UNIFORM_BLOCKS); index < count; index++) {
    const driverName = askText((...rest) => driver.getActiveUniformBlockName(name, index, ...rest));
    driver.getActiveUniformBlockiv(name, index, GL.UNIFORM_BLOCK_DATA_SIZE, answer);
    blocks.push({ name: toUserName(driverName) ?? driverName, bytes: answer[0], binding: 0 });
  }
}

function readCaptures({ name, captured, captureMode, captureStrides }: Executable): void {
  const variables = askVariables(
    name,
    GL.TRANSFORM_FEEDBACK_VARYINGS,
    driver.getTransformFeedbackVarying,
  );
  for (const [index, variable] of variables.entries()) {
    captured.push({ ...variable, name: toUserName(variable.name) ?? variable.name });
    const { columns, rows } = shapeOf(variable.type);
    const buffer = captureMode === GL.SEPARATE_ATTRIBS ? index : 0;
    captureStrides[buffer] = (captureStrides[buffer] ?? 0) + 4 * columns * rows * variable.size;
  }
}

const strings = (texts: string[]) => asStrings(texts, texts.length, null, "linkProgram: strings");

/** Compiles a shader in the driver. It lives for as long as it is attached to `program`. */
function attachNew(program: number, stage: number, { code }: CompiledShader): number {
  const shader = driver.createShader(stage);
  driver.shaderSource(shader, 1, strings([code]), null);
  driver.compileShader(shader);
  driver.attachShader(program, shader);
  driver.deleteShader(shader);
  return shader;
}

/** Why the program's outputs cannot be captured, where drivers differ in what they notice. */
function checkCaptures({ captureNames }: ProgramRecord): string {
  const wrong = captureNames.find((name, i) =>
    !isValidName(name) || captureNames.indexOf(name) !== i ||
    /^gl_(?!Position$|PointSize$)/.test(name)
  );
  return wrong === undefined
    ? ""
    : `ERROR: transform feedback cannot capture "${wrong}", or not twice\n`;
}

/** Starts a link. The driver may work on it in the background until `finishLink` asks. */
export function startLink(state: ContextState, program: ProgramRecord): void {
  state.objects.release(program);
  program.executable = program.pending = null;
  program.validated = false;
  const [vertex, fragment] = [GL.VERTEX_SHADER, GL.FRAGMENT_SHADER].map((stage) =>
    program.shaders.find(({ type }) => type === stage)?.compiled
  );
  if (!vertex?.ok || !fragment?.ok) {
    program.log = `ERROR: no compiled ${vertex?.ok ? "fragment" : "vertex"} shader is attached\n`;
    return;
  }
  const { bindings, captureNames, captureMode } = program;
  program.log = checkLink(vertex, fragment, { limits: state.limits, bindings }) ||
    checkCaptures(program);
  if (program.log !== "") return;

  const name = program.name = driver.createProgram();
  state.objects.adopt(program, freeOne(driver.deleteProgram, name));
  const shaders = [
    attachNew(name, GL.VERTEX_SHADER, vertex),
    attachNew(name, GL.FRAGMENT_SHADER, fragment),
  ];
  for (const input of vertex.inputs) {
    const index = bindings.get(input.name);
    // GLSL ES 1.00 lets an unused attribute share a location, and the driver's GLSL does not.
    if (index !== undefined && input.used) {
      driver.bindAttribLocation(name, index, toCString(toDriverName(input.name)));
    }
  }
  if (captureNames.length > 0) {
    const names = strings(captureNames.map((it) => toDriverName(it)));
    driver.transformFeedbackVaryings(name, captureNames.length, names, captureMode);
  }
  driver.linkProgram(name);
  program.pending = { fragment, shaders, captureMode };
}

function failureLog(name: number, { shaders }: PendingLink): string {
  const logs = shaders.map((shader) =>
    askText((...rest) => driver.getShaderInfoLog(shader, ...rest))
  );
  logs.push(askText((...rest) => driver.getProgramInfoLog(name, ...rest)));
  return toUserLog(logs.join("")) || "ERROR: the driver refused the program, and gave no reason\n";
}

/** Waits for the program's link, and gives the result if it succeeded. */
export function finishLink(program: ProgramRecord): Executable | null {
  const { pending, name } = program;
  if (pending === null) return program.executable;
  program.pending = null;
  if (askProgram(name, GL.LINK_STATUS) === 0) {
    program.log = failureLog(name, pending);
    return null;
  }
  for (const shader of pending.shaders) driver.detachShader(name, shader);
  const executable = new Executable(name, pending.fragment, pending.captureMode);
  readAttributes(executable);
  readOutputs(executable);
  readUniforms(executable);
  readBlocks(executable);
  readCaptures(executable);
  return program.executable = executable;
}

/** Whether no two types of sampler share a texture unit. */
export function samplersAgree(executable: Executable): boolean {
  const { samplers, ints } = executable;
  for (let i = 1; !executable.samplersVerified && i < samplers.length; i++) {
    for (let j = 0; j < i; j++) {
      const shared = ints[samplers[i].offset] === ints[samplers[j].offset];
      if (shared && samplers[i].type !== samplers[j].type) return false;
    }
  }
  return executable.samplersVerified = true;
}
