import { gl } from "../../gl/namespace.js";
import { type Element, ELEMENTS, type ElementType } from "../element_types.ts";
import type { Scalar } from "../program/glsl_types.ts";

/**
 * How a texture stores a pixel: its channels, the bits of each, and `f` for floats or `i` and `ui`
 * for integers. Without a letter, integers stand for 0 to 1. The sRGB formats are sampled as linear.
 */
export type TextureFormat =
  | `${"r" | "rg" | "rgb" | "rgba"}${
    | "8"
    | "16"
    | "16f"
    | "32f"
    | "8i"
    | "8ui"
    | "16i"
    | "16ui"
    | "32i"
    | "32ui"}`
  | "srgb8"
  | "srgba8"
  | "depth16"
  | "depth24"
  | "depth32f"
  | "depth24stencil8";

export interface Format {
  internal: number;
  /** The `format` of a pixel transfer. */
  layout: number;
  channels: number;
  /** What `write` takes. The first is what `read` gives. */
  elements: Element[];
  /** The `type` with which OpenGL ES wants the texture allocated. */
  emptyType: number;
  /** What a shader gets from it. */
  scalar: Scalar;
  /** Where it goes in a framebuffer, if it is a depth format. */
  depthAttachment?: number;
  /** Whether a shader can load and store its pixels through an image uniform. */
  storable: boolean;
}

const CHANNELS = ["r", "rg", "rgb", "rgba"];
const LAYOUTS = [gl.RED, gl.RG, gl.RGB, gl.RGBA];
const INTEGER_LAYOUTS = [gl.RED_INTEGER, gl.RG_INTEGER, gl.RGB_INTEGER, gl.RGBA_INTEGER];

const STORAGES: Record<string, [Scalar, ...ElementType[]]> = {
  "8": ["float", "uint8"],
  "16": ["float", "uint16"],
  "16f": ["float", "float32", "float16"],
  "32f": ["float", "float32"],
  "8i": ["int", "int8"],
  "8ui": ["uint", "uint8"],
  "16i": ["int", "int16"],
  "16ui": ["uint", "uint16"],
  "32i": ["int", "int32"],
  "32ui": ["uint", "uint32"],
};

function color(channels: number, storage: string): [string, Format] {
  const name = CHANNELS[channels - 1] + storage;
  const [scalar, ...types] = STORAGES[storage];
  return [name, {
    internal: gl[name.toUpperCase() as "RGBA8"],
    layout: (scalar === "float" ? LAYOUTS : INTEGER_LAYOUTS)[channels - 1],
    channels,
    elements: types.map((type) => ELEMENTS[type]),
    emptyType: ELEMENTS[types[0]].glType,
    scalar,
    storable: channels !== 3,
  }];
}

function srgb(channels: number, internal: number): Format {
  return { ...color(channels, "8")[1], internal, storable: false };
}

function depth(internal: number, emptyType: number, stencil = false): Format {
  return {
    internal,
    layout: stencil ? gl.DEPTH_STENCIL : gl.DEPTH_COMPONENT,
    channels: 1,
    elements: [stencil ? { ...ELEMENTS.uint32, glType: emptyType } : ELEMENTS.float32],
    emptyType,
    scalar: "float",
    depthAttachment: stencil ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT,
    storable: false,
  };
}

export const FORMATS: Record<string, Format> = {
  ...Object.fromEntries(
    Object.keys(STORAGES).flatMap((storage) => [1, 2, 3, 4].map((n) => color(n, storage))),
  ),
  srgb8: srgb(3, gl.SRGB8),
  srgba8: srgb(4, gl.SRGB8_ALPHA8),
  depth16: depth(gl.DEPTH_COMPONENT16, gl.UNSIGNED_SHORT),
  depth24: depth(gl.DEPTH_COMPONENT24, gl.UNSIGNED_INT),
  depth32f: depth(gl.DEPTH_COMPONENT32F, gl.FLOAT),
  depth24stencil8: depth(gl.DEPTH24_STENCIL8, gl.UNSIGNED_INT_24_8, true),
};

const NATURAL: Partial<Record<ElementType, string>> = {
  uint8: "8",
  uint16: "16",
  float16: "16f",
  float32: "32f",
};

/** The format that stores such pixels unchanged. Signed and 32-bit integers have no obvious one. */
export function naturalFormat(element: Element, channels: number): TextureFormat | undefined {
  const name = `${CHANNELS[channels - 1]}${NATURAL[element.name]}`;
  return name in FORMATS ? name as TextureFormat : undefined;
}
