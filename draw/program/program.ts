import * as check from "../../ffi/checks.ts";
import { boundProgram, feedbackIsRunning } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { drawContext } from "../context.ts";
import { buildOrDestroy, GlObject, type Handle, handleOf, type ObjectKind } from "../gl_object.ts";
import type { BufferRange } from "../mesh/buffer_range.ts";
import type { DataBuffer } from "../mesh/data_buffer.ts";
import * as shortcuts from "../shortcuts.ts";
import { ints } from "../state/borrow.ts";
import type { TextureUse } from "../texture/binding.ts";
import type { Texture } from "../texture/texture.ts";
import { Capture, type CaptureOptions, type ProgramOptions } from "./capture.ts";
import { InputTable } from "./input_table.ts";
import { LinkedProgram, ProgramLink } from "./linked.ts";
import { isPlainData } from "./numbers.ts";
import { type BlockInfo, byName, typeName, type VariableInfo } from "./reflection.ts";
import { checkSources, link, type ProgramSources, type ShaderSources } from "./shader.ts";
import { givenNumber } from "./uniform_values.ts";
import type { Located } from "./uniforms.ts";

/** A value for a uniform or a block. {@linkcode ProgramValue} has every form. */
export type UniformValue =
  | number
  | boolean
  | ArrayLike<number>
  | Texture
  | DataBuffer
  | readonly UniformValue[]
  | { readonly [member: string]: UniformValue };

/** What {@linkcode Program.set} takes. */
export type ProgramValue =
  | UniformValue
  | TextureUse
  | BufferRange
  | null
  | readonly ProgramValue[]
  | { readonly [member: string]: ProgramValue };

/**
 * A struct or list `T` that holds nothing but `Value`s, however deep. Unlike a type with an index
 * signature, it admits a struct whose type is an interface or a class.
 */
export type MadeOf<T, Value> = T extends Value ? T
  : T extends CallableFunction ? never
  : T extends object ? { readonly [Member in keyof T]: Value | MadeOf<T[Member], Value> }
  : never;

const { stamp } = shortcuts, given = givenNumber, isPlain = isPlainData;

const PROGRAM: ObjectKind = {
  name: "Program",
  shared: true,
  create: () => gl.createProgram(),
  delete(id) {
    drawContext("Program.destroy").programs.delete(id);
    // GL would keep a program that is in use, and go on drawing with it.
    if (boundProgram() === id && !feedbackIsRunning()) gl.useProgram(0);
    gl.deleteProgram(id);
  },
};

/**
 * Shaders, compiled and linked. A mistake in them throws a {@linkcode ShaderError}.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * using program = new draw.Program({
 *   vertex: await Deno.readTextFile("scene.vert"),
 *   fragment: ["#define LAMPS 4", await Deno.readTextFile("scene.frag")],
 * });
 * program.set({ exposure: 1.5, light: { color: [1, 0.9, 0.8], strength: 2 } });
 * ```
 */
export class Program extends GlObject {
  readonly #handle: Handle;
  readonly #linked: LinkedProgram;
  readonly #table: InputTable;
  readonly #capture: Capture;
  /** The most work groups along each axis, or `null` if there is no compute stage. */
  readonly #groupLimits: number[] | null;
  #uniformInfo: Program["uniforms"] | undefined;
  #attributeInfo: Program["attributes"] | undefined;
  #blockInfo: Program["blocks"] | undefined;

  /** Compiles and links the stages, each from one source or several. */
  constructor(sources: ProgramSources, options?: ProgramOptions);
  /** Compiles and links the stages. */
  constructor(sources: ShaderSources);
  constructor(sources: ProgramSources, options: ProgramOptions = {}) {
    const stages = checkSources(sources), capture = new Capture(options);
    super(PROGRAM);
    const handle = this.#handle = handleOf(this);
    this.#capture = capture;
    this.#linked = buildOrDestroy(this, () => {
      capture.declare(handle.id);
      link(handle.id, stages);
      return new LinkedProgram(handle, stages);
    });
    this.#table = new InputTable(handle, this.#linked.uniforms);
    this.#groupLimits = stages.has("compute") ? [0, 1, 2].map(groupLimit) : null;
    new ProgramLink(this, this.#linked);
    drawContext("new Program").programs.set(handle.id, this.#linked);
  }

  /** The active uniforms by name, except those in blocks. A struct is listed member by member. */
  get uniforms(): { readonly [name: string]: VariableInfo } {
    this.#handle.idFor("Program.uniforms");
    return this.#uniformInfo ??= byName(this.#linked.uniforms.active.map(variableInfo));
  }

  /** The active attributes by name. */
  get attributes(): { readonly [name: string]: VariableInfo } {
    this.#handle.idFor("Program.attributes");
    return this.#attributeInfo ??= byName(this.#linked.attributes.map(variableInfo));
  }

  /** The active uniform blocks and storage blocks by name, with the layout of their members. */
  get blocks(): { readonly [name: string]: BlockInfo } {
    this.#handle.idFor("Program.blocks");
    return this.#blockInfo ??= byName(this.#linked.blocks.map(({ name, kind, bytes, members }) => ({
      name,
      kind: kind as BlockInfo["kind"],
      byteLength: bytes,
      members: byName(members.map((member) => ({ ...member, type: typeName(member.type) }))),
    })));
  }

  /** Makes it the program that draws, and binds the textures and buffers that it was given. */
  use(): void {
    const linked = this.#linked;
    if (linked.stamp === stamp[0]) linked.useAgain("Program.use");
    else linked.use("Program.use");
  }

  /** Whether {@linkcode Program.set} knows `name`. Compilers drop what a shader does not use. */
  has(name: string): boolean {
    this.#handle.idFor("Program.has");
    return this.#linked.uniforms.inputs.has(name);
  }

  /**
   * Sets uniforms and blocks by their GLSL names, whether or not the program is in use. Each value
   * is checked against the GLSL type, and converted to its precision. A name that the source
   * declares but the compiler dropped is passed over, and any other unknown name throws.
   *
   * | GLSL | Value |
   * | --- | --- |
   * | scalar | a number, or a boolean for `bool` |
   * | vector, matrix | an array or typed array; matrices by columns |
   * | array | a list of those, nested or flat; or set `"weights[2]"` |
   * | struct | an object; or set `"light.color"` |
   * | sampler | a `Texture`, `{ texture, sampler }`, `null`, or the number of a unit |
   * | image | a `Texture`, `{ texture, level, layer }`, `null`, or the number of a unit |
   * | block, `atomic_uint` | a `DataBuffer`, `{ buffer, offset, size }`, `null`, or the number of a binding point |
   */
  set<
    T extends object & { readonly [Name in keyof T]: ProgramValue | MadeOf<T[Name], ProgramValue> },
  >(
    values: T,
    // This lets a subclass override `set` with the two-argument form alone.
    ...none: never[]
  ): void;
  /** Sets a struct, or an array of them. It throws if the program has no active one of that name. */
  set<T extends object>(name: string, value: T & MadeOf<T, ProgramValue>): void;
  /** Sets one uniform or block. It throws if the program has no active one of that name. */
  set(name: string, value: ProgramValue): void;
  /** Sets one uniform or block. It throws if the program has no active one of that name. */
  set(name: string, value: UniformValue): void;
  // This is short so that V8 inlines it, and a fraction can reach `givenNumber` off the heap.
  set(name: unknown, value?: unknown): void {
    if (typeof value === "number") {
      given[0] = value;
      value = given;
    }
    if (typeof name === "string") this.#table.find(name).set(value);
    else this.#setAll(name);
  }

  /**
   * Uses this compute program and runs `x` by `y` by `z` work groups. Whatever reads their results
   * afterwards sees them: no `gl.memoryBarrier` is needed.
   */
  dispatch(x: number, y: number = 1, z: number = 1): void {
    const call = "Program.dispatch", limits = this.#groupLimits;
    if (limits === null) throw new TypeError(`${call}: the program has no compute stage`);
    check.integer("Program.dispatch: x", x, 0, limits[0]);
    check.integer("Program.dispatch: y", y, 0, limits[1]);
    check.integer("Program.dispatch: z", z, 0, limits[2]);
    this.#linked.use(call);
    this.#linked.prepare(call);
    gl.dispatchCompute(x, y, z);
    gl.memoryBarrier(gl.ALL_BARRIER_BITS);
  }

  /**
   * Uses this program, and keeps the outputs of every vertex that `draw` draws with it. This is
   * OpenGL's transform feedback. The program must have been made with the option `capture`.
   *
   * ```ts
   * import { draw, gl } from "@glazier/glazier";
   *
   * const vertex = "#version 330 core\nin float x; out float y; void main() { y = x * x; }";
   * using square = new draw.Program({ vertex }, { capture: ["y"] });
   * using points = new draw.VertexArray(square, { x: Float32Array.of(1, 2, 3) }, { mode: gl.POINTS });
   * using squares = new draw.DataBuffer(new Float32Array(3));
   * square.capture(squares, () => points.draw());
   * squares.read(); // Float32Array [1, 4, 9]
   * ```
   *
   * @param into The buffer to fill from its start, or with `separate` one for each output.
   * @returns What `draw` returns.
   */
  capture<T>(
    into: DataBuffer | BufferRange | readonly (DataBuffer | BufferRange)[],
    draw: () => T,
    options?: CaptureOptions,
  ): T {
    return this.#capture.run(this.#linked, into, draw, options);
  }

  #setAll(values: unknown): void {
    this.#handle.idFor("Program.set");
    if (!isPlain(values)) throw this.#linked.uniforms.unknown(values);
    this.#table.setAll(values);
  }
}

function variableInfo({ name, type, length, location }: Located): VariableInfo {
  return { name, type: typeName(type), length, location };
}

function groupLimit(axis: number): number {
  gl.getIntegeri_v(gl.MAX_COMPUTE_WORK_GROUP_COUNT, axis, ints);
  return ints[0];
}
