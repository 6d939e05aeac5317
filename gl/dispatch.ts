// Binds each function at its first call, and unbinds it when it does not suit the next context.
//
// A call therefore tests neither the context nor its version. Those tests are in `bind`, which runs
// whenever a function is not bound.
import { fromAddress, type Native, parseSignature } from "../ffi/by_address.ts";
import { wrongType } from "../ffi/checks.ts";
import { onSwitch } from "../ffi/context.ts";
import { type DebugCallback, Watcher } from "./debug.ts";
import { atLeast, type ContextInfo } from "./info.ts";
import { fromLibrary } from "./native.ts";
import { currentState, type State, state } from "./state.ts";

/** A C function and the contexts that have it. */
export interface Command {
  /** As users call it. */
  call: string;
  /** As C calls it. */
  symbol: string;
  signature: Deno.ForeignFunction;
  /** The versions that introduced it, as `atLeast` takes them. */
  gl: number;
  es: number;
  /** The extensions that also provide it, and what they add to its name. */
  extensions: { api?: ContextInfo["api"]; name: string; suffix: string }[];
}

/**
 * "legacy" functions need the compatibility profile. "internal" ones are the checks' own queries,
 * whose errors belong to the call being checked.
 */
type Role = "core" | "legacy" | "internal";

/** Reads `"Name signature gl es api:extension:suffix..."`. */
export function parseRow(row: string): Command {
  const [name, letters, gl = 10, es = 10, ...extensions] = row.split(" ");
  return {
    call: name[0].toLowerCase() + name.slice(1),
    symbol: `gl${name}`,
    signature: parseSignature(letters),
    gl: Number(gl),
    es: Number(es),
    extensions: extensions.map((it) => it.split(":")).map(([api, name, suffix]) => (
      { api: api === "gl" ? "opengl" : "opengl-es", name: `GL_${name}`, suffix }
    )),
  };
}

const extensionsFor = ({ extensions }: Command, info: ContextInfo) =>
  extensions.filter(({ api = info.api }) => api === info.api);

/**
 * The name under which the context has the function, if it does. The version and the extensions
 * decide, because drivers give a proc address even for functions that they lack.
 */
export function symbolIn(info: ContextInfo, command: Command, role: Role): string | null {
  if (role === "legacy" && info.profile !== "compatibility") return null;
  if (atLeast(info, command.gl, command.es)) return command.symbol;
  const extension = extensionsFor(command, info).find(({ name }) => info.extensions.has(name));
  return extension === undefined ? null : command.symbol + extension.suffix;
}

function unavailable(info: ContextInfo, command: Command, role: Role): Error {
  const { api, major, minor, profile } = info;
  const needs = [
    command.gl > 0 && `OpenGL ${(command.gl / 10).toFixed(1)}`,
    command.es > 0 && `OpenGL ES ${(command.es / 10).toFixed(1)}`,
    ...extensionsFor(command, info).map(({ name }) => name),
  ].filter(Boolean).join(" or ");
  const also = role === "legacy" ? ' with openglProfile: "compatibility"' : "";
  const has = api === "opengl" ? `${major}.${minor} ${profile}` : `ES ${major}.${minor}`;
  return new Error(`gl.${command.call} needs ${needs}${also}, but the context is OpenGL ${has}.`);
}

/** One function of a table, with the library symbol that it has for each kind of context. */
interface Slot {
  ready: (Native | null)[];
  index: number;
  command: Command;
  byKind: Map<symbol, Native | null>;
}

/** The filled slots that serve every context of `boundKind`, and those that serve only one. */
const shared: Slot[] = [];
const exclusive: Slot[] = [];
let boundKind: symbol | null = null;
let listening = false;

function unbind(slots: Slot[]): void {
  for (let slot; (slot = slots.pop());) slot.ready[slot.index] = null;
}

function followSwitch(): void {
  unbind(exclusive);
  if (state?.kind !== boundKind || state.watcher !== null) unbind(shared);
}

/** Functions that are called as `(ready[i] ?? bind(i))(...)`, which V8 compiles to a direct call. */
export class Table {
  readonly ready: (Native | null)[];
  readonly #slots: Slot[] = [];
  #indices: Map<string, number> | undefined;

  constructor(readonly role: Role, readonly rows: readonly (string | Command)[]) {
    this.ready = rows.map(() => null);
  }

  /** Fills slot `index` for the current context, or throws what that context lacks. */
  readonly bind = (index: number): Native => {
    const slot = this.#slot(index);
    const state = currentState(slot.command.call);
    // After `currentState`, so that its listener has run before this one.
    if (!listening) onSwitch(followSwitch);
    listening = true;
    const { kind, context, info, functions } = state;
    let native = slot.byKind.get(kind);
    if (native === undefined) {
      const symbol = symbolIn(info, slot.command, this.role);
      if (symbol === null) throw unavailable(info, slot.command, this.role);
      slot.byKind.set(kind, native = fromLibrary(context, symbol, slot.command.signature));
    }
    boundKind = kind;
    const forAll = native !== null && state.watcher === null;
    if (!forAll) {
      if (!functions.has(slot)) functions.set(slot, this.#bindAlone(state, slot.command, native));
      native = functions.get(slot)!;
    }
    (forAll ? shared : exclusive).push(slot);
    return this.ready[index] = native!;
  };

  /** Whether the current context has the function `call`; undefined if this table does not. */
  supports(call: string): boolean | undefined {
    this.#indices ??= new Map(this.rows.map((_, i) => [this.#slot(i).command.call, i]));
    const index = this.#indices.get(call);
    if (index === undefined) return undefined;
    return symbolIn(currentState("supports").info, this.#slot(index).command, this.role) !== null;
  }

  #slot(index: number): Slot {
    const row = this.rows[index];
    return this.#slots[index] ??= {
      ready: this.ready,
      index,
      command: typeof row === "string" ? parseRow(row) : row,
      byKind: new Map(),
    };
  }

  #bindAlone({ context, info, watcher }: State, command: Command, native: Native | null): Native {
    native ??= fromAddress(context, symbolIn(info, command, this.role)!, command.signature);
    return watcher && this.role !== "internal" ? watcher.watch(command.call, native) : native;
  }
}

/** For `gl.supports`, when no table has `name`. */
export function unknownFunction(name: unknown): never {
  throw wrongType(
    "gl.supports: name",
    'a function of this module, such as "dispatchCompute"',
    name,
  );
}

/** `gl.debugMessageCallback`. From now on the context's calls are watched. */
export function setDebugCallback(callback: DebugCallback | null, userParam: unknown): void {
  if (callback !== null && typeof callback !== "function") {
    throw wrongType("gl.debugMessageCallback: callback", "a function or null", callback);
  }
  const state = currentState("debugMessageCallback");
  if (state.watcher === null) {
    if (callback === null) return;
    state.watcher = new Watcher(state.context, state.info, state.heldErrors);
    state.functions = new WeakMap();
    followSwitch();
  }
  state.watcher.callback = callback;
  state.watcher.userParam = userParam;
}
