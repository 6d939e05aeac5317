// The working parts of a Program, which the rest of `draw` uses and users do not see.
import * as check from "../../ffi/checks.ts";
import { boundProgram, feedbackIsRunning } from "../../gl/bindings.ts";
import { ensureProgram } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { invalidOperation } from "../context.ts";
import type { Handle } from "../gl_object.ts";
import { Declarations } from "./declarations.ts";
import { activeAttributes, activeBlocks, activeUniforms, type Block } from "./reflection.ts";
import type { Stages } from "./shader.ts";
import { type Located, Uniforms } from "./uniforms.ts";

/** A program that has linked, with all that it takes. */
export class LinkedProgram {
  readonly handle: Handle;
  readonly stages: Stages;
  readonly computes: boolean;
  readonly declarations: Declarations;
  readonly attributes: Located[];
  readonly blocks: Block[];
  readonly uniforms: Uniforms;

  constructor(handle: Handle, stages: Stages) {
    const { id } = handle, uniforms = activeUniforms(id);
    this.handle = handle;
    this.stages = stages;
    this.computes = stages.has("compute");
    this.declarations = new Declarations(stages);
    this.attributes = activeAttributes(id)
      .map((attribute) => ({ ...attribute, location: gl.getAttribLocation(id, attribute.name) }));
    this.blocks = activeBlocks(id, uniforms);
    this.uniforms = new Uniforms(id, uniforms, this.blocks, this.declarations);
  }

  /** Makes it the program in use, and binds its objects. */
  use(call: string): void {
    const id = this.handle.idFor(call), { sender, slots } = this.uniforms;
    if (boundProgram() !== id) {
      if (feedbackIsRunning()) {
        throw invalidOperation(call, "the program in use cannot change during transform feedback");
      }
      ensureProgram(id);
    }
    sender.flush();
    slots.bind();
  }

  /** Before it draws or computes. It is in use. */
  prepare(call: string): void {
    const { sender, slots } = this.uniforms;
    sender.flush();
    slots.prepare(call);
  }
}

/** The working parts of each `Program`. */
export const linkedPrograms = new WeakMap<object, LinkedProgram>();

/** The working parts of `program`, which `call` is about to use. */
export function linkedOf(call: string, program: unknown): LinkedProgram {
  const linked = linkedPrograms.get(program as object);
  if (linked === undefined) throw check.wrongType(`${call}: program`, "a Program", program);
  linked.handle.idFor(call);
  return linked;
}
