// How pixels lie in memory: their formats and types, and the parameters of `pixelStorei`.
import { GL } from "./generated/constants.ts";

/** The parameters of `pixelStorei` for one direction. */
export class PixelStore {
  alignment = 4;
  rowLength = 0;
  imageHeight = 0;
  skipPixels = 0;
  skipRows = 0;
  skipImages = 0;

  /** Whole rows with no padding, one after the other. */
  static tight(): PixelStore {
    return Object.assign(new PixelStore(), { alignment: 1 });
  }

  /** The distance in bytes from one row to the next. */
  rowStride(width: number, pixelBytes: number): number {
    return Math.ceil((this.rowLength || width) * pixelBytes / this.alignment) * this.alignment;
  }

  /** The bytes from the start of the memory to the end of a 2D image's last pixel. */
  bytes(width: number, height: number, pixelBytes: number): number {
    if (width === 0 || height === 0) return 0;
    return (this.skipRows + height - 1) * this.rowStride(width, pixelBytes) +
      (this.skipPixels + width) * pixelBytes;
  }

  /** The same for a 3D image. */
  volumeBytes(width: number, height: number, depth: number, pixelBytes: number): number {
    if (width === 0 || height === 0 || depth === 0) return 0;
    const imageStride = (this.imageHeight || height) * this.rowStride(width, pixelBytes);
    return (this.skipImages + depth - 1) * imageStride + this.bytes(width, height, pixelBytes);
  }
}

/** The number of components of a `format`. */
export function componentCount(layout: number): number {
  switch (layout) {
    case GL.RGBA:
    case GL.RGBA_INTEGER:
    case GL.SRGB_ALPHA_EXT:
      return 4;
    case GL.RGB:
    case GL.RGB_INTEGER:
    case GL.SRGB_EXT:
      return 3;
    case GL.RG:
    case GL.RG_INTEGER:
    case GL.LUMINANCE_ALPHA:
      return 2;
  }
  return 1;
}

/** Whether one value of the type holds a whole pixel. */
export function isPacked(type: number): boolean {
  return type > GL.HALF_FLOAT && type !== GL.HALF_FLOAT_OES;
}

/** The size in bytes of one value of a `type`. */
export function typeSize(type: number): number {
  switch (type) {
    case GL.BYTE:
    case GL.UNSIGNED_BYTE:
      return 1;
    case GL.SHORT:
    case GL.UNSIGNED_SHORT:
    case GL.HALF_FLOAT:
    case GL.HALF_FLOAT_OES:
    case GL.UNSIGNED_SHORT_5_6_5:
    case GL.UNSIGNED_SHORT_4_4_4_4:
    case GL.UNSIGNED_SHORT_5_5_5_1:
      return 2;
    case GL.FLOAT_32_UNSIGNED_INT_24_8_REV:
      return 8;
  }
  return 4;
}

export function pixelSize(layout: number, type: number): number {
  return typeSize(type) * (isPacked(type) ? 1 : componentCount(layout));
}

/** The `type` as the driver knows it. */
export function driverType(type: number): number {
  return type === GL.HALF_FLOAT_OES ? GL.HALF_FLOAT : type;
}

/** Whether `view` is the kind of array that holds values of `type`. */
export function holdsType(view: ArrayBufferView, type: number): boolean {
  const kind = (view as Uint8Array)[Symbol.toStringTag] as string;
  switch (driverType(type)) {
    case GL.BYTE:
      return kind === "Int8Array";
    case GL.UNSIGNED_BYTE:
      return kind === "Uint8Array" || kind === "Uint8ClampedArray";
    case GL.SHORT:
      return kind === "Int16Array";
    case GL.INT:
      return kind === "Int32Array";
    case GL.FLOAT:
      return kind === "Float32Array";
    case GL.HALF_FLOAT:
      return kind === "Uint16Array" || kind === "Float16Array";
    case GL.FLOAT_32_UNSIGNED_INT_24_8_REV:
      return false;
  }
  return kind === (typeSize(type) === 2 ? "Uint16Array" : "Uint32Array");
}
