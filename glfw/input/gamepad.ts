import { toCString } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import { call, takeError } from "../library/call.ts";
import { GlfwError, report } from "../library/error.ts";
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

const NAME = "updateGamepadMappings";

/** Blank lines, comments, and the entries that SDL has for its own drivers in place of a GUID. */
const NO_MAPPING = /^(#|$|(xinput|hidapi|default),)/i;
const EXPECTED = "a GUID, a name and bindings";
/** How many bad lines get a warning of their own. */
const MAX_WARNINGS = 10;

const byteLength = (text: string) => toCString(text).length - 1;

/** Whether GLFW takes a line for a mapping, and cannot parse it safely. */
function isMalformed(line: string): boolean {
  // GLFW reads past the end of a line that stops in the middle of a hat.
  return /^[0-9a-f]/i.test(line) &&
    (!/^[^,]{32},[^,]*,/.test(line) || /:[+-]?h[\s\d+-]*$/.test(line));
}

/** Why GLFW cannot use a line, or `null` if it can. */
function faultOf(line: string): string | null {
  if (!/^[0-9a-f]{32},/i.test(line)) {
    return "it does not start with 32 hexadecimal digits and a comma";
  }
  if (isMalformed(line) || line.includes("\0")) return `it is not ${EXPECTED}`;
  if (byteLength(line.split(",")[1]) >= 128) return "its name is longer than 127 bytes";
  return byteLength(line) >= 1024 ? "it is longer than 1023 bytes" : null;
}

/**
 * Adds or replaces gamepad mappings until `terminate`. A line that cannot be used is skipped with a
 * warning. If the text has a broken mapping and no good one, the call throws.
 *
 * @param mappings One line, or a whole file, in the format of SDL's gamecontrollerdb.txt.
 */
export function updateGamepadMappings(mappings: string): void {
  const what = `${NAME}: mappings`;
  if (typeof mappings !== "string") throw check.wrongType(what, "a string", mappings);
  // `trim` also removes a byte-order mark, of which joined files have several.
  const lines = mappings.split(/\r\n?|\n/)
    .map((line, i) => ({ text: line.trim(), number: i + 1 }))
    .filter(({ text }) => !NO_MAPPING.test(text))
    .map((line) => ({ ...line, fault: faultOf(line.text) }));
  const bad = lines.filter(({ fault }) => fault !== null);
  const good = lines.filter(({ fault }) => fault === null);
  if (good.length === 0) refuse(mappings, bad);
  // With no good line, GLFW is left to report what it objects to.
  const bytes = check.cString(
    what,
    (good.length > 0 ? good : bad).map(({ text }) => text).join("\n"),
  );
  ensureInitialised(NAME);
  const error = call(NAME, () => (lib.glfwUpdateGamepadMappings(bytes), takeError(NAME)));
  if (error) return report(error);
  for (const { text, number, fault } of bad.slice(0, MAX_WARNINGS)) {
    warn(`line ${number}, ${describe(text)}, is skipped: ${fault}`);
  }
  if (bad.length > MAX_WARNINGS) warn(`${bad.length - MAX_WARNINGS} more lines are skipped`);
}

/** Throws for a text with no good line, if it is plainly meant to have one. */
function refuse(mappings: string, lines: { text: string; number: number }[]): void {
  if (/\0.\0/s.test(mappings)) {
    throw new RangeError(
      `${NAME}: mappings has NUL characters, as a UTF-16 file has when it is read as UTF-8. Save ` +
        'it as UTF-8, or decode it with new TextDecoder("utf-16").',
    );
  }
  check.cString(`${NAME}: mappings`, mappings);
  const line = lines.find(({ text }) => isMalformed(text));
  if (line) throw check.outOfRange(`${NAME}: line ${line.number}`, EXPECTED, line.text);
}

function warn(description: string): void {
  report(new GlfwError(NAME, "invalid-value", description), false);
}
