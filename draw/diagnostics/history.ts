// What has happened in a debug context that a draw cannot ask GL about, and the warnings themselves.
import { type Context, current, type ShareGroup } from "../../ffi/context.ts";
import { boundFramebuffer, boundProgram, boundTexture } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { limit, setting } from "../../gl/settings.ts";
import { getInteger, ints } from "../state/borrow.ts";
import { viewportIsStacked } from "../state/stack.ts";
import { knownTarget } from "../target/clear.ts";
import type { Uniform } from "./inputs.ts";
import type { Probe } from "./outside_view.ts";

export interface Size {
  width: number;
  height: number;
}

/** One image of the framebuffer that is drawn into. */
export interface Attachment {
  /** A text that is equal for the same texture or renderbuffer. */
  key: string;
  /** Its GL name if it is a texture, or else 0. */
  texture: number;
  level: number;
  /** Whether it is one layer or face of several. */
  isLayer: boolean;
  isDepth: boolean;
}

/** What is known of one linked program. */
export class ProgramHistory {
  /** The locations that have ever been set, and those that have been since the last draw. */
  readonly everSet = new Set<number>();
  readonly newlySet = new Set<number>();
  /** The warnings that it has been given. */
  readonly warned = new Set<string>();
  draws = 0;
  uniforms: Uniform[] | undefined;
  /** What looks where its vertices go; "settled" once that has been decided. */
  probe: Probe | "settled" | undefined;

  constructor(readonly id: number) {}
}

/** What is known of the objects that contexts share. */
class SharedHistory {
  readonly programs = new Map<number, ProgramHistory>();
  /** The keys of the depth attachments that have been cleared or filled. */
  readonly filledDepths = new Set<string>();
  /** Whether depth has been filled by a call that does not plainly say which. */
  depthFilledSomewhere = false;
  /** Texture and sampler pairs that have been found complete since a texture last changed. */
  readonly complete = new Set<string>();
}

const sharedHistories = new WeakMap<ShareGroup, SharedHistory>();

export class History {
  readonly shared: SharedHistory;
  readonly warned = new Set<string>();
  /** Before version 3, GL cannot answer much of what the diagnostics ask. */
  readonly isTooOld: boolean = gl.contextInfo().major < 3;
  /** True while the diagnostics make calls of their own. */
  busy = false;
  windowDepthFilled = false;
  /** Whether a clear of depth has come to nothing because of the depth mask. */
  maskedClear = false;
  /** Whether the program has shown that it reads what it draws into on purpose. */
  usesTextureBarrier = false;
  /** The attribute locations that `gl.vertexAttrib...` has given a value. */
  readonly givenAttributes = new Set<number>();
  /**
   * The size of what the program's viewport was first used on. It is "unused" until then, "initial"
   * if the program has set none, and null if that size is not known.
   */
  viewportUsedOn: Size | "unused" | "initial" | null = "initial";
  #attachments: Attachment[] | null = null;
  #attachmentsOf = 0;

  constructor(readonly context: Context) {
    this.shared = sharedHistories.get(context.group) ?? new SharedHistory();
    sharedHistories.set(context.group, this.shared);
  }

  program(id: number): ProgramHistory {
    const { programs } = this.shared;
    if (!programs.has(id)) programs.set(id, new ProgramHistory(id));
    return programs.get(id)!;
  }

  /** The size of what is drawn into, if it is a window or a Framebuffer. */
  targetSize(): Size | null {
    const id = boundFramebuffer(gl.DRAW_FRAMEBUFFER);
    const size = id === 0 ? this.context.windowSize : knownTarget(this.context, id);
    return size ? { width: size.width, height: size.height } : null;
  }

  /** Before a draw or after a clear. */
  useViewport(): void {
    if (this.viewportUsedOn === "unused" && !viewportIsStacked()) {
      this.viewportUsedOn = this.targetSize();
    }
  }

  /** The images that are drawn into. A window has none. */
  attachments(): Attachment[] {
    const id = boundFramebuffer(gl.DRAW_FRAMEBUFFER);
    if (id === 0) return [];
    if (this.#attachments !== null && this.#attachmentsOf === id) return this.#attachments;
    const colors = Array.from(
      { length: limit(gl.MAX_DRAW_BUFFERS) },
      (_, i) => gl.DRAW_BUFFER0 + i,
    );
    this.#attachmentsOf = id;
    return this.#attachments = [...colors.map(getInteger), gl.DEPTH_ATTACHMENT].flatMap(
      askAttachment,
    );
  }

  forgetAttachments(): void {
    this.#attachments = null;
  }

  /** Whether the depth that is tested has been given values; undefined if there is none. */
  depthIsFilled(): boolean | undefined {
    if (boundFramebuffer(gl.DRAW_FRAMEBUFFER) === 0) {
      return this.windowDepthFilled || (askAttachment(gl.DEPTH).length > 0 ? false : undefined);
    }
    const depth = this.attachments().find(({ isDepth }) => isDepth), { shared } = this;
    return depth && (shared.depthFilledSomewhere || shared.filledDepths.has(depth.key));
  }

  fillDepth(): void {
    if (boundFramebuffer(gl.DRAW_FRAMEBUFFER) === 0) this.windowDepthFilled = true;
    const depth = this.attachments().find(({ isDepth }) => isDepth);
    if (depth) this.shared.filledDepths.add(depth.key);
  }

  /** Takes note of a call that has succeeded. `args` are as C got them. */
  note(call: string, args: readonly unknown[]): void {
    const [first, second] = args as number[];
    if (/^uniform(\d|Matrix)/.test(call)) this.#noteUniform(boundProgram(), first);
    else if (/^programUniform(\d|Matrix)/.test(call)) this.#noteUniform(first, second);
    else if (/^(linkProgram|programBinary|deleteProgram)$/.test(call)) {
      this.shared.programs.delete(first);
    } else if (/^viewport/.test(call)) {
      if (!viewportIsStacked()) this.viewportUsedOn = "unused";
    } else if (/^vertexAttrib[ILP]?\d/.test(call)) this.givenAttributes.add(first);
    else if (/^textureBarrier/.test(call)) this.usesTextureBarrier = true;
    else if (
      /^(framebuffer|namedFramebuffer|drawBuffer|deleteFramebuffers|deleteRender)/.test(call)
    ) {
      this.forgetAttachments();
    } else if (/^(tex|compressedTex|copyTex|samplerPar|deleteTex|deleteSampl)/.test(call)) {
      if (!call.includes("SubImage")) this.shared.complete.clear();
      if (call === "deleteTextures") this.forgetAttachments();
    }
    this.#noteDepth(call, args);
  }

  #noteUniform(id: number, location: number): void {
    const { everSet, newlySet } = this.program(id);
    everSet.add(location);
    newlySet.add(location);
  }

  #noteDepth(call: string, args: readonly unknown[]): void {
    const hasBit = (mask: unknown) => ((mask as number) & gl.DEPTH_BUFFER_BIT) !== 0;
    const names = (...values: number[]) => values.some((value) => args.includes(value));
    if (call === "clear" || call.startsWith("clearBufferf")) {
      this.useViewport();
      if (call === "clear" ? !hasBit(args[0]) : args[0] === gl.COLOR) return;
      if (setting(gl.DEPTH_WRITEMASK)) this.fillDepth();
      else this.maskedClear = true;
    } else if (call === "blitFramebuffer") {
      if (hasBit(args[8])) this.fillDepth();
    } else if (/^(clear|blit)NamedFramebuffer/.test(call)) {
      if (call.startsWith("blit") ? !hasBit(args[10]) : args[1] === gl.COLOR) return;
      this.windowDepthFilled = this.shared.depthFilledSomewhere = true;
    } else if (/^(tex|texture|clearTex)(Sub)?Image/.test(call)) {
      const hasData = call.startsWith("clear") || call.includes("Sub") || Boolean(args.at(-1));
      if (hasData && names(gl.DEPTH_COMPONENT, gl.DEPTH_STENCIL)) {
        this.shared.depthFilledSomewhere = true;
      } else if (call === "texImage2D" && args[0] === gl.TEXTURE_2D && args[1] === 0) {
        this.shared.filledDepths.delete(`${gl.TEXTURE} ${boundTexture(gl.TEXTURE_2D)}`);
      }
    } else if (call.startsWith("renderbufferStorage")) {
      this.shared.filledDepths.delete(`${gl.RENDERBUFFER} ${getInteger(gl.RENDERBUFFER_BINDING)}`);
    } else if (/^copy(Image|Tex)/.test(call)) this.shared.depthFilledSomewhere = true;
  }
}

function askAttachment(attachment: number): Attachment[] {
  const ask = (name: number) => {
    gl.getFramebufferAttachmentParameteriv(gl.DRAW_FRAMEBUFFER, attachment, name, ints);
    return ints[0];
  };
  const type = attachment === gl.NONE ? gl.NONE : ask(gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
  if (type === gl.NONE) return [];
  const name = type === gl.FRAMEBUFFER_DEFAULT ? 0 : ask(gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
  const isTexture = type === gl.TEXTURE;
  return [{
    key: `${type} ${name}`,
    texture: isTexture ? name : 0,
    level: isTexture ? ask(gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) : 0,
    isLayer: isTexture && gl.supports("framebufferTexture") &&
      !ask(gl.FRAMEBUFFER_ATTACHMENT_LAYERED),
    isDepth: attachment === gl.DEPTH_ATTACHMENT,
  }];
}

const histories = new WeakMap<Context, History>();

/** The history of the current context. */
export function currentHistory(): History {
  if (!histories.has(current!)) histories.set(current!, new History(current!));
  return histories.get(current!)!;
}

/** The line of the program that called into this package, as a stack trace shows it. */
export function callersLine(): string {
  const limit = Reflect.get(Error, "stackTraceLimit");
  Reflect.set(Error, "stackTraceLimit", 40);
  const frames = String(new Error().stack).split("\n").filter((line) => /^\s+at /.test(line));
  Reflect.set(Error, "stackTraceLimit", limit);
  const own = new URL("..", import.meta.url).href;
  // In a bundle all frames are in one file, and only the names tell them apart.
  const call = frames.findIndex((line) =>
    /at (\w+\.)?(arrays|multiArrays|elements|draw|drawIndirect) /.test(line)
  );
  const outside = import.meta.url.endsWith("/history.ts")
    ? frames.find((line) => !line.includes(own) && /:\d+:\d+\)?$/.test(line))
    : frames[call + 1];
  return outside ?? "";
}

/** Prints a warning about a draw. */
export function printWarning(call: string, message: string, line: string): void {
  console.warn(`Glazier warning: ${call}: ${message}\n${line}`);
}

/** Warns of `message`, unless that has been done for the same `subject` of a program or context. */
export type Warn = (about: { warned: Set<string> }, subject: string, message: string) => void;
