// The checks that only the compatibility profile's functions need.
import { onLeave } from "../../ffi/context.ts";
import { addressOf, type ArrayClass, checkArray, hex } from "../checks/arguments.ts";
import { allArrays, checkReach, type ClientArray } from "../checks/client_arrays.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { asTyped } from "../checks/pixels.ts";
import { vertexArrayRecord } from "../bindings.ts";
import { getInteger, getIntegers } from "../queries.ts";
import { type State, state, type VertexArrayRecord } from "../state.ts";

/** The memory that GL writes hits or feedback to, and the user's array for them. */
interface Results {
  own: Uint32Array;
  users: Uint32Array | Float32Array | null;
}

class LegacyState {
  /** The arrays that `pushClientAttrib` has saved pointers to; null where it saved none. */
  readonly saved: (State["retained"] | null)[] = [];
  /** By render mode. */
  readonly results = new Map<number, Results[]>();
  /** Set from `begin` to `end`. A `begin` that fails leaves it set too. */
  primitive: Primitive | null = null;
  /** Whether the display list that is being compiled has a `begin` that no `end` has closed. */
  listIsInPrimitive = false;
}

/** Between `begin` and `end` GL answers no query, so `begin` takes note of the vertex arrays. */
interface Primitive {
  vertexArray: VertexArrayRecord;
  arrays: ClientArray[] | Error;
  /** The typed arrays that GL points into, with the size that each had. */
  views: [ArrayBufferView, number][];
  /** The value that `SharedRecord.resizes` had. */
  resizes: number;
}

const states = new WeakMap<State, LegacyState>();

function legacy(): LegacyState {
  if (!states.has(state!)) states.set(state!, new LegacyState());
  return states.get(state!)!;
}

/** Before `pushClientAttrib`. */
export function saveArrays(mask: number): void {
  const { saved } = legacy();
  if (saved.length >= getInteger(GL.MAX_CLIENT_ATTRIB_STACK_DEPTH)) return;
  saved.push(mask & GL.CLIENT_VERTEX_ARRAY_BIT ? new Map(state!.retained) : null);
}

/** Before `popClientAttrib`. */
export function restoreArrays(): void {
  state!.retained = legacy().saved.pop() ?? state!.retained;
  state!.forgetAll();
}

/** Before `popAttrib`. */
export function notePopAttrib(): void {
  state!.forgetServerState();
}

/** Before `newList`, `endList` and `renderMode`. They decide whether the CPU reads the vertices. */
export function forgetDrawingMode(): void {
  state!.forgetOwnState();
}

/** Before `newList`. */
export function noteNewList(): void {
  state!.compiling = true;
}

/** After `newList` and `endList`, either of which may have failed. */
export function checkCompiling(): void {
  const list = getIntegers(GL.LIST_INDEX);
  if (list === null || list[0] !== 0) return;
  const own = legacy();
  state!.compiling = false;
  state!.shared.unbalancedLists ||= own.listIsInPrimitive;
  own.listIsInPrimitive = false;
  own.primitive = null;
}

/** Before `callList` and `callLists`. */
export function noteCallList(): void {
  // If the list holds an `end`, the calls since `begin` have failed.
  if (state!.shared.unbalancedLists) state!.forgetAll();
  else state!.forgetServerState();
}

/** Whether GL answers queries, which it does except between a `begin` and `end` that it carries out. */
const answersQueries = () => getIntegers(GL.LIST_INDEX) !== null;

function describePrimitive(): Primitive {
  const views = [...state!.retained.values()].filter(({ buffer }) => buffer.byteLength > 0);
  let arrays: Primitive["arrays"];
  try {
    arrays = allArrays("arrayElement");
  } catch (error) {
    // An array that points at nothing matters only if `arrayElement` follows.
    arrays = error as Error;
  }
  const vertexArray = vertexArrayRecord(), { resizes } = state!.shared;
  vertexArray.unchangedSinceBegin = true;
  return { vertexArray, arrays, views: views.map((view) => [view, view.byteLength]), resizes };
}

/** Before `begin`. */
export function enterPrimitive(): void {
  const own = legacy();
  own.listIsInPrimitive ||= state!.compiling;
  if (answersQueries()) own.primitive = describePrimitive();
}

/** Before `end`. Most calls fail between `begin` and `end`, so what they recorded is dropped. */
export function leavePrimitive(): void {
  const own = legacy();
  if (state!.compiling && !own.listIsInPrimitive) state!.shared.unbalancedLists = true;
  own.listIsInPrimitive = false;
  own.primitive = null;
  state!.forgetAll();
}

/** For `arrayElement`. */
export function checkElement(index: number): void {
  const own = legacy();
  let { primitive } = own;
  const current = primitive !== null && primitive.vertexArray === state!.vertexArray &&
    primitive.vertexArray.unchangedSinceBegin && primitive.resizes === state!.shared.resizes;
  if (!current && answersQueries()) {
    primitive = describePrimitive();
    if (own.primitive !== null) own.primitive = primitive;
  }
  if (primitive === null) {
    throw new Error("gl.arrayElement cannot check its arrays after a begin in a display list.");
  }
  const { arrays, views } = primitive;
  if (arrays instanceof Error) throw new Error(arrays.message);
  if (views.some(([view, length]) => view.byteLength < length)) {
    throw new TypeError("gl.arrayElement: a vertex array has shrunk or been detached since begin.");
  }
  checkReach(arrays, index, index, 1, 0, "arrayElement");
}

/** The memory to give `selectBuffer` or `feedbackBuffer`: ours, as the user's could be detached. */
export function asResults(
  value: Uint32Array | Float32Array,
  kind: ArrayClass,
  size: number,
  mode: number,
  what: string,
): Uint32Array {
  checkArray(value, kind, size, what);
  if (!answersQueries()) {
    throw new Error(`${what} cannot be set between begin and end.`);
  }
  const own = new Uint32Array(size + 1);
  if (legacy().results.size === 0) onLeave(state!.context, withdrawResults);
  // A call that fails leaves GL with the memory that it had, so that stays too.
  const held = heldResults(mode);
  legacy().results.set(mode, [...held ? [held] : [], { own, users: value }]);
  return own;
}

/** Takes this thread's memory back from a context that is going to another thread. */
function withdrawResults(): void {
  if (!answersQueries()) driver.end();
  if (currentRenderMode() !== GL.RENDER) driver.renderMode(GL.RENDER);
  // With a size of 0, GL refuses to enter the mode and writes nothing.
  const none = new Uint32Array(1);
  driver.selectBuffer(0, none);
  driver.feedbackBuffer(0, GL.GL_2D, none);
}

/** The memory that GL holds for `mode`. */
function heldResults(mode: number): Results | undefined {
  const address = new BigUint64Array(1);
  const pname = mode === GL.SELECT ? GL.SELECTION_BUFFER_POINTER : GL.FEEDBACK_BUFFER_POINTER;
  driver.getPointerv(pname, address);
  return legacy().results.get(mode)?.find(({ own }) => addressOf(own) === address[0]);
}

/** After `renderMode`: hands over what the mode `left` has written. */
export function deliverResults(left: number): void {
  const { own, users } = heldResults(left) ?? {};
  if (!own || !users?.length) return;
  const length = Math.min(own.length - 1, users.length);
  new Uint32Array(users.buffer, users.byteOffset, length).set(own.subarray(0, length));
}

/** The mode that `renderMode` is about to leave. */
export const currentRenderMode = (): number => getInteger(GL.RENDER_MODE);

/** The display list names of `callLists`. */
export function checkLists(value: unknown, count: number, type: number, what: string): void {
  const grouped = type >= GL.GL_2_BYTES && type <= GL.GL_4_BYTES;
  const bytes = grouped ? type - GL.GL_2_BYTES + 2 : type >= GL.INT ? 4 : type >= GL.SHORT ? 2 : 1;
  asTyped(value, grouped ? GL.UNSIGNED_BYTE : type, count * bytes, what);
}

/** From COLOR_4 to VERTEX_4, in the order of their constants. */
const MAP_COMPONENTS = [4, 1, 3, 1, 2, 3, 4, 3, 4];

function mapComponents(target: number, what: string): number {
  const components = MAP_COMPONENTS[target - GL.MAP1_COLOR_4] ??
    MAP_COMPONENTS[target - GL.MAP2_COLOR_4];
  if (components !== undefined) return components;
  throw new RangeError(`${what} cannot belong to the evaluator target ${hex(target)}.`);
}

/** How many numbers `map1...` or `map2...` reads. */
export function controlPoints(
  target: number,
  uStride: number,
  uOrder: number,
  vStride: number,
  vOrder: number,
  what: string,
): number {
  return Math.max(uOrder - 1, 0) * uStride + Math.max(vOrder - 1, 0) * vStride +
    mapComponents(target, what);
}

/** How many numbers `getMap...` writes. */
export function mapValues(target: number, query: number, what: string): number {
  const components = mapComponents(target, what);
  const dimensions = target >= GL.MAP2_COLOR_4 ? 2 : 1;
  if (query !== GL.COEFF) return query === GL.DOMAIN ? 2 * dimensions : dimensions;
  const orders = Int32Array.of(1, 1);
  driver.getMapiv(target, GL.ORDER, orders);
  return orders[0] * orders[1] * components;
}

/** How many entries a pixel map has. */
export function pixelMapSize(map: number, what: string): number {
  if (map >= GL.PIXEL_MAP_I_TO_I && map <= GL.PIXEL_MAP_A_TO_A) {
    return getInteger(map - GL.PIXEL_MAP_I_TO_I + GL.PIXEL_MAP_I_TO_I_SIZE);
  }
  throw new RangeError(`${what} cannot belong to the pixel map ${hex(map)}.`);
}
