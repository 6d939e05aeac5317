import type { WebGLExtensions } from "../context/generated/extensions.js";
import type { ContextState } from "../context/state.ts";

/**
 * When an extension is offered, and what enabling it changes. Its constants are listed in
 * scripts/webgl/constants.txt, and its methods are the functions that have its `@extension` tag.
 */
export interface Extension {
  name: keyof WebGLExtensions;
  /** The one version of WebGL that has it, if not both. */
  version?: 1 | 2;
  /**
   * What the driver needs, if not every driver will do: these versions of OpenGL and of OpenGL ES, where
   * 43 is 4.3 and 0 is none, or any of these extensions.
   */
  needs?: [gl: number, es: number, ...extensions: string[]];
  /** For needs that those cannot express. */
  available?(state: ContextState): boolean;
  /** The extensions that it enables too, where they are offered. */
  implies?: (keyof WebGLExtensions)[];
  enable?(state: ContextState): void;
}
