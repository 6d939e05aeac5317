// Texture.load: fetches image files, decodes them, and converts them to a texture's format.
import * as check from "../../ffi/checks.ts";
import { type Context, withContext } from "../../ffi/context.ts";
import { describe } from "../../ffi/describe.ts";
import { gl } from "../../gl/namespace.js";
import { limit } from "../../gl/settings.ts";
import { type DecodedImage, decodeImage, isPng } from "../../image/bitmap.ts";
import { needContext } from "../gl_object.ts";
import { formatNamed } from "./formats.ts";
import { checkImages, convertImage, formatForImages, type TextureImage } from "./images.ts";
import { planTexture, TEXTURE_KEYS, type TextureOptions } from "./options.ts";

/** An image file: its URL, its path, or its contents. */
export type ImageSource = URL | string | Blob | ArrayBuffer | ArrayBufferView;

/** Options of {@linkcode Texture.load}. */
export interface TextureLoadOptions extends TextureOptions {
  /**
   * Whether a colour profile in the file is applied, as a browser does; `true` by default. Turn it
   * off where the numbers are not colours, as in a normal map.
   */
  colorProfile?: boolean;
}

const CALL = "Texture.load";

/**
 * @param source Files that were given as bytes are in `ArrayBuffer`s of their own.
 * @param context What was current at the call. Another may be current once the files are decoded.
 * @param create Makes the texture.
 */
export async function loadTexture<T>(
  source: unknown,
  given: TextureLoadOptions,
  context: Context | null,
  create: (image: TextureImage, options: TextureOptions) => T,
): Promise<T> {
  const { colorProfile = true, ...options } = check.options(CALL, given, [
    ...TEXTURE_KEYS,
    "colorProfile",
  ]);
  check.boolean(`${CALL}: colorProfile`, colorProfile);
  const named = options.format && formatNamed(`${CALL}: format`, options.format);
  const isList = Array.isArray(source), sources: unknown[] = isList ? source : [source];
  if (sources.length === 0) throw check.wrongType(`${CALL}: source`, "at least one file", source);
  const names = sources.map((file, i) => nameOf(file, isList ? `source[${i}]` : "source"));
  const most = context?.alive
    ? withContext(context, () => limit(gl.MAX_TEXTURE_SIZE))
    : check.MAX_INT;
  const images = await Promise.all(
    sources.map((file, i) => decode(file, names[i], colorProfile, most)),
  );

  const home = context ?? needContext(CALL);
  if (!home.alive) throw new Error(`${CALL}: the context ended while ${names[0]} was loading`);
  return withContext(home, () => {
    const format = named || formatForImages(images);
    const layers = images.map((image, i) => convertImage(`${CALL}: ${names[i]}`, image, format));
    const pixels = isList ? checkImages(CALL, "source", layers) : layers[0];
    const settled = { layers: layers.length, ...options, format: format.name };
    // The constructor checks the same, but its errors would not name this call or the file.
    planTexture(`${CALL} of ${names[0]}`, pixels, settled);
    return create(pixels, settled);
  });
}

/** A file as messages name it. */
function nameOf(source: unknown, argument: string): string {
  if (source instanceof File) return JSON.stringify(source.name);
  if (typeof source !== "string" && !(source instanceof URL)) return argument;
  const text = String(source);
  return text.startsWith("data:") ? describe(text) : JSON.stringify(text);
}

async function decode(
  source: unknown,
  name: string,
  colorProfile: boolean,
  mostPixels: number,
): Promise<DecodedImage> {
  const file = await bytesOf(source, name);
  if (isPng(file)) {
    // A small PNG can claim gigabytes, so its size is checked before it is decoded.
    const header = new DataView(file.buffer, file.byteOffset);
    check.integer(`${CALL} of ${name}: image.width`, header.getUint32(16), 1, mostPixels);
    check.integer(`${CALL} of ${name}: image.height`, header.getUint32(20), 1, mostPixels);
  } else if (isCutJpeg(file)) throw new Error(`${CALL}: ${name} is damaged: it ends too early`);
  try {
    return await decodeImage(file, { colorSpaceConversion: colorProfile ? "default" : "none" });
  } catch (cause) {
    const { message } = cause as Error;
    const start = describe(String.fromCharCode(...file.subarray(0, 16)).replace(/[^ -~]/g, "."));
    const fault = file.length === 0
      ? "is empty"
      : message.includes("MIME type")
      ? `is not a PNG, JPEG, GIF, BMP, WebP or ICO file; it begins with ${start}`
      : /limit/i.test(message)
      ? `is too large to decode: ${message}`
      : `is damaged, or uses a feature that Deno cannot decode: ${message}`;
    throw new Error(`${CALL}: ${name} ${fault}`, { cause });
  }
}

/** Whether a JPEG stops before its end mark. Deno would make up the missing pixels. */
function isCutJpeg(file: Uint8Array): boolean {
  if (file[0] !== 0xff || file[1] !== 0xd8) return false;
  // Segments say their length, and are skipped because one may hold a thumbnail with its own end.
  let at = 2;
  while (file[at] === 0xff && file[at + 1] !== 0xda) {
    at += file[at + 1] === 0xff ? 1 : 2 + (file[at + 2] << 8 | file[at + 3]);
  }
  while ((at = file.indexOf(0xff, at) + 1) > 0) if (file[at] === 0xd9) return false;
  return true;
}

async function bytesOf(source: unknown, name: string): Promise<Uint8Array<ArrayBuffer>> {
  if (source instanceof Blob) return await source.bytes();
  const memory = ArrayBuffer.isView(source) ? source.buffer : source;
  if (memory instanceof ArrayBuffer && memory.detached) {
    throw new TypeError(`${CALL}: the memory of ${name} has been transferred elsewhere`);
  }
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (typeof source !== "string" && !(source instanceof URL)) {
    throw check.wrongType(`${CALL}: ${name}`, "a URL, a path, a Blob or a file's bytes", source);
  }
  const isUrl = source instanceof URL || /^(https?|file|data|blob):/i.test(source);
  let response;
  try {
    const place = isUrl ? new URL(source) : source;
    if (typeof place === "string" || place.protocol === "file:") return await Deno.readFile(place);
    response = await fetch(place);
    if (response.ok) return await response.bytes();
  } catch (cause) {
    // Deno's class stays, so that a program can tell a missing file from a denied permission.
    const error = cause as Error;
    Reflect.set(error, "message", `${CALL}: cannot read ${name}: ${error.message}`);
    throw error;
  }
  await response.body?.cancel();
  const status = `${response.status} ${response.statusText}`.trim();
  throw new Error(`${CALL}: cannot read ${name}: the server answered ${status}`);
}
