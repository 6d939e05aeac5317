// `readPixels`.
import { bindForReading, readSource, statusOf } from "../completeness.ts";
import type { Format } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { askInteger } from "../limits.ts";
import { elementSize } from "../memory.ts";
import { driverType, holdsType, pixelSize, PixelStore, typeSize } from "../pixel_layout.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint, GLintptr, GLsizei, GLuint64 } from "../types.ts";
import { usableBuffer } from "./buffers.ts";

/** The `format` and `type` that the driver offers besides those that every driver has. */
export function preferredRead(state: ContextState): { layout: number; type: number } | undefined {
  const framebuffer = state.readFramebuffer;
  const complete = statusOf(state, framebuffer) === GL.FRAMEBUFFER_COMPLETE;
  const format = complete ? framebuffer.source?.image?.format : undefined;
  if (format === undefined) {
    return state.invalidOperation("the read framebuffer has no color to read");
  }
  let { layout, types: [type] } = format;
  if (state.es) {
    state.bindings.readFramebuffer(framebuffer.name);
    layout = askInteger(GL.IMPLEMENTATION_COLOR_READ_FORMAT);
    type = driverType(askInteger(GL.IMPLEMENTATION_COLOR_READ_TYPE));
  }
  if (state.version === 1 && type === GL.HALF_FLOAT) type = GL.HALF_FLOAT_OES;
  // A driver may prefer what WebGL has no name for, such as BGRA.
  return isLayout(state, layout) && isType(state, type) ? { layout, type } : usualRead(format);
}

/** The way in which every driver can read a format. */
function usualRead({ componentType, red }: Format): { layout: number; type: number } {
  switch (componentType) {
    case GL.INT:
    case GL.UNSIGNED_INT:
      return { layout: GL.RGBA_INTEGER, type: componentType };
    case GL.FLOAT:
      return { layout: GL.RGBA, type: GL.FLOAT };
    case GL.SIGNED_NORMALIZED:
      return { layout: GL.RGBA, type: red === 16 ? GL.SHORT : GL.BYTE };
  }
  return { layout: GL.RGBA, type: red === 16 ? GL.UNSIGNED_SHORT : GL.UNSIGNED_BYTE };
}

function isLayout(state: ContextState, layout: number): boolean {
  if (layout === GL.ALPHA || layout === GL.RGB || layout === GL.RGBA) return true;
  return state.version === 2 && state.formats.layouts.has(layout) &&
    layout !== GL.DEPTH_COMPONENT &&
    layout !== GL.DEPTH_STENCIL && layout !== GL.LUMINANCE && layout !== GL.LUMINANCE_ALPHA;
}

function isType(state: ContextState, type: number): boolean {
  if (type === GL.UNSIGNED_INT_24_8 || type === GL.FLOAT_32_UNSIGNED_INT_24_8_REV) return false;
  if (state.version === 2) return state.formats.types.has(type);
  // In WebGL 1 the other unsigned types are for depth, and half floats are read as floats too.
  if (type === GL.UNSIGNED_SHORT || type === GL.UNSIGNED_INT) return false;
  return state.formats.types.has(type) ||
    (type === GL.FLOAT && state.formats.types.has(GL.HALF_FLOAT_OES));
}

function canRead(state: ContextState, format: Format, layout: number, type: number): boolean {
  const usual = usualRead(format);
  if (usual.layout === layout && usual.type === type) return true;
  if (
    format.sized === GL.RGB10_A2 && layout === GL.RGBA && type === GL.UNSIGNED_INT_2_10_10_10_REV
  ) return true;
  const preferred = preferredRead(state)!;
  return preferred.layout === layout && preferred.type === type;
}

const clippedStore = new PixelStore();

/** Reads into `view` or, if that is null, into the pixel pack buffer. `offset` is in bytes. */
function read(
  state: ContextState,
  x: number,
  y: number,
  width: number,
  height: number,
  layout: number,
  type: number,
  view: ArrayBufferView | null,
  offset: number,
): void {
  const { pack } = state;
  if (width < 0 || height < 0) {
    return state.invalidValue(`the size cannot be ${width} by ${height}`);
  }
  const source = readSource(state);
  if (source === undefined) return;
  if (!isLayout(state, layout)) return state.invalidEnum("format", layout);
  if (!isType(state, type)) return state.invalidEnum("type", type);
  if (!canRead(state, source.image!.format, layout, type)) {
    return state.invalidOperation("the read buffer cannot be read with this format and type");
  }
  const buffer = view === null ? usableBuffer(state, GL.PIXEL_PACK_BUFFER) : null;
  if (buffer === undefined) return;
  if (view === null ? offset % typeSize(type) !== 0 : !holdsType(view, type)) {
    return state.invalidOperation(
      `the ${view === null ? "offset" : "array"} does not suit the type`,
    );
  }
  if (pack.skipPixels + width > (pack.rowLength || width)) {
    return state.invalidOperation("PACK_SKIP_PIXELS and the width go beyond the end of a row");
  }
  const needed = offset + pack.bytes(width, height, pixelSize(layout, type));
  const available = buffer?.size ?? view!.byteLength;
  if (needed > available) {
    return state.invalidOperation(`the pixels need ${needed} bytes, and there are ${available}`);
  }

  // Pixels outside the framebuffer must stay as they are, which drivers do not promise.
  const inside = bindForReading(state, x, y, width, height);
  if (inside === null) return;
  clippedStore.alignment = pack.alignment;
  clippedStore.rowLength = pack.rowLength || width;
  clippedStore.skipPixels = pack.skipPixels + inside.x - x;
  clippedStore.skipRows = pack.skipRows + inside.y - y;
  state.bindings.pack(clippedStore, buffer?.name ?? 0);
  driver.readPixels(
    inside.x,
    inside.y,
    inside.width,
    inside.height,
    layout,
    driverType(type),
    view,
    offset,
  );
}

/**
 * Reads a rectangle of the read buffer, bottom row first, into an array.
 * @webgl 1
 */
export function readPixels(
  state: ContextState,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  pixels: ArrayBufferView | null,
): void {
  if (pixels === null) return state.invalidValue("pixels cannot be null");
  readPixelsAt(state, x, y, width, height, format, type, pixels, 0);
}

/**
 * Reads a rectangle of the read buffer into an array, from its element `dstOffset` on.
 * @webgl 2 readPixels
 */
export function readPixelsAt(
  state: ContextState,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  dstData: ArrayBufferView,
  dstOffset: GLuint64,
): void {
  if (state.buffers.get(GL.PIXEL_PACK_BUFFER)) {
    return state.invalidOperation("a PIXEL_PACK_BUFFER is bound");
  }
  const offset = dstOffset * elementSize(dstData);
  if (offset > dstData.byteLength) {
    return state.invalidValue(`dstOffset, ${dstOffset}, is beyond the array`);
  }
  read(state, x, y, width, height, format, type, dstData, offset);
}

/**
 * Reads a rectangle of the read buffer into the `PIXEL_PACK_BUFFER`, at a byte offset.
 * @webgl 2 readPixels
 */
export function readPixelsToBuffer(
  state: ContextState,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  offset: GLintptr,
): void {
  if (offset < 0) return state.invalidValue(`offset cannot be ${offset}`);
  read(state, x, y, width, height, format, type, null, offset);
}
