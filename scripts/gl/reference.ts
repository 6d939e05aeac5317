// The documentation of each function and constant.
import type { Command, Origin } from "./registry.ts";

/** "OpenGL 4.3, OpenGL ES 3.1". */
export function since({ gl, es, legacy }: Origin): string {
  const desktop = gl && `OpenGL ${gl}${legacy ? " (compatibility profile)" : ""}`;
  return [desktop, es && `OpenGL ES ${es}`].filter(Boolean).join(", ");
}

/** A function's JSDoc. */
export function documentation(command: Command): string {
  return `/**\n * \`gl${command.name}\`, since ${since(command)}.\n */`;
}
