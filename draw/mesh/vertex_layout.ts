// Works out where each attribute lies in its buffer.
import * as check from "../../ffi/checks.ts";
import { type Element, ELEMENTS, type ElementType, type NumberArray } from "../element_types.ts";
import type { NumericType } from "../program/glsl_types.ts";
import { isEs } from "../state/borrow.ts";
import type { BufferStorage, DataBuffer } from "./data_buffer.ts";

/** Where a vertex attribute's values are, for when naming the buffer is not enough. */
export interface Attribute {
  /** The buffer that holds them. */
  buffer: DataBuffer;
  /** The components of a vector or a matrix column; by default, as many as the GLSL type has. */
  size?: number;
  /** The kind of number, if the buffer mixes several; by default the buffer's own. */
  type?: ElementType;
  /** Maps integers to the range from 0 (or -1) to 1. */
  normalized?: boolean;
  /** The byte at which the first value starts; by default, after the buffer's previous attribute. */
  offset?: number;
  /** The bytes from one vertex to the next; by default, the sum of the buffer's attributes. */
  stride?: number;
  /** Makes it per instance: it advances once every `divisor` instances. */
  divisor?: number;
}

/**
 * What a {@linkcode VertexArray} takes for an attribute. For a typed array it makes a buffer of its
 * own, which it destroys with itself.
 */
export type AttributeSource =
  | DataBuffer
  | NumberArray
  | Attribute
  | (Omit<Attribute, "buffer"> & { buffer: NumberArray })
  | null;

/** An attribute as the caller gave it, with its options checked. */
export interface Source {
  name: string;
  storage: BufferStorage;
  size: number | undefined;
  element: Element | undefined;
  normalized: boolean;
  offset: number | undefined;
  stride: number | undefined;
  divisor: number;
}

/** An attribute as a program declares it. */
export interface Declared {
  type: NumericType;
  /** The number of elements, if it is an array; else 1. */
  length: number;
}

/** An attribute with nothing left to default. */
export interface Placed extends Source {
  size: number;
  element: Element;
  offset: number;
  stride: number;
  /** The vectors in one value: the columns of a matrix, times the length of an array. */
  vectors: number;
  /** The bytes of one value. */
  bytes: number;
}

export const ATTRIBUTE_KEYS = [
  "buffer",
  "size",
  "type",
  "normalized",
  "offset",
  "stride",
  "divisor",
];

/** The most that every driver must accept. */
const MAX_STRIDE = 2048;

/** What a GLSL type reads from a buffer of plain bytes, unless it is told. */
const NATURAL = {
  float: ELEMENTS.float32,
  double: ELEMENTS.float64,
  int: ELEMENTS.int32,
  uint: ELEMENTS.uint32,
  bool: ELEMENTS.int32,
};

/** Checks the options of one attribute, whose data is in `storage`. */
export function checkSource(
  call: string,
  name: string,
  storage: BufferStorage,
  { size, type, normalized = false, offset, stride, divisor = 0 }: Omit<Attribute, "buffer">,
): Source {
  const what = `${call}: ${name}`;
  storage.handle.idFor(call);
  if (size != null) check.integer(`${what}.size`, size, 1, 4);
  if (offset !== undefined) check.integer(`${what}.offset`, offset, 0, storage.byteLength);
  if (stride !== undefined) check.integer(`${what}.stride`, stride, 1, MAX_STRIDE);
  return {
    name,
    storage,
    size: size ?? undefined,
    element: type === undefined ? undefined : check.choice(`${what}.type`, type, ELEMENTS),
    normalized: check.boolean(`${what}.normalized`, normalized ?? false),
    offset,
    stride,
    divisor: check.integer(`${what}.divisor`, divisor ?? 0),
  };
}

/** Lays out the attributes, interleaving those that share a buffer in the order given. */
export function layOut(call: string, attributes: [Source, Declared][]): Placed[] {
  const measured = attributes.map(([source, declared]) => measure(source, declared));
  return [...Map.groupBy(measured, ({ storage }) => storage).values()]
    .flatMap((sharers) => interleave(call, sharers));
}

type Measured = Omit<Placed, "offset" | "stride"> & Pick<Source, "offset" | "stride">;

function measure(source: Source, { type, length }: Declared): Measured {
  const element = source.element ?? source.storage.element ??
    (source.normalized ? ELEMENTS.uint8 : NATURAL[type.scalar]);
  const size = source.size ?? type.rows, vectors = type.columns * length;
  return { ...source, element, size, vectors, bytes: size * element.bytes * vectors };
}

/** Throws unless a program's attribute can read the data. */
export function checkSuits(call: string, { type, length }: Declared, placed: Placed): void {
  const { name, element, normalized, vectors } = placed;
  const suits = type.scalar === "float"
    ? (element.integer || !normalized) && !(element === ELEMENTS.float64 && isEs())
    : !normalized && (type.scalar === "double" ? element === ELEMENTS.float64 : element.integer);
  if (suits && type.columns * length <= vectors) return;
  const data = suits
    ? `data of ${vectors === 1 ? "one vector" : `${vectors} vectors`}`
    : `${normalized ? "normalized " : ""}${element.name} data`;
  throw new TypeError(`${call}: ${type.name} ${name} cannot take ${data}`);
}

function interleave(call: string, attributes: Measured[]): Placed[] {
  const packed = attributes.reduce((sum, { bytes }) => sum + bytes, 0);
  const explicit = attributes.some(({ offset, stride }) => (offset ?? stride) !== undefined);
  const { byteLength } = attributes[0].storage;
  if (!explicit && byteLength % packed !== 0) {
    throw new RangeError(
      `${call}: the buffer of ${attributes.map(({ name }) => name).join(" and ")} has ` +
        `${byteLength} bytes, which is no whole number of vertices of ${packed} bytes. Give the ` +
        "size or stride that the data has.",
    );
  }
  let end = 0;
  return attributes.map((attribute) => {
    const { name, bytes, offset = end, stride = packed } = attribute;
    end = offset + bytes;
    if (attribute.stride === undefined && attributes.length > 1 && end > packed) {
      throw new RangeError(
        `${call}: ${name} at offset ${offset} does not fit a vertex of ${packed} bytes. Give its ` +
          "stride.",
      );
    }
    return { ...attribute, offset, stride };
  });
}

/** How many values of an attribute its buffer holds now. */
export function valueCount({ storage, offset, stride, bytes }: Placed): number {
  return Math.max(0, Math.floor((storage.byteLength - offset - bytes) / stride) + 1);
}
