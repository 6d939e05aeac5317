// A block's members as a tree of structs and arrays, made from the flat list that GL gives.
import { glslType, type NumericType } from "./glsl_types.ts";
import { isFraction, MemberReader, NumberReader } from "./numbers.ts";
import type { Block, Member } from "./reflection.ts";

/** A part of a block. Offsets are those in the first element of each `Repeat` around it. */
export type Layout = Value | Struct | List | Repeat;

/** A scalar, a vector or a matrix. */
export interface Value {
  kind: "value";
  type: NumericType;
  offset: number;
  /** The bytes from one column to the next, and from one row to the next. */
  columnStride: number;
  rowStride: number;
  reader: NumberReader;
  /** Reads it from its struct, if it is a member that holds one number that may be a fraction. */
  fraction: MemberReader | null;
}

export interface Struct {
  kind: "struct";
  name: string;
  members: Map<string, Layout>;
}

/** An array whose elements GL has listed one by one. Those that it dropped are holes. */
export interface List {
  kind: "list";
  what: string;
  elements: (Layout | undefined)[];
}

/** An array whose elements are all laid out like the first. */
export interface Repeat {
  kind: "repeat";
  what: string;
  element: Layout;
  stride: number;
  /** `Infinity` if it goes on to the end of the buffer. */
  length: number;
  /** Reads all of an array of values at once; null if the elements are structs or arrays. */
  reader: NumberReader | null;
}

/** The bytes of one number of that type in a block. */
export function scalarBytes({ scalar }: NumericType): number {
  return scalar === "double" ? 8 : 4;
}

/** The members whose types are known, which is all but those of some extensions. */
function numericMembers({ members }: Block): [Member, NumericType][] {
  return members.flatMap((member) => {
    const type = glslType(member.type);
    return type?.kind === "numeric" ? [[member, type]] : [];
  });
}

function strides(member: Member, type: NumericType): Pick<Value, "columnStride" | "rowStride"> {
  const bytes = scalarBytes(type), { matrixStride } = member;
  return member.rowMajor && type.columns > 1
    ? { columnStride: bytes, rowStride: matrixStride }
    : { columnStride: matrixStride, rowStride: bytes };
}

/** The steps of a name such as `"lamps[2].color"`: member names, and indices as numbers. */
export function stepsOf(name: string): (string | number)[] {
  return Array.from(
    name.matchAll(/\[(\d+)\]|\w+/g),
    ([step, index]) => index ? Number(index) : step,
  );
}

/** The tree of `block`. `call` starts the errors of its readers. */
export function layoutOf(call: string, block: Block): Struct {
  const root: Struct = { kind: "struct", name: block.name, members: new Map() };
  for (const [member, type] of numericMembers(block)) {
    const what = `${call}: ${type.name} ${member.name}`;
    const reader = new NumberReader(what, type, false);
    let leaf: Layout = {
      kind: "value",
      type,
      offset: member.offset,
      ...strides(member, type),
      reader,
      fraction: isFraction(type) && member.arrayStride === 0
        ? new MemberReader(member.name.replace(/.*\./, ""))
        : null,
    };
    if (member.arrayStride > 0) {
      const { arrayStride: stride } = member, length = member.length || Infinity;
      const all = new NumberReader(`${what}[]`, type, true);
      leaf = { kind: "repeat", what, element: leaf, stride, length, reader: all };
    }
    insert(call, root, "", stepsOf(member.name), leaf, member.outerArray);
  }
  return root;
}

/** Puts `leaf` at the end of `steps` under `node`, which it makes if need be, and returns `node`. */
function insert(
  call: string,
  node: Layout | undefined,
  name: string,
  [step, ...rest]: (string | number)[],
  leaf: Layout,
  outerArray: Member["outerArray"],
): Layout {
  if (step === undefined) return leaf;
  if (typeof step === "string") {
    const struct = (node ?? { kind: "struct", name, members: new Map() }) as Struct;
    const inner = name ? `${name}.${step}` : step;
    struct.members.set(step, insert(call, struct.members.get(step), inner, rest, leaf, outerArray));
    return struct;
  }
  const what = `${call}: ${name}`, inner = `${name}[${step}]`;
  if (outerArray !== null) {
    // Some drivers list the later elements too, which say nothing new.
    if (step > 0 && node !== undefined) return node;
    const element = insert(call, (node as Repeat | undefined)?.element, inner, rest, leaf, null);
    const { stride, length } = outerArray;
    return { kind: "repeat", what, element, stride, length: length || Infinity, reader: null };
  }
  const list = (node ?? { kind: "list", what, elements: [] }) as List;
  list.elements[step] = insert(call, list.elements[step], inner, rest, leaf, null);
  return list;
}

/** The array at the end of a storage block that has no declared length. */
export interface OpenArray {
  offset: number;
  stride: number;
}

export function openArrayOf({ members }: Block): OpenArray | null {
  const first = members.find(isOpen);
  return first
    ? { offset: first.offset, stride: first.outerArray?.stride ?? first.arrayStride }
    : null;
}

function isOpen({ length, outerArray }: Member): boolean {
  return (outerArray?.length ?? length) === 0;
}

/** Calls `visit` with the offset and size of each number. An open array counts as one element. */
export function eachNumber(block: Block, visit: (offset: number, bytes: number) => void): void {
  for (const [member, type] of numericMembers(block)) {
    const { columnStride, rowStride } = strides(member, type), { outerArray } = member;
    for (let outer = 0; outer < (outerArray?.length || 1); outer++) {
      for (let inner = 0; inner < (member.length || 1); inner++) {
        const start = member.offset + outer * (outerArray?.stride ?? 0) +
          inner * member.arrayStride;
        for (let i = 0; i < type.rows * type.columns; i++) {
          const offset = start + Math.floor(i / type.rows) * columnStride +
            i % type.rows * rowStride;
          visit(offset, scalarBytes(type));
        }
      }
    }
  }
}

/**
 * The fewest bytes that a buffer for `block` may have: up to the end of its last number. The size
 * that drivers give is rounded up, and counts one element of an open array.
 */
export function leastBytes(block: Block): number {
  const members = numericMembers(block);
  if (members.length === 0 || members.length < block.members.length) return block.bytes;
  const ends = members.filter(([member]) => !isOpen(member)).map(([member, type]) => {
    const { columnStride, rowStride } = strides(member, type), { outerArray } = member;
    return member.offset + (outerArray ? (outerArray.length - 1) * outerArray.stride : 0) +
      (member.length - 1) * member.arrayStride + (type.columns - 1) * columnStride +
      (type.rows - 1) * rowStride + scalarBytes(type);
  });
  return ends.reduce((most, end) => Math.max(most, end), 0);
}
