// Makes random calls of plain `gl`, mixed with calls of `draw`, in core and OpenGL ES contexts. After
// each one, all that is on record of GL's state must equal the driver's answer.
//   run_gl.ts <seed> <calls> [--trace] [--from=<sequence>] [--only=<step>,...] [--compat]
// Each sequence has contexts of its own, and prints its number first, so --from can start at the one
// that crashed, and --only can narrow that down.
// --compat uses the compatibility profile, where Mesa has faults of its own.
import { draw, gl, glfw } from "@glazier/glazier";
import { staleRecords } from "../gl/record.ts";
import { SOURCES } from "./draw_calls.ts";
import { glSteps, recipe } from "./gl_calls.ts";
import * as values from "./gl_values.ts";
import {
  dialect,
  fault,
  guarded,
  perform,
  pools,
  queue,
  remember,
  resolve,
  settle,
  tally,
  trace,
} from "./model.ts";
import { randomDrawSteps } from "./steps.ts";

// llvmpipe compiles code for each new combination of state, which would be most of the time.
Deno.env.set("GALLIVM_PERF", "nopt");
// Most of these draws deserve one of draw's warnings.
console.warn = () => {};
// A third of the calls throw.
Error.stackTraceLimit = 0;

const SEQUENCE = 4000;
/** The share of the calls that go to `draw`. */
const DRAW_SHARE = 0.15;
const [seed, total] = Deno.args.map(Number);
const option = (name) => Deno.args.find((it) => it.startsWith(`--${name}=`))?.split("=")[1];
const first = Number(option("from") ?? 0);
const only = option("only") ? new Set(option("only").split(",").map(Number)) : null;
/** How many contexts share, in one sequence after another. */
const CONTEXTS = [1, 1, 2, 1, 2, 1, 3];
const OPENING = ["texture", "program", "mesh", "readRecord"];

/** `accepted` counts the `gl` calls that raised no GL error, and `compared` the values on record. */
Object.assign(tally, { accepted: 0, compared: 0 });

const ES = { clientApi: "opengl-es", contextVersionMajor: 3, contextVersionMinor: 2 };
const DESKTOP = Deno.args.includes("--compat") ? { openglProfile: "compatibility" } : {};
const ES_HEADER = `#version 320 es
#extension GL_EXT_shader_implicit_conversions : enable
precision highp float;`;

/** The kinds of GL object behind the classes of `draw`, whose names plain calls may then misuse. */
const KINDS = {
  Program: "program",
  DataBuffer: "buffer",
  BlockBuffer: "buffer",
  VertexArray: "vertex array",
  Texture: "texture",
  Framebuffer: "framebuffer",
};

function furnish(sequence) {
  const es = sequence % 2 === 1 && !Deno.args.includes("--compat");
  dialect.translate = (text) => es ? text.replace(/^#version \d+ core/, ES_HEADER) : text;
  const options = { width: 16, height: 16, visible: false, vsync: false, ...es ? ES : DESKTOP };
  const wins = [new glfw.Window({ ...options, openglDebugContext: sequence % 5 === 4 })];
  while (wins.length < CONTEXTS[sequence % CONTEXTS.length]) {
    wins.push(new glfw.Window({ ...options, share: wins[0] }));
  }
  const program = new draw.Program(resolve(SOURCES)), size = { width: 4, height: 4 };
  const data = new draw.DataBuffer(new Float32Array(48));
  const mesh = new draw.VertexArray(program, { p: data, q: data });
  remember([...wins, program, data, mesh, new draw.Texture(size), new draw.Framebuffer(size)]);
  program.use();
  mesh.bind();
  return wins;
}

function drawStep() {
  const step = queue.shift(), result = perform(step), kind = KINDS[result?.constructor?.name];
  if (kind !== undefined && values.chance(0.3)) values.remember(kind, result.id);
  return step.name;
}

/** Switches contexts, and now and then destroys one of those that share. */
function windowStep(wins) {
  const index = values.below(wins.length), other = values.below(wins.length);
  trace("makeCurrent", [index]);
  wins[index].makeCurrent();
  if (other === index || !values.chance(0.04)) return "makeCurrent";
  trace("destroy", [other]);
  wins.splice(other, 1)[0].destroy();
  return "destroy";
}

function glStep({ name, args, run }) {
  trace(name, args);
  tally.calls++;
  // What the comparison or an earlier call has left.
  while (gl.getError() !== gl.NO_ERROR);
  if (!guarded(name, run)) return name;
  tally.returned++;
  if (gl.getError() === gl.NO_ERROR) tally.accepted++;
  return name;
}

/**
 * Whether a step of `draw` is sure to end soon. Plain calls can stop `shrinkCommands` from
 * working, and huge sizes take seconds to fill. run.ts tries both.
 */
function isQuick({ name, misuse }) {
  return !name.includes("Indirect") && !(typeof misuse?.junk === "number" && misuse.junk > 1000);
}

async function runSequence(sequence) {
  const number = seed * 1_000_000 + sequence;
  values.objects.clear();
  const wins = furnish(sequence), nextStep = glSteps();
  const drawSteps = randomDrawSteps(number, SEQUENCE * DRAW_SHARE / 4).filter(isQuick);
  for (let index = 0; index < SEQUENCE; index++) {
    // Each step has numbers of its own, so that leaving one out changes the others little.
    values.reseed(number * SEQUENCE + index);
    if (only !== null && !only.has(index)) continue;
    trace(`step ${index}`, []);
    let name;
    if (index < OPENING.length) name = glStep(recipe(OPENING[index]));
    else if (values.chance(0.01)) name = windowStep(wins);
    else if (!values.chance(DRAW_SHARE)) name = glStep(nextStep());
    else {
      // The rest are for a callback to take.
      queue.splice(0, Infinity, ...Array.from({ length: 9 }, () => values.pick(drawSteps)));
      name = drawStep();
    }
    const { stale, compared } = staleRecords();
    tally.compared += compared;
    for (const what of stale) fault(`after ${name} in sequence ${sequence}`, what);
    if (stale.length > 0) break;
  }
  queue.length = 0;
  await settle();
  for (const win of wins) win.destroy();
  for (const kind of Object.keys(pools)) if (kind !== "listener") delete pools[kind];
}

for (let sequence = first; tally.calls < total; sequence++) {
  console.log(`sequence ${sequence}`);
  await runSequence(sequence);
  if (only !== null) break;
}
console.log(JSON.stringify(tally));
glfw.terminate();
