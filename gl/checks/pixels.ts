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
import {
  bufferInTheWay,
  bufferSize,
  getInteger,
  getLevelInteger,
  has,
  noBuffer,
  pastTheEnd,
} from "../queries.ts";
import { type PixelStore, state } from "../state.ts";

/** Which way pixels travel, and the buffer that they can travel through. */
interface Direction {
  readonly name: "PACK" | "UNPACK";
  readonly target: number;
  readonly binding: number;
}

/** From GL to the program. */
export const PACK: Direction = {
  name: "PACK",
  target: GL.PIXEL_PACK_BUFFER,
  binding: GL.PIXEL_PACK_BUFFER_BINDING,
};
/** From the program to GL. */
export const UNPACK: Direction = {
  name: "UNPACK",
  target: GL.PIXEL_UNPACK_BUFFER,
  binding: GL.PIXEL_UNPACK_BUFFER_BINDING,
};

const PACK_INVERT_MESA = 0x8758;
const PACK_REVERSE_ROW_ORDER_ANGLE = 0x93a4;

function askPixelStore(pack: boolean): PixelStore {
  const rows = has(10, 30, pack ? "GL_NV_pack_subimage" : "GL_EXT_unpack_subimage");
  const images = has(12, pack ? 0 : 30);
  const blocks = has(42, 0, "GL_ARB_compressed_texture_pixel_storage");
  const ask = (exists: boolean, packName: number, unpackName: number) =>
    exists ? getInteger(pack ? packName : unpackName) : 0;
  return {
    alignment: ask(true, GL.PACK_ALIGNMENT, GL.UNPACK_ALIGNMENT) || 8,
    rowLength: ask(rows, GL.PACK_ROW_LENGTH, GL.UNPACK_ROW_LENGTH),
    skipPixels: ask(rows, GL.PACK_SKIP_PIXELS, GL.UNPACK_SKIP_PIXELS),
    skipRows: ask(rows, GL.PACK_SKIP_ROWS, GL.UNPACK_SKIP_ROWS),
    imageHeight: ask(images, GL.PACK_IMAGE_HEIGHT, GL.UNPACK_IMAGE_HEIGHT),
    skipImages: ask(images, GL.PACK_SKIP_IMAGES, GL.UNPACK_SKIP_IMAGES),
    blockWidth: ask(blocks, GL.PACK_COMPRESSED_BLOCK_WIDTH, GL.UNPACK_COMPRESSED_BLOCK_WIDTH),
    blockHeight: ask(blocks, GL.PACK_COMPRESSED_BLOCK_HEIGHT, GL.UNPACK_COMPRESSED_BLOCK_HEIGHT),
    blockDepth: ask(blocks, GL.PACK_COMPRESSED_BLOCK_DEPTH, GL.UNPACK_COMPRESSED_BLOCK_DEPTH),
    blockSize: ask(blocks, GL.PACK_COMPRESSED_BLOCK_SIZE, GL.UNPACK_COMPRESSED_BLOCK_SIZE),
    inverted: pack && (
      (has(0, 0, "GL_MESA_pack_invert") && getInteger(PACK_INVERT_MESA) !== 0) ||
      (has(0, 0, "GL_ANGLE_pack_reverse_row_order") &&
        getInteger(PACK_REVERSE_ROW_ORDER_ANGLE) !== 0)
    ),
  };
}

function pixelStore(direction: Direction): PixelStore {
  return direction === PACK
    ? state!.pack ??= askPixelStore(true)
    : state!.unpack ??= askPixelStore(false);
}

/** Before `pixelStorei` and `pixelStoref`. */
export function forgetPixelStore(): void {
  state!.pack = state!.unpack = null;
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
  const store = pixelStore(direction);
  const { alignment, rowLength, imageHeight, skipPixels, skipRows, skipImages } = store;
  if (store.inverted && skipRows > 0) {
    throw new RangeError(
      `${what} would be written before its start: rows are inverted and skipped.`,
    );
  }
  const row = Math.ceil((rowLength || width) * pixel / alignment) * alignment;
  const images = (dimensions === 3 ? skipImages : 0) + depth - 1;
  const rows = images * (imageHeight || height) + skipRows + height - 1;
  return rows * row + Math.ceil((skipPixels + width) * pixel);
}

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
  const store = pixelStore(direction);
  const { blockWidth, blockHeight, blockDepth, blockSize, rowLength, imageHeight } = store;
  const { skipPixels, skipRows, skipImages } = store;
  const spaced = rowLength + imageHeight + skipPixels + skipRows + skipImages > 0;
  if (blockSize === 0 || size === 0 || !spaced) return size;
  const across = Math.ceil(width / blockWidth);
  const down = Math.ceil(height / (dimensions > 1 ? blockHeight : 1));
  const deep = Math.ceil(depth / (blockDepth || 1));
  if (across * down * deep * blockSize !== size) {
    throw new RangeError(
      `${what} has ${size} bytes of blocks, which does not fit the ${direction.name}_COMPRESSED_BLOCK parameters.`,
    );
  }
  const images = (dimensions === 3 && blockDepth > 0 ? Math.ceil(skipImages / blockDepth) : 0) +
    deep - 1;
  const rows = dimensions === 1 ? 0 : images * Math.ceil((imageHeight || height) / blockHeight) +
    Math.ceil(skipRows / blockHeight) + down - 1;
  const blocks = rows * Math.ceil((rowLength || width) / blockWidth) +
    Math.ceil(skipPixels / blockWidth) + across;
  return Math.max(size, blocks * blockSize);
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
  if (target === GL.TEXTURE_1D_ARRAY && height > 0) {
    height = (height - 1) * (pixelStore(PACK).imageHeight || 1) + 1;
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
  return has(21, 30, "GL_NV_pixel_buffer_object") && getInteger(direction.binding) !== 0;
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
    if (bound) throw bufferInTheWay(`PIXEL_${direction.name}_BUFFER`, what);
    return array;
  }
  const offset = asOffset(value ?? 0, what);
  if (!bound) throw noBuffer(offset, `PIXEL_${direction.name}_BUFFER`, what);
  const end = offset + bytes, size = bufferSize(direction.target);
  if (!(end <= size)) throw pastTheEnd(end, size, `PIXEL_${direction.name}_BUFFER`, what);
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
