// The working parts of a Program, which the rest of `draw` uses and users do not see.
import * as check from "../../ffi/checks.ts";
import { boundProgram, feedbackIsRunning } from "../../gl/bindings.ts";
import { ensureProgram } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import type { State } from "../../gl/state.ts";
import { drawContext, invalidOperation } from "../context.ts";
import { changes, Existing, type Handle, NEVER } from "../gl_object.ts";
import { staleStamp, stamp, unchecked } from "../shortcuts.ts";
import { getInteger } from "../state/borrow.ts";
import { Declarations } from "./declarations.ts";
import { activeAttributes, activeBlocks, activeUniforms, type Block } from "./reflection.ts";
import type { Stages } from "./shader.ts";
import { type Located, Uniforms } from "./uniforms.ts";

const { ready, bind } = unchecked("UseProgram u:v");

/** A program that has linked, with all that it takes. */
export class LinkedProgram {
  readonly handle: Handle;
  readonly stages: Stages;
  readonly computes: boolean;
  readonly declarations: Declarations;
  readonly attributes: Located[];
  readonly blocks: Block[];
  readonly uniforms: Uniforms;
  /** While this is current, it is usable here and `prepare` has nothing to do. See shortcuts.ts. */
  stamp = staleStamp();
  #record: State | null = null;
  #caughtUpAt = NEVER;

  constructor(handle: Handle, stages: Stages) {
    const { id } = handle, uniforms = activeUniforms(id);
    this.handle = handle;
    this.stages = stages;
    this.computes = stages.has("compute");
    this.declarations = new Declarations(stages);
    this.attributes = activeAttributes(id)
      .map((attribute) => ({ ...attribute, location: gl.getAttribLocation(id, attribute.name) }));
    this.blocks = activeBlocks(id, uniforms);
    this.uniforms = new Uniforms(handle, uniforms, this.blocks, this.declarations);
  }

  /** Makes it the program in use, and binds its objects. */
  use(call: string): void {
    const id = this.handle.idFor(call), { slots } = this.uniforms;
    if (boundProgram() !== id) {
      if (feedbackIsRunning()) {
        throw invalidOperation(call, "the program in use cannot change during transform feedback");
      }
      ensureProgram(id);
    }
    this.#catchUp(call);
    slots.bind();
  }

  /** Before it draws or computes. It is in use. */
  prepare(call: string): void {
    this.#catchUp(call);
    const sound = this.uniforms.slots.prepare(call), { record, capturing } = drawContext(call);
    if (!sound || record === null || capturing || this.computes || this.handle.destroyed) return;
    // The record has the programs that are known to go into use without an error.
    if (!record.shared.programs.has(this.handle.id)) return;
    this.#record = record;
    this.stamp = stamp[0];
  }

  /** `use`, while its stamp is current. */
  useAgain(call: string): void {
    const record = this.#record!, { id } = this.handle;
    if (record.program !== id) {
      if (record.feedback !== 0) return this.use(call);
      (ready[0] ?? bind(0))(id);
      record.program = id;
    }
    this.uniforms.slots.bindAgain();
  }

  /** Brings the current context, in which it is in use, up to date with its uniforms. */
  #catchUp(call: string): void {
    const { sender } = this.uniforms;
    sender.flush();
    if (this.#caughtUpAt === changes.switches) return;
    // GL shows a context what another did to a program only when it is put into use again.
    if (sender.wasSetElsewhere() && !this.handle.destroyed) {
      if (feedbackIsRunning()) return;
      gl.useProgram(0);
      // Mesa overlooks the change unless it brings its state up to date in between, as this makes it.
      getInteger(gl.SAMPLES);
      gl.useProgram(this.handle.idFor(call));
    }
    this.#caughtUpAt = changes.switches;
  }
}

/** Gives a `Program` a hidden field that holds its working parts. */
export class ProgramLink extends Existing {
  readonly #linked: LinkedProgram;

  constructor(program: object, linked: LinkedProgram) {
    super(program);
    this.#linked = linked;
  }

  /** The working parts of `program`, which `call` is about to use. */
  static of(call: string, program: unknown): LinkedProgram {
    if (typeof program !== "object" || program === null || !(#linked in program)) {
      throw check.wrongType(`${call}: program`, "a Program", program);
    }
    program.#linked.handle.idFor(call);
    return program.#linked;
  }
}
