/** How the shader pass refuses a source, and the sizes at which it does. */

/**
 * No real shader comes near these. They bound our time and stack, and keep from the driver the
 * sources that are known to overflow its stack or to hold its compiler for minutes.
 */
export const LIMITS = {
  sourceCharacters: 4_000_000,
  translatedCharacters: 16_000_000,
  /** Tokens read, counting each one again whenever a macro produces it or takes it. */
  tokens: 1_000_000,
  /** Levels of brackets, of statements, of macro calls and of function calls. */
  nesting: 256,
  /** Operators on the longest path through one expression, such as a sum's terms. */
  expressionDepth: 1024,
  parameters: 256,
  arrayLength: 65_536,
  /** Scalars in one variable. */
  components: 262_144,
  /** Scalars worked out in all the constant expressions of a shader. */
  constantWork: 4_000_000,
  /** Tokens of `main` once every call is replaced by the function's body, as drivers do. */
  inlinedTokens: 4_000_000,
  /** WebGL's own limit on structs within structs. */
  structNesting: 4,
  warnings: 20,
} as const;

/** Ends a compilation. `compileShader` catches it and makes it the log, so it needs no stack. */
export class ShaderError {
  constructor(readonly line: number, readonly message: string) {}
}

/** Ends the compilation with an error at the user's line. */
export function fail(line: number, message: string): never {
  throw new ShaderError(line, message);
}

/** A line of the info log, in the form that libraries parse to show the source around it. */
export function logLine(level: "ERROR" | "WARNING", line: number, message: string): string {
  return `${level}: 0:${line}: ${message}\n`;
}
