// The extensions that add parameters to textures and samplers.
import { GL } from "../context/generated/constants.ts";
import { askFloats } from "../context/limits.ts";
import type { Extension } from "./extension.ts";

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
  },
  { name: "WEBGL_stencil_texturing", version: 2, needs: [43, 31, "ARB_stencil_texturing"] },
];
