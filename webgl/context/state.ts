// Everything that one WebGL context knows, from its creation or restoration until it is lost.
import { borrow, borrowed, type Context, onSwitch } from "../../ffi/context.ts";
import type { ContextInfo } from "../../gl/info.ts";
import { BufferRange, type BufferRecord } from "../objects/buffer.ts";
import type { FramebufferRecord } from "../objects/framebuffer.ts";
import type { ObjectRecord } from "../objects/object.ts";
import type { Executable, ProgramRecord } from "../objects/program.ts";
import type { QueryRecord } from "../objects/query.ts";
import type { RenderbufferRecord } from "../objects/renderbuffer.ts";
import type { SamplerRecord } from "../objects/sampler.ts";
import { Reads, type TextureRecord } from "../objects/texture.ts";
import { TransformFeedbackRecord } from "../objects/transform_feedback.ts";
import { MAX_ATTRIBUTES, VertexArrayRecord } from "../objects/vertex_array.ts";
import { DrawingBuffer } from "./drawing_buffer.ts";
import { DriverBindings } from "./driver_bindings.ts";
import { DriverObjects } from "./driver_objects.ts";
import { FormatSupport } from "./formats.ts";
import { CALLS, GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { has, Limits } from "./limits.ts";
import { bitOf, Pipeline, RASTERIZER_DISCARD } from "./pipeline.ts";
import { PixelStore } from "./pixel_layout.ts";
import type { WebGLContextAttributes } from "./public_types.ts";

/** The key under which a context, or an extension's object, keeps its state. */
export const STATE: unique symbol = Symbol("state");

/** Holds the `id` of the state whose native context is known to be current, or 0. */
export const active: Int32Array = new Int32Array(1);
let states = 0;

function deactivate(): void {
  active[0] = 0;
}

/** What a context needs of its canvas. */
export interface Host {
  /** The value of `gl.canvas`, which is also sent the context's events. */
  readonly canvas: EventTarget;
  /** A native context that nothing else uses. */
  readonly native: Context;
  /** The drawing buffer's first size. */
  readonly width: number;
  readonly height: number;
  /** Called at the first change to the drawing buffer since it was last presented. */
  onDraw(): void;
}

/** What outlasts the loss of a context. */
export interface Lifecycle {
  /** The object of WEBGL_lose_context, once it has been asked for. */
  loseContextExtension: object | null;
  lose(): void;
  restore(): void;
}

/** The most errors that one context describes on the console. */
const MOST_WARNINGS = 32;

const ERROR_NAMES: Record<number, string> = {
  [GL.INVALID_ENUM]: "INVALID_ENUM",
  [GL.INVALID_VALUE]: "INVALID_VALUE",
  [GL.INVALID_OPERATION]: "INVALID_OPERATION",
  [GL.OUT_OF_MEMORY]: "OUT_OF_MEMORY",
  [GL.INVALID_FRAMEBUFFER_OPERATION]: "INVALID_FRAMEBUFFER_OPERATION",
};

/** Allocations below this size are not followed by a `glGetError`, which stalls some drivers. */
const LARGE_ALLOCATION = 1 << 24;

/**
 * The state of a context. The methods that record an error give `undefined`, so a call that fails
 * can return their result, and so can a helper that otherwise gives what it has looked up.
 */
export class ContextState {
  /** No other state has it. Every method goes ahead only if it is `active[0]`. */
  readonly id: number = ++states;
  /** Whether plain OpenGL calls have the native context for now. */
  lent = false;
  lost = false;
  /** The index in `CALLS` of the method that is running, for messages. */
  call = 0;
  /**
   * Grows with anything that could change what a draw's checks find, or the driver's bindings. Only
   * the few methods that a frame calls for every object leave it alone.
   */
  epoch = 0;
  /** The epoch in which a draw last passed the checks that do not concern the vertex array. */
  checkedAt = -1;
  /** The errors that `getError` has yet to give. */
  readonly errors: number[] = [];
  #warnings = 0;

  readonly es: boolean;
  /** Whether the driver must be told the restart index for each type of index. */
  readonly setsRestartIndex: boolean;
  readonly limits: Limits = new Limits();
  readonly formats: FormatSupport;
  readonly bindings: DriverBindings = new DriverBindings();
  readonly objects: DriverObjects;

  /** The objects of the extensions that are enabled, by name. */
  readonly extensions: Map<string, object> = new Map();
  /** What those extensions add to `getParameter`. */
  readonly parameters: Map<number, () => unknown> = new Map();
  /** The set of capabilities that `enable` takes. */
  capabilities: number = 2 * bitOf(GL.SAMPLE_COVERAGE) - 1;
  /** The number of color attachments and draw buffers that can be used. */
  colorAttachments = 1;
  uintIndices: boolean;
  floatBlending = false;
  dualSourceBlending = false;

  readonly pipeline: Pipeline = new Pipeline();
  readonly pack: PixelStore = new PixelStore();
  readonly unpack: PixelStore = new PixelStore();
  flipY = false;
  premultiplyAlpha = false;
  colorspaceConversion: number = GL.BROWSER_DEFAULT_WEBGL;

  /** Counts the changes of any buffer's size. */
  bufferEpoch = 0;
  arrayBuffer: BufferRecord | null = null;
  /** The buffers at the targets that WebGL 2 adds. */
  readonly buffers: Map<number, BufferRecord | null> = new Map();
  readonly uniformRanges: BufferRange[] = [];

  readonly defaultVertexArray: VertexArrayRecord;
  vertexArray: VertexArrayRecord;
  /** The bits of the four values of each attribute whose array is disabled. */
  readonly attributeValues: Int32Array = new Int32Array(4 * MAX_ATTRIBUTES);
  /** A bit for each attribute whose value is of signed or of unsigned integers. */
  signedValues = 0;
  unsignedValues = 0;

  program: ProgramRecord | null = null;
  /** What `program` was last linked to, or null if that link failed. */
  executable: Executable | null = null;

  /** Whether the checks of the draw under way have changed the driver's state. */
  drawAltered = false;

  activeUnit = 0;
  /** At `4 * unit + slot`. */
  readonly textures: (TextureRecord | null)[];
  /** In the same order, what a draw last needed each to give: one of `Reads`, or -1 if in doubt. */
  readonly sampledAs: number[];
  readonly samplers: (SamplerRecord | null)[];

  /** Counts the changes that may make a framebuffer complete or incomplete. */
  imageEpoch = 0;
  readonly drawingBuffer: DrawingBuffer;
  drawFramebuffer: FramebufferRecord;
  readFramebuffer: FramebufferRecord;
  renderbuffer: RenderbufferRecord | null = null;
  /** What the driver has said of framebuffers, by their formats. */
  readonly framebufferVerdicts: Map<string, number> = new Map();

  readonly defaultFeedback: TransformFeedbackRecord = new TransformFeedbackRecord(this);
  feedback: TransformFeedbackRecord = this.defaultFeedback;
  /** The active queries by target. Both kinds of occlusion query are under ANY_SAMPLES_PASSED. */
  readonly queries: Map<number, QueryRecord | null> = new Map();

  #turn = 0;
  #turnTimer: ReturnType<typeof setTimeout> | undefined;

  /** The native context must be current. */
  constructor(
    readonly host: Host,
    readonly lifecycle: Lifecycle,
    readonly version: 1 | 2,
    readonly attributes: Required<WebGLContextAttributes>,
    readonly info: ContextInfo,
  ) {
    if (this.id === 1) onSwitch(deactivate);
    this.es = info.api === "opengl-es";
    this.setsRestartIndex = version === 2 && !has(info, 43, 30, "ARB_ES3_compatibility");
    this.formats = new FormatSupport(version);
    this.objects = new DriverObjects(this.bindings, () => this.id === active[0]);
    this.uintIndices = version === 2;
    if (version === 2) {
      this.capabilities |= RASTERIZER_DISCARD;
      this.colorAttachments = this.limits.maxDrawBuffers;
      for (let i = 0; i < this.limits.maxUniformBufferBindings; i++) {
        this.uniformRanges.push(new BufferRange());
      }
    }
    const units = this.limits.maxCombinedTextureImageUnits;
    this.textures = Array.from({ length: 4 * units }, () => null);
    this.sampledAs = this.textures.map(() => Reads.nothing);
    this.samplers = Array.from({ length: units }, () => null);
    const floats = new Float32Array(this.attributeValues.buffer);
    for (let i = 0; i < MAX_ATTRIBUTES; i++) floats[4 * i + 3] = 1;
    this.vertexArray = this.defaultVertexArray = this.objects.generate(
      new VertexArrayRecord(this),
      driver.genVertexArrays,
      driver.deleteVertexArrays,
    );
    this.drawingBuffer = new DrawingBuffer(this);
    this.drawFramebuffer = this.readFramebuffer = this.drawingBuffer.framebuffer;
  }

  /** Makes the native context current, unless the context is lost. */
  activate(): boolean {
    if (this.lost) return false;
    if (this.lent) {
      throw new Error("A WebGL context cannot be used while its canvas runs plain OpenGL calls");
    }
    if (this.host.native !== borrowed) borrow(this.host.native);
    active[0] = this.id;
    this.objects.sweep();
    return true;
  }

  /** From now on every method does nothing. It makes no call of the driver's. */
  markLost(): void {
    if (this.lost) return;
    this.lost = true;
    deactivate();
    this.errors.splice(0, Infinity, GL.CONTEXT_LOST_WEBGL);
    clearTimeout(this.#turnTimer);
  }

  /** A number that changes only after the program has returned to the event loop. */
  turn(): number {
    this.#turnTimer ??= setTimeout(this.#endTurn);
    return this.#turn;
  }

  readonly #endTurn = (): void => {
    this.#turn++;
    this.#turnTimer = undefined;
  };

  /** Says something on the console, as a browser does, unless much has been said already. */
  warn(message: string): void {
    if (++this.#warnings > MOST_WARNINGS) return;
    const last = this.#warnings === MOST_WARNINGS ? " (no more are printed for this context)" : "";
    console.warn(`WebGL: ${message}${last}`);
  }

  fail(code: number, reason: string): undefined {
    if (!this.errors.includes(code)) this.errors.push(code);
    this.warn(`${ERROR_NAMES[code]}: ${CALLS[this.call]}: ${reason}`);
  }

  invalidEnum(argument: string, value: number): undefined {
    return this.fail(GL.INVALID_ENUM, `${argument} cannot be ${hex(value)}`);
  }

  invalidValue(reason: string): undefined {
    return this.fail(GL.INVALID_VALUE, reason);
  }

  invalidOperation(reason: string): undefined {
    return this.fail(GL.INVALID_OPERATION, reason);
  }

  /** Whether `object` belongs to this context. It is an error if not. */
  owns(object: ObjectRecord): true | undefined {
    if (object.owner === this) return true;
    return this.invalidOperation(`the ${object.kind} belongs to another context, or to a lost one`);
  }

  /** Whether `object` belongs to this context and has not been deleted. It is an error if not. */
  canUse(object: ObjectRecord): true | undefined {
    if (object.owner === this && !object.deleted) return true;
    return this.owns(object) && this.invalidOperation(`the ${object.kind} has been deleted`);
  }

  /** Marks `object` as deleted, and says whether there is anything more to do about it. */
  beginDelete<T extends ObjectRecord>(object: T | null): object is T {
    if (object === null || !this.owns(object) || object.deleted) return false;
    return object.deleted = true;
  }

  /** What the `is` methods give. */
  exists(object: ObjectRecord | null): boolean {
    return object !== null && object.owner === this && object.everBound && !object.deleted;
  }

  /** Call after asking the driver for `bytes` of memory. Gives whether it had them. */
  allocated(bytes: number): true | undefined {
    const code = bytes < LARGE_ALLOCATION ? GL.NO_ERROR : driver.getError();
    return code === GL.NO_ERROR || this.outOfMemory(bytes);
  }

  outOfMemory(bytes: number): undefined {
    return this.fail(GL.OUT_OF_MEMORY, `there is no room for ${bytes} bytes`);
  }
}

/** A constant as a message shows it. */
export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(4, "0")}`;
}
