// Asks a linked program what it takes.
import { gl } from "../../gl/namespace.js";
import { readText } from "./shader.ts";
import { ints, isEs } from "../state/borrow.ts";

/** An active uniform or attribute. The name of an array ends in `[0]`. */
export interface Variable {
  index: number;
  name: string;
  type: number;
  length: number;
}

/** An active uniform or storage block. */
export interface Block {
  index: number;
  name: string;
  binding: number;
  /** The least that its buffer must hold. */
  bytes: number;
}

function listed<T>(program: number, count: number, read: (index: number) => T): T[] {
  gl.getProgramiv(program, count, ints);
  return Array.from({ length: ints[0] }, (_, index) => read(index));
}

/** GLSL allows 1024 characters a name; the path to a struct's member joins a few. */
const NAME_BYTES = 4096;

function variables(program: number, count: number, get: typeof gl.getActiveUniform): Variable[] {
  const length = new Int32Array(1), type = new Uint32Array(1);
  return listed(program, count, (index) => {
    const name = readText(
      NAME_BYTES,
      (bytes) => get(program, index, bytes.length, null, length, type, bytes),
    );
    return { index, name, type: type[0], length: length[0] };
  }).filter(({ name }) => !name.startsWith("gl_"));
}

export function activeUniforms(program: number): Variable[] {
  return variables(program, gl.ACTIVE_UNIFORMS, gl.getActiveUniform);
}

export function activeAttributes(program: number): Variable[] {
  return variables(program, gl.ACTIVE_ATTRIBUTES, gl.getActiveAttrib);
}

export function uniformBlocks(program: number): Block[] {
  return listed(program, gl.ACTIVE_UNIFORM_BLOCKS, (index) => {
    const ask = (what: number) => (gl.getActiveUniformBlockiv(program, index, what, ints), ints[0]);
    const name = readText(
      NAME_BYTES,
      (bytes) => gl.getActiveUniformBlockName(program, index, bytes.length, null, bytes),
    );
    const binding = ask(gl.UNIFORM_BLOCK_BINDING);
    return { index, name, binding, bytes: ask(gl.UNIFORM_BLOCK_DATA_SIZE) };
  });
}

/** The binding and least size of one buffer of a program interface. */
function bufferOf(program: number, kind: number, index: number): Omit<Block, "name"> {
  const questions = Uint32Array.of(gl.BUFFER_BINDING, gl.BUFFER_DATA_SIZE);
  gl.getProgramResourceiv(program, kind, index, 2, questions, 2, null, ints);
  return { index, binding: ints[0], bytes: ints[1] };
}

export function storageBlocks(program: number): Block[] {
  const exist = isEs() || gl.supports("shaderStorageBlockBinding");
  if (!exist || !gl.supports("getProgramInterfaceiv")) return [];
  const kind = gl.SHADER_STORAGE_BLOCK;
  gl.getProgramInterfaceiv(program, kind, gl.ACTIVE_RESOURCES, ints);
  return Array.from({ length: ints[0] }, (_, index) => ({
    name: readText(
      NAME_BYTES,
      (bytes) => gl.getProgramResourceName(program, kind, index, bytes.length, null, bytes),
    ),
    ...bufferOf(program, kind, index),
  }));
}

/** The buffer that holds an `atomic_uint` uniform. */
export function counterBlock(program: number, { index, name }: Variable): Block {
  const question = Uint32Array.of(gl.ATOMIC_COUNTER_BUFFER_INDEX);
  gl.getProgramResourceiv(program, gl.UNIFORM, index, 1, question, 1, null, ints);
  return { name, ...bufferOf(program, gl.ATOMIC_COUNTER_BUFFER, ints[0]) };
}
