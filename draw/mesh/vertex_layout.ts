// Works out where each attribute lies in its buffer.
import * as check from "../../ffi/checks.ts";
import { bufferElement, DataBuffer } from "./data_buffer.ts";
import { type Element, ELEMENTS, type ElementType } from "../element_types.ts";
import { idFor } from "../gl_object.ts";
import type { NumericType } from "../program/glsl_types.ts";
import { isEs } from "../state/borrow.ts";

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

/** An attribute as the program declares it. */
export interface Declared {
  name: string;
  type: NumericType;
  /** The number of elements, if it is an array; else 1. */
  length: number;
}

/** An attribute with nothing left to default. */
export interface Placed extends Declared, Required<Omit<Attribute, "type">> {
  element: Element;
  /** The bytes of one value. */
  bytes: number;
}

export const CALL = "new VertexArray";
const KEYS = ["buffer", "size", "type", "normalized", "offset", "stride", "divisor"];

/** The most that every driver must accept. */
const MAX_STRIDE = 2048;

/** Checks each attribute against its declaration, and lays out those that share a buffer. */
export function layOut(attributes: [Declared, unknown][]): Placed[] {
  const measured = attributes.map(([declared, given]) => measure(declared, given));
  return [...Map.groupBy(measured, ({ buffer }) => buffer).values()].flatMap(interleave);
}

type Measured = Omit<Placed, "offset" | "stride"> & Pick<Attribute, "offset" | "stride">;

function measure(declared: Declared, given: unknown): Measured {
  const { name, type, length } = declared;
  const options = given instanceof DataBuffer ? { buffer: given } : given;
  if (!check.isRecord(options) || !(options.buffer instanceof DataBuffer)) {
    throw check.wrongType(
      `${CALL}: ${name}`,
      "a DataBuffer, or an object with one as its buffer",
      given,
    );
  }
  check.keys(`${CALL}: ${name}`, options, KEYS);
  const { buffer, offset, stride } = options as unknown as Attribute;
  idFor(CALL, buffer);
  const element = options.type === undefined
    ? bufferElement(buffer)
    : check.choice(`${CALL}: ${name}.type`, options.type, ELEMENTS);
  const size = check.integer(`${CALL}: ${name}.size`, options.size ?? type.rows, 1, 4);
  const normalized = check.boolean(`${CALL}: ${name}.normalized`, options.normalized ?? false);
  const divisor = check.integer(`${CALL}: ${name}.divisor`, options.divisor ?? 0);
  if (offset !== undefined) check.integer(`${CALL}: ${name}.offset`, offset, 0, buffer.byteLength);
  if (stride !== undefined) check.integer(`${CALL}: ${name}.stride`, stride, 1, MAX_STRIDE);
  const suits = type.scalar === "float"
    ? (element.integer || !normalized) && !(element === ELEMENTS.float64 && isEs())
    : !normalized && (type.scalar === "double" ? element === ELEMENTS.float64 : element.integer);
  if (!suits) {
    const data = `${normalized ? "normalized " : ""}${element.name}`;
    throw new TypeError(`${CALL}: ${type.name} ${name} cannot take ${data} data`);
  }
  const bytes = size * element.bytes * type.columns * length;
  return { ...declared, buffer, element, size, normalized, divisor, offset, stride, bytes };
}

/** Places the attributes of one buffer side by side, in the order in which they were written. */
function interleave(attributes: Measured[]): Placed[] {
  const packed = attributes.reduce((sum, { bytes }) => sum + bytes, 0);
  const explicit = attributes.some(({ offset, stride }) => (offset ?? stride) !== undefined);
  const { byteLength } = attributes[0].buffer;
  if (!explicit && byteLength % packed !== 0) {
    throw new RangeError(
      `${CALL}: the buffer of ${attributes.map(({ name }) => name).join(" and ")} has ` +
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
        `${CALL}: ${name} at offset ${offset} does not fit a vertex of ${packed} bytes. Give its ` +
          "stride.",
      );
    }
    return { ...attribute, offset, stride };
  });
}

/** How many values of an attribute its buffer holds now. */
export function valueCount({ buffer, offset, stride, bytes }: Placed): number {
  return Math.max(0, Math.floor((buffer.byteLength - offset - bytes) / stride) + 1);
}
