// A range that is bound for a block may start past the end of its buffer, since GL lets the buffer get
// its size later. If a shader then uses the block, Mesa's software renderers go to that address.
//
// Draws pay nothing for this while every range is known to start inside its buffer. Binding one that
// does not, or shrinking a buffer, sets `rangesInDoubt` until a draw finds them all in order again.
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { limit } from "../bindings.ts";
import { bufferNamed } from "../notes.ts";
import { getIndexedInteger, getProgramInteger, has, sizeOfBuffer } from "../queries.ts";
import { stageProgram } from "../stages.ts";
import { state } from "../state.ts";

/** The targets whose numbered binding points feed blocks, with the constants that ask about them. */
const KINDS = [{
  name: "UNIFORM_BUFFER",
  target: GL.UNIFORM_BUFFER,
  count: GL.MAX_UNIFORM_BUFFER_BINDINGS,
  binding: GL.UNIFORM_BUFFER_BINDING,
  start: GL.UNIFORM_BUFFER_START,
  resource: GL.UNIFORM_BLOCK,
}, {
  name: "SHADER_STORAGE_BUFFER",
  target: GL.SHADER_STORAGE_BUFFER,
  count: GL.MAX_SHADER_STORAGE_BUFFER_BINDINGS,
  binding: GL.SHADER_STORAGE_BUFFER_BINDING,
  start: GL.SHADER_STORAGE_BUFFER_START,
  resource: GL.SHADER_STORAGE_BLOCK,
}, {
  name: "ATOMIC_COUNTER_BUFFER",
  target: GL.ATOMIC_COUNTER_BUFFER,
  count: GL.MAX_ATOMIC_COUNTER_BUFFER_BINDINGS,
  binding: GL.ATOMIC_COUNTER_BUFFER_BINDING,
  start: GL.ATOMIC_COUNTER_BUFFER_START,
  resource: GL.ATOMIC_COUNTER_BUFFER,
}];

/** A range that starts past the end of its buffer. */
interface StrayRange {
  kind: typeof KINDS[number];
  index: number;
  offset: number;
  size: number;
}

/** For `bindBufferRange` with an offset above 0. */
export function watchRange(target: number, name: number, offset: number): void {
  const known = state!;
  if (!known.software || name === 0 || target === GL.TRANSFORM_FEEDBACK_BUFFER) return;
  const record = known.shared.buffers.get(name);
  if (record !== undefined && offset <= record.farthestRange) return;
  if (!has(43, 31, "GL_ARB_program_interface_query")) return;
  known.shared.offsetRanges = true;
  known.deletedSizes.delete(name);
  if (!startsInside(name, offset, sizeOfBuffer(name))) known.doubtRanges();
}

/** For `bindBuffersRange`. */
export function watchRanges(
  target: number,
  count: number,
  names: Uint32Array | null,
  offsets: BigInt64Array,
): void {
  for (let i = 0; names !== null && i < count; i++) {
    if (offsets[i] > 0n) watchRange(target, names[i], Number(offsets[i]));
  }
}

/** Whether a range is certain to start inside its buffer. If so, the buffer's record takes note. */
function startsInside(name: number, offset: number, size: number): boolean {
  if (offset > size || size === Infinity) return false;
  const record = bufferNamed(name)!;
  record.farthestRange = Math.max(record.farthestRange, offset);
  return true;
}

/** For `deleteBuffers`. A sharing context keeps its ranges, but can then no longer ask for the size. */
export function keepSizes(count: number, names: Uint32Array): void {
  if (!state!.shared.offsetRanges) return;
  for (const member of state!.shared.members) {
    if (member === state || !member.rangesInDoubt) continue;
    // A context that never draws would collect them for ever.
    if (member.deletedSizes.size > 4096) member.deletedSizes.clear();
    for (let i = 0; i < count; i++) {
      // If the name is there already, it has passed to another buffer than the one that is bound.
      const size = member.deletedSizes.get(names[i]) ?? sizeOfBuffer(names[i]);
      if (size !== Infinity) member.deletedSizes.set(names[i], size);
    }
  }
}

const start = new BigInt64Array(1);

/** Looks at every binding point, and ends the doubt if all are in order. */
function strayRanges(): StrayRange[] {
  const known = state!, strays: StrayRange[] = [];
  let certain = true;
  for (const kind of KINDS.filter(({ target }) => known.bufferSlots[target] > 0)) {
    for (let index = 0, count = limit(kind.count); index < count; index++) {
      const name = getIndexedInteger(kind.binding, index) >>> 0;
      if (name === 0) continue;
      driver.getInteger64i_v(kind.start, index, start);
      const offset = Number(start[0]), lastSize = known.deletedSizes.get(name);
      const size = lastSize ?? sizeOfBuffer(name);
      if (offset === 0) continue;
      if (lastSize !== undefined ? offset <= size : startsInside(name, offset, size)) continue;
      certain = false;
      // Mesa takes an empty buffer for none.
      if (size > 0 && offset > size) strays.push({ kind, index, offset, size });
    }
  }
  known.rangesInDoubt = !certain;
  if (certain) known.deletedSizes.clear();
  return strays;
}

const answer = new Int32Array(1);
const BINDING = Uint32Array.of(GL.BUFFER_BINDING);

function usesPoint(program: number, { kind: { resource }, index }: StrayRange): boolean {
  if (program === 0 || getProgramInteger(program, GL.LINK_STATUS) === 0) return false;
  answer[0] = 0;
  driver.getProgramInterfaceiv(program, resource, GL.ACTIVE_RESOURCES, answer);
  for (let i = 0, count = answer[0]; i < count; i++) {
    driver.getProgramResourceiv(program, resource, i, 1, BINDING, 1, new Int32Array(1), answer);
    if (answer[0] === index) return true;
  }
  return false;
}

/** While `rangesInDoubt`: throws if the program of one of `stages` has a block with a stray range. */
export function checkBlockRanges(stages: number[], call: string): void {
  for (const stray of strayRanges()) {
    if (!stages.some((stage) => usesPoint(stageProgram(stage), stray))) continue;
    throw new RangeError(
      `gl.${call}: the program uses binding ${stray.index} of ${stray.kind.name}, whose range ` +
        `starts at byte ${stray.offset} of a buffer that has ${stray.size}.`,
    );
  }
}

/** For a call that runs a compute shader. */
export function checkDispatch(call: string): void {
  state!.dispatched = true;
  if (state!.rangesInDoubt) checkBlockRanges([GL.COMPUTE_SHADER], call);
}
