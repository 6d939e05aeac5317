import * as check from "../../ffi/checks.ts";
import { boundBuffer } from "../../gl/bindings.ts";
import { ensureBuffer, ensureVertexArray, restoreBuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { type DrawContext, drawContext } from "../context.ts";
import { ELEMENTS } from "../element_types.ts";
import { buildOrDestroy, GlObject, type Handle, handleOf } from "../gl_object.ts";
import { type LinkedProgram, ProgramLink } from "../program/linked.ts";
import type { Program } from "../program/program.ts";
import * as shortcuts from "../shortcuts.ts";
import { type DataBuffer, storageOf } from "./data_buffer.ts";
import type { MeshShortcut } from "./draw_shortcut.ts";
import type { IndexArray } from "./indices.ts";
import { indexCount, type IndexRange, type Indices, MeshData, NEW } from "./mesh_data.ts";
import { checkCaptured, checkMode, commandBytes, submit, submitIndirect } from "./submit.ts";
import type { Attribute, AttributeSource } from "./vertex_layout.ts";
import { VERTEX_ARRAY, type Wiring, Wirings } from "./wiring.ts";

/** Options of a {@linkcode VertexArray}. */
export interface VertexArrayOptions {
  /** The vertices to draw, by number. For an array it makes a buffer of its own. */
  indices?: IndexArray | readonly number[] | DataBuffer | IndexRange | null;
  /** The kind of primitive; `gl.TRIANGLES` by default. */
  mode?: number;
  /** How many vertices or indices make the whole mesh; by default, all that its buffers hold. */
  count?: number;
}

/** What {@linkcode VertexArray.draw} draws. */
export interface MeshDrawOptions {
  /** The program to draw with, in place of the one that the mesh was made with. */
  program?: Program;
  /** The kind of primitive, in place of the mesh's own. */
  mode?: number;
  /** The first index, or the first vertex if it has no indices; 0 by default. */
  first?: number;
  /** The number of indices or vertices; by default, all from `first` on. */
  count?: number;
  /** The number of instances; by default its {@linkcode VertexArray.instanceCount}. */
  instances?: number;
  /** Added to each index. */
  baseVertex?: number;
}

/** What {@linkcode VertexArray.drawIndirect} draws. */
export interface IndirectOptions extends Pick<MeshDrawOptions, "program" | "mode"> {
  /** The first command; 0 by default. */
  first?: number;
  /** The number of commands; by default, all from `first` on. */
  count?: number;
}

/** A program, and the shortcut for drawing a mesh with it. */
interface Drawer {
  program: Program;
  linked: LinkedProgram;
  shortcut: MeshShortcut;
}

const MOST_DRAWERS = 8;
const { stamp } = shortcuts;
const DRAW = "VertexArray.draw";
const INDIRECT_KEYS = ["program", "mode", "first", "count"];
const DRAW_KEYS = [...INDIRECT_KEYS, "instances", "baseVertex"];
const NO_OPTIONS: MeshDrawOptions = {};

/**
 * A mesh: it connects a program's attributes to buffers, and knows its indices and its kind of
 * primitive. Attributes that name the same buffer are interleaved in the order in which they are
 * written.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * declare const program: draw.Program;
 * declare const vertices: draw.DataBuffer, models: draw.DataBuffer;
 * declare const colors: Uint8Array, indices: Uint16Array;
 *
 * using mesh = new draw.VertexArray(program, {
 *   position: vertices, // x y z, then the normal's x y z, for each vertex
 *   normal: vertices,
 *   color: { buffer: colors, normalized: true },
 *   model: { buffer: models, divisor: 1 }, // a mat4 for each instance
 * }, { indices });
 * mesh.draw();
 * ```
 */
export class VertexArray extends GlObject {
  readonly #handle: Handle;
  readonly #program: LinkedProgram;
  readonly #data = new MeshData();
  readonly #indices: Indices | null;
  readonly #wirings: Wirings | undefined;
  readonly #own: Wiring;
  readonly #mode: number;
  readonly #count: number | null;
  readonly #ownShortcut: MeshShortcut;
  /** Its own program, and then the last few others that have drawn all of it. */
  readonly #drawers: Drawer[];
  /** Which of the others made way for a new one last. */
  #replaced = 0;

  /**
   * Makes a mesh for `program`.
   *
   * @param attributes Data for each active attribute of `program`. `null` leaves one at the value
   * that `gl.vertexAttrib...` gave it. One that the compiler dropped is passed over, and keeps its
   * room in an interleaved buffer. A {@linkcode Shape} can be given whole, with its `indices`.
   */
  constructor(
    program: Program,
    attributes: Readonly<Record<string, AttributeSource>>,
    options?: VertexArrayOptions,
  );
  /** Connects each active attribute of `program` to a buffer. */
  constructor(program: Program, attributes?: Record<string, DataBuffer | Attribute | null>);
  constructor(program: Program, attributes: object = {}, options: VertexArrayOptions = {}) {
    const linked = ProgramLink.of(NEW, program);
    const given = Object.entries(check.object(`${NEW}: attributes`, attributes));
    const { indices, mode = gl.TRIANGLES, count } = check.options(NEW, options, [
      "indices",
      "mode",
      "count",
    ]);
    checkMode(drawContext(NEW), NEW, mode);
    super(VERTEX_ARRAY);
    const data = this.#data;
    this.#handle = handleOf(this);
    this.#program = linked;
    this.#mode = mode;
    this.#wirings = buildOrDestroy(this, () => {
      for (const [name, value] of given) {
        const ofShape = name === "indices" && (ArrayBuffer.isView(value) || storageOf(value)) &&
          !linked.attributes.some((attribute) => attribute.name === name) &&
          !linked.declarations.droppedAttribute(name);
        if (!ofShape) data.addAttribute(name, value);
        else if (indices === undefined) data.setIndices(value);
      }
      if (indices !== undefined && indices !== null) data.setIndices(indices);
      return new Wirings(NEW, this.#handle, linked, data);
    });
    this.#own = this.#wirings.own;
    this.#ownShortcut = this.#own.shortcut;
    this.#drawers = [{ program, linked, shortcut: this.#ownShortcut }];
    this.#indices = data.indices;
    this.#own.count();
    const most = this.#available(this.#own) ?? check.MAX_INT;
    this.#count = count === undefined
      ? null
      : buildOrDestroy(this, () => check.integer(`${NEW}: count`, count, 0, most));
  }

  /** The number of whole vertices in its buffers; 0 if it has no per-vertex attribute. */
  get vertexCount(): number {
    this.#own.count();
    return this.#own.vertices ?? 0;
  }

  /** The number of its indices; 0 if it has none. */
  get indexCount(): number {
    this.#handle.idFor("VertexArray.indexCount");
    return this.#indices === null ? 0 : indexCount(this.#indices);
  }

  /** The number of instances that its buffers have data for; 1 if no attribute has a `divisor`. */
  get instanceCount(): number {
    this.#handle.idFor("VertexArray.instanceCount");
    this.#own.count();
    return this.#own.instances ?? 1;
  }

  /** Makes it the vertex array that draws. It throws if one of its buffers has been destroyed. */
  bind(): void {
    if (!this.#ownShortcut.bind()) this.#bindInGeneral();
  }

  /**
   * Draws the mesh, or a part of it. It uses the program and binds the mesh, and leaves them so.
   *
   * Another program gets the attributes by name, wherever it has them. An attribute whose name the
   * mesh does not know gets what the mesh has at the same location.
   */
  draw(options?: MeshDrawOptions): void {
    if (options !== undefined && !namesOnlyProgram(options)) return this.#drawPart(options);
    const given = options?.program, drawers = this.#drawers;
    for (let i = 0; i < drawers.length; i++) {
      if (given !== undefined && drawers[i].program !== given) continue;
      const { linked, shortcut } = drawers[i];
      if (linked.stamp !== stamp[0] || !shortcut.canDraw()) break;
      linked.useAgain("VertexArray.draw");
      return shortcut.draw();
    }
    this.#drawWhole(given);
  }

  /**
   * Draws what a buffer of commands says, which a compute shader may have written. It needs OpenGL
   * 4.0 or ES 3.1.
   *
   * @param commands 32-bit integers. With indices, each command is five: the number of indices, the
   * number of instances, the first index, the base vertex and the first instance. Without, it is
   * four, with no base vertex. The first instance must be 0 before OpenGL 4.2, and in ES.
   */
  drawIndirect(commands: DataBuffer, options: IndirectOptions = NO_OPTIONS): void {
    const call = "VertexArray.drawIndirect", indices = this.#indices;
    this.#handle.idFor(call);
    const context = drawContext(call), storage = storageOf(commands);
    if (!context.indirect) throw new Error(`${call} needs OpenGL 4.0 or ES 3.1`);
    const element = storage?.element ?? ELEMENTS.uint32;
    if (storage === undefined || (element !== ELEMENTS.uint32 && element !== ELEMENTS.int32)) {
      throw check.wrongType(`${call}: commands`, "a DataBuffer of uint32 or int32", commands);
    }
    if (indices !== null && indices.offset !== 0) {
      throw new TypeError(
        `${call}: a command counts indices from the start of their buffer, so the mesh's indices ` +
          `must have offset 0, not ${indices.offset}`,
      );
    }
    check.keys("VertexArray.drawIndirect: options", options, INDIRECT_KEYS);
    const type = indices === null ? null : indices.element.glType, bytes = commandBytes(type);
    const id = storage.handle.idFor(call), all = Math.floor(storage.byteLength / bytes);
    if (options.count === undefined && all * bytes !== storage.byteLength) {
      throw new RangeError(
        `${call}: commands has ${storage.byteLength} bytes, and each command for a mesh ` +
          `${indices ? "with" : "without"} indices is ${bytes / 4} integers`,
      );
    }
    const first = check.integer("VertexArray.drawIndirect: first", options.first ?? 0, 0, all);
    const count = check.integer(
      "VertexArray.drawIndirect: count",
      options.count ?? all - first,
      0,
      all - first,
    );
    const { mode = this.#mode } = options, program = this.#programOr(call, options.program);
    checkMode(context, call, mode);
    this.#enter(context, call, program, this.#wiringFor(call, program), mode);
    const before = boundBuffer(gl.DRAW_INDIRECT_BUFFER);
    ensureBuffer(gl.DRAW_INDIRECT_BUFFER, id);
    try {
      submitIndirect(context, call, mode, type, first, count);
    } finally {
      restoreBuffer(gl.DRAW_INDIRECT_BUFFER, before);
    }
  }

  /** Deletes it, and the buffers that it made for arrays. Those that it was given stay. */
  override destroy(): void {
    super.destroy();
    this.#wirings?.destroy();
    this.#data.destroy();
  }

  #bindInGeneral(): void {
    const call = "VertexArray.bind", id = this.#handle.idFor(call);
    this.#own.check(call);
    ensureVertexArray(id);
    this.#ownShortcut.renewBinding(drawContext(call));
  }

  #drawWhole(given: Program | undefined): void {
    this.#handle.idFor(DRAW);
    const program = this.#programOr(DRAW, given);
    const context = drawContext(DRAW),
      wiring = this.#wiringFor(DRAW, program),
      indices = this.#indices;
    const count = this.#whole(wiring) ?? this.#lacksCount(), mode = this.#mode;
    this.#enter(context, DRAW, program, wiring, mode);
    const type = indices === null ? null : indices.element.glType;
    const offset = indices?.offset ?? 0, instances = wiring.instances ?? 1;
    submit(context, DRAW, mode, type, offset, count, instances, 0);
    wiring.shortcut.renewDraw(context, mode, type, offset, count, instances);
    if (given !== undefined) this.#remember(given, program, wiring.shortcut);
  }

  #remember(program: Program, linked: LinkedProgram, shortcut: MeshShortcut): void {
    const drawers = this.#drawers;
    for (let i = 0; i < drawers.length; i++) if (drawers[i].program === program) return;
    if (drawers.length < MOST_DRAWERS) return void drawers.push({ program, linked, shortcut });
    const replaced = drawers[this.#replaced = this.#replaced % (MOST_DRAWERS - 1) + 1];
    replaced.program = program;
    replaced.linked = linked;
    replaced.shortcut = shortcut;
  }

  #drawPart(options: MeshDrawOptions): void {
    this.#handle.idFor(DRAW);
    const context = drawContext(DRAW), indices = this.#indices;
    check.keys("VertexArray.draw: options", options, DRAW_KEYS);
    const program = this.#programOr(DRAW, options.program), wiring = this.#wiringFor(DRAW, program);
    const { mode = this.#mode, first = 0, baseVertex = 0, instances = wiring.instances ?? 1 } =
      options;
    checkMode(context, DRAW, mode);
    const available = this.#available(wiring) ?? check.MAX_INT;
    check.integer("VertexArray.draw: first", first, 0, available);
    const count = options.count ?? Math.max(0, (this.#whole(wiring) ?? this.#lacksCount()) - first);
    check.integer("VertexArray.draw: count", count, 0, available - first);
    check.integer("VertexArray.draw: instances", instances, 0, wiring.instances ?? check.MAX_INT);
    check.integer("VertexArray.draw: baseVertex", baseVertex, -check.MAX_INT);
    if (indices === null && baseVertex !== 0) {
      throw new TypeError(`${DRAW}: baseVertex is for a mesh with indices. Use first.`);
    }
    this.#enter(context, DRAW, program, wiring, mode);
    const type = indices === null ? null : indices.element.glType;
    const start = indices === null ? first : indices.offset + first * indices.element.bytes;
    submit(context, DRAW, mode, type, start, count, instances, baseVertex);
  }

  #programOr(call: string, program: Program | undefined): LinkedProgram {
    return program === undefined ? this.#program : ProgramLink.of(call, program);
  }

  #wiringFor(call: string, program: LinkedProgram): Wiring {
    const wiring = program === this.#program ? this.#own : this.#wirings!.for(call, program);
    wiring.check(call);
    return wiring;
  }

  /** The indices or vertices that the buffers hold, or null if it reads none. */
  #available(wiring: Wiring): number | null {
    return this.#indices === null ? wiring.vertices : indexCount(this.#indices);
  }

  /** The indices or vertices of the whole mesh, or null if nothing says. */
  #whole(wiring: Wiring): number | null {
    const available = this.#available(wiring), count = this.#count;
    return count !== null && (available === null || count < available) ? count : available;
  }

  #lacksCount(): never {
    throw new TypeError(
      `${DRAW}: the mesh has no indices and no per-vertex attribute, so it needs a count`,
    );
  }

  /** Binds all that a draw needs. */
  #enter(
    context: DrawContext,
    call: string,
    program: LinkedProgram,
    wiring: Wiring,
    mode: number,
  ): void {
    if (program.computes) throw new TypeError(`${call}: a compute program cannot draw`);
    checkCaptured(context, call, mode);
    program.use(call);
    program.prepare(call);
    ensureVertexArray(wiring.handle.id);
    // A plain `gl.bindBuffer` may have replaced them while the mesh was bound.
    const { indices } = wiring;
    if (indices !== null) ensureBuffer(gl.ELEMENT_ARRAY_BUFFER, indices.handle.id);
  }
}

/** Whether `options` is an object with no member but `program`, which needs no more checks. */
function namesOnlyProgram(options: MeshDrawOptions): boolean {
  if (typeof options !== "object" || options === null || options.constructor !== Object) {
    return false;
  }
  for (const key in options) if (key !== "program") return false;
  return true;
}
