// The words that describe a context and its framebuffer, and GLFW's numbers for them.
import { GLFW } from "../library/constants.ts";

/** The API of a window's context. Vulkan and WebGPU need `"none"`. */
export type ClientApi = "opengl" | "opengl-es" | "none";
/** What makes a context: the platform's own GLX, WGL or NSGL; EGL; or Mesa's off-screen library. */
export type ContextCreationApi = "native" | "egl" | "osmesa";
/** An OpenGL profile. Versions before 3.2 and OpenGL ES have only `"any"`. */
export type OpenglProfile = "core" | "compatibility" | "any";
/** Whether a context survives bad accesses, and whether it tells of a reset of the GPU. */
export type ContextRobustness = "none" | "no-reset-notification" | "lose-context-on-reset";
/** Whether a context is flushed when it stops being current. */
export type ContextReleaseBehavior = "any" | "flush" | "none";

export const CLIENT_APIS: Record<ClientApi, number> = {
  opengl: GLFW.OPENGL_API,
  "opengl-es": GLFW.OPENGL_ES_API,
  none: GLFW.NO_API,
};
export const CREATION_APIS: Record<ContextCreationApi, number> = {
  native: GLFW.NATIVE_CONTEXT_API,
  egl: GLFW.EGL_CONTEXT_API,
  osmesa: GLFW.OSMESA_CONTEXT_API,
};
export const PROFILES: Record<OpenglProfile, number> = {
  core: GLFW.OPENGL_CORE_PROFILE,
  compatibility: GLFW.OPENGL_COMPAT_PROFILE,
  any: GLFW.OPENGL_ANY_PROFILE,
};
export const ROBUSTNESS: Record<ContextRobustness, number> = {
  none: GLFW.NO_ROBUSTNESS,
  "no-reset-notification": GLFW.NO_RESET_NOTIFICATION,
  "lose-context-on-reset": GLFW.LOSE_CONTEXT_ON_RESET,
};
export const RELEASE_BEHAVIORS: Record<ContextReleaseBehavior, number> = {
  any: GLFW.ANY_RELEASE_BEHAVIOR,
  flush: GLFW.RELEASE_BEHAVIOR_FLUSH,
  none: GLFW.RELEASE_BEHAVIOR_NONE,
};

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
