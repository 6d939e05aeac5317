// Finds out whether a draw is wholly outside the view, and guesses why. It repeats the draw with a
// copy of the program that stores gl_Position through transform feedback and draws nothing.
import { current } from "../../ffi/context.ts";
import { boundBuffer } from "../../gl/bindings.ts";
import { ensureBuffer, ensureProgram, restoreBuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { setting } from "../../gl/settings.ts";
import { Handle, type ObjectKind } from "../gl_object.ts";
import type { Draw } from "../mesh/submit.ts";
import type { LinkedProgram } from "../program/linked.ts";
import { bindingOf } from "../program/reflection.ts";
import { link } from "../program/shader.ts";
import { deleteName, genName, getInteger, ints, isEs } from "../state/borrow.ts";
import { type Feature, hasFeature } from "../state/features.ts";
import { change, changeMark, DISCARD, undoChanges } from "../state/stack.ts";
import type { ProgramHistory } from "./history.ts";
import {
  bufferRange,
  readBlock,
  readUniform,
  type Uniform,
  uniformsOf,
  type Value,
} from "./inputs.ts";
import { looksTransposed, mayBeTransposed, radiansForDegrees } from "./matrices.ts";

/** A draw of more vertices than this is given the benefit of the doubt. */
const MOST_VERTICES = 1 << 20;

const QUERY_BUFFERS: Feature = { desktop: [44, "ARB_query_buffer_object"], es: [Infinity] };

const COPY: ObjectKind = {
  name: "Program",
  shared: true,
  create: () => gl.createProgram(),
  delete: (id) => gl.deleteProgram(id),
};

/** Why nothing of a draw can be seen. */
export interface Finding {
  message: string;
  /** Whether a matrix shows a mistake, rather than the thing merely being elsewhere. */
  isMistake: boolean;
}

/** The positions of a draw: x, y, z and w of each corner of each primitive. */
interface Positions {
  values: Float32Array;
  corners: number;
}

/** Whether repeating this program's draws is harmless, and tells where they go. */
export function canProbe({ stages }: LinkedProgram): boolean {
  // Before geometry shaders, OpenGL ES captures neither indexed draws nor strips.
  if (isEs() && !gl.supports("framebufferTexture")) return false;
  const source = stages.get("vertex")?.forDriver() ?? "";
  const writes = /\b(image|atomic)\w*\s*\(|\bxfb_|(?<!readonly\s[^;]*)\bbuffer\s+\w+\s*\{/;
  return source.includes("gl_Position") && !writes.test(source) &&
    // A change of program would make GL forget which subroutines were chosen.
    [...stages].every(([stage, text]) =>
      (stage === "vertex" || stage === "fragment") && !/\bsubroutine\b/.test(text.forDriver())
    );
}

/** Whether a second draw would now upset something that the program has under way. */
export function wouldDisturb(): boolean {
  // The result of a query would be written into this buffer.
  if (hasFeature(QUERY_BUFFERS) && getInteger(gl.QUERY_BUFFER_BINDING) !== 0) return true;
  const counting = [gl.PRIMITIVES_GENERATED, gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN];
  if (gl.contextInfo().extensions.has("GL_ARB_pipeline_statistics_query")) {
    counting.push(gl.VERTICES_SUBMITTED, gl.PRIMITIVES_SUBMITTED, gl.VERTEX_SHADER_INVOCATIONS);
  }
  return counting.some((
    target,
  ) => (gl.getQueryiv(target, gl.CURRENT_QUERY, ints), ints[0] !== 0)) ||
    (gl.supports("pauseTransformFeedback") && getInteger(gl.TRANSFORM_FEEDBACK_ACTIVE) !== 0);
}

/** The copy of one program. */
export class Probe {
  /** The number of draws that it has found outside the view. */
  misses = 0;
  readonly #copy = new Handle(COPY);
  readonly #program: ProgramHistory;
  readonly #linked: LinkedProgram;
  /** The copy's location for each of the program's. */
  readonly #locations = new Map<number, number>();

  /** It throws if the driver does not link the copy. */
  constructor(program: ProgramHistory, linked: LinkedProgram) {
    const { id } = this.#copy;
    this.#program = program;
    this.#linked = linked;
    try {
      for (const { name, location } of linked.attributes) gl.bindAttribLocation(id, location, name);
      gl.transformFeedbackVaryings(id, 1, ["gl_Position"], gl.INTERLEAVED_ATTRIBS);
      link(id, linked.stages);
    } catch (error) {
      this.destroy();
      throw error;
    }
    for (const { name, isArray, locations } of uniformsOf(program)) {
      locations.forEach((location, i) => {
        this.#locations.set(location, gl.getUniformLocation(id, isArray ? `${name}[${i}]` : name));
      });
    }
  }

  destroy(): void {
    this.#copy.destroy();
  }

  /** Gives null if some of the draw may be in view, and undefined if it has no primitives. */
  examine(draw: Draw): Finding | null | undefined {
    const { id } = this.#program, mark = changeMark(), context = current!;
    try {
      change(DISCARD, 1);
      ensureProgram(this.#copy.id);
      this.#copyInputs();
      const positions = capture(draw);
      if (positions?.values.length === 0) return undefined;
      if (positions === null || shareInside(positions) > 0) return null;
      return this.#explain(draw, positions);
    } finally {
      ensureProgram(id);
      undoChanges(mark, context);
    }
  }

  #copyInputs(): void {
    const { id } = this.#program, copy = this.#copy.id;
    for (const uniform of uniformsOf(this.#program)) {
      // The vertex shader uses no image, and OpenGL ES does not let one be moved.
      if (uniform.type.kind === "image") continue;
      for (const from of uniform.locations) {
        copyUniform(id, uniform, from, this.#locations.get(from)!);
      }
    }
    for (const block of this.#linked.blocks) {
      const binding = bindingOf(id, block);
      if (block.kind === "uniform") {
        const index = gl.getUniformBlockIndex(copy, block.name);
        if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(copy, index, binding);
      } else if (!isEs()) {
        const index = gl.getProgramResourceIndex(copy, gl.SHADER_STORAGE_BLOCK, block.name);
        if (index !== gl.INVALID_INDEX) gl.shaderStorageBlockBinding(copy, index, binding);
      }
    }
  }

  /** For a draw that has no vertex in view. */
  #explain(draw: Draw, positions: Positions): Finding | null {
    const { id } = this.#program, source = this.#linked.stages.get("vertex")!.forDriver();
    const matrices = [
      ...uniformsOf(this.#program).flatMap((uniform) => readUniform(id, uniform)),
      ...this.#linked.blocks.flatMap((block) => readBlock(id, block)),
    ].filter(({ type, label }) =>
      type.name === "mat4" && source.includes(/ (\w+)/.exec(label)![1])
    );
    const mistake = (message: string) => ({ message, isMistake: true });

    for (const { label, values } of matrices) {
      const angle = radiansForDegrees(values);
      if (angle === null) continue;
      const meant = Math.round(angle * 180 / Math.PI);
      return mistake(
        `no vertex is in view. The ${label} has a field of view of ${angle.toFixed(2)} degrees: ` +
          `was it given in radians? Angles are in degrees, so that would be ${meant}.`,
      );
    }
    // A triangle may cross the view with all its corners outside, so that takes a plainer sign.
    const clipped = allClipped(positions);
    const where = clipped ? `all of it is ${whereabouts(positions)}` : "no vertex is in view";
    const suspects = matrices.filter(({ values }) =>
      clipped ? mayBeTransposed(values) : looksTransposed(values)
    );
    for (const group of [...suspects.map((suspect) => [suspect]), suspects]) {
      if (group.length === 0 || !this.#helpsToTranspose(draw, group)) continue;
      const names = group.map(({ label }) => `the ${label}`).join(" and ");
      return mistake(
        `${where}. It looks as if ${names} ${
          group.length > 1 ? "are" : "is"
        } transposed: matrices ` +
          "go by columns, and a shader multiplies as matrix * vector.",
      );
    }
    const zero = matrices.find(({ values, label }) =>
      !label.includes("[") && values.every((it) => it === 0)
    );
    const message = `${where}.${zero ? ` The ${zero.label} is all zeros.` : ""}`;
    return clipped ? { message, isMistake: false } : null;
  }

  #helpsToTranspose(draw: Draw, matrices: Value[]): boolean {
    // One in a block cannot be tried, so its look must do.
    if (matrices.some(({ location }) => location === undefined)) {
      return matrices.every(({ values }) => looksTransposed(values));
    }
    const send = (transpose: boolean) => {
      for (const { location, values } of matrices) {
        gl.uniformMatrix4fv(this.#locations.get(location!)!, 1, transpose, values);
      }
    };
    send(true);
    const positions = capture(draw);
    send(false);
    return positions !== null && shareInside(positions) >= 0.5;
  }
}

/** Copies one element of a uniform to the program in use. */
function copyUniform(program: number, { type }: Uniform, from: number, to: number): void {
  if (to < 0) return;
  const { scalar, rows, columns } = type.kind === "numeric"
    ? type
    : { scalar: "int", rows: 1, columns: 1 };
  const letter = scalar === "float"
    ? "f"
    : scalar === "double"
    ? "d"
    : scalar === "uint"
    ? "ui"
    : "i";
  const values = new { f: Float32Array, d: Float64Array, ui: Uint32Array, i: Int32Array }[letter](
    16,
  );
  const call = (name: string, ...args: unknown[]) => Reflect.get(gl, name)(...args);
  call(`getUniform${letter}v`, program, from, values);
  if (columns === 1) call(`uniform${rows}${letter}v`, to, 1, values);
  else {
    const shape = columns === rows ? rows : `${columns}x${rows}`;
    call(`uniformMatrix${shape}${letter}v`, to, 1, false, values);
  }
}

/** Repeats a draw into a buffer. It gives null if that cannot hold it all. */
function capture({ mode, run, issue }: Draw): Positions | null {
  const corners = mode === gl.POINTS ? 1 : mode <= gl.LINE_STRIP ? 2 : 3;
  // A strip or a fan makes one primitive for each vertex.
  const spread = mode === gl.LINES || mode === gl.TRIANGLES ? 1 : corners;
  const room = (run ? run.count * run.instances * spread : 1 << 14) + corners;
  if (mode > gl.TRIANGLE_FAN || room > MOST_VERTICES) return null;

  const target = gl.TRANSFORM_FEEDBACK_BUFFER, general = boundBuffer(target);
  const [previous, start, size] = bufferRange(
    [
      gl.TRANSFORM_FEEDBACK_BUFFER_BINDING,
      gl.TRANSFORM_FEEDBACK_BUFFER_START,
      gl.TRANSFORM_FEEDBACK_BUFFER_SIZE,
    ],
    0,
  );
  const buffer = genName(gl.genBuffers),
    query = genName(gl.genQueries),
    written = new Uint32Array(1);
  try {
    ensureBuffer(target, buffer);
    gl.bufferData(target, 16 * room, null, gl.STREAM_READ);
    gl.bindBufferBase(target, 0, buffer);
    gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
    gl.beginTransformFeedback([gl.POINTS, gl.LINES, gl.TRIANGLES][corners - 1]);
    try {
      issue();
    } finally {
      gl.endTransformFeedback();
      gl.endQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    }
    gl.getQueryObjectuiv(query, gl.QUERY_RESULT, written);
    const count = written[0] * corners;
    if (count + corners > room) return null;
    if (count === 0) return { values: new Float32Array(), corners };
    const values = new Float32Array(4 * count);
    new Uint8Array(values.buffer).set(gl.mapBufferRange(target, 0, 16 * count, gl.MAP_READ_BIT)!);
    gl.unmapBuffer(target);
    return { values, corners };
  } finally {
    const exists = previous !== 0 && gl.isBuffer(previous);
    if (exists && size > 0) gl.bindBufferRange(target, 0, previous, start, size);
    else gl.bindBufferBase(target, 0, exists ? previous : 0);
    restoreBuffer(target, general);
    deleteName(gl.deleteBuffers, buffer);
    deleteName(gl.deleteQueries, query);
  }
}

const SIDES = ["left of", "right of", "below", "above"];
const NEAR = 16, FAR = 32, BEHIND = 64, NOT_A_NUMBER = 128;

/** For each vertex, one bit for each side of the view that it is beyond. */
function outcodes({ values }: Positions): Uint8Array {
  const clipsDepth = isEs() || !setting(gl.DEPTH_CLAMP);
  const codes = new Uint8Array(values.length / 4);
  for (let i = 0; i < codes.length; i++) {
    const x = values[4 * i], y = values[4 * i + 1], z = values[4 * i + 2], w = values[4 * i + 3];
    codes[i] = +(x < -w) | +(x > w) << 1 | +(y < -w) << 2 | +(y > w) << 3 |
      (clipsDepth && z < -w ? NEAR : 0) | (clipsDepth && z > w ? FAR : 0) | (w <= 0 ? BEHIND : 0) |
      (Number.isNaN(x + y + z + w) ? NOT_A_NUMBER : 0);
  }
  return codes;
}

function shareInside(positions: Positions): number {
  const codes = outcodes(positions);
  return codes.filter((code) => code === 0).length / codes.length;
}

/** Whether each primitive has all its corners beyond one side. */
function allClipped(positions: Positions): boolean {
  const codes = outcodes(positions), last = positions.corners - 1;
  for (let i = 0; i < codes.length; i += last + 1) {
    if ((codes[i] & codes[i + (last >> 1)] & codes[i + last]) === 0) return false;
  }
  return true;
}

function whereabouts(positions: Positions): string {
  const shared = outcodes(positions).reduce((all, code) => all & code), { values } = positions;
  const allW = (value: number) => values.every((it, i) => i % 4 !== 3 || it === value);
  if (shared & NOT_A_NUMBER) return "outside the view, because gl_Position is NaN";
  if (allW(0)) return "outside the view, because the w of gl_Position is 0, where a point needs 1";
  if (shared & BEHIND) return "outside the view, behind the camera, which looks along -z";
  if (shared & NEAR) return "outside the view, nearer than the near plane";
  if (shared & FAR) return "outside the view, beyond the far plane";
  const side = SIDES.find((_, i) => shared & 1 << i);
  const first = Array.from(values.subarray(0, 2), (it) => Number((it / values[3]).toPrecision(3)));
  return `outside the view${side ? `, ${side} it` : ""}: x and y must end up from -1 to 1, and ` +
    `the first vertex has ${first.join(" and ")}`;
}
