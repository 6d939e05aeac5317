// The bindings and pixel store parameters that the driver has.
//
// WebGL's own bindings are in its state, and most reach the driver only when a call needs them. So
// a binding that nothing uses costs nothing, and our own work can borrow one without putting it back.
import { TEXTURE_TARGETS } from "../objects/texture.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { PixelStore } from "./pixel_layout.ts";

const UNKNOWN = -1;

function unknownStore(): PixelStore {
  const store = new PixelStore();
  for (const key of Object.keys(store) as (keyof PixelStore)[]) {
    Object.assign(store, { [key]: UNKNOWN });
  }
  return store;
}

const UNKNOWN_STORE = unknownStore();

/** Each method sends its value unless the driver has it already. */
export class DriverBindings {
  #unit = UNKNOWN;
  #arrayBuffer = UNKNOWN;
  #packBuffer = UNKNOWN;
  #unpackBuffer = UNKNOWN;
  #drawFramebuffer = UNKNOWN;
  #readFramebuffer = UNKNOWN;
  #restartIndex = UNKNOWN;
  readonly #pack = unknownStore();
  readonly #unpack = unknownStore();

  /** Call when the driver's bindings may have changed, as they do when an object is deleted. */
  forget(): void {
    this.#unit =
      this.#arrayBuffer =
      this.#packBuffer =
      this.#unpackBuffer =
        UNKNOWN;
    this.#drawFramebuffer = this.#readFramebuffer = this.#restartIndex = UNKNOWN;
    Object.assign(this.#pack, UNKNOWN_STORE);
    Object.assign(this.#unpack, UNKNOWN_STORE);
  }

  unit(unit: number): void {
    if (unit !== this.#unit) driver.activeTexture(GL.TEXTURE0 + (this.#unit = unit));
  }

  /** Textures are bound at once, so this always sends. `slot` is an index in `TEXTURE_TARGETS`. */
  texture(unit: number, slot: number, name: number): void {
    this.unit(unit);
    driver.bindTexture(TEXTURE_TARGETS[slot], name);
  }

  arrayBuffer(name: number): void {
    if (name !== this.#arrayBuffer) driver.bindBuffer(GL.ARRAY_BUFFER, this.#arrayBuffer = name);
  }

  drawFramebuffer(name: number): void {
    if (name === this.#drawFramebuffer) return;
    driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, this.#drawFramebuffer = name);
  }

  readFramebuffer(name: number): void {
    if (name === this.#readFramebuffer) return;
    driver.bindFramebuffer(GL.READ_FRAMEBUFFER, this.#readFramebuffer = name);
  }

  /** For drivers that lack a fixed restart index. An index has `1 << shift` bytes. */
  restartIndex(shift: number): void {
    if (shift === this.#restartIndex) return;
    this.#restartIndex = shift;
    driver.primitiveRestartIndex(2 ** (8 << shift) - 1);
  }

  /** Says how the next read lays out its pixels, and in which buffer. 0 is the program's memory. */
  pack(store: PixelStore, buffer: number): void {
    const has = this.#pack;
    if (buffer !== this.#packBuffer) {
      driver.bindBuffer(GL.PIXEL_PACK_BUFFER, this.#packBuffer = buffer);
    }
    has.alignment = send(GL.PACK_ALIGNMENT, has.alignment, store.alignment);
    has.rowLength = send(GL.PACK_ROW_LENGTH, has.rowLength, store.rowLength);
    has.skipPixels = send(GL.PACK_SKIP_PIXELS, has.skipPixels, store.skipPixels);
    has.skipRows = send(GL.PACK_SKIP_ROWS, has.skipRows, store.skipRows);
  }

  /** The same for the next upload. */
  unpack(store: PixelStore, buffer: number): void {
    const has = this.#unpack;
    if (buffer !== this.#unpackBuffer) {
      driver.bindBuffer(GL.PIXEL_UNPACK_BUFFER, this.#unpackBuffer = buffer);
    }
    has.alignment = send(GL.UNPACK_ALIGNMENT, has.alignment, store.alignment);
    has.rowLength = send(GL.UNPACK_ROW_LENGTH, has.rowLength, store.rowLength);
    has.imageHeight = send(GL.UNPACK_IMAGE_HEIGHT, has.imageHeight, store.imageHeight);
    has.skipPixels = send(GL.UNPACK_SKIP_PIXELS, has.skipPixels, store.skipPixels);
    has.skipRows = send(GL.UNPACK_SKIP_ROWS, has.skipRows, store.skipRows);
    has.skipImages = send(GL.UNPACK_SKIP_IMAGES, has.skipImages, store.skipImages);
  }
}

function send(pname: number, has: number, wanted: number): number {
  if (has !== wanted) driver.pixelStorei(pname, wanted);
  return wanted;
}
