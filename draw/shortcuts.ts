// The short way to the driver, for the calls that a frame makes for each object.
//
// The general code checks everything on every call, and takes about three times as many
// instructions as a shortcut. So once it has succeeded, it may stamp what it checked with `stamp[0]`.
// Whatever could spoil such a check changes `stamp[0]`: destroying or resizing an object, a change of
// context or of a program's slots, a capture, and a plain `gl` call that sets a uniform or deletes
// something. While a stamp is current, only the arguments and `gl`'s record of the bindings have to
// be looked at. The driver is then called directly, and the record is written as `gl` would write it.
//
// A shortcut never throws. If anything is unusual it changes nothing, and the general code runs.
// Debug and compatibility contexts take no shortcuts.
//
// V8 spends several instructions on each use of an import and none on a constant of the module, so
// the files that hold shortcuts copy what they need into constants.
import { Table } from "../gl/dispatch.ts";
import { uniformCalls } from "../gl/state.ts";

export const stamp: Int32Array = uniformCalls;

/** Makes every stamp out of date. */
export function endShortcuts(): void {
  stamp[0]++;
}

/** A stamp that is out of date. */
export function staleStamp(): number {
  return stamp[0] - 1 | 0;
}

/**
 * Unchecked functions, to call as `(ready[i] ?? bind(i))(...)`. A row is a C name and its signature.
 * The caller makes sure that the context has them.
 */
export function unchecked(...rows: string[]): Table {
  return new Table("core", rows);
}
