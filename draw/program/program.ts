import * as check from "../../ffi/checks.ts";
import { boundProgram } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import type { DataBuffer } from "../mesh/data_buffer.ts";
import { buildOrDestroy, GlObject, idFor, type ObjectKind } from "../gl_object.ts";
import { checkSources, link, type ShaderSources } from "./shader.ts";
import { withoutComments } from "./shader_source.ts";
import { ints } from "../state/borrow.ts";
import type { Texture } from "../texture/texture.ts";
import { SET } from "./uniform_values.ts";
import { Uniforms } from "./uniforms.ts";

/** What {@linkcode Program.set} takes. */
export type UniformValue =
  | number
  | boolean
  | ArrayLike<number>
  | Texture
  | DataBuffer
  | readonly UniformValue[]
  | { readonly [member: string]: UniformValue };

const PROGRAM: ObjectKind = {
  name: "Program",
  shared: true,
  create: () => gl.createProgram(),
  delete(id) {
    // GL would keep a program that is in use, and go on drawing with it.
    if (boundProgram() === id) gl.useProgram(0);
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
 *   fragment: await Deno.readTextFile("scene.frag"),
 * });
 * program.set("light", { color: [1, 0.9, 0.8], strength: 2 });
 * program.use();
 * ```
 */
export class Program extends GlObject {
  readonly #uniforms: Uniforms;
  /** The most work groups along each axis, or `null` if there is no compute stage. */
  readonly #groupLimits: number[] | null;

  /** Compiles and links the stages. */
  constructor(sources: ShaderSources) {
    const stages = checkSources(sources);
    super(PROGRAM);
    this.#uniforms = buildOrDestroy(this, () => {
      link(this.id, stages);
      return new Uniforms(this.id, Array.from(stages.values(), withoutComments).join("\n"));
    });
    this.#groupLimits = stages.has("compute") ? [0, 1, 2].map(groupLimit) : null;
  }

  /** Makes it the program that draws, and binds the textures and buffers that it was given. */
  use(): void {
    this.#use("Program.use");
  }

  /** Whether {@linkcode Program.set} knows `name`. Compilers drop what a shader does not use. */
  has(name: string): boolean {
    idFor("Program.has", this);
    return this.#uniforms.inputs.has(name);
  }

  /**
   * Sets a uniform or block by its GLSL name, whether or not the program is in use. The value is
   * checked against the GLSL type, and converted to its precision.
   *
   * | GLSL | Value |
   * | --- | --- |
   * | scalar | a number, or a boolean for `bool` |
   * | vector, matrix | an array or typed array; matrices by columns |
   * | array | a list of those, nested or flat; or set `"weights[2]"` |
   * | struct | an object; or set `"light.color"` |
   * | sampler, image | a `Texture`, or the number of a unit |
   * | uniform or storage block, `atomic_uint` | a `DataBuffer`, or the number of a binding point |
   */
  set(name: string, value: UniformValue): void {
    const id = idFor(SET, this);
    const input = this.#uniforms.inputs.get(name);
    if (input === undefined) throw this.#uniforms.unknown(name);
    const before = boundProgram();
    if (before === id) return input.set(value, true);
    gl.useProgram(id);
    try {
      input.set(value, false);
    } finally {
      // A program that was deleted while in use ended with the call above.
      gl.useProgram(before !== 0 && gl.isProgram(before) ? before : 0);
    }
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
    this.#use(call);
    gl.dispatchCompute(x, y, z);
    gl.memoryBarrier(gl.ALL_BARRIER_BITS);
  }

  #use(call: string): void {
    const id = idFor(call, this), { slots } = this.#uniforms;
    for (let i = 0; i < slots.length; i++) slots[i].bind(call);
    if (boundProgram() !== id) gl.useProgram(id);
  }
}

function groupLimit(axis: number): number {
  gl.getIntegeri_v(gl.MAX_COMPUTE_WORK_GROUP_COUNT, axis, ints);
  return ints[0];
}
