// Turns options into GLFW's hints, for both `init` and `new Window`.
import * as check from "../../ffi/checks.ts";
import { requireVersion } from "./load.ts";

/** How an option becomes a hint. */
export interface Hint {
  id: number;
  encode(what: string, value: unknown): number | Uint8Array<ArrayBuffer>;
  /** The minor version of GLFW that added it, if that is after 3.3. */
  since?: number;
}

/** A hint and its value. */
export type Setting = [id: number, value: number | Uint8Array<ArrayBuffer>];

export function flagHint(id: number, since?: number): Hint {
  return { id, encode: (what, value) => Number(check.boolean(what, value)), since };
}

export function choiceHint(id: number, choices: Record<string, number>, since?: number): Hint {
  return {
    id,
    encode: (what, value) => check.choice(what, value, choices, check.outOfRange),
    since,
  };
}

/** Checks those `options` that are `hints`, and gives their settings. */
export function encodeHints(call: string, options: object, hints: Record<string, Hint>): Setting[] {
  return Object.entries(options).filter(([name]) => name in hints).map(([name, value]) => {
    const { id, encode, since } = hints[name];
    const encoded = encode(`${call}: ${name}`, value);
    if (since) requireVersion(call, `the option ${name}`, since);
    return [id, encoded];
  });
}
