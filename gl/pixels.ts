// Works out how much memory a pixel transfer touches, and checks its array or buffer for that.
import {
  type ArrayClass,
  asBytes,
  asOffset,
  byteLength,
  type Bytes,
  hex,
  isArrayOf,
  named,
  tooShort,
  wrongType,
} from "./arguments.ts";
import { COMPONENTS, GL, PIXEL_TYPES } from "./generated/tables.js";
import {
  bufferInTheWay,
  bufferSize,
  has,
  integer,
  levelInteger,
  noBuffer,
  pastTheEnd,
} from "./queries.ts";
import { type State, state } from "./state.ts";

/** The pixel storage parameters of one direction. */
class Store {
  alignment = 4;
  rowLength = 0;
  imageHeight = 0;
  skipPixels = 0;
  skipRows = 0;
  skipImages = 0;
  blockWidth = 0;
  blockHeight = 0;
  blockDepth = 0;
  blockSize = 0;
  /** Whether an extension has turned the rows upside down. */
  inverted = false;

  constructor(
    readonly name: "PACK" | "UNPACK",
    readonly target: number,
    readonly binding: number,
  ) {}

  read(): void {
    const pack = this.name === "PACK";
    const rows = has(10, 30, pack ? "GL_NV_pack_subimage" : "GL_EXT_unpack_subimage");
    const images = has(12, pack ? 0 : 30);
    const blocks = has(42, 0, "GL_ARB_compressed_texture_pixel_storage");
    const ask = (exists: boolean, packName: number, unpackName: number) =>
      exists ? integer(pack ? packName : unpackName) : 0;
    this.alignment = ask(true, GL.PACK_ALIGNMENT, GL.UNPACK_ALIGNMENT) || 8;
    this.rowLength = ask(rows, GL.PACK_ROW_LENGTH, GL.UNPACK_ROW_LENGTH);
    this.skipPixels = ask(rows, GL.PACK_SKIP_PIXELS, GL.UNPACK_SKIP_PIXELS);
    this.skipRows = ask(rows, GL.PACK_SKIP_ROWS, GL.UNPACK_SKIP_ROWS);
    this.imageHeight = ask(images, GL.PACK_IMAGE_HEIGHT, GL.UNPACK_IMAGE_HEIGHT);
    this.skipImages = ask(images, GL.PACK_SKIP_IMAGES, GL.UNPACK_SKIP_IMAGES);
    this.blockWidth = ask(blocks, GL.PACK_COMPRESSED_BLOCK_WIDTH, GL.UNPACK_COMPRESSED_BLOCK_WIDTH);
    this.blockHeight = ask(
      blocks,
      GL.PACK_COMPRESSED_BLOCK_HEIGHT,
      GL.UNPACK_COMPRESSED_BLOCK_HEIGHT,
    );
    this.blockDepth = ask(blocks, GL.PACK_COMPRESSED_BLOCK_DEPTH, GL.UNPACK_COMPRESSED_BLOCK_DEPTH);
    this.blockSize = ask(blocks, GL.PACK_COMPRESSED_BLOCK_SIZE, GL.UNPACK_COMPRESSED_BLOCK_SIZE);
    this.inverted = pack && (
      (has(0, 0, "GL_MESA_pack_invert") && integer(PACK_INVERT_MESA) !== 0) ||
      (has(0, 0, "GL_ANGLE_pack_reverse_row_order") && integer(PACK_REVERSE_ROW_ORDER_ANGLE) !== 0)
    );
  }
}

const PACK_INVERT_MESA = 0x8758;
const PACK_REVERSE_ROW_ORDER_ANGLE = 0x93a4;

/** From GL to the program. */
export const PACK: Store = new Store("PACK", GL.PIXEL_PACK_BUFFER, GL.PIXEL_PACK_BUFFER_BINDING);
/** From the program to GL. */
export const UNPACK: Store = new Store(
  "UNPACK",
  GL.PIXEL_UNPACK_BUFFER,
  GL.PIXEL_UNPACK_BUFFER_BINDING,
);

/** The context whose parameters the two stores hold. */
let loadedFrom: State | null = null;

function refresh(): void {
  if (loadedFrom === state && !state!.pixelStoreStale) return;
  PACK.read();
  UNPACK.read();
  loadedFrom = state;
  state!.pixelStoreStale = false;
}

/** Before `pixelStorei` and `pixelStoref`. */
export function forgetPixelStore(): void {
  state!.pixelStoreStale = true;
}

function pixelType(type: number, where: string) {
  const found = PIXEL_TYPES.get(type);
  if (found === undefined) throw new RangeError(`gl.${where} cannot have the type ${hex(type)}.`);
  return found;
}

/** The size of one pixel; an eighth for a bitmap's. */
export function pixelBytes(format: number, type: number, where: string): number {
  const components = COMPONENTS.get(format);
  if (components === undefined) {
    throw new RangeError(`gl.${where} cannot have the format ${hex(format)}.`);
  }
  const { bytes, packed } = pixelType(type, where);
  return type === GL.BITMAP ? 1 / 8 : packed ? bytes : bytes * components;
}

/** The distance from the start of memory to just after an image's last pixel. */
export function imageBytes(
  store: Store,
  dimensions: number,
  width: number,
  height: number,
  depth: number,
  format: number,
  type: number,
  where: string,
): number {
  const pixel = pixelBytes(format, type, where);
  if (width === 0 || height === 0 || depth === 0) return 0;
  refresh();
  const { alignment, rowLength, imageHeight, skipPixels, skipRows, skipImages } = store;
  if (store.inverted && skipRows > 0) {
    throw new RangeError(
      `gl.${where} would be written before its start: rows are inverted and skipped.`,
    );
  }
  const row = Math.ceil((rowLength || width) * pixel / alignment) * alignment;
  const images = (dimensions === 3 ? skipImages : 0) + depth - 1;
  const rows = images * (imageHeight || height) + skipRows + height - 1;
  return rows * row + Math.ceil((skipPixels + width) * pixel);
}

/** `imageBytes` for a compressed image whose blocks alone take `size` bytes. */
export function compressedBytes(
  store: Store,
  dimensions: number,
  width: number,
  height: number,
  depth: number,
  size: number,
  where: string,
): number {
  refresh();
  const { blockWidth, blockHeight, blockDepth, blockSize, rowLength, imageHeight } = store;
  const { skipPixels, skipRows, skipImages } = store;
  const spaced = rowLength + imageHeight + skipPixels + skipRows + skipImages > 0;
  if (blockSize === 0 || size === 0 || !spaced) return size;
  const across = Math.ceil(width / blockWidth);
  const down = Math.ceil(height / (dimensions > 1 ? blockHeight : 1));
  const deep = Math.ceil(depth / (blockDepth || 1));
  if (across * down * deep * blockSize !== size) {
    throw new RangeError(
      `gl.${where} has ${size} bytes of blocks, which does not fit the ${store.name}_COMPRESSED_BLOCK parameters.`,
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

/** `imageBytes` for a whole level of the bound texture. A `format` of -1 leaves it compressed. */
export function levelBytes(
  target: number,
  level: number,
  format: number,
  type: number,
  where: string,
): number {
  const dimensions = LAYERED.includes(target) ? 3 : 2;
  const width = levelInteger(target, level, GL.TEXTURE_WIDTH);
  const height = levelInteger(target, level, GL.TEXTURE_HEIGHT);
  const depth = levelInteger(target, level, GL.TEXTURE_DEPTH);
  if (format !== -1) {
    refresh();
    // Mesa spaces the rows of a 1D array as if each were an image.
    const spread = target === GL.TEXTURE_1D_ARRAY && height > 0 ? PACK.imageHeight || 1 : 1;
    return imageBytes(
      PACK,
      dimensions,
      width,
      (height - 1) * spread + 1,
      depth,
      format,
      type,
      where,
    );
  }
  const size = levelInteger(target, level, GL.TEXTURE_COMPRESSED_IMAGE_SIZE);
  return compressedBytes(PACK, dimensions, width, height, depth, size, where);
}

/** An array of at least `bytes` bytes, whose elements suit the pixel type `type`. */
export function asTyped(value: unknown, type: number, bytes: number, where: string): Bytes | null {
  if (value === null && bytes === 0) return null;
  const kinds: readonly ArrayClass[] = pixelType(type, where).arrays;
  if (!isArrayOf(value, kinds[0]) && !(kinds.length > 1 && isArrayOf(value, kinds[1]))) {
    throw wrongType(value, `${kinds.map(named).join(" or ")} for the type ${hex(type)}`, where);
  }
  const length = byteLength(value, where);
  if (!(length >= bytes)) throw tooShort(value, length, `${bytes} bytes`, where);
  return value;
}

/** Whether the transfer goes through a pixel buffer. */
export function throughBuffer(store: Store): boolean {
  return has(21, 30, "GL_NV_pixel_buffer_object") && integer(store.binding) !== 0;
}

/**
 * An array of `bytes` bytes, or an offset with that many after it in the pixel buffer. A `type` of
 * -1 takes any memory. `bytes` is negated where only an array needs them, as with a `bufSize`.
 */
export function asPixels(
  value: unknown,
  store: Store,
  type: number,
  bytes: number,
  where: string,
): Bytes | number | null {
  const bound = throughBuffer(store);
  if (typeof value !== "number" && !(bound && value === null)) {
    const needed = Math.abs(bytes);
    const array = type === -1 ? asBytes(value, needed, where) : asTyped(value, type, needed, where);
    if (bound) throw bufferInTheWay(`PIXEL_${store.name}_BUFFER`, where);
    return array;
  }
  const offset = asOffset(value ?? 0, where);
  if (!bound) throw noBuffer(offset, `PIXEL_${store.name}_BUFFER`, where);
  const end = offset + Math.max(bytes, 0);
  const size = bufferSize(store.target);
  if (!(end <= size)) throw pastTheEnd(end, size, `PIXEL_${store.name}_BUFFER`, where);
  return offset;
}
