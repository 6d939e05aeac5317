// Which program, vertex array and element buffer are bound. `draw` and the checks read this.
//
// A call that may change one forgets it, and the next reader asks GL. So a call that fails, or is
// only compiled into a display list, leaves nothing wrong.
import { GL } from "./generated/tables.js";
import { getInteger, has } from "./queries.ts";
import { currentState, state, UNKNOWN, VertexArrayState } from "./state.ts";

/** The program in use in the current context, or 0. */
export function boundProgram(): number {
  const known = state ?? currentState("useProgram");
  return known.program !== UNKNOWN ? known.program : known.program = getInteger(GL.CURRENT_PROGRAM);
}

/** The vertex array bound in the current context, or 0. */
export function boundVertexArray(): number {
  return vertexArray().name;
}

/** The element buffer of the bound vertex array, or 0. */
export function boundElementBuffer(): number {
  const array = vertexArray();
  if (array.elementBuffer !== UNKNOWN) return array.elementBuffer;
  return array.elementBuffer = getInteger(GL.ELEMENT_ARRAY_BUFFER_BINDING) >>> 0;
}

/** What is known of the bound vertex array. */
export function vertexArray(): VertexArrayState {
  return state?.vertexArray ?? askVertexArray();
}

function askVertexArray(): VertexArrayState {
  const known = currentState("bindVertexArray");
  const exist = has(30, 30, "GL_ARB_vertex_array_object") ||
    has(0, 0, "GL_OES_vertex_array_object");
  const name = exist ? getInteger(GL.VERTEX_ARRAY_BINDING) : 0;
  if (!known.vertexArrays.has(name)) known.vertexArrays.set(name, new VertexArrayState(name));
  return known.vertexArray = known.vertexArrays.get(name)!;
}

/** Before a call that may change the program in use. */
export function forgetProgram(): void {
  state!.program = UNKNOWN;
}

/** Before `bindVertexArray`. Only a name that exists has a record, and binding that cannot fail. */
export function noteVertexArray(name: number): void {
  state!.vertexArray = state!.vertexArrays.get(name) ?? null;
}

/** Before `deleteVertexArrays`. */
export function forgetVertexArrays(count: number, names: Uint32Array): void {
  for (let i = 0; i < count; i++) state!.vertexArrays.delete(names[i]);
  state!.vertexArray = null;
}

/** Before a call that may leave an enabled attribute of a vertex array with no buffer. */
export function forgetAttributes(name: number = boundVertexArray()): void {
  const array = state!.vertexArrays.get(name);
  if (array === undefined) return;
  array.buffered = false;
  array.bufferedAt = UNKNOWN;
}

/** Before a call that may change a vertex array's element buffer. */
export function forgetElementBuffer(name: number = boundVertexArray()): void {
  const array = state!.vertexArrays.get(name);
  if (array !== undefined) array.elementBuffer = array.elementBytes = UNKNOWN;
}
