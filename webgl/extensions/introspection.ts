// The extensions that tell about the driver and its work.
import { GL } from "../context/generated/constants.ts";
import { askInteger, askInteger64 } from "../context/limits.ts";
import type { ContextState } from "../context/state.ts";
import type { Extension } from "./extension.ts";

function enableTimers({ parameters, es }: ContextState): void {
  // Desktop OpenGL has no way to say that the clock was disturbed.
  parameters.set(GL.GPU_DISJOINT_EXT, () => es && askInteger(GL.GPU_DISJOINT_EXT) !== 0);
  parameters.set(GL.TIMESTAMP_EXT, () => askInteger64(GL.TIMESTAMP_EXT));
}

const TIMERS: Extension["needs"] = [33, 0, "EXT_disjoint_timer_query"];

export const INTROSPECTION: Extension[] = [
  { name: "EXT_disjoint_timer_query", version: 1, needs: TIMERS, enable: enableTimers },
  { name: "EXT_disjoint_timer_query_webgl2", version: 2, needs: TIMERS, enable: enableTimers },
  { name: "KHR_parallel_shader_compile" },
  { name: "WEBGL_debug_shaders" },
  {
    name: "WEBGL_debug_renderer_info",
    enable({ parameters, info }) {
      parameters.set(GL.UNMASKED_VENDOR_WEBGL, () => info.vendor);
      parameters.set(GL.UNMASKED_RENDERER_WEBGL, () => info.renderer);
    },
  },
];
