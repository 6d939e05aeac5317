// The shortcuts for binding a mesh, for drawing all of it, and for drawing all of a buffer of indices.
import type { BufferRecord, State, VertexArrayRecord } from "../../gl/state.ts";
import type { DrawContext } from "../context.ts";
import * as shortcuts from "../shortcuts.ts";

const { stamp } = shortcuts;
const { ready, bind } = shortcuts.unchecked(
  "BindVertexArray u:v",
  "DrawElements uiup:v",
  "DrawArrays uii:v",
  "DrawElementsInstanced uiupi:v",
  "DrawArraysInstanced uiii:v",
);

/** GL_TRIANGLE_FAN. Every context has the modes up to it. */
const LAST_PLAIN_MODE = 6;

/** It serves one GL vertex array of a mesh. */
export class MeshShortcut {
  /** While this is current, the mesh and its buffers are usable here. */
  #bindStamp = shortcuts.staleStamp();
  /** While this is current, that holds too, and the numbers below draw all of the mesh. */
  #drawStamp = shortcuts.staleStamp();
  #record: State | null = null;
  #vertexArray: VertexArrayRecord | null = null;
  #mode = 0;
  #count = 0;
  #instances = 1;
  /** The mesh's element buffer, or null if it has no indices. */
  #elements: BufferRecord | null = null;
  #type = 0;
  /** The first byte of the indices as C takes it and as a number, and the size that their buffer had. */
  #pointer: Deno.PointerValue = null;
  #offset = 0;
  #size = 0;

  /** Binds the vertex array and returns true, or does nothing. */
  bind(): boolean {
    if (this.#bindStamp !== stamp[0]) return false;
    const record = this.#record!, vertexArray = this.#vertexArray!;
    if (record.vertexArray !== vertexArray) {
      (ready[0] ?? bind(0))(vertexArray.name);
      record.vertexArray = vertexArray;
    }
    return true;
  }

  /** Whether `draw` may be called. Plain `gl` calls may have changed the vertex array or its buffers. */
  canDraw(): boolean {
    if (this.#drawStamp !== stamp[0]) return false;
    const vertexArray = this.#vertexArray!, elements = this.#elements;
    return vertexArray.buffered === true &&
      (elements === null || (vertexArray.elements === elements && elements.size === this.#size));
  }

  /** Binds and draws the mesh. The program is ready. */
  draw(): void {
    const mode = this.#mode, count = this.#count;
    this.bind();
    if (this.#instances !== 1) this.#drawInstances();
    else if (this.#elements === null) (ready[2] ?? bind(2))(mode, 0, count);
    else (ready[1] ?? bind(1))(mode, count, this.#type, this.#pointer);
  }

  #drawInstances(): void {
    const mode = this.#mode, count = this.#count;
    if (this.#elements === null) (ready[4] ?? bind(4))(mode, 0, count, this.#instances);
    else (ready[3] ?? bind(3))(mode, count, this.#type, this.#pointer, this.#instances);
  }

  /** After the general code has bound the mesh. */
  renewBinding({ record }: DrawContext): boolean {
    if (record === null || record.vertexArray === null) return false;
    this.#record = record;
    this.#vertexArray = record.vertexArray;
    this.#bindStamp = stamp[0];
    return true;
  }

  /** After the general code has drawn all of the mesh. The numbers are those that it drew with. */
  renewDraw(
    context: DrawContext,
    mode: number,
    type: number | null,
    offset: number,
    count: number,
    instances: number,
  ): void {
    if (!this.renewBinding(context)) return;
    const { elements } = this.#vertexArray!;
    if (type !== null && (elements === null || elements.size < 0)) return;
    if (offset !== this.#offset) this.#pointer = Deno.UnsafePointer.create(BigInt(offset));
    this.#offset = offset;
    this.#mode = mode;
    this.#count = count;
    this.#instances = instances;
    this.#elements = type === null ? null : elements;
    this.#type = type ?? 0;
    this.#size = elements?.size ?? 0;
    this.#drawStamp = stamp[0];
  }
}

/** It serves `draw.elements` with one buffer of indices and no options. */
export class IndicesShortcut {
  /** While this is current, the buffer is usable here, and holds `#count` indices of `#type`. */
  #stamp = shortcuts.staleStamp();
  #context: DrawContext | null = null;
  #elements: BufferRecord | null = null;
  #size = 0;
  #count = 0;
  #type = 0;

  /** Draws and returns true, or does nothing. */
  draw(mode: number): boolean {
    if (this.#stamp !== stamp[0]) return false;
    if (typeof mode !== "number" || (mode & 7) !== mode || mode > LAST_PLAIN_MODE) return false;
    const context = this.#context!, { vertexArray, program } = context.record!;
    const elements = this.#elements!;
    if (vertexArray === null || vertexArray.elements !== elements) return false;
    if (vertexArray.buffered !== true || elements.size !== this.#size) return false;
    if (!context.isReady(program)) return false;
    (ready[1] ?? bind(1))(mode, this.#count, this.#type, null);
    return true;
  }

  /** After the general code has drawn all of the buffer, while it is still the element buffer. */
  renew(context: DrawContext, type: number, count: number): void {
    const vertexArray = context.record?.vertexArray;
    if (!vertexArray?.name || !vertexArray.elements || vertexArray.elements.size < 0) return;
    this.#context = context;
    this.#elements = vertexArray.elements;
    this.#size = vertexArray.elements.size;
    this.#count = count;
    this.#type = type;
    this.#stamp = stamp[0];
  }
}
