// The extensions that change how primitives are clipped and turned into fragments.
import { GL } from "../context/generated/constants.ts";
import * as driver from "../context/generated/driver.ts";
import { bitOf } from "../context/pipeline.ts";
import type { ContextState } from "../context/state.ts";
import type { GLenum, GLfloat } from "../context/types.ts";
import type { Extension } from "./extension.ts";

export const RASTERIZATION: Extension[] = [
  {
    name: "EXT_clip_control",
    needs: [45, 0, "ARB_clip_control", "EXT_clip_control"],
    enable({ parameters, pipeline }) {
      parameters.set(GL.CLIP_ORIGIN_EXT, () => pipeline.clipOrigin);
      parameters.set(GL.CLIP_DEPTH_MODE_EXT, () => pipeline.clipDepth);
    },
  },
  {
    name: "EXT_depth_clamp",
    needs: [32, 0, "EXT_depth_clamp"],
    enable(state) {
      state.capabilities |= bitOf(GL.DEPTH_CLAMP_EXT);
    },
  },
  {
    name: "EXT_polygon_offset_clamp",
    needs: [46, 0, "ARB_polygon_offset_clamp", "EXT_polygon_offset_clamp"],
    enable({ parameters, pipeline }) {
      parameters.set(GL.POLYGON_OFFSET_CLAMP_EXT, () => pipeline.offsetClamp);
    },
  },
  {
    name: "WEBGL_polygon_mode",
    needs: [33, 0],
    enable(state) {
      state.capabilities |= bitOf(GL.POLYGON_OFFSET_LINE_WEBGL);
      state.parameters.set(GL.POLYGON_MODE_WEBGL, () => state.pipeline.polygonMode);
    },
  },
];

/**
 * Chooses the corner at which clip space starts, and whether its depth starts at -1 or at 0.
 * @extension EXT_clip_control clipControlEXT
 */
export function clipControl(state: ContextState, origin: GLenum, depth: GLenum): void {
  if (origin !== GL.LOWER_LEFT_EXT && origin !== GL.UPPER_LEFT_EXT) {
    return state.invalidEnum("origin", origin);
  }
  if (depth !== GL.NEGATIVE_ONE_TO_ONE_EXT && depth !== GL.ZERO_TO_ONE_EXT) {
    return state.invalidEnum("depth", depth);
  }
  driver.clipControl(state.pipeline.clipOrigin = origin, state.pipeline.clipDepth = depth);
}

/**
 * The same as `polygonOffset`, with a limit to the offset. A limit of 0 is none.
 * @extension EXT_polygon_offset_clamp polygonOffsetClampEXT
 */
export function polygonOffsetClamp(
  state: ContextState,
  factor: GLfloat,
  units: GLfloat,
  clamp: GLfloat,
): void {
  state.pipeline.offsetFactor = Math.fround(factor);
  state.pipeline.offsetUnits = Math.fround(units);
  state.pipeline.offsetClamp = Math.fround(clamp);
  driver.polygonOffsetClamp(factor, units, clamp);
}

/**
 * Has triangles drawn as `LINE_WEBGL` or `FILL_WEBGL`. `face` is `FRONT_AND_BACK`.
 * @extension WEBGL_polygon_mode polygonModeWEBGL
 */
export function polygonMode(state: ContextState, face: GLenum, mode: GLenum): void {
  if (face !== GL.FRONT_AND_BACK) return state.invalidEnum("face", face);
  if (mode !== GL.LINE_WEBGL && mode !== GL.FILL_WEBGL) return state.invalidEnum("mode", mode);
  driver.polygonMode(face, state.pipeline.polygonMode = mode);
}
