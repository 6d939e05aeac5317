// What a linked program has: attributes, uniforms, uniform blocks and outputs.
import { toCString } from "../../../ffi/c_memory.ts";
import { makeHandle } from "../../objects/object.ts";
import {
  type Block,
  type ProgramRecord,
  type Variable,
  WebGLActiveInfo,
} from "../../objects/program.ts";
import { LocationRecord, type WebGLUniformLocation } from "../../objects/uniform.ts";
import { toDriverName } from "../../shader/mod.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { answer } from "../limits.ts";
import { askUniforms, finishLink } from "../linking.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLuint } from "../types.ts";
import { executableOf, isAlive, isName } from "./programs.ts";

/** The element of a list that `index` names. It is an error if there is none. */
function elementOf<T>(state: ContextState, list: T[] | undefined, index: number): T | undefined {
  return list?.[index] ??
    state.invalidValue(`index must be below ${list?.length ?? 0}, not ${index}`);
}

function activeInfo(
  state: ContextState,
  program: ProgramRecord,
  list: "attributes" | "uniforms" | "captured",
  index: number,
): WebGLActiveInfo | undefined {
  const variable = isAlive(state, program) &&
    elementOf<Variable>(state, finishLink(program)?.[list], index);
  return variable && makeHandle(WebGLActiveInfo, variable);
}

/**
 * Describes one of a program's `ACTIVE_ATTRIBUTES`.
 * @webgl 1
 */
export function getActiveAttrib(
  state: ContextState,
  program: ProgramRecord,
  index: GLuint,
): WebGLActiveInfo | undefined {
  return activeInfo(state, program, "attributes", index);
}

/**
 * Describes one of a program's `ACTIVE_UNIFORMS`.
 * @webgl 1
 */
export function getActiveUniform(
  state: ContextState,
  program: ProgramRecord,
  index: GLuint,
): WebGLActiveInfo | undefined {
  return activeInfo(state, program, "uniforms", index);
}

/**
 * Describes one of a program's `TRANSFORM_FEEDBACK_VARYINGS`.
 * @webgl 2
 */
export function getTransformFeedbackVarying(
  state: ContextState,
  program: ProgramRecord,
  index: GLuint,
): WebGLActiveInfo | undefined {
  return executableOf(state, program) && activeInfo(state, program, "captured", index);
}

/**
 * The location of an active attribute, or -1.
 * @webgl 1
 * @lost -1
 */
export function getAttribLocation(
  state: ContextState,
  program: ProgramRecord,
  name: string,
): number | undefined {
  const executable = isAlive(state, program) && isName(state, name) && executableOf(state, program);
  return executable?.attributes.find((it) => it.name === name)?.location;
}

/** Splits a last subscript off a name. */
function splitSubscript(name: string): [string, number | undefined] {
  const match = /^(.*)\[(\d+)\]$/.exec(name);
  return match === null ? [name, undefined] : [match[1], Number(match[2])];
}

/**
 * The draw buffer that an output of the fragment shader goes to, or -1.
 * @webgl 2
 * @lost -1
 */
export function getFragDataLocation(
  state: ContextState,
  program: ProgramRecord,
  name: string,
): number | undefined {
  const executable = isAlive(state, program) && isName(state, name) && executableOf(state, program);
  const [base, element] = splitSubscript(name);
  const output = executable?.fragment.outputs.find((it) => it.name === base);
  if (output === undefined || base.startsWith("gl_")) return;
  if (element === undefined || element < output.arraySize) return output.location + (element ?? 0);
}

/**
 * The location of an active uniform or of one of its elements, or null. It lasts until the next link.
 * @webgl 1
 */
export function getUniformLocation(
  state: ContextState,
  program: ProgramRecord,
  name: string,
): WebGLUniformLocation | undefined {
  const executable = isAlive(state, program) && isName(state, name) && executableOf(state, program);
  const [base, element] = splitSubscript(name);
  const uniform = executable?.uniformsByName.get(base);
  if (executable === undefined || uniform === undefined) return;
  if (element !== undefined && (element >= uniform.size || !uniform.name.endsWith("]"))) return;
  const driverName = toDriverName(element === undefined ? base : `${base}[${element}]`);
  const location = driver.getUniformLocation(executable.name, toCString(driverName));
  return location < 0
    ? undefined
    : new LocationRecord(executable, uniform, element ?? 0, location).handle;
}

/**
 * The value of a uniform, or of one element of an array.
 * @webgl 1
 */
export function getUniform(
  state: ContextState,
  program: ProgramRecord,
  location: LocationRecord,
): number | boolean | boolean[] | Float32Array | Int32Array | Uint32Array | undefined {
  const executable = executableOf(state, program);
  if (executable === undefined) return;
  if (executable !== location.executable) {
    return state.invalidOperation("the location is not from the program's last link");
  }
  const { shape: { scalar }, offset, components } = location;
  const memory = executable[scalar === "float" ? "floats" : scalar === "uint" ? "uints" : "ints"];
  const numbers = memory.slice(offset, offset + components);
  const values = scalar === "bool" ? Array.from(numbers, Boolean) : numbers;
  return components === 1 ? values[0] : values;
}

/**
 * The index of each uniform, or `INVALID_INDEX` for one that is not active.
 * @webgl 2
 */
export function getUniformIndices(
  state: ContextState,
  program: ProgramRecord,
  uniformNames: string[],
): number[] | undefined {
  if (!isAlive(state, program) || !uniformNames.every((name) => isName(state, name))) return;
  const uniforms = finishLink(program)?.uniforms ?? [];
  return uniformNames.map((wanted) =>
    uniforms.findIndex(({ name }) => name === wanted || name === `${wanted}[0]`) >>> 0
  );
}

/**
 * One property, such as `UNIFORM_OFFSET`, of each of some uniforms.
 * @webgl 2
 * @gives boolean[] for UNIFORM_IS_ROW_MAJOR
 * @gives number[]
 */
export function getActiveUniforms(
  state: ContextState,
  program: ProgramRecord,
  uniformIndices: GLuint[],
  pname: GLenum,
): unknown {
  if (!isAlive(state, program)) return;
  const isLayout = pname >= GL.UNIFORM_BLOCK_INDEX && pname <= GL.UNIFORM_IS_ROW_MAJOR;
  if (!isLayout && pname !== GL.UNIFORM_TYPE && pname !== GL.UNIFORM_SIZE) {
    return state.invalidEnum("pname", pname);
  }
  const uniforms = finishLink(program)?.uniforms;
  if (!uniformIndices.every((index) => elementOf(state, uniforms, index))) return;
  const values = askUniforms(
    program.name,
    uniformIndices.map((it) => uniforms![it].driverIndex),
    pname,
  );
  return pname === GL.UNIFORM_IS_ROW_MAJOR ? values.map(Boolean) : values;
}

/**
 * The index of an active uniform block, or `INVALID_INDEX`.
 * @webgl 2
 * @lost 0xffffffff
 */
export function getUniformBlockIndex(
  state: ContextState,
  program: ProgramRecord,
  uniformBlockName: string,
): number | undefined {
  if (!isAlive(state, program) || !isName(state, uniformBlockName)) return;
  const blocks = finishLink(program)?.blocks ?? [];
  return blocks.findIndex(({ name }) =>
    name === uniformBlockName || name === `${uniformBlockName}[0]`
  ) >>> 0;
}

function blockOf(state: ContextState, program: ProgramRecord, index: number): Block | undefined {
  const executable = executableOf(state, program);
  return executable && elementOf(state, executable.blocks, index);
}

/**
 * One property of a uniform block, such as `UNIFORM_BLOCK_DATA_SIZE`.
 * @webgl 2
 * @gives Uint32Array for UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES
 * @gives boolean for UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER
 * UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER
 * @gives number
 */
export function getActiveUniformBlockParameter(
  state: ContextState,
  program: ProgramRecord,
  uniformBlockIndex: GLuint,
  pname: GLenum,
): unknown {
  const block = blockOf(state, program, uniformBlockIndex);
  if (block === undefined) return;
  const ask = (pname: number, values: Int32Array | Uint32Array = answer) => {
    driver.getActiveUniformBlockiv(program.name, uniformBlockIndex, pname, values);
    return values;
  };
  switch (pname) {
    case GL.UNIFORM_BLOCK_BINDING:
      return block.binding;
    case GL.UNIFORM_BLOCK_DATA_SIZE:
      return block.bytes;
    case GL.UNIFORM_BLOCK_ACTIVE_UNIFORMS:
      return ask(pname)[0];
    case GL.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES: {
      const { uniforms } = program.executable!;
      return ask(pname, new Uint32Array(ask(GL.UNIFORM_BLOCK_ACTIVE_UNIFORMS)[0]))
        .map((index) => uniforms.findIndex(({ driverIndex }) => driverIndex === index));
    }
    case GL.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
    case GL.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
      return ask(pname)[0] !== 0;
  }
  return state.invalidEnum("pname", pname);
}

/**
 * The name of a uniform block.
 * @webgl 2
 */
export function getActiveUniformBlockName(
  state: ContextState,
  program: ProgramRecord,
  uniformBlockIndex: GLuint,
): string | undefined {
  return blockOf(state, program, uniformBlockIndex)?.name;
}

/**
 * Chooses the index of `UNIFORM_BUFFER` from which a uniform block reads.
 * @webgl 2
 */
export function uniformBlockBinding(
  state: ContextState,
  program: ProgramRecord,
  uniformBlockIndex: GLuint,
  binding: GLuint,
): void {
  const block = isAlive(state, program) &&
    elementOf(state, finishLink(program)?.blocks, uniformBlockIndex);
  if (block === undefined || !elementOf(state, state.uniformRanges, binding)) return;
  if (block.binding === binding) return;
  driver.uniformBlockBinding(program.name, uniformBlockIndex, block.binding = binding);
}
