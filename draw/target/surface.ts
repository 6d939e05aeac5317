// The GL side of a Framebuffer: attaching its targets, resizing them, resolving and reading.
import * as check from "../../ffi/checks.ts";
import { current } from "../../ffi/context.ts";
import { gl } from "../../gl/namespace.js";
import { Handle, type ObjectKind } from "../gl_object.ts";
import type { Scalar } from "../program/glsl_types.ts";
import {
  allocating,
  deleteName,
  genName,
  getInteger,
  withFramebuffers,
  withRenderbuffer,
} from "../state/borrow.ts";
import { blit, change, changeMark, FRAMEBUFFERS, undoChanges } from "../state/stack.ts";
import { encodeSrgb } from "../state/with_state.ts";
import { layerBytes } from "../texture/formats.ts";
import { attachTexture, withLayerBound } from "../texture/readback.ts";
import { checkSize, type Storage } from "../texture/storage.ts";
import { resizeTexture, Texture } from "../texture/texture.ts";
import {
  checkComplete,
  checkSizes,
  layersOf,
  type Plan,
  storageOf,
  type Target,
} from "./attachments.ts";
import { noteTarget } from "./clear.ts";

export const FRAMEBUFFER: ObjectKind = {
  name: "Framebuffer",
  shared: false,
  create: () => genName(gl.genFramebuffers),
  delete(id) {
    noteTarget(id, null);
    deleteName(gl.deleteFramebuffers, id);
  },
};

const RENDERBUFFER: ObjectKind = {
  name: "Renderbuffer",
  shared: true,
  create: () => genName(gl.genRenderbuffers),
  delete: (id) => deleteName(gl.deleteRenderbuffers, id),
};

const buffers = new Uint32Array(32);

/** Sends the fragment outputs from `first` up to `end` to their targets, and drops the others. */
function selectOutputs(first: number, end: number): void {
  buffers.fill(gl.NONE);
  for (let i = first; i < end; i++) buffers[i] = gl.COLOR_ATTACHMENT0 + i;
  gl.drawBuffers(Math.max(end, 1), buffers);
}

/** What lies behind one `Framebuffer`, out of users' reach. */
export class Surface {
  readonly handle: Handle;
  readonly colors: Target[];
  readonly depth: Target | undefined;
  readonly scalars: Scalar[];
  width: number;
  height: number;
  readonly #plan: Plan;
  /** The targets whose textures were made here. */
  readonly #own: Target[] = [];
  /** The framebuffer with the textures, if drawing goes to multisample renderbuffers instead. */
  #resolved: Handle | null = null;
  #renderbuffers: Handle[] = [];
  #storages: Storage[] = [];
  /** The version of each storage when it was attached. */
  #versions: number[] = [];

  constructor(handle: Handle, plan: Plan) {
    this.handle = handle;
    this.colors = plan.targets.filter(({ name }) => name !== "depth");
    this.depth = plan.targets[this.colors.length];
    this.scalars = this.colors.map(({ format }) => format.scalar);
    this.width = plan.width;
    this.height = plan.height;
    this.#plan = plan;
  }

  /** Makes the GL objects. If it throws, `destroy` deletes those that exist. */
  create(call: string): void {
    const { targets, textureOptions, resolves, width, height } = this.#plan;
    for (const target of targets.filter(({ texture }) => !texture)) {
      const options = { ...textureOptions, format: target.format.name };
      target.texture = new Texture({ width, height }, options);
      this.#own.push(target);
    }
    this.#storages = targets.map(storageOf);
    if (resolves) {
      this.#resolved = new Handle(FRAMEBUFFER);
      this.#renderbuffers = targets.map(() => new Handle(RENDERBUFFER));
    }
    this.#attach(call);
    noteTarget(this.handle.id, this);
  }

  destroy(): void {
    for (const { texture } of this.#own) texture!.destroy();
    for (const handle of [this.#resolved, ...this.#renderbuffers]) handle?.destroy();
  }

  /** The GL name to draw into. It throws if a texture has been destroyed or has another size now. */
  idFor(call: string): number {
    const id = this.handle.idFor(call), storages = this.#storages;
    let resized = false;
    for (let i = 0; i < storages.length; i++) {
      storages[i].handle.idFor(call);
      resized ||= storages[i].version !== this.#versions[i];
    }
    if (resized) this.#attach(call);
    return id;
  }

  resize(call: string, width: number, height: number): void {
    this.handle.idFor(call);
    for (const { handle } of this.#storages) handle.idFor(call);
    const own = this.#own, before = [this.width, this.height];
    checkSize(call, "", own[0]?.texture?.kind ?? "2d", width, height);
    checkSizes(call, this.#plan.targets.filter((target) => !own.includes(target)), width, height);
    try {
      this.#setSize(call, width, height);
      this.#attach(call);
    } catch (error) {
      // GL ran out of memory. The next use attaches the textures again.
      this.#setSize(call, before[0], before[1]);
      this.#versions = [];
      throw error;
    }
  }

  /** Averages the samples into the textures, if drawing went to renderbuffers. */
  resolve(): void {
    if (this.#resolved === null) return;
    const { width, height } = this, mark = changeMark(), context = current!;
    try {
      change(FRAMEBUFFERS, this.handle.id, this.#resolved.id);
      // It is the light that is to be averaged, not its codes.
      if (this.#plan.srgb) encodeSrgb(true);
      // A blit copies one colour target at a time.
      for (let i = this.colors.length - 1; i >= 0; i--) {
        gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
        selectOutputs(i, i + 1);
        blit(width, height, gl.COLOR_BUFFER_BIT);
      }
      if (this.depth) blit(width, height, gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    } finally {
      undoChanges(mark, context);
    }
  }

  /** Resolves, and runs `action` while one layer of a target is what `gl.readPixels` reads. */
  whileReading<T>(call: string, target: Target, layer: unknown, action: () => T): T {
    const storage = storageOf(target);
    const index = check.integer(`${call}: layer`, layer ?? 0, 0, layersOf(target) - 1);
    this.resolve();
    storage.awaitShaders();
    if (index > 0 || storage.samples > 0) {
      return withLayerBound(call, storage, target.level, target.layer ?? index, action);
    }
    const { id } = this.#resolved ?? this.handle;
    return withFramebuffers(id, id, () => {
      const before = getInteger(gl.READ_BUFFER);
      if (target !== this.depth) gl.readBuffer(target.attachment);
      try {
        return action();
      } finally {
        gl.readBuffer(before);
      }
    });
  }

  #setSize(call: string, width: number, height: number): void {
    for (const { texture } of this.#own) {
      if (texture!.width === width && texture!.height === height) continue;
      resizeTexture(call, texture!, width, height);
    }
    this.width = width;
    this.height = height;
  }

  #attach(call: string): void {
    const { targets, samples } = this.#plan, { width, height } = this;
    checkSizes(call, targets, width, height);
    this.#assemble(call, this.#resolved ?? this.handle, (target) => {
      attachTexture(target.attachment, storageOf(target), target.level, target.layer);
    });
    if (this.#resolved) {
      this.#assemble(call, this.handle, ({ attachment, format }, i) => {
        const { id } = this.#renderbuffers[i];
        const allocate = () =>
          gl.renderbufferStorageMultisample(
            gl.RENDERBUFFER,
            samples,
            format.internal,
            width,
            height,
          );
        const bytes = layerBytes(format, width, height) * samples;
        withRenderbuffer(id, () => allocating(call, bytes, allocate));
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, id);
      });
    }
    this.#versions = this.#storages.map(({ version }) => version);
  }

  #assemble(call: string, { id }: Handle, attach: (target: Target, index: number) => void): void {
    const { targets } = this.#plan;
    withFramebuffers(id, id, () => {
      targets.forEach(attach);
      selectOutputs(0, this.colors.length);
      if (this.colors.length === 0) gl.readBuffer(gl.NONE);
      checkComplete(call, targets);
    });
  }
}

/** The Surface of each Framebuffer. */
export const surfaces: WeakMap<object, Surface> = new WeakMap();
