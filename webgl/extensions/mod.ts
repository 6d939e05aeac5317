// The extensions that can be offered.
import { has } from "../context/limits.ts";
import type { ContextState } from "../context/state.ts";
import { COMPRESSION } from "./compression.ts";
import { DRAW_BUFFERS_INDEXED } from "./draw_buffers_indexed.ts";
import { DUAL_SOURCE } from "./dual_source.ts";
import type { Extension } from "./extension.ts";
import { FORMATS } from "./formats.ts";
import { INTROSPECTION } from "./introspection.ts";
import { LOSE_CONTEXT } from "./lose_context.ts";
import { MULTI_DRAW } from "./multi_draw.ts";
import { PROMOTED } from "./promoted.ts";
import { RASTERIZATION } from "./rasterization.ts";
import { SAMPLING } from "./sampling.ts";
import { SHADING } from "./shading.ts";

export const EXTENSIONS: readonly Extension[] = [
  ...COMPRESSION,
  DRAW_BUFFERS_INDEXED,
  DUAL_SOURCE,
  ...FORMATS,
  ...INTROSPECTION,
  LOSE_CONTEXT,
  MULTI_DRAW,
  ...PROMOTED,
  ...RASTERIZATION,
  ...SAMPLING,
  ...SHADING,
];

/** Whether this context has the extension, and its driver can back it. */
export function isOffered(state: ContextState, { version, needs, available }: Extension): boolean {
  return (version ?? state.version) === state.version &&
    (needs === undefined || has(state.info, ...needs)) && (available?.(state) ?? true);
}
