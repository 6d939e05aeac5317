import { fromCString, readBytes } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { call } from "../library/call.ts";
import { GLFW, nameOf } from "../library/constants.ts";
import { cleanups, ensureInitialised } from "../library/init.ts";
import { ConnectionListeners, sharedCallback } from "../library/listeners.ts";
import { lib } from "../library/load.ts";
import { ints } from "../library/outputs.ts";
import { decodeGamepad, GAMEPAD_STATE_BYTES, type GamepadState } from "./gamepad.ts";

/** Where a hat points. */
export type HatPosition =
  | "centered"
  | "up"
  | "right"
  | "down"
  | "left"
  | "right-up"
  | "right-down"
  | "left-up"
  | "left-down";

const HAT_POSITIONS: Record<HatPosition, number> = {
  centered: 0,
  up: 1,
  right: 2,
  down: 4,
  left: 8,
  "right-up": 3,
  "right-down": 6,
  "left-up": 9,
  "left-down": 12,
};

const SLOTS = 16;

interface JoystickState {
  id: number;
  name: string;
  guid: string;
}

const states = new WeakMap<Joystick, JoystickState>();
/** The connected joysticks by their slot. A slot's next device gets a new object. */
const known = new Map<number, Joystick>();
const [count] = ints;

const listeners: ConnectionListeners<Joystick> = new ConnectionListeners(
  sharedCallback(["i32", "i32"], (id, event) => {
    const joystick = event === GLFW.CONNECTED ? identify(id) : known.get(id);
    if (!joystick) return;
    if (event === GLFW.CONNECTED) return listeners.connect.emit(joystick);
    known.delete(id);
    listeners.disconnect.emit(joystick);
  }),
  (callback) => lib.glfwSetJoystickCallback(callback),
);

// Without a listener nothing tells of a device going, and the next takes its slot. So each known one is
// marked through its user pointer, which a new one has as null.
function knownIn(id: number): Joystick | undefined {
  if (known.has(id) && !lib.glfwGetJoystickUserPointer(id)) known.delete(id);
  return known.get(id);
}

/** The object for the device in a slot. Each query may find that the device has just gone. */
function identify(id: number): Joystick | undefined {
  const name = fromCString(lib.glfwGetJoystickName(id));
  const guid = name === null ? null : fromCString(lib.glfwGetJoystickGUID(id));
  if (name === null || guid === null) return undefined;
  const joystick = Object.create(Joystick.prototype);
  states.set(joystick, { id, name, guid });
  known.set(id, joystick);
  lib.glfwSetJoystickUserPointer(id, Deno.UnsafePointer.create(1n));
  return joystick;
}

/** Brings `known` up to date. The first search for devices is slow, so `init` does not make it. */
function findAll(name: string): void {
  ensureInitialised(name);
  cleanups.add(forgetAll);
  call(name, () => {
    for (let id = 0; id < SLOTS; id++) if (!knownIn(id)) identify(id);
  });
}

function forgetAll(): void {
  listeners.clear();
  known.clear();
}

// A device can be pulled out at any moment, so reading one that has gone is not the program's
// mistake: it gives `gone`, where a monitor would throw.
function read<T>(joystick: Joystick, name: string, gone: T, work: (id: number) => T): T {
  const { id } = states.get(joystick)!;
  return knownIn(id) === joystick ? call(name, () => work(id)) : gone;
}

/**
 * A joystick or a gamepad. The same device is always the same object. Reading one that has been
 * unplugged gives empty arrays and `null`, since that can happen between any two calls.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window();
 * for await (const _ of win.frames()) {
 *   const pad = glfw.Joystick.all()[0]?.gamepad;
 *   if (pad?.buttons.start) win.shouldClose = true;
 * }
 * ```
 */
export class Joystick {
  private constructor() {
    throw new TypeError("new Joystick: joysticks come from Joystick.all() and Joystick.get()");
  }

  /** The connected joysticks, in the order of their slots. */
  static all(): Joystick[] {
    findAll("Joystick.all");
    return [...known.values()].filter(({ connected }) => connected).sort((a, b) => a.id - b.id);
  }

  /** The joystick in a slot from 0 to 15, or `null` if that is empty. */
  static get(id: number): Joystick | null {
    check.integer("Joystick.get: id", id, 0, SLOTS - 1);
    findAll("Joystick.get");
    const joystick = known.get(id);
    return joystick?.connected ? joystick : null;
  }

  /**
   * Listens for joysticks being plugged in or pulled out, until `terminate`.
   *
   * @returns A function that removes the listener.
   */
  static on(type: "connect" | "disconnect", listener: (joystick: Joystick) => void): () => void {
    return listeners.add("Joystick.on", type, listener, () => findAll("Joystick.on"));
  }

  /** Its slot, from 0 to 15. */
  get id(): number {
    return states.get(this)!.id;
  }

  /** A name for people to read. */
  get name(): string {
    return states.get(this)!.name;
  }

  /** The 32 hexadecimal digits that stand for its model in gamepad mappings. */
  get guid(): string {
    return states.get(this)!.guid;
  }

  /** Whether it is still plugged in, and GLFW has not been terminated. */
  get connected(): boolean {
    return read(this, "joystick.connected", false, (id) => lib.glfwJoystickPresent(id) !== 0);
  }

  /** The position of each axis, from -1 to 1. */
  get axes(): number[] {
    return read(this, "joystick.axes", [], (id) => {
      return [...new Float32Array(readBytes(lib.glfwGetJoystickAxes(id, count), count[0] * 4))];
    });
  }

  /** Whether each button is down. Four for each hat follow, unless `joystickHatButtons` is off. */
  get buttons(): boolean[] {
    return read(this, "joystick.buttons", [], (id) => {
      const bytes = readBytes(lib.glfwGetJoystickButtons(id, count), count[0]);
      return Array.from(new Uint8Array(bytes), Boolean);
    });
  }

  /** Where each hat points. */
  get hats(): HatPosition[] {
    return read(this, "joystick.hats", [], (id) => {
      const bytes = readBytes(lib.glfwGetJoystickHats(id, count), count[0]);
      return Array.from(new Uint8Array(bytes), (hat) => nameOf(hat, HAT_POSITIONS));
    });
  }

  /** Whether a mapping makes it a gamepad. */
  get isGamepad(): boolean {
    return read(this, "joystick.isGamepad", false, (id) => lib.glfwJoystickIsGamepad(id) !== 0);
  }

  /** The name in its mapping, or `null` if it is no gamepad. */
  get gamepadName(): string | null {
    return read(
      this,
      "joystick.gamepadName",
      null,
      (id) => fromCString(lib.glfwGetGamepadName(id)),
    );
  }

  /** Its controls in the layout of an Xbox controller, or `null` if it is no gamepad. */
  get gamepad(): GamepadState | null {
    return read(this, "joystick.gamepad", null, (id) => {
      const state = new Uint8Array(GAMEPAD_STATE_BYTES);
      return lib.glfwGetGamepadState(id, state) ? decodeGamepad(state) : null;
    });
  }
}
