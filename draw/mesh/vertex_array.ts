import * as check from "../../ffi/checks.ts";
import { boundVertexArray } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import type { DataBuffer } from "./data_buffer.ts";
import { buildOrDestroy, GlObject, idFor, type ObjectKind } from "../gl_object.ts";
import { glslType } from "../program/glsl_types.ts";
import { Program } from "../program/program.ts";
import { activeAttributes } from "../program/reflection.ts";
import { deleteName, genName, withBuffer } from "../state/borrow.ts";
import {
  type Attribute,
  CALL,
  type Declared,
  layOut,
  type Placed,
  valueCount,
} from "./vertex_layout.ts";

const VERTEX_ARRAY: ObjectKind = {
  name: "VertexArray",
  shared: false,
  create: () => genName(gl.genVertexArrays),
  delete: (id) => deleteName(gl.deleteVertexArrays, id),
};

/**
 * Connects a program's attributes to buffers. Attributes that name the same buffer are interleaved
 * in the order in which they are written.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * declare const program: draw.Program;
 * declare const vertices: draw.DataBuffer, colors: draw.DataBuffer, models: draw.DataBuffer;
 *
 * using mesh = new draw.VertexArray(program, {
 *   position: vertices, // x y z, then the normal's x y z, for each vertex
 *   normal: vertices,
 *   color: { buffer: colors, normalized: true },
 *   model: { buffer: models, divisor: 1 }, // a mat4 for each instance
 * });
 * mesh.bind();
 * ```
 */
export class VertexArray extends GlObject {
  readonly #attributes: Placed[];

  /**
   * `attributes` must name each active attribute of `program`. `null` leaves one unconnected, at the
   * value that `gl.vertexAttrib...` gave it. It also serves other programs with the same locations.
   */
  constructor(program: Program, attributes: Record<string, DataBuffer | Attribute | null> = {}) {
    if (!(program instanceof Program)) {
      throw check.wrongType(`${CALL}: program`, "a Program", program);
    }
    const programId = idFor(CALL, program);
    const placed = layOut(match(programId, attributes));
    super(VERTEX_ARRAY);
    this.#attributes = placed;
    buildOrDestroy(this, () => {
      const before = boundVertexArray();
      gl.bindVertexArray(this.id);
      try {
        for (const attribute of placed) connect(programId, attribute);
      } finally {
        gl.bindVertexArray(before);
      }
    });
  }

  /** The number of whole vertices in its buffers; 0 if it has no per-vertex attribute. */
  get vertexCount(): number {
    let count = Infinity;
    for (const attribute of this.#attributes) {
      if (attribute.divisor === 0) count = Math.min(count, valueCount(attribute));
    }
    return count < Infinity ? count : 0;
  }

  /** Makes it the vertex array that draws. It throws if one of its buffers has been destroyed. */
  bind(): void {
    const call = "VertexArray.bind", id = idFor(call, this), attributes = this.#attributes;
    for (let i = 0; i < attributes.length; i++) idFor(call, attributes[i].buffer);
    if (boundVertexArray() !== id) gl.bindVertexArray(id);
  }
}

/** Pairs what was given with the program's declarations, in the order given. */
function match(program: number, attributes: unknown): [Declared, unknown][] {
  if (!check.isRecord(attributes)) {
    throw check.wrongType(`${CALL}: attributes`, "an object", attributes);
  }
  const active = new Map<string, Declared>();
  for (const variable of activeAttributes(program)) {
    const name = variable.name.replace(/\[0\]$/, ""), type = glslType(variable.type);
    if (type?.kind === "numeric") active.set(name, { name, type, length: variable.length });
  }
  const pairs = Object.entries(attributes).map(([name, given]): [Declared, unknown] => {
    const declared = active.get(name);
    if (declared) return [declared, given];
    throw new RangeError(
      `${CALL}: the program has no active attribute "${name}". The active ones: ` +
        `${check.quoted(active.keys())}. The compiler drops what does not affect the output.`,
    );
  });
  const missing = [...active.keys()].filter((name) => !Object.hasOwn(attributes, name));
  if (missing.length > 0) {
    throw new TypeError(
      `${CALL}: attributes lacks ${check.quoted(missing)}, which the program reads`,
    );
  }
  return pairs.filter(([, given]) => given !== null);
}

/** Points the bound vertex array at one attribute. Each column of a matrix has its own location. */
function connect(program: number, attribute: Placed): void {
  const { name, type, length, buffer, element, size, normalized, stride, divisor } = attribute;
  const first = gl.getAttribLocation(program, name);
  withBuffer(gl.ARRAY_BUFFER, gl.ARRAY_BUFFER_BINDING, buffer.id, () => {
    for (let column = 0; column < type.columns * length; column++) {
      const location = first + column, offset = attribute.offset + column * size * element.bytes;
      if (type.scalar === "float") {
        gl.vertexAttribPointer(location, size, element.glType, normalized, stride, offset);
      } else if (type.scalar === "double") {
        gl.vertexAttribLPointer(location, size, element.glType, stride, offset);
      } else gl.vertexAttribIPointer(location, size, element.glType, stride, offset);
      gl.enableVertexAttribArray(location);
      if (divisor !== 0) gl.vertexAttribDivisor(location, divisor);
    }
  });
}
