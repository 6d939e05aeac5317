// The extensions that add to GLSL ES 3.00. The shader pass does most of their work.
import type { ContextInfo } from "../../gl/info.ts";
import { GL } from "../context/generated/constants.ts";
import { has } from "../context/limits.ts";
import { bitOf } from "../context/pipeline.ts";
import { MAX_DISTANCES } from "../shader/mod.ts";
import type { Extension } from "./extension.ts";

/** Whether the driver has cull distances, without which clip distances are still offered. */
export function hasCullDistances(info: ContextInfo): boolean {
  return has(info, 0, 0, "ARB_cull_distance", "EXT_clip_cull_distance");
}

export const SHADING: Extension[] = [
  { name: "EXT_conservative_depth", version: 2 },
  {
    name: "NV_shader_noperspective_interpolation",
    version: 2,
    needs: [30, 0, "NV_shader_noperspective_interpolation"],
  },
  // The shader pass writes GLSL 3.30, which lacks these variables, for drivers older than 4.2.
  { name: "OES_sample_variables", version: 2, needs: [42, 0, "OES_sample_variables"] },
  {
    name: "WEBGL_clip_cull_distance",
    version: 2,
    needs: [30, 0, "EXT_clip_cull_distance"],
    enable(state) {
      const culls = hasCullDistances(state.info) ? MAX_DISTANCES : 0;
      state.parameters.set(GL.MAX_CLIP_DISTANCES_WEBGL, () => MAX_DISTANCES);
      state.parameters.set(GL.MAX_CULL_DISTANCES_WEBGL, () => culls);
      state.parameters.set(GL.MAX_COMBINED_CLIP_AND_CULL_DISTANCES_WEBGL, () => culls);
      for (let i = 0; i < MAX_DISTANCES; i++) {
        state.capabilities |= bitOf(GL.CLIP_DISTANCE0_WEBGL + i);
      }
    },
  },
];
