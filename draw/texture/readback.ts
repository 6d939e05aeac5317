// Attaches a texture to a framebuffer, and reads pixels through one.
import { gl } from "../../gl/namespace.js";
import { ELEMENTS, type NumberArray } from "../element_types.ts";
import {
  deleteName,
  genName,
  isEs,
  withFramebuffers,
  withRenderbuffer,
  withTightPixels,
} from "../state/borrow.ts";
import { limitedInEs, needFeature } from "../state/features.ts";
import { blit } from "../state/stack.ts";
import { withState } from "../state/with_state.ts";
import type { Format } from "./formats.ts";
import type { Storage } from "./storage.ts";

/** A rectangle in GL's terms: `y` counts from the bottom. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Attaches one layer to the bound framebuffer or, without `layer`, all of them. */
export function attachTexture(
  attachment: number,
  { handle: { id }, kind, target }: Storage,
  level: number,
  layer?: number,
): void {
  if (kind === "2d") gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, target, id, level);
  else if (layer === undefined) gl.framebufferTexture(gl.FRAMEBUFFER, attachment, id, level);
  else if (kind !== "cube") {
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, attachment, id, level, layer);
  } else {
    const face = gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer;
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, face, id, level);
  }
}

/** Runs `action` with a framebuffer bound that exists only for that, and holds one `format`. */
function withTemporaryFramebuffer<T>(format: Format, action: (id: number) => T): T {
  const id = genName(gl.genFramebuffers);
  try {
    return withFramebuffers(id, id, () => {
      // Before OpenGL 4.1, a framebuffer is incomplete if these name a colour that it lacks.
      if (format.depthAttachment !== undefined) {
        gl.drawBuffers(1, Uint32Array.of(gl.NONE));
        gl.readBuffer(gl.NONE);
      }
      return action(id);
    });
  } finally {
    deleteName(gl.deleteFramebuffers, id);
  }
}

/** Runs `action` while one layer of a texture is what GL reads. Samples are averaged first. */
export function withLayerBound<T>(
  call: string,
  storage: Storage,
  level: number,
  layer: number,
  action: () => T,
): T {
  const { format, width, height } = storage;
  const attachment = format.depthAttachment ?? gl.COLOR_ATTACHMENT0;
  return withTemporaryFramebuffer(format, (source) => {
    attachTexture(attachment, storage, level, layer);
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) {
      throw new Error(`${call}: the driver cannot read the format "${format.name}"`);
    }
    if (storage.samples === 0) return action();
    const pixels = genName(gl.genRenderbuffers);
    try {
      return withTemporaryFramebuffer(format, (resolved) => {
        withRenderbuffer(pixels, () => {
          gl.renderbufferStorage(gl.RENDERBUFFER, format.internal, width, height);
        });
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, pixels);
        const all = gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT;
        const average = () => withFramebuffers(source, resolved, () => blit(width, height, all));
        withState(format.name.startsWith("srgb") ? { srgb: true } : {}, average);
        return action();
      });
    } finally {
      deleteName(gl.deleteRenderbuffers, pixels);
    }
  });
}

function readAs(layout: number, type: number, region: Region, data: NumberArray): NumberArray {
  const { x, y, width, height } = region;
  withTightPixels("pack", () => gl.readPixels(x, y, width, height, layout, type, data));
  return data;
}

/**
 * Reads red, green, blue and alpha of each pixel from the bound framebuffer, in the one way that
 * OpenGL ES promises for `format`. Floats come as floats, and integers widened to 32 bits.
 */
export function readRgba({ name, scalar, elements }: Format, region: Region): NumberArray {
  const count = region.width * region.height;
  if (name === "rgb10a2") {
    const pixels = readAs(gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV, region, new Uint32Array(count));
    return Float32Array.from({ length: 4 * count }, (_, i) => {
      const value = pixels[i >> 2] >>> 10 * (i % 4) & 1023;
      return value / (i % 4 === 3 ? 3 : 1023);
    });
  }
  const { glType, array } = scalar === "float"
    ? elements[0]
    : ELEMENTS[scalar === "int" ? "int32" : "uint32"];
  const layout = scalar === "float" ? gl.RGBA : gl.RGBA_INTEGER;
  return readAs(layout, glType, region, new array(4 * count));
}

/**
 * Reads the values of `format` from the bound framebuffer, bottom row first.
 *
 * @param layout The format's own, or `DEPTH_COMPONENT` or `STENCIL_INDEX` for that part of it.
 */
export function readRegion(
  call: string,
  format: Format,
  layout: number,
  region: Region,
): NumberArray {
  const count = region.width * region.height, { channels, elements: [element] } = format;
  if (format.depthAttachment === undefined) {
    const rgba = readRgba(format, region);
    if (channels === 4 && rgba instanceof element.array) return rgba;
    const data = new element.array(count * channels);
    for (let pixel = 0, to = 0; pixel < count; pixel++) {
      for (let channel = 0; channel < channels; channel++) data[to++] = rgba[4 * pixel + channel];
    }
    return data;
  }
  const part = layout === gl.DEPTH_COMPONENT
    ? "depth"
    : layout === gl.STENCIL_INDEX
    ? "stencil"
    : "depth_stencil";
  needFeature(
    `${call}: reading ${part.replace("_", " and ")}`,
    limitedInEs(Infinity, `NV_read_${part}`),
  );
  if (part === "stencil") return readAs(layout, gl.UNSIGNED_BYTE, region, new Uint8Array(count));
  if (part !== "depth") return readAs(layout, element.glType, region, new Uint32Array(count));
  if (format.name === "depth32f" || !isEs()) {
    return readAs(layout, gl.FLOAT, region, new Float32Array(count));
  }
  const depths = readAs(layout, gl.UNSIGNED_INT, region, new Uint32Array(count));
  return Float32Array.from(depths, (depth) => depth / 0xffffffff);
}
