// Makes one random call of `glfw` or `draw`, judges its outcome, and keeps the objects that it gives.
// A call may throw, but only an Error that was written for the purpose, and a dead object must.
import { glfw } from "@glazier/glazier";
import { shrinkCommands } from "./draw_calls.ts";
import { API } from "./steps.ts";
import { Pick } from "./values.ts";

const KEPT = 6;
const tracing = Deno.args.includes("--trace");

/** The model: the last objects of each kind, newest first, and which were destroyed. */
export const pools = {};
const dead = new WeakSet();
export const tally = { calls: 0, returned: 0, nested: 0, faults: {} };
/** The steps still to come. Listeners take theirs from here too. */
export const queue = [];
let depth = 0;

class ListenerError extends Error {}

function nestedSteps(count) {
  if (depth >= 3) return;
  depth++;
  for (const step of queue.splice(0, count)) tally.nested++, perform(step);
  depth--;
}

pools.listener = [
  () => nestedSteps(2),
  () => nestedSteps(8),
  () => {
    throw new ListenerError();
  },
];

export function remember(result) {
  if (Array.isArray(result)) return result.forEach(remember);
  const kind = result?.kind === "glazier-context" ? "transfer" : result?.constructor?.name;
  if (!(kind in API || kind === "transfer") || pools[kind]?.includes(result)) return;
  // What is forgotten is destroyed, so that a long run does not pile windows up.
  for (const old of (pools[kind] = [result, ...pools[kind] ?? []]).splice(KEPT)) {
    guarded("disposal", () => old[Symbol.dispose]?.());
  }
}

const plain = (value) => Array.isArray(value) || value?.constructor === Object || isBare(value);
const isBare = (value) =>
  typeof value === "object" && value !== null && !Object.getPrototypeOf(value);

/** How the shaders of the tables are rewritten for the current context. */
export const dialect = { translate: (text) => text };

/** A copy with each `Pick` replaced by its object. `places` gets every [container, key] in it. */
export function resolve(value, places = []) {
  if (value instanceof Pick) return pools[value.kind]?.[value.age % pools[value.kind].length];
  if (typeof value === "string") return dialect.translate(value);
  if (!plain(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const key of Object.keys(value)) {
    copy[key] = resolve(value[key], places);
    places.push([copy, key]);
  }
  return copy;
}

/** V8's and Deno's own complaints, which mean that a check is missing. */
const ACCIDENT =
  /^Cannot (read|convert|destructure|use|perform|set|mix|access)|is not (a function|iterable|defined)|^Invalid (FFI|typed|array)|^expected |call stack|out of bounds/i;

export function fault(name, what) {
  const key = `${name}: ${what}`;
  tally.faults[key] = (tally.faults[key] ?? 0) + 1;
}

export function judge(name, error) {
  if (error instanceof AggregateError) error.errors.forEach((each) => judge(name, each));
  else if (!(error instanceof Error)) fault(name, `threw ${String(error)}`);
  else if (error.name !== "GlError" && ACCIDENT.test(error.message)) fault(name, error.message);
  return false;
}

/** Whether `action` returned. */
export function guarded(name, action) {
  try {
    action();
    return true;
  } catch (error) {
    return judge(name, error);
  }
}

function invoke(name, self, args) {
  const [, prefix, owner, member, suffix] = /^(new |static |)(\w+)\.?(\w*)(.*)$/.exec(name);
  // Waiting for ever would be no fault of the library's.
  if (name === "waitEvents" && ![0, 0.001].includes(args[0])) glfw.postEmptyEvent();
  if (name === "VertexArray.drawIndirect") shrinkCommands(args[0]);
  if (prefix === "new ") return new API[owner](...args);
  if (!member) return API[owner](...args);
  if (prefix === "static ") return API[owner][member](...args);
  if (suffix === "?") return self[member];
  return suffix ? self[member] = args[0] : self[member](...args);
}

/** Prints a call before it is made, if --trace was given. */
export function trace(name, args) {
  if (!tracing) return;
  const shown = Deno.inspect(args, { iterableLimit: 12, strAbbreviateSize: 20 });
  console.log(name, shown.replace(/\s+/g, " "));
}

const promises = [];

/** Waits for what the asynchronous calls so far have started. */
export const settle = () => Promise.all(promises.splice(0));

/** What a destroyed object may still answer. */
const HARMLESS = /destroy|\.(type|length|byteLength|vertexCount)\?/;

/** Makes one call, and gives its result. */
export function perform({ name, self: pick, args: template, misuse }) {
  const self = resolve(pick), places = [], args = resolve(template, places);
  if (self === undefined) return;
  if (misuse && places.length > 0) {
    const [container, key] = places[misuse.where % places.length];
    container[key] = resolve(misuse.junk);
  }
  trace(`${" ".repeat(depth)}${name} ${pick?.age ?? ""}`, args);
  tally.calls++;
  const wasDead = dead.has(self);
  let result;
  if (!guarded(name, () => remember(result = invoke(name, self, args)))) return;
  tally.returned++;
  if (result instanceof Promise) {
    promises.push(result.then(remember, (error) => judge(name, error)));
  }
  if (wasDead && !HARMLESS.test(name)) fault(name, "worked on a destroyed object");
  // Inside a listener a window lives on until the outer call returns.
  if (name.endsWith(".destroy") && depth === 0) dead.add(self);
  return result;
}
