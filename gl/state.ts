// What `gl` remembers of each context, so that the checks and `draw` seldom have to ask the driver.
//
// The record is never wrong, because of one rule: a call writes its arguments to the record only if
// it cannot fail, and otherwise marks what it may change as unknown. A reader that finds something
// unknown asks the driver. notes.ts and settings.ts do the writing, and bindings.ts the reading.
import type { Native } from "../ffi/by_address.ts";
import { type Context, current, onEnd, onSwitch, resume, type ShareGroup } from "../ffi/context.ts";
import { Watcher } from "./debug.ts";
import {
  BUFFER_TARGETS,
  CAPABILITIES,
  GL,
  OTHER_SETTINGS,
  PIXEL_SETTINGS,
  type Tracked,
} from "./generated/tables.js";
import { atLeast, type ContextInfo, inspect, isSoftware } from "./info.ts";
import { libraryOf } from "./native.ts";

/** Stands for a binding or size that has to be asked of GL. */
export const UNKNOWN = -1;

/**
 * Two counters for this thread. The first changes whenever a `gl` call may have changed a uniform of
 * some program, or deleted a texture, buffer or vertex array. The second changes only if a uniform
 * may now name another texture unit or binding point.
 */
export const uniformCalls: Int32Array = new Int32Array(2);

/**
 * What is known of one buffer. A deleted buffer lives on while something is bound to it, and GL may
 * give its name to a new one, so records tell buffers apart where names cannot.
 */
export class BufferRecord {
  size = UNKNOWN;
  /** Whether `bufferData` is known to be allowed. */
  resizable = false;
  deleted = false;
  /** The farthest offset at which a range for a block has been found to start inside the buffer. */
  farthestRange = 0;

  constructor(readonly name: number) {}
}

/** What a binding holds when no buffer is bound. */
export const NO_BUFFER: BufferRecord = new BufferRecord(0);

/** What is known of one vertex array object. */
export class VertexArrayRecord {
  /** Whether every enabled attribute is known to have a buffer. */
  buffered = false;
  /** The same for an array with a one-byte attribute, while `SharedRecord.resizes` has this value. */
  bufferedAt = UNKNOWN;
  /** Whether the attributes are as they were at the last `begin`. */
  unchangedSinceBegin = false;
  elements: BufferRecord | null = null;
  /** By binding index. It is kept in debug contexts only. */
  readonly vertexBuffers: Map<number, BufferRecord | null> = new Map();

  constructor(readonly name: number) {}
}

/** Fills the empty places of `State.recentVertexArrays`. No name matches it. */
export const NO_VERTEX_ARRAY: VertexArrayRecord = new VertexArrayRecord(UNKNOWN);

/** What is known of the objects that the contexts of a share group have in common. */
export class SharedRecord {
  /** The buffers that are known to exist under their names. */
  readonly buffers: Map<number, BufferRecord> = new Map();
  /** The records with a known size that are not in `buffers`. Several may stand for one buffer. */
  readonly strayBuffers: BufferRecord[] = [];
  /** The names that may have belonged to more than one buffer; null if any name may have. */
  reusedNames: Set<number> | null = new Set();
  /** Counts the times that some buffer may have changed its size. */
  resizes = 0;
  /** The textures that are known to exist, with the column of their target in `State.textures`. */
  readonly textures: Map<number, number> = new Map();
  readonly samplers: Set<number> = new Set();
  /** The programs that are known to be linked and not deleted. */
  readonly programs: Set<number> = new Set([0]);
  /** For the programs that have drawn in a debug context: their attributes' names, by location. */
  readonly inputs: Map<number, Map<number, string>> = new Map();
  /** The same for the uniforms of programs that `getUniform...` has read; null if any will do. */
  readonly locations: Map<number, Map<number, string> | null> = new Map();
  /** Whether a linked program has been deleted or relinked while a software renderer shared it. */
  programsEnded = false;
  /** Whether a display list may hold a `begin` without its `end`, or the reverse. */
  unbalancedLists = false;
  /** Whether a software renderer has been given a range for a block that starts past byte 0. */
  offsetRanges = false;
  /** Whether a context of the group has been destroyed, or has left this thread. */
  contextsEnded = false;
  /** The records of the group's contexts on this thread. */
  readonly members: Set<State> = new Set();
  /** Counts the times that all this was dropped. The other contexts then drop their records too. */
  resets = 0;
  /** The record of the group's context that was current last. */
  lastCurrent: State | null = null;
}

/** The numbered binding points of one buffer target. */
export interface IndexedBindings {
  count: number;
  /** What an offset must be a multiple of. */
  alignment: number;
  /** For each point a name, an offset and a size. `bindBufferBase` has the size 0. */
  ranges: Float64Array;
}

/** Slots below this one take the writes for settings that the context lacks. */
const FIRST_SLOT = 4;

/**
 * A table from each constant of `rows` that the context has to its slot, and from any other to 0.
 * Indexing it is several times as fast as a `Map`.
 */
function slotTable(info: ContextInfo, ...lists: (readonly Tracked[])[]): Uint8Array {
  const table = new Uint8Array(0x9400);
  for (const [name, slot, gl, es, extension = ""] of lists.flat()) {
    if (atLeast(info, gl, es) || info.extensions.has(extension)) table[name] = FIRST_SLOT + slot;
  }
  return table;
}

const sharedRecords = new WeakMap<ShareGroup, SharedRecord>();

/** What is known of one context. */
export class State {
  /** Equal for contexts that can use the same bound functions. */
  readonly kind: symbol;
  /** Whether the driver is one of Mesa's software renderers. */
  readonly software: boolean;
  /** The functions that serve this context alone. */
  functions: WeakMap<object, Native> = new WeakMap();
  /** Follows each call, in a debug context or one with a debug callback. */
  watcher: Watcher | null = null;
  /** The errors that we took from GL to see past them. `gl.getError` gives these first. */
  readonly heldErrors: number[] = [];
  /** The arrays that GL holds pointers to, by what they are for. */
  retained: Map<number | string, ArrayBufferView> = new Map();
  readonly limits: Map<number, number> = new Map();

  readonly shared: SharedRecord;
  /** The value of `shared.resets` that this record is valid for. */
  resets: number;
  /** Whether another context of the group was current between this one's last two turns. */
  afterSharingContext = false;
  /** Whether a display list may be open, so that calls may be stored instead of carried out. */
  compiling = false;

  program = UNKNOWN;
  /** The program pipelines that have been given a program. Some may have been deleted since. */
  readonly pipelines: Set<number> = new Set();
  /** The programs whose present code a sharing context has broken by linking them again. */
  readonly brokenPrograms: Set<number> = new Set();
  /** On Mesa: the program that each transform feedback object began with; 0 once it has new code. */
  readonly capturedPrograms: Map<number, number> = new Map();
  /** Whether a compute shader may have run. */
  dispatched = false;
  /** 1 while transform feedback is active and not paused, else 0. */
  feedback = UNKNOWN;
  /** Whether the last call on transform feedback started it. OpenGL 3.3 has no query for that. */
  feedbackStarted = false;

  /** On Mesa: the query that conditional rendering depends on, or 0. */
  condition = 0;
  /** Whether the program has deleted that query, which has yet to be passed on. */
  conditionDeleted = false;

  vertexArray: VertexArrayRecord | null = null;
  readonly vertexArrays: Map<number, VertexArrayRecord> = new Map();
  /** Some of those records, by the last ten bits of their names. It saves a lookup in the `Map`. */
  readonly recentVertexArrays: VertexArrayRecord[] = Array(1024).fill(NO_VERTEX_ARRAY);

  readonly bufferSlots: Uint8Array;
  /** The general bindings by slot, with null for unknown. */
  readonly buffers: (BufferRecord | null)[] = Array.from({ length: 24 }, () => null);
  /** By the slot of their target. Only the targets that `draw` has used have an entry. */
  readonly indexedBuffers: (IndexedBindings | null)[] = this.buffers.map(() => null);

  /** Whether a range for a block may start past the end of its buffer. Each draw is then checked. */
  rangesInDoubt = false;
  /** While that is so, the last sizes of the buffers that sharing contexts have deleted. */
  readonly deletedSizes: Map<number, number> = new Map();

  /** How many texture units there are. It is 0, and no unit is followed, until a reader needs one. */
  units = 0;
  activeUnit = UNKNOWN;
  /** Whether the context has direct state access. */
  readonly directAccess: boolean;
  /** The names that GL would report: a row for each unit, a column for each target and the sampler. */
  textures: Int32Array = new Int32Array(0);
  /** The same, but only where binding that name again would certainly change nothing. */
  certainTextures: Int32Array = this.textures;

  readFramebuffer = UNKNOWN;
  drawFramebuffer = UNKNOWN;
  /** The framebuffers that are known to exist. */
  readonly framebuffers: Set<number> = new Set([0]);

  readonly capabilitySlots: Uint8Array;
  readonly pixelSlots: Uint8Array;
  readonly settingSlots: Uint8Array;
  /** By slot, with NaN for unknown. */
  readonly settings: Float64Array = new Float64Array(128).fill(NaN);
  /** Whether a `gl` call has given a draw buffer or a viewport settings of its own. */
  indexedSettings = false;
  /** Whether code that does not keep this record has used the context. */
  foreignCalls = false;
  /** Whether an extension may have chosen the face that the stencil calls apply to. */
  twoSidedStencil = false;
  /** The smaller of MAX_VIEWPORT_DIMS, or 0 until the viewport has been read. */
  viewportLimit = 0;

  constructor(readonly context: Context, readonly info: ContextInfo) {
    const { version, profile, debug, extensions } = info;
    this.kind = Symbol.for([libraryOf(context), version, profile, debug, ...extensions].join());
    if (debug) this.watcher = new Watcher(context, info, this.heldErrors);
    this.shared = sharedRecords.get(context.group) ?? new SharedRecord();
    sharedRecords.set(context.group, this.shared);
    this.resets = this.shared.resets;
    this.shared.members.add(this);
    onEnd(context, () => {
      this.shared.members.delete(this);
      this.shared.contextsEnded = true;
    });
    this.software = isSoftware(info);
    this.directAccess = atLeast(info, 45, 0) || extensions.has("GL_ARB_direct_state_access");
    this.bufferSlots = slotTable(info, BUFFER_TARGETS);
    this.capabilitySlots = slotTable(info, CAPABILITIES);
    this.pixelSlots = slotTable(info, PIXEL_SETTINGS);
    this.settingSlots = slotTable(info, CAPABILITIES, PIXEL_SETTINGS, OTHER_SETTINGS);
  }

  /** Has the next request for each texture, sampler and indexed buffer bind it again. */
  doubtBindings(): void {
    this.certainTextures.fill(UNKNOWN);
    for (let i = 0; i < this.indexedBuffers.length; i++) {
      this.indexedBuffers[i]?.ranges.fill(UNKNOWN);
    }
  }

  /** Sets `rangesInDoubt`, and sends the next draw of every vertex array through the checks. */
  doubtRanges(): void {
    if (this.rangesInDoubt) return;
    this.rangesInDoubt = true;
    for (const array of this.vertexArrays.values()) {
      array.buffered = false;
      array.bufferedAt = UNKNOWN;
    }
  }

  /** Drops what a display list or `popAttrib` can change. */
  forgetServerState(): void {
    this.program = this.feedback = this.activeUnit = UNKNOWN;
    this.textures.fill(UNKNOWN);
    this.settings.fill(NaN);
    this.doubtBindings();
    uniformCalls[0]++;
    uniformCalls[1]++;
  }

  /** Drops all that belongs to this context alone. */
  forgetOwnState(): void {
    this.forgetServerState();
    this.vertexArray = null;
    for (const name of this.vertexArrays.keys()) {
      this.recentVertexArrays[name & 1023] = NO_VERTEX_ARRAY;
    }
    this.vertexArrays.clear();
    this.buffers.fill(null);
    this.readFramebuffer = this.drawFramebuffer = UNKNOWN;
    this.framebuffers.clear();
    this.framebuffers.add(0);
    this.resets = this.shared.resets;
  }

  /** Drops everything, after calls of ours that may have failed unseen. */
  forgetAll(): void {
    const { shared } = this;
    shared.buffers.clear();
    shared.strayBuffers.length = 0;
    shared.textures.clear();
    shared.samplers.clear();
    shared.inputs.clear();
    shared.locations.clear();
    shared.programs.clear();
    shared.programs.add(0);
    shared.resets = (shared.resets + 1) & 0x3fffffff;
    if (shared.offsetRanges) { for (const member of shared.members) member.doubtRanges(); }
    this.forgetOwnState();
  }

  /** Allows for calls that we have not seen, which may have done anything. */
  assumeForeignCalls(): void {
    this.shared.reusedNames = null;
    this.shared.unbalancedLists = this.foreignCalls = true;
    this.twoSidedStencil = this.info.extensions.has("GL_EXT_stencil_two_side");
  }
}

/** The current context's record. It is null until a call has needed it. */
export let state: State | null = null;

const states = new WeakMap<Context, State>();
let listening = false;

function followSwitch(): void {
  state = (current && states.get(current)) ?? null;
  if (state === null) return;
  state.afterSharingContext = state.shared.lastCurrent !== state;
  if (!state.afterSharingContext) return;
  state.shared.lastCurrent = state;
  // GL shows a context what another one did to a shared object only when it binds that again.
  if (state.resets === state.shared.resets) state.doubtBindings();
  else state.forgetOwnState();
}

/** The current context's record. `call` names the function that throws if there is none. */
export function currentState(call: string): State {
  return state ?? createState(call);
}

function createState(call: string): State {
  resume();
  if (state !== null) return state;
  if (current === null) {
    throw new Error(
      `gl.${call}: no OpenGL context is current on this thread. Make a glfw.Window first, or ` +
        "call makeCurrent() on one.",
    );
  }
  if (!listening) onSwitch(followSwitch);
  listening = true;
  const made = new State(current, inspect(current));
  // Only another library's context has no `activate`.
  if (current.activate === null || current.inherited) made.assumeForeignCalls();
  else {
    // These start as 0. A query could not tell that from a value that it has clamped.
    const { settings, settingSlots } = made, color = settingSlots[GL.BLEND_COLOR];
    settings[settingSlots[GL.STENCIL_REF]] = settings[settingSlots[GL.STENCIL_BACK_REF]] = 0;
    settings.fill(0, color, color + 4);
  }
  states.set(current, made);
  return state = made.shared.lastCurrent = made;
}

/** Drops all that is known of the current context, after code that does not keep the record. */
export function forgetState(): void {
  if (current === null) return;
  const known = currentState("markCurrent");
  known.forgetAll();
  known.assumeForeignCalls();
}

/**
 * The API, version, profile and extensions of the current context. They are read once.
 *
 * @example
 * ```ts
 * import { gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false });
 * const { renderer, extensions } = gl.contextInfo();
 * console.log(renderer, extensions.has("GL_ARB_bindless_texture"));
 * ```
 */
export function contextInfo(): ContextInfo {
  return currentState("contextInfo").info;
}
