// Asks a linked program what it takes.
import { gl } from "../../gl/namespace.js";
import { ints, isEs } from "../state/borrow.ts";
import { glslType } from "./glsl_types.ts";
import { readText } from "./shader.ts";

/** An active uniform or attribute of a {@linkcode Program}. */
export interface VariableInfo {
  /** Its name in GLSL, such as `"lamps[0].color"`. An array's has no `[0]` at the end. */
  readonly name: string;
  /** Its GLSL type, such as `"vec3"` or `"sampler2D"`. */
  readonly type: string;
  /** The elements of an array, up to the last that the shaders read; else 1. */
  readonly length: number;
  /** Its location in plain `gl` calls. */
  readonly location: number;
}

/** An active uniform or storage block of a {@linkcode Program}. */
export interface BlockInfo {
  /** The block's name, which is not the name of its instance. */
  readonly name: string;
  /** Whether GLSL declares it with `uniform` or with `buffer`. */
  readonly kind: "uniform" | "storage";
  /** Its size. An array with no declared length counts as one element. */
  readonly byteLength: number;
  /** Its members by name, in the order in which they lie. */
  readonly members: { readonly [name: string]: BlockMemberInfo };
}

/** A scalar, vector or matrix in a block, or an array of them. Offsets and strides are in bytes. */
export interface BlockMemberInfo {
  /** Its name inside the block, such as `"lamps[0].color"`. */
  readonly name: string;
  /** Its GLSL type, such as `"vec3"`. */
  readonly type: string;
  /** The elements of an array, which is 0 if it has no declared length; else 1. */
  readonly length: number;
  /** Where it starts in the block. */
  readonly offset: number;
  /** From one element to the next, or 0 if it is no array. */
  readonly arrayStride: number;
  /** From one column to the next (or row, if `rowMajor`), or 0 if it is no matrix. */
  readonly matrixStride: number;
  /** Whether a matrix is stored by rows. */
  readonly rowMajor: boolean;
  /**
   * A storage block lists only the first element of an outermost array of structs or arrays. This
   * gives that array's length (0 if none is declared) and stride. Otherwise it is `null`.
   */
  readonly outerArray: { readonly length: number; readonly stride: number } | null;
}

/** An active uniform or attribute, as GL lists it. */
export interface Variable {
  index: number;
  /** Without the `[0]` with which GL ends an array's. */
  name: string;
  isArray: boolean;
  /** The GL constant of its type. */
  type: number;
  length: number;
}

/** A member of a block, as GL lists it. */
export interface Member extends Omit<BlockMemberInfo, "type"> {
  type: number;
}

/** An active uniform or storage block, or the buffer behind some atomic counters. */
export interface Block {
  kind: "uniform" | "storage" | "counter";
  index: number;
  name: string;
  /** The size that the driver gives, with any padding at the end. */
  bytes: number;
  members: Member[];
}

/** GLSL allows 1024 characters a name; the path to a struct's member joins a few. */
const NAME_BYTES = 4096;

function times<T>(count: number, read: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => read(index));
}

function programParameter(program: number, name: number): number {
  gl.getProgramiv(program, name, ints);
  return ints[0];
}

function variables(program: number, count: number, get: typeof gl.getActiveUniform): Variable[] {
  const length = new Int32Array(1), type = new Uint32Array(1);
  return times(programParameter(program, count), (index) => {
    const listed = readText(
      NAME_BYTES,
      (bytes) => get(program, index, bytes.length, null, length, type, bytes),
    );
    const name = listed.replace(/\[0\]$/, "");
    return { index, name, isArray: name !== listed, type: type[0], length: length[0] };
  }).filter(({ name }) => !name.startsWith("gl_"));
}

/** The uniforms, with those in uniform blocks. */
export function activeUniforms(program: number): Variable[] {
  return variables(program, gl.ACTIVE_UNIFORMS, gl.getActiveUniform);
}

export function activeAttributes(program: number): Variable[] {
  return variables(program, gl.ACTIVE_ATTRIBUTES, gl.getActiveAttrib);
}

/** The uniform blocks and then the storage blocks. `uniforms` is what `activeUniforms` gave. */
export function activeBlocks(program: number, uniforms: Variable[]): Block[] {
  const blocks = [...uniformBlocks(program, uniforms), ...storageBlocks(program)];
  for (const block of blocks) {
    // In an array of blocks, drivers list the members for only one.
    const base = block.name.replace(/\[.*/, "");
    const lister = block.members.length > 0
      ? block
      : blocks.find(({ name, members }) => name.startsWith(`${base}[`) && members.length > 0);
    // With an instance name, the members' names start with the block's.
    block.members = (lister?.members ?? [])
      .map((member) => ({ ...member, name: member.name.replace(new RegExp(`^${base}\\.`), "") }))
      .sort((one, other) => one.offset - other.offset);
  }
  return blocks;
}

function uniformBlocks(program: number, uniforms: Variable[]): Block[] {
  const count = programParameter(program, gl.ACTIVE_UNIFORM_BLOCKS);
  if (count === 0 || uniforms.length === 0) return [];
  const indices = Uint32Array.from(uniforms, ({ index }) => index);
  const [owners, offsets, arrayStrides, matrixStrides, rowMajors] = [
    gl.UNIFORM_BLOCK_INDEX,
    gl.UNIFORM_OFFSET,
    gl.UNIFORM_ARRAY_STRIDE,
    gl.UNIFORM_MATRIX_STRIDE,
    gl.UNIFORM_IS_ROW_MAJOR,
  ].map((property) => {
    const answers = new Int32Array(indices.length);
    gl.getActiveUniformsiv(program, indices.length, indices, property, answers);
    return answers;
  });
  return times(count, (index) => {
    const name = readText(
      NAME_BYTES,
      (bytes) => gl.getActiveUniformBlockName(program, index, bytes.length, null, bytes),
    );
    gl.getActiveUniformBlockiv(program, index, gl.UNIFORM_BLOCK_DATA_SIZE, ints);
    const members = uniforms.flatMap(({ name, type, length, isArray }, i) =>
      owners[i] !== index ? [] : {
        name,
        type,
        length,
        offset: offsets[i],
        arrayStride: isArray ? arrayStrides[i] : 0,
        matrixStride: matrixStrides[i],
        rowMajor: rowMajors[i] !== 0,
        outerArray: null,
      }
    );
    return { kind: "uniform", index, name, bytes: ints[0], members };
  });
}

/** Some properties of one resource of a program interface. */
function properties(program: number, kind: number, index: number, ...names: number[]): Int32Array {
  const { length } = names, answers = new Int32Array(length);
  const questions = Uint32Array.from(names);
  gl.getProgramResourceiv(program, kind, index, length, questions, length, null, answers);
  return answers;
}

function resourceNames(program: number, kind: number): string[] {
  gl.getProgramInterfaceiv(program, kind, gl.ACTIVE_RESOURCES, ints);
  return times(ints[0], (index) =>
    readText(
      NAME_BYTES,
      (bytes) => gl.getProgramResourceName(program, kind, index, bytes.length, null, bytes),
    ));
}

function storageBlocks(program: number): Block[] {
  const exist = isEs() || gl.supports("shaderStorageBlockBinding");
  if (!exist || !gl.supports("getProgramInterfaceiv")) return [];
  const blocks = resourceNames(program, gl.SHADER_STORAGE_BLOCK).map((name, index): Block => {
    const [bytes] = properties(program, gl.SHADER_STORAGE_BLOCK, index, gl.BUFFER_DATA_SIZE);
    return { kind: "storage", index, name, bytes, members: [] };
  });
  for (const [index, listed] of resourceNames(program, gl.BUFFER_VARIABLE).entries()) {
    const [block, type, length, offset, arrayStride, matrixStride, rowMajor, outer, outerStride] =
      properties(
        program,
        gl.BUFFER_VARIABLE,
        index,
        gl.BLOCK_INDEX,
        gl.TYPE,
        gl.ARRAY_SIZE,
        gl.OFFSET,
        gl.ARRAY_STRIDE,
        gl.MATRIX_STRIDE,
        gl.IS_ROW_MAJOR,
        gl.TOP_LEVEL_ARRAY_SIZE,
        gl.TOP_LEVEL_ARRAY_STRIDE,
      );
    const name = listed.replace(/\[0\]$/, "");
    const inOuterArray = outerStride > 0 && name.includes("[0]");
    blocks[block].members.push({
      name,
      type,
      length,
      offset,
      arrayStride: name === listed ? 0 : arrayStride,
      matrixStride,
      rowMajor: rowMajor !== 0,
      outerArray: inOuterArray ? Object.freeze({ length: outer, stride: outerStride }) : null,
    });
  }
  return blocks;
}

/** The buffer that holds an `atomic_uint` uniform. */
export function counterBlock(program: number, { index: uniform, name }: Variable): Block {
  const [index] = properties(program, gl.UNIFORM, uniform, gl.ATOMIC_COUNTER_BUFFER_INDEX);
  const [bytes] = properties(program, gl.ATOMIC_COUNTER_BUFFER, index, gl.BUFFER_DATA_SIZE);
  return { kind: "counter", index, name, bytes, members: [] };
}

/** The binding point in which a block looks for its buffer now. */
export function bindingOf(program: number, { kind, index }: Block): number {
  if (kind === "uniform") {
    gl.getActiveUniformBlockiv(program, index, gl.UNIFORM_BLOCK_BINDING, ints);
    return ints[0];
  }
  const resources = kind === "storage" ? gl.SHADER_STORAGE_BLOCK : gl.ATOMIC_COUNTER_BUFFER;
  return properties(program, resources, index, gl.BUFFER_BINDING)[0];
}

/** The GLSL name of a type, or its GL constant in hexadecimal if only an extension has it. */
export function typeName(type: number): string {
  if (type === gl.UNSIGNED_INT_ATOMIC_COUNTER) return "atomic_uint";
  return glslType(type)?.name ?? `0x${type.toString(16)}`;
}

/** Frozen items by name, in an object that inherits no names. */
export function byName<T extends { name: string }>(items: T[]): { readonly [name: string]: T } {
  const table = Object.create(null);
  for (const item of items) table[item.name] = Object.freeze(item);
  return Object.freeze(table);
}
