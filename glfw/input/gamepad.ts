import * as check from "../../ffi/checks.ts";
import { call } from "../library/call.ts";
import { ensureInitialised } from "../library/init.ts";
import { lib } from "../library/load.ts";

/** A gamepad's buttons. On a PlayStation controller `a b x y` are cross, circle, square, triangle. */
export type GamepadButton =
  | "a"
  | "b"
  | "x"
  | "y"
  | "leftBumper"
  | "rightBumper"
  | "back"
  | "start"
  | "guide"
  | "leftThumb"
  | "rightThumb"
  | "dpadUp"
  | "dpadRight"
  | "dpadDown"
  | "dpadLeft";

/** A gamepad's axes. */
export type GamepadAxis = "leftX" | "leftY" | "rightX" | "rightY" | "leftTrigger" | "rightTrigger";

/** A gamepad's controls at one moment. */
export interface GamepadState {
  /** Whether each button is down. */
  buttons: Record<GamepadButton, boolean>;
  /** Each axis, from -1 to 1. Down is positive, and a trigger at rest is -1. */
  axes: Record<GamepadAxis, number>;
}

/** `GLFWgamepadstate` is 15 bytes, one of padding, and six floats. */
export const GAMEPAD_STATE_BYTES = 40;

export function decodeGamepad(bytes: Uint8Array): GamepadState {
  const down = (index: number) => bytes[index] !== 0;
  const [leftX, leftY, rightX, rightY, leftTrigger, rightTrigger] = new Float32Array(
    bytes.buffer,
    16,
  );
  return {
    buttons: {
      a: down(0),
      b: down(1),
      x: down(2),
      y: down(3),
      leftBumper: down(4),
      rightBumper: down(5),
      back: down(6),
      start: down(7),
      guide: down(8),
      leftThumb: down(9),
      rightThumb: down(10),
      dpadUp: down(11),
      dpadRight: down(12),
      dpadDown: down(13),
      dpadLeft: down(14),
    },
    axes: { leftX, leftY, rightX, rightY, leftTrigger, rightTrigger },
  };
}

// GLFW skips the lines that do not start with a hexadecimal digit, and reads past the end of one
// that stops in the middle of a hat.
const ENTRY = /^[0-9a-f]/i;
const WELL_FORMED = /^[^,]{32},[^,]*,/;
const BROKEN_HAT = /:[+-]?h[\s\d+-]*$/;

/**
 * Adds or replaces gamepad mappings until `terminate`. `mappings` is one line, or a whole file, in
 * the format of SDL's gamecontrollerdb.txt.
 */
export function updateGamepadMappings(mappings: string): void {
  const name = "updateGamepadMappings";
  const bytes = check.cString(`${name}: mappings`, mappings);
  for (const [i, line] of mappings.split(/\r\n?|\n/).entries()) {
    if (!ENTRY.test(line) || (WELL_FORMED.test(line) && !BROKEN_HAT.test(line))) continue;
    throw check.outOfRange(`${name}: line ${i + 1}`, "a GUID, a name and bindings", line);
  }
  ensureInitialised(name);
  call(name, () => lib.glfwUpdateGamepadMappings(bytes));
}
