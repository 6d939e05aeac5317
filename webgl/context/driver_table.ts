// Binds the driver's functions for the borrowed context, each at its first call.
//
// It is apart from the tables of `gl`, which are empty while a context is borrowed, so that a plain
// call goes back to the program's own context.
import { fromAddress, type Native } from "../../ffi/by_address.ts";
import { borrowed, type Context, onSwitch } from "../../ffi/context.ts";
import { parseRow, symbolIn } from "../../gl/dispatch.ts";
import { type ContextInfo, inspect } from "../../gl/info.ts";
import { fromLibrary } from "../../gl/native.ts";

const infos = new WeakMap<Context, ContextInfo>();

/** What a context is. It must be current natively the first time. */
export function infoOf(context: Context): ContextInfo {
  if (!infos.has(context)) infos.set(context, inspect(context));
  return infos.get(context)!;
}

/**
 * Functions that are called as `(ready[i] ?? bind(i))(...)`.
 *
 * @param rows As a `Table` of `gl` takes them.
 */
export function driverTable(
  rows: string[],
): { ready: (Native | null)[]; bind(index: number): Native } {
  const ready: (Native | null)[] = rows.map(() => null);
  const byContext = new WeakMap<Context, (Native | null)[]>();
  /** What `ready` holds the functions of. */
  let bound: (Native | null)[] | undefined;
  let listening = false;

  function followSwitch(): void {
    const functions = borrowed === null ? bound : byContext.get(borrowed);
    if (functions === bound) return;
    bound = functions;
    for (let i = 0; i < ready.length; i++) ready[i] = functions?.[i] ?? null;
  }

  function bind(index: number): Native {
    const context = borrowed!, command = parseRow(rows[index]);
    if (!listening) onSwitch(followSwitch);
    listening = true;
    if (bound === undefined) byContext.set(context, bound = rows.map(() => null));
    const symbol = symbolIn(infoOf(context), command, "internal")!;
    return ready[index] = bound[index] = fromLibrary(context, symbol, command.signature) ??
      fromAddress(context, symbol, command.signature);
  }

  return { ready, bind };
}
