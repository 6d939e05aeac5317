// What a window's context and framebuffer turned out to be. GLFW knows the first; only GL knows the
// second.
import { fromAddress, parseSignature } from "../../ffi/by_address.ts";
import { toCString } from "../../ffi/c_memory.ts";
import { GLFW, nameOf } from "../library/constants.ts";
import { lib } from "../library/load.ts";
import { ints } from "../library/outputs.ts";
import type { WindowState } from "../window/state.ts";
import {
  CLIENT_APIS,
  type ContextAttributes,
  type ContextCreationApi,
  PROFILES,
  RELEASE_BEHAVIORS,
  ROBUSTNESS,
  type WindowAttributes,
} from "./kinds.ts";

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
  state.requireHandle(name);
  if (state.attributes) return state.attributes;
  const context = state.call(name, (handle) => readContext(handle, state.createdWith.creationApi));
  if (context.clientApi === "none") return state.attributes = combine(context, NO_FRAMEBUFFER);
  const framebuffer = state.requireContext(name).during(
    name,
    () => readFramebuffer(context, state),
  );
  return state.attributes = combine(context, framebuffer);
}

function readContext(handle: Deno.PointerObject, api: ContextCreationApi): ContextAttributes {
  const read = (attribute: number) => lib.glfwGetWindowAttrib(handle, attribute);
  return {
    clientApi: nameOf(read(GLFW.CLIENT_API), CLIENT_APIS),
    contextCreationApi: api,
    contextVersionMajor: read(GLFW.CONTEXT_VERSION_MAJOR),
    contextVersionMinor: read(GLFW.CONTEXT_VERSION_MINOR),
    contextRevision: read(GLFW.CONTEXT_REVISION),
    contextRobustness: nameOf(read(GLFW.CONTEXT_ROBUSTNESS), ROBUSTNESS),
    contextReleaseBehavior: nameOf(read(GLFW.CONTEXT_RELEASE_BEHAVIOR), RELEASE_BEHAVIORS),
    contextNoError: read(GLFW.CONTEXT_NO_ERROR) !== 0,
    openglForwardCompat: read(GLFW.OPENGL_FORWARD_COMPAT) !== 0,
    openglDebugContext: read(GLFW.CONTEXT_DEBUG) !== 0,
    openglProfile: nameOf(read(GLFW.OPENGL_PROFILE), PROFILES),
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

function combine(context: ContextAttributes, { bits, ...rest }: Framebuffer): WindowAttributes {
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

/** Asks the window's context, which is current, about its default framebuffer. */
function readFramebuffer(context: ContextAttributes, state: WindowState): Framebuffer {
  const glFunction = (name: string, letters: string) =>
    fromAddress(state.context!, name, parseSignature(letters));
  const [result] = ints;
  const getIntegerv = glFunction("glGetIntegerv", "um:v");
  const getInteger = (parameter: number) => {
    result[0] = 0;
    getIntegerv(parameter, result);
    return result[0];
  };
  const hasExtension = (extension: string) =>
    lib.glfwExtensionSupported(toCString(extension)) !== 0;

  const desktop = context.clientApi === "opengl";
  const { contextVersionMajor: major, contextVersionMinor: minor } = context;
  const modern = major >= 3;
  const hasObjects = modern ||
    (desktop ? hasExtension("GL_ARB_framebuffer_object") : major === 2);
  // The old queries are errors wherever deprecated features have been removed.
  const legacy = desktop && !context.openglForwardCompat &&
    (!modern || (major === 3 && minor === 0) || hasExtension("GL_ARB_compatibility"));
  const target = desktop || modern ? GL.DRAW_FRAMEBUFFER : GL.FRAMEBUFFER;
  const bound = hasObjects ? getInteger(GL.DRAW_FRAMEBUFFER_BINDING) : 0;
  if (bound !== 0) glFunction("glBindFramebuffer", "uu:v")(target, 0);

  const doublebuffer = desktop ? getInteger(GL.DOUBLEBUFFER) !== 0 : state.createdWith.doublebuffer;
  const color = !desktop ? GL.BACK : doublebuffer ? GL.BACK_LEFT : GL.FRONT_LEFT;
  const query = (attachment: number, parameter: number) => {
    const get = glFunction("glGetFramebufferAttachmentParameteriv", "uuum:v");
    result[0] = 0;
    get(target, attachment, parameter, result);
    return result[0];
  };
  // An attachment that is absent may be asked for nothing but its type.
  const ofAttachment = (attachment: number, parameter: number) =>
    query(attachment, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) && query(attachment, parameter);
  const framebuffer = {
    bits: desktop && !legacy
      ? [color, color, color, color, GL.DEPTH, GL.STENCIL]
        .map((attachment, i) => ofAttachment(attachment, GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE + i))
      : Array.from({ length: legacy ? 10 : 6 }, (_, i) => getInteger(GL.RED_BITS + i)),
    auxBuffers: legacy ? getInteger(GL.AUX_BUFFERS) : 0,
    samples: getInteger(GL.SAMPLES),
    stereo: desktop && getInteger(GL.STEREO) !== 0,
    srgbCapable: modern &&
      ofAttachment(color, GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) === GL.SRGB,
    doublebuffer,
  };

  if (bound !== 0) glFunction("glBindFramebuffer", "uu:v")(target, bound);
  return framebuffer;
}
