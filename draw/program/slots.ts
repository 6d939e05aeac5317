// Samplers, images and blocks reach their objects through numbered slots of the context: texture
// units, image units and binding points. This decides which slot each of them uses.
import * as check from "../../ffi/checks.ts";
import { boundProgram, uniformCalls } from "../../gl/bindings.ts";
import { limit } from "../../gl/settings.ts";
import { invalidOperation } from "../context.ts";
import { changes, NEVER } from "../gl_object.ts";
import { endShortcuts } from "../shortcuts.ts";
import type { TextureBinding } from "../texture/binding.ts";
import { TextureShortcut } from "./texture_shortcut.ts";
import type { UniformSender } from "./uniform_sender.ts";
import { Input, SET } from "./uniform_values.ts";

/** What one sampler, image or block does with its slot and its object. */
export interface SlotUser {
  /** Its type and name, for messages. */
  readonly label: string;
  /** The GL constant that gives the number of slots. Users with the same one compete for them. */
  readonly limit: number;
  /** Whether the program can be told to look in another slot. */
  readonly movable: boolean;
  /** A sampler's GLSL type. GL will not draw while samplers of two types look in one unit. */
  readonly samplerType: string | null;
  /** The object that it holds, or null. */
  readonly object: object | null;
  /** For a sampler, what it holds. */
  readonly sampled: TextureBinding | null;
  /** Asks GL in which slot the program looks. */
  askSlot(): number;
  /** Tells the program to look in `slot`. */
  pointTo(slot: number): void;
  /** Holds `value`, or throws if that does not suit. */
  hold(value: unknown): void;
  release(): void;
  /** Puts what it holds into `slot`. With nothing, or a destroyed object, it empties the slot. */
  bind(slot: number): void;
  /** Whether `slot` has nothing that it could read. */
  isEmpty(slot: number): boolean;
  /** Why its object is no longer fit to draw with, as an error that names `call`; or null. */
  fault(call: string, slot: number): Error | null;
  /** Whether its object is destroyed or too small. Then `fault` says if a draw would need it. */
  isSpoilt(): boolean;
}

/** Takes an object, `null` for none, or the number of a slot that the caller fills. */
export class SlotInput extends Input {
  readonly user: SlotUser;
  readonly what: string;
  /** The slot that it has been given. */
  slot: number;
  /** The slot in which GL looks. It differs from `slot` only while an unset sampler is parked. */
  pointed: number;
  /** Who fills the slot: the program, the caller who gave its number, or nobody that we know of. */
  filledBy: "program" | "caller" | "nobody" = "nobody";
  readonly shortcut: TextureShortcut | null;
  readonly #slots: Slots;

  constructor(slots: Slots, program: number, user: SlotUser) {
    super();
    this.user = user;
    this.what = `${SET}: ${user.label}`;
    this.slot = this.pointed = user.askSlot();
    this.shortcut = user.sampled && new TextureShortcut(program, this, user.sampled);
    this.#slots = slots;
  }

  set(value: unknown): void {
    const slots = this.#slots, { user } = this;
    slots.refresh();
    if (typeof value === "number") {
      return slots.give(this, check.integer(this.what, value, 0, limit(user.limit) - 1));
    }
    if (value === null) user.release();
    else user.hold(value);
    if (this.filledBy !== "program" || !user.movable) slots.reserve(this);
    if (slots.inUse()) user.bind(this.slot);
    this.shortcut?.renew();
  }

  /** Binds its object, if the program fills its slot. */
  bind(): void {
    if (this.shortcut !== null && this.shortcut.bind()) return;
    if (this.filledBy !== "program") return;
    this.user.bind(this.slot);
    this.shortcut?.renew();
  }

  override flatSize(): number {
    return 1;
  }

  pointTo(slot: number): void {
    if (slot === this.pointed) return;
    this.user.pointTo(slot);
    this.pointed = slot;
  }

  competesWith(other: SlotInput): boolean {
    return other !== this && other.user.limit === this.user.limit;
  }
}

/** The slots of one program. A slot that the program fills belongs to one input alone. */
export class Slots {
  readonly inputs: SlotInput[] = [];
  readonly #sender: UniformSender;
  /** `gl`'s count of calls that may move a slot, when the inputs' slots were last known. */
  #knownAt = uniformCalls[1];
  /** What `changes.any` was when the inputs were last found fit to draw with. */
  #checkedAt = NEVER;
  /** What `changes.renewals` was when the objects were last bound. */
  #renewals = changes.renewals;
  /** Whether samplers have been kept apart since the last change of a slot. */
  #separated = false;

  constructor(sender: UniformSender) {
    this.#sender = sender;
  }

  add(user: SlotUser): SlotInput {
    const input = new SlotInput(this, this.#sender.program, user);
    this.inputs.push(input);
    return input;
  }

  inUse(): boolean {
    return boundProgram() === this.#sender.program;
  }

  /** Catches up with plain `gl` calls that may have moved a sampler or a block. */
  refresh(): void {
    if (uniformCalls[1] !== this.#knownAt) this.#reread();
  }

  /** Binds the objects that the program was given. */
  bind(): void {
    this.refresh();
    this.bindAgain();
    this.#renewals = changes.renewals;
  }

  /** The same, when it is known that no slot has moved and no handle has been renewed. */
  bindAgain(): void {
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i++) inputs[i].bind();
  }

  /**
   * Before a draw with the program, which is in use. It throws what would spoil the draw, and
   * returns whether the next draw needs no check while nothing changes.
   */
  prepare(call: string): boolean {
    this.refresh();
    if (this.#checkedAt !== changes.any) this.#check(call);
    return this.#checkedAt === changes.any;
  }

  /** Points `input` at a slot that the caller fills. */
  give(input: SlotInput, slot: number): void {
    if (slot === input.slot && input.filledBy === "caller") return;
    if (slot !== input.slot && !input.user.movable) {
      throw new RangeError(
        `${input.what} is fixed at binding ${input.slot}, not ${slot}. Only layout(binding) in ` +
          "the shader can choose it.",
      );
    }
    input.pointTo(slot);
    this.#handToCaller(input);
    this.#rearrange();
  }

  /** Makes the slot of `input` one that the program fills. */
  reserve(input: SlotInput): void {
    if (input.filledBy === "program") {
      // On a binding that cannot move, the new object may clash with another input's.
      if (this.#isTaken(input, input.slot)) this.#checkAgain();
      return;
    }
    input.filledBy = "program";
    // Without a layout(binding) all start in slot 0, and it is the one being set that makes way.
    this.#makeWay(input);
    this.#rearrange();
  }

  #reread(): void {
    // GL has not heard yet of what is waiting, so its answers would look like changes.
    if (this.#sender.isWaiting()) return;
    this.#knownAt = uniformCalls[1];
    let moved = false;
    for (let i = 0; i < this.inputs.length; i++) {
      const input = this.inputs[i], pointed = input.user.askSlot();
      if (pointed === input.pointed) continue;
      input.pointed = pointed;
      this.#handToCaller(input);
      moved = true;
    }
    if (moved) this.#rearrange();
  }

  #handToCaller(input: SlotInput): void {
    input.slot = input.pointed;
    input.filledBy = "caller";
    input.user.release();
  }

  /** After a slot has changed hands: brings parked samplers back, and moves objects out of the way. */
  #rearrange(): void {
    this.#separated = false;
    this.#checkAgain();
    for (let i = 0; i < this.inputs.length; i++) {
      const input = this.inputs[i];
      const moved = input.filledBy === "program" && this.#makeWay(input);
      input.pointTo(input.slot);
      if (moved && this.inUse()) input.user.bind(input.slot);
    }
  }

  #checkAgain(): void {
    this.#checkedAt = NEVER;
    endShortcuts();
  }

  /** Gives `input` a free slot if it shares its own, and says whether it did. */
  #makeWay(input: SlotInput): boolean {
    if (!input.user.movable || !this.#isTaken(input, input.slot)) return false;
    let slot = 0;
    while (this.#isTaken(input, slot)) slot++;
    input.slot = slot;
    return true;
  }

  #isTaken(input: SlotInput, slot: number): boolean {
    for (let i = 0; i < this.inputs.length; i++) {
      const other = this.inputs[i];
      if (other.slot === slot && other.competesWith(input)) return true;
    }
    return false;
  }

  #check(call: string): void {
    if (!this.#separated) this.#separateSamplers(call);
    const renewed = this.#renewals !== changes.renewals;
    this.#renewals = changes.renewals;
    let sound = true;
    for (let i = 0; i < this.inputs.length; i++) {
      const input = this.inputs[i], { user, slot } = input;
      if (input.filledBy !== "program") continue;
      if (!user.movable) this.#checkAlone(call, input);
      if (user.isSpoilt()) {
        const fault = user.fault(call, slot);
        if (fault !== null) throw fault;
        // The caller has bound something else there, which may be gone by the next draw.
        sound = false;
      } else if (renewed && user.isEmpty(slot)) user.bind(slot);
    }
    if (sound) this.#checkedAt = changes.any;
  }

  #checkAlone(call: string, input: SlotInput): void {
    for (let i = 0; i < this.inputs.length; i++) {
      const other = this.inputs[i];
      if (other.slot !== input.slot || !other.competesWith(input)) continue;
      if (other.filledBy !== "program" || other.user.object === input.user.object) continue;
      throw new Error(
        `${call}: ${input.user.label} and ${other.user.label} both have binding ${input.slot}, ` +
          "which OpenGL ES cannot change. Give each a layout(binding) of its own.",
      );
    }
  }

  /**
   * Parks unset samplers on spare units where they would make GL refuse the draw. It waits for a
   * draw because until then any of them may be the one that the caller means to leave on unit 0.
   */
  #separateSamplers(call: string): void {
    const samplers = this.inputs.filter(({ user }) => user.samplerType !== null);
    let spare = samplers.length > 1 ? limit(samplers[0].user.limit) : 0;
    for (const [unit, sharers] of Map.groupBy(samplers, ({ slot }) => slot)) {
      if (sharers.length === 1) continue;
      const owner = sharers.find(({ filledBy }) => filledBy === "caller") ??
        sharers.toSorted((one, other) => likelihood(other) - likelihood(one))[0];
      for (const input of sharers) {
        if (input.user.samplerType === owner.user.samplerType) continue;
        if (input.filledBy === "caller") throw unitClash(call, owner, input, unit);
        do spare--; while (this.#isTaken(input, spare));
        input.pointTo(spare);
      }
    }
    this.#separated = true;
  }
}

/** Ranks unset samplers by how likely it is that the caller has filled their unit for them. */
function likelihood({ user, slot }: SlotInput): number {
  return (user.isEmpty(slot) ? 0 : 2) + (user.samplerType === "sampler2D" ? 1 : 0);
}

function unitClash(call: string, one: SlotInput, other: SlotInput, unit: number): Error {
  return invalidOperation(
    call,
    `${one.user.label} and ${other.user.label} were both given unit ${unit}, and OpenGL does not ` +
      "draw with two types of sampler on one unit",
  );
}
