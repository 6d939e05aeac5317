// Makes random public calls, valid or not, on living and dead objects, and from inside listeners.
//   run.ts <seed> <calls> [--trace]
// A call may throw, but only an Error that was written for the purpose, and a dead object must.
// --trace prints each call before it is made, which shows the one that crashed or hung.
import { draw, gl, glfw } from "@glazier/glazier";
import { SOURCES } from "./draw_calls.ts";
import { API, randomSteps } from "./steps.ts";
import { Pick } from "./values.ts";

const SEQUENCE = 1000;
const KEPT = 6;
const [seed, total] = Deno.args.map(Number), tracing = Deno.args.includes("--trace");

/** The model: the last objects of each kind, newest first, and which were destroyed. */
const pools = {};
const dead = new WeakSet();
const tally = { calls: 0, returned: 0, nested: 0, faults: {} };
let queue = [], depth = 0;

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

function remember(result) {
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

/** A copy with each `Pick` replaced by its object. `places` gets every [container, key] in it. */
function resolve(value, places = []) {
  if (value instanceof Pick) return pools[value.kind]?.[value.age % pools[value.kind].length];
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

function fault(name, what) {
  const key = `${name}: ${what}`;
  tally.faults[key] = (tally.faults[key] ?? 0) + 1;
}

function judge(name, error) {
  if (error instanceof AggregateError) error.errors.forEach((each) => judge(name, each));
  else if (!(error instanceof Error)) fault(name, `threw ${String(error)}`);
  else if (ACCIDENT.test(error.message)) fault(name, error.message);
  return false;
}

/** Whether `action` returned. */
function guarded(name, action) {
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
  if (prefix === "new ") return new API[owner](...args);
  if (!member) return API[owner](...args);
  if (prefix === "static ") return API[owner][member](...args);
  if (suffix === "?") return self[member];
  return suffix ? self[member] = args[0] : self[member](...args);
}

/** What a destroyed object may still answer. */
const HARMLESS = /destroy|\.(type|length|byteLength|vertexCount)\?/;

/** Makes one call, and gives its result. */
function perform({ name, self: pick, args: template, misuse }) {
  const self = resolve(pick), places = [], args = resolve(template, places);
  if (self === undefined) return;
  if (misuse && places.length > 0) {
    const [container, key] = places[misuse.where % places.length];
    container[key] = resolve(misuse.junk);
  }
  if (tracing) {
    const shown = Deno.inspect(args, { iterableLimit: 6, strAbbreviateSize: 20 });
    console.log(" ".repeat(depth) + name, pick?.age ?? "", shown.replace(/\s+/g, " "));
  }
  tally.calls++;
  const wasDead = dead.has(self);
  let result;
  if (!guarded(name, () => remember(result = invoke(name, self, args)))) return;
  tally.returned++;
  if (wasDead && !HARMLESS.test(name)) fault(name, "worked on a destroyed object");
  // Inside a listener a window lives on until the outer call returns.
  if (name.endsWith(".destroy") && depth === 0) dead.add(self);
  return result;
}

/** Runs a few steps in the body of a frame loop. A window that rests gives no frame, so that ends. */
async function runFrames(frames, win) {
  const alarm = setTimeout(() => guarded("alarm", () => win.shouldClose = true), 10);
  try {
    for await (const _ of frames) {
      queue.splice(0, 5).forEach(perform);
      if (queue.length % 2 === 0) break;
    }
  } catch (error) {
    judge("frames", error);
  }
  clearTimeout(alarm);
}

/** Gives the next sequence a working scene, and so checks that the last one left things usable. */
function furnish() {
  glfw.setErrorAction(null);
  for (const win of pools.Window?.slice(1) ?? []) guarded("disposal", () => win.destroy());
  const win = new glfw.Window({ width: 32, height: 32, visible: false, vsync: false });
  const program = new draw.Program(SOURCES), data = new draw.DataBuffer(new Float32Array(48));
  const mesh = new draw.VertexArray(program, { p: data, q: data });
  gl.clearColor(0, 1, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  if (draw.readPixels(win).data[1] !== 255) fault("a new window", "did not draw");
  program.use();
  mesh.bind();
  for (const type of ["size", "position", "refresh"]) win.on(type, pools.listener[0]);
  remember([win, program, data, mesh]);
}

for (let sequence = 0; tally.calls < total; sequence++) {
  furnish();
  queue = randomSteps(seed * 1_000_000 + sequence, SEQUENCE);
  while (queue.length > 0) {
    const step = queue.shift(), self = resolve(step.self), result = perform(step);
    if (step.name === "Window.frames" && result) await runFrames(result, self);
  }
}
console.log(JSON.stringify(tally));
guarded("terminate", glfw.terminate);
