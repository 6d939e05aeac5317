// Uploads pixels to textures, from arrays, images and pixel unpack buffers.
import type { TextureRecord } from "../objects/texture.ts";
import { type Format, isColor } from "./formats.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import {
  beforeWrite,
  checkInside,
  driverInternalFormat,
  imageOf,
  noteImage,
  type Region,
  textureOf,
} from "./image_checks.ts";
import { bytesOf, elementSize } from "./memory.ts";
import { usableBuffer } from "./methods/buffers.ts";
import { convertRows, gather, premultiply, takesImages } from "./pixel_conversion.ts";
import { driverType, holdsType, pixelSize, type PixelStore, typeSize } from "./pixel_layout.ts";
import { type ContextState, hex } from "./state.ts";
import type { SourceImage } from "./types.ts";
import { TIGHT } from "./zeroing.ts";

/** An upload that has passed the checks that do not depend on where its pixels come from. */
class Upload {
  internalFormat = 0;
  layout = 0;
  type = 0;
  format!: Format;
  region!: Region;

  /** Calls the driver. `offset` is into `pixels` or `buffer`. With neither, there are no contents. */
  send(
    state: ContextState,
    texture: TextureRecord,
    store: PixelStore,
    buffer: number,
    pixels: ArrayBufferView | null,
    offset: number,
  ): void {
    const { region, format, internalFormat } = this;
    const { target, level, x, y, z, width, height, depth, dimensions } = region;
    const layout = format.driverLayout, type = driverType(this.type);
    if (!region.isNew) {
      if (region.isEmpty) return;
      beforeWrite(state, texture, region, imageOf(state, texture, region)!);
    }
    state.bindings.unpack(store, buffer);
    if (region.isNew) {
      const stored = driverInternalFormat(state, internalFormat, format);
      if (dimensions === 2) {
        driver.texImage2D(target, level, stored, width, height, 0, layout, type, pixels, offset);
      } else {driver.texImage3D(
          target,
          level,
          stored,
          width,
          height,
          depth,
          0,
          layout,
          type,
          pixels,
          offset,
        );}
      noteImage(state, texture, region, internalFormat, format, pixels !== null || buffer !== 0);
    } else if (dimensions === 2) {
      driver.texSubImage2D(target, level, x, y, width, height, layout, type, pixels, offset);
    } else {driver.texSubImage3D(
        target,
        level,
        x,
        y,
        z,
        width,
        height,
        depth,
        layout,
        type,
        pixels,
        offset,
      );}
  }
}

/** The upload under way. */
const upload = new Upload();

/** In WebGL 1 a depth texture is only ever rendered to, and is 2D with one level. */
function checkDepth(state: ContextState, region: Region, hasPixels: boolean): true | undefined {
  const allowed = state.version === 1
    ? region.target === GL.TEXTURE_2D && region.level === 0 && region.isNew && !hasPixels
    : region.target !== GL.TEXTURE_3D;
  return allowed ||
    state.invalidOperation("a depth format cannot be used with this target, level or data");
}

/**
 * Checks the region and the formats, describes the call in `upload`, and gives its texture.
 *
 * @param internalFormat Is ignored unless the region is a new image.
 */
function begin(
  state: ContextState,
  region: Region,
  internalFormat: number,
  layout: number,
  type: number,
  hasPixels: boolean,
): TextureRecord | undefined {
  const { formats } = state, texture = textureOf(state, region);
  if (texture === undefined) return;
  if (!formats.layouts.has(layout)) return state.invalidEnum("format", layout);
  if (!formats.types.has(type)) return state.invalidEnum("type", type);
  const image = region.isNew ? null : imageOf(state, texture, region);
  if (image === undefined) return;
  if (image !== null) internalFormat = image.internalFormat;
  else if (!formats.isInternalFormat(internalFormat)) {
    return state.invalidValue(`internalformat cannot be ${hex(internalFormat)}`);
  }
  const format = formats.find(internalFormat, layout, type);
  if (format === undefined || (state.version === 1 && image !== null && format !== image.format)) {
    return state.invalidOperation(
      `format and type do not suit the internal format ${hex(internalFormat)}`,
    );
  }
  if (!isColor(format) && !checkDepth(state, region, hasPixels)) return;
  if (image !== null && !checkInside(state, region, image)) return;
  upload.region = region;
  upload.internalFormat = internalFormat;
  upload.layout = layout;
  upload.type = type;
  upload.format = format;
  return texture;
}

/** Whether pixels can come from the program's memory. */
export function checkNoUnpackBuffer(state: ContextState): true | undefined {
  return !state.buffers.get(GL.PIXEL_UNPACK_BUFFER) ||
    state.invalidOperation("a PIXEL_UNPACK_BUFFER is bound");
}

/** Whether `available` bytes hold the upload's pixels, as the unpack parameters lay them out. */
function checkLength(state: ContextState, available: number): true | undefined {
  const { unpack } = state, { width, height, depth, dimensions } = upload.region;
  if (
    unpack.skipPixels + width > (unpack.rowLength || width) ||
    (dimensions === 3 && unpack.skipRows + height > (unpack.imageHeight || height))
  ) {
    return state.invalidOperation(
      "the skipped pixels and the size go beyond the end of a row or an image",
    );
  }
  const size = pixelSize(upload.layout, upload.type);
  const needed = dimensions === 2
    ? unpack.bytes(width, height, size)
    : unpack.volumeBytes(width, height, depth, size);
  return needed <= available ||
    state.invalidOperation(`the pixels need ${needed} bytes, and there are ${available}`);
}

function cannotConvert(state: ContextState): undefined {
  return state.invalidOperation("this kind of upload cannot be flipped or premultiplied");
}

/** A copy of a 2D upload's pixels, flipped and premultiplied as the unpack parameters say. */
function converted(state: ContextState, pixels: ArrayBufferView, offset: number): Uint8Array {
  const { unpack, flipY } = state, { layout, type, region: { width, height } } = upload;
  const size = pixelSize(layout, type), stride = unpack.rowStride(width, size);
  const starts = Array.from(
    { length: height },
    (_, y) => (unpack.skipRows + (flipY ? height - 1 - y : y)) * stride + unpack.skipPixels * size,
  );
  const copy = gather(
    { bytes: bytesOf(pixels, offset, pixels.byteLength - offset), starts, width },
    size,
  );
  if (state.premultiplyAlpha) premultiply(copy, layout, type);
  return copy;
}

/** Uploads an array from its element `srcOffset` on. Null makes a new image of zeros. */
export function uploadArray(
  state: ContextState,
  region: Region,
  internalFormat: number,
  layout: number,
  type: number,
  pixels: ArrayBufferView | null,
  srcOffset: number,
): void {
  if (!checkNoUnpackBuffer(state)) return;
  if (!region.isNew && type === GL.FLOAT_32_UNSIGNED_INT_24_8_REV) {
    return state.invalidEnum("type", type);
  }
  const texture = begin(state, region, internalFormat, layout, type, pixels !== null);
  if (texture === undefined) return;
  if (pixels === null) {
    return region.isNew
      ? upload.send(state, texture, TIGHT, 0, null, 0)
      : state.invalidValue("pixels cannot be null");
  }
  if (!holdsType(pixels, type)) return state.invalidOperation("the array does not suit the type");
  const offset = srcOffset * elementSize(pixels);
  const converts = state.flipY || state.premultiplyAlpha;
  if (converts && region.dimensions === 3) return cannotConvert(state);
  if (!checkLength(state, pixels.byteLength - offset)) return;
  if (converts && !region.isEmpty) {
    upload.send(state, texture, TIGHT, 0, converted(state, pixels, offset), 0);
  } else upload.send(state, texture, state.unpack, 0, pixels, offset);
}

/** Uploads from a byte offset in the pixel unpack buffer. */
export function uploadBuffer(
  state: ContextState,
  region: Region,
  internalFormat: number,
  layout: number,
  type: number,
  offset: number,
): void {
  const buffer = usableBuffer(state, GL.PIXEL_UNPACK_BUFFER);
  const texture = buffer && begin(state, region, internalFormat, layout, type, true);
  if (buffer === undefined || texture === undefined) return;
  if (offset < 0) return state.invalidValue(`offset cannot be ${offset}`);
  if (state.flipY || state.premultiplyAlpha) return cannotConvert(state);
  if (offset % typeSize(type) !== 0) {
    return state.invalidOperation("the offset does not suit the type");
  }
  if (checkLength(state, buffer.size - offset)) {
    upload.send(state, texture, state.unpack, buffer.name, null, offset);
  }
}

/** Uploads the part of an image that the unpack parameters and the region's size select. */
export function uploadImage(
  state: ContextState,
  region: Region,
  internalFormat: number,
  layout: number,
  type: number,
  source: SourceImage,
): void {
  if (source.data === null) return state.invalidValue("the source has been closed or detached");
  const texture = checkNoUnpackBuffer(state) &&
    begin(state, region, internalFormat, layout, type, true);
  if (texture === undefined) return;
  if (
    !takesImages(type) || !isColor(upload.format) ||
    (upload.format.red === 10 && layout !== GL.RGBA)
  ) {
    return state.fail(GL.INVALID_ENUM, "an image cannot be converted to this format and type");
  }
  const { width, height, depth } = region,
    { skipPixels, skipRows, skipImages, imageHeight } = state.unpack;
  const isVolume = region.dimensions === 3, stride = isVolume && imageHeight || height;
  const top = skipRows + (isVolume ? skipImages * stride : 0);
  if (
    skipPixels + width > source.width || top + stride * (depth - 1) + height > source.height ||
    stride < height
  ) {
    return state.invalidOperation(
      `the part to upload is not inside the source's ${source.width} by ${source.height}`,
    );
  }

  const flips = state.flipY && !source.isBitmap;
  const multiplied = source.isBitmap ? source.premultiplied : state.premultiplyAlpha;
  const change = multiplied === source.premultiplied ? "none" : multiplied ? "multiply" : "divide";
  const isWhole = width === source.width && height === source.height;
  if (
    isWhole && !flips && change === "none" && type === GL.UNSIGNED_BYTE &&
    pixelSize(layout, type) === 4
  ) {
    return upload.send(state, texture, TIGHT, 0, source.data, 0);
  }
  const starts = Array.from({ length: height * depth }, (_, i) => {
    const row = top + Math.floor(i / height) * stride + i % height;
    return 4 * ((flips ? source.height - 1 - row : row) * source.width + skipPixels);
  });
  upload.send(
    state,
    texture,
    TIGHT,
    0,
    convertRows({ bytes: source.data, starts, width }, layout, type, change),
    0,
  );
}
