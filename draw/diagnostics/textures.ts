// Warns of what samplers read: nothing, an incomplete texture, or the one that is being drawn into.
import { activeUnit, boundSampler, boundTexture } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { setting } from "../../gl/settings.ts";
import type { DrawContext } from "../context.ts";
import type { TextureType } from "../program/glsl_types.ts";
import type { LinkedProgram } from "../program/linked.ts";
import type { SlotInput } from "../program/slots.ts";
import { ints } from "../state/borrow.ts";
import { targetOf } from "../texture/binding.ts";
import { fullLevels, levelSize, StorageLink } from "../texture/storage.ts";
import type { History, ProgramHistory, Warn } from "./history.ts";
import { isSpare, labelOf, uniformsOf } from "./inputs.ts";

/** Warns of each sampler, image or block of a Program that nobody has given anything. */
export function inspectSlots(
  context: DrawContext,
  program: ProgramHistory,
  linked: LinkedProgram,
  warn: Warn,
): void {
  const { inputs } = linked.uniforms.slots;
  for (const input of inputs) {
    const { user, filledBy, pointed } = input;
    if (filledBy === "program" || isSpare(user.label)) continue;
    // On any unit but 0, a layout(binding) has put it there on purpose.
    const rival = filledBy === "nobody" && user.samplerType !== null && input.slot === 0 &&
      inputs.find((other) =>
        other.pointed === pointed && other.competesWith(input) &&
        (other.filledBy !== "nobody" || inputs.indexOf(other) < inputs.indexOf(input))
      );
    const fault = user.isEmpty(pointed)
      ? filledBy === "caller"
        ? `was given the number ${pointed}, where nothing is bound`
        : "was never set"
      : rival
      ? `was never set, so it reads the same texture as ${rival.user.label}`
      : filledBy === "nobody" && readsLeftover(context, input)
      ? "was never set, so it reads a texture that another program left behind"
      : null;
    if (fault === null) continue;
    const advice = "If this draw does not use it, set it to null.";
    warn(program, `unset ${user.label}`, `the ${user.label} ${fault}. ${advice}`);
  }
}

/** Whether the texture on a sampler's unit is there only because another Program was given it. */
function readsLeftover(context: DrawContext, input: SlotInput): boolean {
  if (input.user.samplerType === null) return false;
  for (const other of context.programs.values()) {
    for (const { user, pointed } of other.uniforms.slots.inputs) {
      const storage = StorageLink.of(user.object);
      if (!storage || storage.boundByHand || pointed !== input.pointed) continue;
      if (user.samplerType !== input.user.samplerType) continue;
      if (boundTexture(storage.target, pointed) === storage.handle.id) return true;
    }
  }
  return false;
}

/** Warns of each bound texture that a sampler cannot properly read. */
export function inspectTextures(history: History, program: ProgramHistory, warn: Warn): void {
  for (const uniform of uniformsOf(program)) {
    const { type } = uniform;
    if (type.kind !== "sampler" || type.shape === "Buffer") continue;
    for (const [index, location] of uniform.locations.entries()) {
      gl.getUniformiv(program.id, location, ints);
      const sampled = new Sampled(type, ints[0]), label = labelOf(uniform, index);
      if (sampled.id === 0) continue;
      if (isDrawnInto(history, sampled)) {
        warn(
          program,
          `loop ${label}`,
          `the ${label} reads the texture that is being drawn into, which gives undefined results. ` +
            "Draw into another Framebuffer, and swap the two between passes.",
        );
      }
      const key = `${sampled.id} ${boundSampler(sampled.unit)}`;
      if (history.shared.complete.has(key)) continue;
      const fault = sampled.inspect(() => incompleteness(sampled));
      if (fault === null) history.shared.complete.add(key);
      else {
        const message =
          `the texture of the ${label} is incomplete, so it reads as black: ${fault}.`;
        warn(program, `incomplete ${label}`, message);
      }
    }
  }
}

/** The texture on one unit. Its parameters can be asked for inside `inspect`. */
class Sampled {
  readonly target: number;
  readonly id: number;
  /** Whether it has no filters: a multisample texture is only fetched from. */
  readonly isFetched: boolean;

  constructor(readonly type: TextureType, readonly unit: number) {
    this.target = targetOf(type);
    this.id = boundTexture(this.target, unit);
    this.isFetched = type.shape.includes("MS");
  }

  inspect<T>(action: () => T): T {
    const before = activeUnit();
    gl.activeTexture(gl.TEXTURE0 + this.unit);
    try {
      return action();
    } finally {
      gl.activeTexture(gl.TEXTURE0 + before);
    }
  }

  parameter(name: number): number {
    gl.getTexParameteriv(this.target, name, ints);
    return ints[0];
  }

  /** A parameter that a sampler object overrides. */
  sampling(name: number): number {
    const sampler = boundSampler(this.unit);
    if (sampler === 0 || !gl.isSampler(sampler)) return this.parameter(name);
    gl.getSamplerParameteriv(sampler, name, ints);
    return ints[0];
  }

  usesMipmaps(): boolean {
    const filter = this.isFetched ? gl.NEAREST : this.sampling(gl.TEXTURE_MIN_FILTER);
    return filter !== gl.NEAREST && filter !== gl.LINEAR;
  }

  /** The width, height, depth and format of a level of each face. */
  faces(level: number): number[][] {
    const targets = this.type.shape === "Cube"
      ? [0, 1, 2, 3, 4, 5].map((face) => gl.TEXTURE_CUBE_MAP_POSITIVE_X + face)
      : [this.target];
    const names = [
      gl.TEXTURE_WIDTH,
      gl.TEXTURE_HEIGHT,
      gl.TEXTURE_DEPTH,
      gl.TEXTURE_INTERNAL_FORMAT,
    ];
    return targets.map((target) =>
      names.map((name) => (gl.getTexLevelParameteriv(target, level, name, ints), ints[0]))
    );
  }
}

/** Where the shader may well keep to other levels or layers than those drawn into, this says no. */
function isDrawnInto(history: History, sampled: Sampled): boolean {
  const attachment = history.attachments().find(({ texture }) => texture === sampled.id);
  if (attachment === undefined || history.usesTextureBarrier) return false;
  const written = attachment.isDepth
    ? setting(gl.DEPTH_TEST) && setting(gl.DEPTH_WRITEMASK)
    : [0, 1, 2, 3].some((channel) => setting(gl.COLOR_WRITEMASK, channel));
  if (!written || (attachment.isLayer && !/^2D(MS|Rect)?$/.test(sampled.type.shape))) return false;
  return sampled.isFetched || sampled.inspect(() => {
    const base = sampled.parameter(gl.TEXTURE_BASE_LEVEL);
    const alone = !sampled.usesMipmaps() || sampled.parameter(gl.TEXTURE_MAX_LEVEL) === base;
    return alone && attachment.level === base;
  });
}

/** Why GL would not sample a texture, or null if it would. */
function incompleteness(sampled: Sampled): string | null {
  const { type, isFetched } = sampled;
  if (type.scalar !== "float" && !isFetched) {
    const filters = [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER].map((it) =>
      sampled.sampling(it)
    );
    if (filters.some((it) => it !== gl.NEAREST && it !== gl.NEAREST_MIPMAP_NEAREST)) {
      return "integers need gl.NEAREST as both filters";
    }
  }
  // OpenGL ES 3.0 cannot be asked about levels. Immutable storage has all that it needs.
  if (!gl.supports("getTexLevelParameteriv")) return null;
  const immutable = gl.supports("texStorage2D") && sampled.parameter(gl.TEXTURE_IMMUTABLE_FORMAT);
  const base = isFetched ? 0 : sampled.parameter(gl.TEXTURE_BASE_LEVEL);
  if (immutable) return null;
  // GL refuses questions about a level that no texture could have.
  if (base > 10) return null;
  const [first, ...others] = sampled.faces(base), [width, height, layers, format] = first;
  if ([first, ...others].some(([width]) => width === 0)) {
    return others.length > 0 ? "a face of the cube has no image" : `its level ${base} has no image`;
  }
  if (others.some((face) => face.join() !== first.join())) {
    return "the faces of the cube differ in size or format";
  }
  if (!sampled.usesMipmaps() || type.shape === "1DArray") return null;
  const size = {
    kind: type.shape === "3D" ? "3d" as const : "array" as const,
    width,
    height,
    layers,
  };
  const last = Math.min(fullLevels(size) - 1, sampled.parameter(gl.TEXTURE_MAX_LEVEL) - base);
  for (let step = 1; step <= last; step++) {
    const expected = [...Object.values(levelSize(size, step)), format];
    const odd = sampled.faces(base + step).find((face) => face.join() !== expected.join());
    if (odd === undefined) continue;
    return odd[0] === 0
      ? `its minification filter uses mipmaps, and level ${base + step} has no image. Call ` +
        "gl.generateMipmap, or set gl.TEXTURE_MIN_FILTER to gl.LINEAR"
      : `level ${base + step} must be ${expected[0]}x${
        expected[1]
      }, in the format of level ${base}`;
  }
  return null;
}
