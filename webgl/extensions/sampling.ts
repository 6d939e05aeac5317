// The extensions that add parameters to textures and samplers.
import { GL } from "../context/generated/constants.ts";
import * as driver from "../context/generated/driver.ts";
import { askFloats } from "../context/limits.ts";
import type { Extension } from "./extension.ts";

/** Mesa 22 lists the extension for OpenGL ES, and then refuses its wrap mode. */
function takesMirrorClamp(): boolean {
  const sampler = new Uint32Array(1);
  driver.genSamplers(1, sampler);
  driver.samplerParameterf(sampler[0], GL.TEXTURE_WRAP_S, GL.MIRROR_CLAMP_TO_EDGE_EXT);
  const error = driver.getError();
  driver.deleteSamplers(1, sampler);
  return error !== GL.INVALID_ENUM;
}

export const SAMPLING: Extension[] = [
  {
    name: "EXT_texture_filter_anisotropic",
    needs: [46, 0, "EXT_texture_filter_anisotropic", "ARB_texture_filter_anisotropic"],
    enable({ parameters }) {
      const [most] = askFloats(GL.MAX_TEXTURE_MAX_ANISOTROPY_EXT, 1);
      parameters.set(GL.MAX_TEXTURE_MAX_ANISOTROPY_EXT, () => most);
    },
  },
  {
    name: "EXT_texture_mirror_clamp_to_edge",
    needs: [44, 0, "ARB_texture_mirror_clamp_to_edge", "EXT_texture_mirror_clamp_to_edge"],
    available: ({ es }) => !es || takesMirrorClamp(),
  },
  { name: "WEBGL_stencil_texturing", version: 2, needs: [43, 31, "ARB_stencil_texturing"] },
];
