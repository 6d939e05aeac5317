// What a window's context and framebuffer turned out to be. GLFW knows the first; only GL knows the
// second.
import { nameOf } from "./check.ts";
import { C } from "./constants.ts";
import { extensionSupported, getProcAddress, withContext } from "./context.ts";
import { lib } from "./library.ts";
import {
  CLIENT_APIS,
  type ClientApi,
  type ContextCreationApi,
  type ContextReleaseBehavior,
  type ContextRobustness,
  type OpenglProfile,
  PROFILES,
  RELEASE_BEHAVIORS,
  ROBUSTNESS,
} from "./window_options.ts";
import type { WindowState } from "./window_state.ts";

/** What a window's context is, which may be more than was asked for. */
export interface ContextAttributes {
  /** The API that it implements. */
  readonly clientApi: ClientApi;
  /** What made it. */
  readonly contextCreationApi: ContextCreationApi;
  /** The 4 of 4.6.0. */
  readonly contextVersionMajor: number;
  /** The 6 of 4.6.0. */
  readonly contextVersionMinor: number;
  /** The 0 of 4.6.0. */
  readonly contextRevision: number;
  /** How it deals with a reset of the GPU. */
  readonly contextRobustness: ContextRobustness;
  /** Whether it is flushed when it stops being current. */
  readonly contextReleaseBehavior: ContextReleaseBehavior;
  /** Whether its errors are undefined behaviour. */
  readonly contextNoError: boolean;
  /** Whether deprecated features are removed. */
  readonly openglForwardCompat: boolean;
  /** Whether it is a debug context. */
  readonly openglDebugContext: boolean;
  /** Its profile. */
  readonly openglProfile: OpenglProfile;
}

/** What a window's own framebuffer has. All is 0 or `false` for a window without a context. */
export interface FramebufferAttributes {
  /** Bits of red. */
  readonly redBits: number;
  /** Bits of green. */
  readonly greenBits: number;
  /** Bits of blue. */
  readonly blueBits: number;
  /** Bits of alpha. */
  readonly alphaBits: number;
  /** Bits of depth. */
  readonly depthBits: number;
  /** Bits of stencil. */
  readonly stencilBits: number;
  /** Bits of red in the accumulation buffer, which core and ES contexts lack. */
  readonly accumRedBits: number;
  /** Bits of green in the accumulation buffer. */
  readonly accumGreenBits: number;
  /** Bits of blue in the accumulation buffer. */
  readonly accumBlueBits: number;
  /** Bits of alpha in the accumulation buffer. */
  readonly accumAlphaBits: number;
  /** Auxiliary colour buffers, which core and ES contexts lack. */
  readonly auxBuffers: number;
  /** Samples per pixel; 0 without multisampling. */
  readonly samples: number;
  /** Whether it has left and right buffers. */
  readonly stereo: boolean;
  /** Whether it can encode sRGB. */
  readonly srgbCapable: boolean;
  /** Whether it has a back buffer. */
  readonly doublebuffer: boolean;
}

/** What a window's options turned out as, under the same names. */
export interface WindowAttributes extends ContextAttributes, FramebufferAttributes {}

const GL = {
  FRONT_LEFT: 0x400,
  BACK_LEFT: 0x402,
  BACK: 0x405,
  AUX_BUFFERS: 0xc00,
  DOUBLEBUFFER: 0xc32,
  STEREO: 0xc33,
  /** Followed by green, blue, alpha, depth, stencil and the four of the accumulation buffer. */
  RED_BITS: 0xd52,
  DEPTH: 0x1801,
  STENCIL: 0x1802,
  SAMPLES: 0x80a9,
  FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: 0x8210,
  /** Followed by green, blue, alpha, depth and stencil. */
  FRAMEBUFFER_ATTACHMENT_RED_SIZE: 0x8212,
  SRGB: 0x8c40,
  DRAW_FRAMEBUFFER_BINDING: 0x8ca6,
  DRAW_FRAMEBUFFER: 0x8ca9,
  FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: 0x8cd0,
  FRAMEBUFFER: 0x8d40,
};

/** The attributes of a window. Finding them out changes no GL state and no current context. */
export function getAttributes(state: WindowState): WindowAttributes {
  const name = "window.attributes";
  state.live(name);
  if (state.attributes) return state.attributes;
  const context = state.call(name, (handle) => readContext(handle, state.made.creationApi));
  if (context.clientApi === "none") return state.attributes = describeAll(context, NO_FRAMEBUFFER);
  const framebuffer = withContext(name, state, () => readFramebuffer(context, state));
  return state.attributes = describeAll(context, framebuffer);
}

function readContext(handle: Deno.PointerObject, api: ContextCreationApi): ContextAttributes {
  const read = (attribute: number) => lib.glfwGetWindowAttrib(handle, attribute);
  return {
    clientApi: nameOf(read(C.CLIENT_API), CLIENT_APIS),
    contextCreationApi: api,
    contextVersionMajor: read(C.CONTEXT_VERSION_MAJOR),
    contextVersionMinor: read(C.CONTEXT_VERSION_MINOR),
    contextRevision: read(C.CONTEXT_REVISION),
    contextRobustness: nameOf(read(C.CONTEXT_ROBUSTNESS), ROBUSTNESS),
    contextReleaseBehavior: nameOf(read(C.CONTEXT_RELEASE_BEHAVIOR), RELEASE_BEHAVIORS),
    contextNoError: read(C.CONTEXT_NO_ERROR) !== 0,
    openglForwardCompat: read(C.OPENGL_FORWARD_COMPAT) !== 0,
    openglDebugContext: read(C.CONTEXT_DEBUG) !== 0,
    openglProfile: nameOf(read(C.OPENGL_PROFILE), PROFILES),
  };
}

interface Framebuffer {
  /** In the order of `GL.RED_BITS`, as far as the context has them. */
  bits: number[];
  auxBuffers: number;
  samples: number;
  stereo: boolean;
  srgbCapable: boolean;
  doublebuffer: boolean;
}

const NO_FRAMEBUFFER: Framebuffer = {
  bits: [],
  auxBuffers: 0,
  samples: 0,
  stereo: false,
  srgbCapable: false,
  doublebuffer: false,
};

function describeAll(context: ContextAttributes, { bits, ...rest }: Framebuffer): WindowAttributes {
  const at = (index: number) => bits[index] ?? 0;
  return Object.freeze({
    ...context,
    redBits: at(0),
    greenBits: at(1),
    blueBits: at(2),
    alphaBits: at(3),
    depthBits: at(4),
    stencilBits: at(5),
    accumRedBits: at(6),
    accumGreenBits: at(7),
    accumBlueBits: at(8),
    accumAlphaBits: at(9),
    ...rest,
  });
}

/** Calls a GL function of the current context that takes integers, then perhaps an array. */
function callGl(name: string, ...args: (number | Int32Array<ArrayBuffer>)[]): void {
  const parameters = args.map((arg) =>
    typeof arg === "number" ? "u32" as const : "buffer" as const
  );
  const address = getProcAddress(name) as Deno.PointerObject<never>;
  new Deno.UnsafeFnPointer(address, { parameters, result: "void" }).call(...args as never[]);
}

function ask(name: string, ...args: number[]): number {
  const result = new Int32Array(1);
  callGl(name, ...args, result);
  return result[0];
}

const getInteger = (parameter: number) => ask("glGetIntegerv", parameter);

function readFramebuffer(context: ContextAttributes, state: WindowState): Framebuffer {
  const desktop = context.clientApi === "opengl";
  const { contextVersionMajor: major, contextVersionMinor: minor } = context;
  const modern = major >= 3;
  const hasObjects = modern ||
    (desktop ? extensionSupported("GL_ARB_framebuffer_object") : major === 2);
  // The old queries are errors wherever deprecated features have been removed.
  const legacy = desktop && !context.openglForwardCompat &&
    (!modern || (major === 3 && minor === 0) || extensionSupported("GL_ARB_compatibility"));
  const target = desktop || modern ? GL.DRAW_FRAMEBUFFER : GL.FRAMEBUFFER;
  const bound = hasObjects ? getInteger(GL.DRAW_FRAMEBUFFER_BINDING) : 0;
  if (bound !== 0) callGl("glBindFramebuffer", target, 0);

  const doublebuffer = desktop ? getInteger(GL.DOUBLEBUFFER) !== 0 : state.made.doublebuffer;
  const color = !desktop ? GL.BACK : doublebuffer ? GL.BACK_LEFT : GL.FRONT_LEFT;
  const query = (attachment: number, parameter: number) =>
    ask("glGetFramebufferAttachmentParameteriv", target, attachment, parameter);
  const of = (attachment: number, parameter: number) =>
    query(attachment, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) && query(attachment, parameter);
  const framebuffer = {
    bits: desktop && !legacy
      ? [color, color, color, color, GL.DEPTH, GL.STENCIL]
        .map((attachment, i) => of(attachment, GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE + i))
      : Array.from({ length: legacy ? 10 : 6 }, (_, i) => getInteger(GL.RED_BITS + i)),
    auxBuffers: legacy ? getInteger(GL.AUX_BUFFERS) : 0,
    samples: getInteger(GL.SAMPLES),
    stereo: desktop && getInteger(GL.STEREO) !== 0,
    srgbCapable: modern && of(color, GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) === GL.SRGB,
    doublebuffer,
  };

  if (bound !== 0) callGl("glBindFramebuffer", target, bound);
  return framebuffer;
}
