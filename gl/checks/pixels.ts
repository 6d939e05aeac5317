// Works out how much memory a pixel transfer touches, and checks its array or buffer for that.
import { wrongType } from "../../ffi/checks.ts";
import {
  type ArrayClass,
  asBytes,
  asOffset,
  byteLength,
  type Bytes,
  classWithArticle,
  hex,
  isArrayOf,
  tooShort,
} from "./arguments.ts";
import { COMPONENTS, GL, PIXEL_TYPES } from "../generated/tables.js";
import { boundBuffer, checkBufferRange } from "../bindings.ts";
import { bufferInTheWay, getLevelInteger, has, noBuffer } from "../queries.ts";
import { pixelSetting } from "../settings.ts";
import { isMesa } from "./driver_faults.ts";

/** Which way pixels travel, with the names of that direction's buffer target and parameters. */
type Direction = typeof PACK;

/** From GL to the program. */
export const PACK = {
  name: "PACK",
  target: GL.PIXEL_PACK_BUFFER,
  targetName: "PIXEL_PACK_BUFFER",
  alignment: GL.PACK_ALIGNMENT,
  rowLength: GL.PACK_ROW_LENGTH,
  imageHeight: GL.PACK_IMAGE_HEIGHT,
  skipPixels: GL.PACK_SKIP_PIXELS,
  skipRows: GL.PACK_SKIP_ROWS,
  skipImages: GL.PACK_SKIP_IMAGES,
  blockWidth: GL.PACK_COMPRESSED_BLOCK_WIDTH,
  blockHeight: GL.PACK_COMPRESSED_BLOCK_HEIGHT,
  blockDepth: GL.PACK_COMPRESSED_BLOCK_DEPTH,
  blockSize: GL.PACK_COMPRESSED_BLOCK_SIZE,
};

/** From the program to GL. */
export const UNPACK: Direction = {
  name: "UNPACK",
  target: GL.PIXEL_UNPACK_BUFFER,
  targetName: "PIXEL_UNPACK_BUFFER",
  alignment: GL.UNPACK_ALIGNMENT,
  rowLength: GL.UNPACK_ROW_LENGTH,
  imageHeight: GL.UNPACK_IMAGE_HEIGHT,
  skipPixels: GL.UNPACK_SKIP_PIXELS,
  skipRows: GL.UNPACK_SKIP_ROWS,
  skipImages: GL.UNPACK_SKIP_IMAGES,
  blockWidth: GL.UNPACK_COMPRESSED_BLOCK_WIDTH,
  blockHeight: GL.UNPACK_COMPRESSED_BLOCK_HEIGHT,
  blockDepth: GL.UNPACK_COMPRESSED_BLOCK_DEPTH,
  blockSize: GL.UNPACK_COMPRESSED_BLOCK_SIZE,
};

/** Whether an extension makes GL write the rows of an image from top to bottom. */
function rowsAreInverted(): boolean {
  return pixelSetting(GL.PACK_INVERT_MESA) + pixelSetting(GL.PACK_REVERSE_ROW_ORDER_ANGLE) > 0;
}

function pixelType(type: number, what: string) {
  const found = PIXEL_TYPES.get(type);
  if (found === undefined) throw new RangeError(`${what} cannot have the type ${hex(type)}.`);
  return found;
}

/** The size of one pixel; an eighth for a bitmap's. */
export function pixelBytes(format: number, type: number, what: string): number {
  const components = COMPONENTS.get(format);
  if (components === undefined) {
    throw new RangeError(`${what} cannot have the format ${hex(format)}.`);
  }
  const { bytes, packed } = pixelType(type, what);
  return type === GL.BITMAP ? 1 / 8 : packed ? bytes : bytes * components;
}

/** The class of array that holds pixels of a known type. */
export function arrayClassOf(type: number): ArrayClass {
  return pixelType(type, "").arrays[0];
}

/** The distance from one row to the next, for rows of `length` pixels of `pixel` bytes. */
export function rowBytes(direction: Direction, length: number, pixel: number): number {
  const alignment = pixelSetting(direction.alignment) || 8;
  return Math.ceil(length * pixel / alignment) * alignment;
}

/** The distance from the start of memory to just after an image's last pixel. */
export function imageBytes(
  direction: Direction,
  dimensions: number,
  width: number,
  height: number,
  depth: number,
  format: number,
  type: number,
  what: string,
): number {
  const pixel = pixelBytes(format, type, what);
  if (width === 0 || height === 0 || depth === 0) return 0;
  const rowLength = pixelSetting(direction.rowLength);
  const imageHeight = pixelSetting(direction.imageHeight);
  const skipPixels = pixelSetting(direction.skipPixels);
  const skipRows = pixelSetting(direction.skipRows);
  const skipImages = pixelSetting(direction.skipImages);
  if (skipRows > 0 && direction === PACK && rowsAreInverted()) {
    throw new RangeError(
      `${what} would be written before its start: rows are inverted and skipped.`,
    );
  }
  const row = rowBytes(direction, rowLength || width, pixel);
  const images = (dimensions === 3 ? skipImages : 0) + depth - 1;
  const rows = images * (imageHeight || height) + skipRows + height - 1;
  return rows * row + Math.ceil((skipPixels + width) * pixel);
}

const inBlocks = (pixels: number, side: number) => side && Math.ceil(pixels / side);

/** `imageBytes` for a compressed image whose blocks alone take `size` bytes. */
export function compressedBytes(
  direction: Direction,
  dimensions: number,
  width: number,
  height: number,
  depth: number,
  size: number,
  what: string,
): number {
  const blockSize = pixelSetting(direction.blockSize);
  if (blockSize === 0 || size === 0) return size;
  const rowLength = pixelSetting(direction.rowLength);
  const imageHeight = pixelSetting(direction.imageHeight);
  const skipPixels = pixelSetting(direction.skipPixels);
  const skipRows = pixelSetting(direction.skipRows);
  const skipImages = pixelSetting(direction.skipImages);
  if (rowLength + imageHeight + skipPixels + skipRows + skipImages === 0) return size;
  // A parameter applies only if the block's size along its axis is set.
  const blockWidth = pixelSetting(direction.blockWidth);
  const blockHeight = dimensions > 1 ? pixelSetting(direction.blockHeight) : 0;
  const blockDepth = dimensions > 2 ? pixelSetting(direction.blockDepth) : 0;
  if (blockWidth + blockHeight + blockDepth === 0) return size;
  // Along an axis with no size, the image's own size tells how many blocks there are.
  const blocks = size / blockSize, deep = Math.ceil(depth / (blockDepth || 1));
  let across = blockWidth && Math.ceil(width / blockWidth);
  let down = dimensions === 1 ? 1 : blockHeight && Math.ceil(height / blockHeight);
  across ||= Math.ceil(blocks / (deep * (down || 1)));
  down ||= Math.ceil(blocks / (deep * across));
  if (across * down * deep !== blocks) {
    throw new RangeError(
      `${what} has ${size} bytes of blocks, which does not fit the ${direction.name}_COMPRESSED_BLOCK parameters.`,
    );
  }
  const images = inBlocks(skipImages, blockDepth) + deep - 1;
  const rows = images * (inBlocks(imageHeight, blockHeight) || down) +
    inBlocks(skipRows, blockHeight) + down - 1;
  const end = rows * (inBlocks(rowLength, blockWidth) || across) +
    inBlocks(skipPixels, blockWidth) + across;
  return Math.max(size, end * blockSize);
}

const LAYERED: number[] = [GL.TEXTURE_3D, GL.TEXTURE_2D_ARRAY, GL.TEXTURE_CUBE_MAP_ARRAY];
const dimensionsOf = (target: number) => LAYERED.includes(target) ? 3 : 2;

/** `imageBytes` for a whole level of the bound texture. */
export function levelBytes(
  target: number,
  level: number,
  format: number,
  type: number,
  what: string,
): number {
  const width = getLevelInteger(target, level, GL.TEXTURE_WIDTH);
  let height = getLevelInteger(target, level, GL.TEXTURE_HEIGHT);
  const depth = getLevelInteger(target, level, GL.TEXTURE_DEPTH);
  // Mesa spaces the rows of a 1D array as if each were an image.
  if (target === GL.TEXTURE_1D_ARRAY && height > 0 && isMesa()) {
    height = (height - 1) * (pixelSetting(PACK.imageHeight) || 1) + 1;
  }
  return imageBytes(PACK, dimensionsOf(target), width, height, depth, format, type, what);
}

/** `compressedBytes` for a whole level of the bound texture. */
export function compressedLevelBytes(target: number, level: number, what: string): number {
  const width = getLevelInteger(target, level, GL.TEXTURE_WIDTH);
  const height = getLevelInteger(target, level, GL.TEXTURE_HEIGHT);
  const depth = getLevelInteger(target, level, GL.TEXTURE_DEPTH);
  const size = getLevelInteger(target, level, GL.TEXTURE_COMPRESSED_IMAGE_SIZE);
  return compressedBytes(PACK, dimensionsOf(target), width, height, depth, size, what);
}

/** An array of at least `bytes` bytes, whose elements suit the pixel type `type`. */
export function asTyped(value: unknown, type: number, bytes: number, what: string): Bytes | null {
  if (value === null && bytes === 0) return null;
  const kinds: readonly ArrayClass[] = pixelType(type, what).arrays;
  if (!isArrayOf(value, kinds[0]) && !(kinds.length > 1 && isArrayOf(value, kinds[1]))) {
    throw wrongType(
      what,
      `${kinds.map(classWithArticle).join(" or ")} for the type ${hex(type)}`,
      value,
    );
  }
  const length = byteLength(value, what);
  if (!(length >= bytes)) throw tooShort(value, length, `${bytes} bytes`, what);
  return value;
}

/** Whether the transfer goes through a pixel buffer. */
export function throughBuffer(direction: Direction): boolean {
  return has(21, 30, "GL_NV_pixel_buffer_object") && boundBuffer(direction.target) !== 0;
}

/**
 * Checks for an array of `bytes` bytes, or for an offset with that many after it in the pixel buffer.
 *
 * @param type The pixel type that the array must suit, or null for compressed data.
 */
export function asPixels(
  value: unknown,
  direction: Direction,
  type: number | null,
  bytes: number,
  what: string,
): Bytes | number | null {
  const bound = throughBuffer(direction);
  if (typeof value !== "number" && !(bound && value === null)) {
    const array = type === null ? asBytes(value, bytes, what) : asTyped(value, type, bytes, what);
    if (bound) throw bufferInTheWay(direction.targetName, what);
    return array;
  }
  const offset = asOffset(value ?? 0, what);
  if (!bound) throw noBuffer(offset, direction.targetName, what);
  checkBufferRange(direction.target, direction.targetName, offset + bytes, what);
  return offset;
}

/** `asPixels` for a call that takes a `bufSize`. That is the size of an array, not of a buffer. */
export function asSizedPixels(
  value: unknown,
  type: number | null,
  bufSize: number,
  what: string,
): Bytes | number | null {
  const isOffset = typeof value === "number" || (value === null && throughBuffer(PACK));
  return asPixels(value, PACK, type, isOffset ? 0 : bufSize, what);
}
