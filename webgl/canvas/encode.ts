// A canvas's picture as a file.
import { encodePng } from "../../image/png.ts";
import { type Pixels, toImageData, withAlphaMode } from "../dom/pixels.ts";

const png = (pixels: Pixels) => encodePng(withAlphaMode(pixels, false));
const isEmpty = ({ width, height }: Pixels) => width === 0 || height === 0;

export function encodeDataUrl(pixels: Pixels): string {
  return isEmpty(pixels) ? "data:," : `data:image/png;base64,${png(pixels).toBase64()}`;
}

/** A JPEG if `type` asks for one, and else a PNG. */
export async function encodeBlob(
  pixels: Pixels,
  type: string,
  quality: number | undefined,
): Promise<Blob | null> {
  if (isEmpty(pixels)) return null;
  if (type.toLowerCase() !== "image/jpeg") return new Blob([png(pixels)], { type: "image/png" });
  // JPEG has no alpha, so the picture goes over black.
  const data = withAlphaMode(pixels, true).data.map((value, i) => i % 4 === 3 ? 255 : value);
  const bitmap = await createImageBitmap(toImageData({ ...pixels, data, premultiplied: false }));
  const canvas = new OffscreenCanvas(pixels.width, pixels.height);
  canvas.getContext("bitmaprenderer")!.transferFromImageBitmap(bitmap);
  return await canvas.convertToBlob({ type: "image/jpeg", quality });
}
