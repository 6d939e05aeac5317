// WEBGL_blend_func_extended, with the one dual-source draw buffer that drivers have.
import { GL } from "../context/generated/constants.ts";
import type { Blend } from "../context/pipeline.ts";
import type { ContextState } from "../context/state.ts";
import type { Executable } from "../objects/program.ts";
import type { Extension } from "./extension.ts";

export const DUAL_SOURCE: Extension = {
  name: "WEBGL_blend_func_extended",
  needs: [33, 0, "EXT_blend_func_extended"],
  enable(state) {
    state.dualSourceBlending = true;
    state.parameters.set(GL.MAX_DUAL_SOURCE_DRAW_BUFFERS_WEBGL, () => 1);
  },
};

/** Whether a blend factor reads the shader's second color. */
export function isSecondSource(factor: number): boolean {
  return factor === GL.SRC1_ALPHA_WEBGL ||
    (factor >= GL.SRC1_COLOR_WEBGL && factor <= GL.ONE_MINUS_SRC1_ALPHA_WEBGL);
}

function readsSecondSource(blend: Blend): boolean {
  return isSecondSource(blend.sourceRgb) || isSecondSource(blend.destinationRgb) ||
    isSecondSource(blend.sourceAlpha) || isSecondSource(blend.destinationAlpha);
}

/** What the extension asks of a draw. `drawn` has a bit for each active draw buffer. */
export function checkDualSource(
  state: ContextState,
  executable: Executable,
  drawn: number,
): true | undefined {
  const { blends, blending, colorWrites } = state.pipeline;
  for (let i = 0; drawn >> i !== 0; i++) {
    if (!readsSecondSource(blends[i])) continue;
    if (drawn > 1) return state.invalidOperation("the SRC1 blend factors allow only draw buffer 0");
    if ((blending & colorWrites & 1) !== 0 && !executable.hasSecondaryOutput) {
      return state.invalidOperation("a SRC1 blend factor needs the shader's secondary output");
    }
  }
  return true;
}
