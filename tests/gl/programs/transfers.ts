// Makes random pixel transfers, each with the least memory that `gl` accepts, up against a guard.
import * as gl from "../../../gl/compat/mod.ts";
import { COMPAT, generate, open } from "../support.ts";
import { guardedMemory } from "./guarded.ts";

let seed = 1;
const pick = (...choices) => choices[(seed = seed * 48271 % 0x7fffffff) % choices.length];
const allocate = guardedMemory(2 ** 22);

/** Runs `transfer` with as many bytes as its complaint about an empty array asks for. */
function tightly(kind, transfer) {
  let bytes;
  try {
    transfer(new kind(0));
  } catch (error) {
    if (/does not fit/.test(error.message)) return;
    bytes = /needs (\d+) bytes/.exec(error.message)?.[1];
    if (bytes === undefined) throw error;
  }
  if (bytes === undefined) throw new Error(`An empty array passed in ${transfer}`);
  transfer(allocate(kind, Number(bytes)));
}

function shuffleStore(blocks) {
  for (const side of ["PACK", "UNPACK"]) {
    const set = (name, value) => gl.pixelStorei(gl[`${side}_${name}`], value);
    set("ALIGNMENT", pick(1, 2, 4, 8));
    for (const name of ["ROW_LENGTH", "IMAGE_HEIGHT"]) set(name, pick(0, 0, 4, 9, 12, 20));
    for (const name of ["PIXELS", "ROWS", "IMAGES"]) set(`SKIP_${name}`, pick(0, 0, 1, 4, 8));
    for (const name of ["WIDTH", "HEIGHT"]) set(`COMPRESSED_BLOCK_${name}`, blocks ? 4 : 0);
    set("COMPRESSED_BLOCK_DEPTH", blocks ? pick(0, 1) : 0);
    set("COMPRESSED_BLOCK_SIZE", blocks ? 8 : 0);
  }
}

const LAYOUTS = [
  [gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array],
  [gl.RGB, gl.UNSIGNED_BYTE, Uint8Array],
  [gl.RED, gl.BYTE, Int8Array],
  [gl.BGR, gl.SHORT, Int16Array],
  [gl.RG, gl.HALF_FLOAT, Uint16Array],
  [gl.RGB, gl.FLOAT, Float32Array],
  [gl.LUMINANCE_ALPHA, gl.UNSIGNED_INT, Uint32Array],
  [gl.RGB, gl.UNSIGNED_SHORT_5_6_5, Uint16Array],
  [gl.BGRA, gl.UNSIGNED_INT_8_8_8_8_REV, Uint32Array],
];

function plain() {
  const [format, type, kind] = pick(...LAYOUTS);
  const [w, h, d] = [pick(1, 3, 4, 7), pick(1, 2, 5), pick(1, 2, 3)];
  const target = pick(
    gl.TEXTURE_1D,
    gl.TEXTURE_2D,
    gl.TEXTURE_1D_ARRAY,
    gl.TEXTURE_3D,
    gl.TEXTURE_2D_ARRAY,
  );
  tightly(kind, (it) => {
    if (target === gl.TEXTURE_1D) gl.texImage1D(target, 0, gl.RGBA8, w, 0, format, type, it);
    else if (target === gl.TEXTURE_2D || target === gl.TEXTURE_1D_ARRAY) {
      gl.texImage2D(target, 0, gl.RGBA8, w, h, 0, format, type, it);
    } else gl.texImage3D(target, 0, gl.RGBA8, w, h, d, 0, format, type, it);
  });
  tightly(kind, (it) => gl.getTexImage(target, 0, format, type, it));
  tightly(kind, (it) => gl.readPixels(0, 0, w, h, format, type, it));
  tightly(kind, (it) => gl.drawPixels(w, h, format, type, it));
  tightly(Uint8Array, (it) => gl.bitmap(w * 3, h, 0, 0, 0, 0, it));
  tightly(Uint8Array, gl.polygonStipple);
  tightly(Uint8Array, gl.getPolygonStipple);
}

function compressed() {
  const [w, h, d, format] = [pick(4, 8), pick(4, 8), pick(1, 2), gl.COMPRESSED_RED_RGTC1];
  const target = pick(gl.TEXTURE_2D, gl.TEXTURE_2D_ARRAY);
  if (target === gl.TEXTURE_2D) {
    gl.texImage2D(target, 0, format, w, h, 0, gl.RED, gl.UNSIGNED_BYTE, null);
    tightly(Uint8Array, (it) => gl.compressedTexImage2D(target, 0, format, w, h, 0, w * h / 2, it));
  } else {
    gl.texImage3D(target, 0, format, w, h, d, 0, gl.RED, gl.UNSIGNED_BYTE, null);
    tightly(
      Uint8Array,
      (it) => gl.compressedTexImage3D(target, 0, format, w, h, d, 0, w * h * d / 2, it),
    );
  }
  tightly(Uint8Array, (it) => gl.getCompressedTexImage(target, 0, it));
}

using _win = open(COMPAT);
gl.bindTexture(gl.TEXTURE_2D, generate(gl.genTextures));
for (let round = 0; round < 1500; round++) {
  shuffleStore(false);
  plain();
  shuffleStore(pick(true, true, false));
  compressed();
}
console.log("done");
