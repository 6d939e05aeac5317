// Warns of what a program is given: its uniforms, its blocks and its attributes.
import { boundVertexArray } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import type { DrawContext } from "../context.ts";
import { type GlslType, glslType } from "../program/glsl_types.ts";
import type { LinkedProgram } from "../program/linked.ts";
import { activeUniforms, bindingOf, type Block } from "../program/reflection.ts";
import { ints, withBuffer } from "../state/borrow.ts";
import type { History, ProgramHistory, Warn } from "./history.ts";

/** A uniform outside any block. */
export interface Uniform {
  name: string;
  type: GlslType;
  isArray: boolean;
  /** The location of each element. */
  locations: number[];
}

/** A uniform's value, and the way that messages name it. */
export interface Value {
  label: string;
  type: GlslType;
  values: Float32Array;
  /** Where it is set, unless it lies in a block. */
  location?: number;
}

export function uniformsOf(program: ProgramHistory): Uniform[] {
  const { id } = program;
  return program.uniforms ??= activeUniforms(id).flatMap(
    ({ name, type: constant, isArray, length }) => {
      const type = glslType(constant);
      if (type === undefined || gl.getUniformLocation(id, name) < 0) return [];
      const locations = Array.from(
        { length },
        (_, i) => gl.getUniformLocation(id, isArray ? `${name}[${i}]` : name),
      );
      return { name, type, isArray, locations };
    },
  );
}

/** The name of one element of a uniform, with its type. */
export function labelOf({ name, type, isArray }: Uniform, index: number): string {
  return `${type.name} ${name}${isArray ? `[${index}]` : ""}`;
}

/** Whether a name lies beyond the start of an array, where programs often leave room unused. */
export function isSpare(label: string): boolean {
  return /\[[1-9]/.test(label);
}

function floatCount(type: GlslType | undefined): number {
  if (type?.kind !== "numeric" || (type.scalar !== "float" && type.scalar !== "double")) return 0;
  return type.rows * type.columns;
}

/** Reads each element of a uniform. One that holds no floats gives nothing. */
export function readUniform(id: number, uniform: Uniform): Value[] {
  const { type, locations } = uniform, count = floatCount(type);
  return count === 0 ? [] : locations.map((location, i) => {
    const values = new Float32Array(16);
    gl.getUniformfv(id, location, values);
    return { label: labelOf(uniform, i), type, values: values.subarray(0, count), location };
  });
}

/** Reads the floats of a uniform block from its buffer. It waits for the GPU. */
export function readBlock(id: number, block: Block): Value[] {
  const data = block.kind === "uniform" && blockData(bindingOf(id, block), block.bytes);
  return !data ? [] : block.members.flatMap((member) => {
    const type = glslType(member.type), { name, offset, arrayStride, matrixStride } = member;
    if (type?.kind !== "numeric" || type.scalar !== "float") return [];
    const [down, across] = member.rowMajor ? [matrixStride, 4] : [4, matrixStride];
    return Array.from({ length: member.length }, (_, element) => ({
      label: `${type.name} ${name}${arrayStride ? `[${element}]` : ""} of the block ${block.name}`,
      type,
      values: Float32Array.from({ length: floatCount(type) }, (_, i) => {
        const within = i % type.rows * down + Math.floor(i / type.rows) * across;
        return data[(offset + element * arrayStride + within) / 4] ?? 0;
      }),
    }));
  });
}

/** The buffer, start and size in one binding point. A size of 0 is the whole buffer. */
export function bufferRange(names: [number, number, number], index: number): number[] {
  const wide = new BigInt64Array(1);
  return names.map((name) => (gl.getInteger64i_v(name, index, wide), Number(wide[0])));
}

function blockData(binding: number, bytes: number): Float32Array | null {
  const [buffer, start] = bufferRange(
    [gl.UNIFORM_BUFFER_BINDING, gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE],
    binding,
  );
  if (buffer === 0 || !gl.isBuffer(buffer)) return null;
  const target = gl.COPY_READ_BUFFER;
  const ask = (name: number) => (gl.getBufferParameteriv(target, name, ints), ints[0]);
  return withBuffer(target, buffer, () => {
    const length = Math.min(bytes, ask(gl.BUFFER_SIZE) - start) & ~3;
    if (length <= 0 || ask(gl.BUFFER_MAPPED)) return null;
    const data = new Float32Array(length / 4);
    if (gl.supports("getBufferSubData")) gl.getBufferSubData(target, start, length, data);
    // Storage of a fixed size may refuse to be mapped.
    else if (gl.supports("bufferStorage") && ask(gl.BUFFER_IMMUTABLE_STORAGE)) return null;
    else {
      new Uint8Array(data.buffer).set(gl.mapBufferRange(target, start, length, gl.MAP_READ_BIT)!);
      gl.unmapBuffer(target);
    }
    return data;
  });
}

const isMatrix = (type: GlslType) => type.kind === "numeric" && type.columns > 1;

/** Warns of NaN, and of a matrix that was never set. */
export function inspectValues(
  program: ProgramHistory,
  linked: LinkedProgram | undefined,
  warn: Warn,
): void {
  const { id, everSet, newlySet, draws } = program;
  const changed = uniformsOf(program)
    .filter(({ locations }) => draws === 0 || locations.some((it) => newlySet.has(it)));
  newlySet.clear();
  const values = changed.flatMap((uniform) => readUniform(id, uniform));
  for (const { label, type, values: numbers, location } of values) {
    const unset = isMatrix(type) && !everSet.has(location!) && numbers.every((it) => it === 0);
    if (unset && !isSpare(label)) {
      warn(program, `unset ${label}`, `the uniform ${label} was never set, so it is all zeros.`);
    }
  }
  // Reading a buffer makes the program wait for the GPU, so blocks are only sampled.
  if (draws < 16 || draws % 256 === 0) {
    for (const block of linked?.blocks ?? []) values.push(...readBlock(id, block));
  }
  for (const { label, type, values: numbers } of values) {
    const bad = numbers.find((it) => Number.isNaN(it) || (isMatrix(type) && !Number.isFinite(it)));
    if (bad === undefined) continue;
    warn(
      program,
      `NaN ${label.replace(/\[\d+\]/g, "")}`,
      `the uniform ${label} holds ${bad}. That comes of dividing by zero, as with a height of 0 in ` +
        "an aspect ratio, or of arithmetic on undefined.",
    );
  }
}

/** Warns of an attribute that the bound vertex array does not feed, or feeds wrongly. */
export function inspectAttributes(
  history: History,
  context: DrawContext,
  program: ProgramHistory,
  linked: LinkedProgram,
  warn: Warn,
): void {
  const mesh = context.vertexArrays.get(boundVertexArray());
  for (const { name, location, type: constant } of linked.attributes) {
    const type = glslType(constant);
    if (type?.kind !== "numeric" || location < 0) continue;
    const ask = (name: number) => (gl.getVertexAttribiv(location, name, ints), ints[0] !== 0);
    const elsewhere = mesh?.locations.get(name) ?? location;
    const wantsIntegers = type.scalar === "int" || type.scalar === "uint";
    let fault;
    if (elsewhere !== location) {
      fault = `has it at location ${elsewhere}. Give it the same layout(location) in both ` +
        "programs, or call mesh.draw({ program })";
    } else if (!ask(gl.VERTEX_ATTRIB_ARRAY_ENABLED)) {
      if (mesh?.unconnected.has(location) || history.givenAttributes.has(location)) continue;
      fault = "has nothing there, so every vertex gets (0, 0, 0, 1). Is the right one bound";
    } else if (ask(gl.VERTEX_ATTRIB_ARRAY_INTEGER) !== wantsIntegers) {
      fault = `gives ${wantsIntegers ? "floats" : "integers"} there`;
    } else continue;
    warn(
      program,
      `attribute ${name}`,
      `the program reads the attribute ${type.name} ${name} at location ${location}, but the bound ` +
        `vertex array ${fault}${fault.endsWith("bound") ? "?" : "."}`,
    );
  }
}
