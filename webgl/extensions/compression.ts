// The extensions that add compressed formats.
import { type Blocks, compressedFormat } from "../context/formats.ts";
import { GL } from "../context/generated/constants.ts";
import { has } from "../context/limits.ts";
import type { ContextState } from "../context/state.ts";
import type { Extension } from "./extension.ts";

function add({ formats }: ContextState, sized: number, blocks: Blocks, driverSized = sized): void {
  const format = compressedFormat(sized, blocks, driverSized);
  formats.compressed.set(sized, format);
  formats.filterable.add(format);
}

/** Enables formats of 4 by 4 blocks that are numbered from `first` on, given each one's block size. */
function series(
  first: number,
  sizes: number[],
  wholeBlocks: boolean,
  volume = false,
): Extension["enable"] {
  return (state) =>
    sizes.forEach((bytes, i) =>
      add(state, first + i, { width: 4, height: 4, bytes, wholeBlocks, volume })
    );
}

const ASTC_BLOCKS = "4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12";
const hasHdr = ({ info }: ContextState) => has(info, 0, 0, "KHR_texture_compression_astc_hdr");

/**
 * The kinds of ASTC that the driver decodes: `"ldr"`, and perhaps `"hdr"`.
 * @extension WEBGL_compressed_texture_astc getSupportedProfiles
 */
export function getSupportedProfiles(state: ContextState): string[] | undefined {
  return hasHdr(state) ? ["ldr", "hdr"] : ["ldr"];
}

export const COMPRESSION: Extension[] = [
  {
    name: "WEBGL_compressed_texture_s3tc",
    needs: [0, 0, "EXT_texture_compression_s3tc"],
    enable: series(GL.COMPRESSED_RGB_S3TC_DXT1_EXT, [8, 8, 16, 16], true),
  },
  {
    name: "WEBGL_compressed_texture_s3tc_srgb",
    available: ({ info }) =>
      has(info, 0, 0, "EXT_texture_compression_s3tc_srgb") ||
      (has(info, 0, 0, "EXT_texture_compression_s3tc") &&
        has(info, 0, 0, "EXT_texture_sRGB", "EXT_texture_sRGB_decode") &&
        info.api === "opengl"),
    enable: series(GL.COMPRESSED_SRGB_S3TC_DXT1_EXT, [8, 8, 16, 16], true),
  },
  {
    name: "EXT_texture_compression_rgtc",
    needs: [30, 0, "EXT_texture_compression_rgtc"],
    enable: series(GL.COMPRESSED_RED_RGTC1_EXT, [8, 8, 16, 16], true),
  },
  {
    name: "EXT_texture_compression_bptc",
    needs: [42, 0, "ARB_texture_compression_bptc", "EXT_texture_compression_bptc"],
    enable: series(GL.COMPRESSED_RGBA_BPTC_UNORM_EXT, [16, 16, 16, 16], true, true),
  },
  {
    name: "WEBGL_compressed_texture_etc",
    needs: [43, 30, "ARB_ES3_compatibility"],
    enable: series(GL.COMPRESSED_R11_EAC, [8, 8, 16, 16, 8, 8, 8, 8, 16, 16], false),
  },
  {
    name: "WEBGL_compressed_texture_etc1",
    needs: [43, 30, "ARB_ES3_compatibility"],
    enable(state) {
      // Every ETC1 block means the same in ETC2.
      const blocks = { width: 4, height: 4, bytes: 8, wholeBlocks: false, volume: false };
      add(state, GL.COMPRESSED_RGB_ETC1_WEBGL, blocks, GL.COMPRESSED_RGB8_ETC2);
    },
  },
  {
    name: "WEBGL_compressed_texture_astc",
    needs: [0, 32, "KHR_texture_compression_astc_ldr"],
    enable(state) {
      for (const [i, size] of ASTC_BLOCKS.split(" ").entries()) {
        const [width, height] = size.split("x").map(Number);
        const blocks = { width, height, bytes: 16, wholeBlocks: false, volume: hasHdr(state) };
        add(state, GL.COMPRESSED_RGBA_ASTC_4x4_KHR + i, blocks);
        add(state, GL.COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR + i, blocks);
      }
    },
  },
];
