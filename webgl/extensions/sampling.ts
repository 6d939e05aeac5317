// The extensions that add parameters to textures and samplers.
import { GL } from "../context/generated/constants.ts";
import * as driver from "../context/generated/driver.ts";
import { askFloats } from "../context/limits.ts";
import type { ContextState } from "../context/state.ts";
import type { Extension } from "./extension.ts";

/** Mesa 22 lists the extension for OpenGL ES, and then refuses its wrap mode for textures. */
function takesMirrorClamp({ bindings, textures }: ContextState): boolean {
  const trial = new Uint32Array(1);
  driver.genTextures(1, trial);
  bindings.texture(0, 0, trial[0]);
  driver.texParameteri(GL.TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.MIRROR_CLAMP_TO_EDGE_EXT);
  const error = driver.getError();
  bindings.texture(0, 0, textures[0]?.name ?? 0);
  driver.deleteTextures(1, trial);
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
    available: (state) => !state.es || takesMirrorClamp(state),
  },
  { name: "WEBGL_stencil_texturing", version: 2, needs: [43, 31, "ARB_stencil_texturing"] },
];
