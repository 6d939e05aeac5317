import * as check from "../../ffi/checks.ts";
import { GLFW, nameOf } from "./constants.ts";

/** GLFW's error codes: `GLFW_VERSION_UNAVAILABLE` is `"version-unavailable"`. */
export type ErrorCode =
  | "not-initialized"
  | "no-current-context"
  | "invalid-enum"
  | "invalid-value"
  | "out-of-memory"
  | "api-unavailable"
  | "version-unavailable"
  | "platform-error"
  | "format-unavailable"
  | "no-window-context"
  | "cursor-unavailable"
  | "feature-unavailable"
  | "feature-unimplemented"
  | "platform-unavailable";

const CODES: Record<ErrorCode, number> = {
  "not-initialized": GLFW.NOT_INITIALIZED,
  "no-current-context": GLFW.NO_CURRENT_CONTEXT,
  "invalid-enum": GLFW.INVALID_ENUM,
  "invalid-value": GLFW.INVALID_VALUE,
  "out-of-memory": GLFW.OUT_OF_MEMORY,
  "api-unavailable": GLFW.API_UNAVAILABLE,
  "version-unavailable": GLFW.VERSION_UNAVAILABLE,
  "platform-error": GLFW.PLATFORM_ERROR,
  "format-unavailable": GLFW.FORMAT_UNAVAILABLE,
  "no-window-context": GLFW.NO_WINDOW_CONTEXT,
  "cursor-unavailable": GLFW.CURSOR_UNAVAILABLE,
  "feature-unavailable": GLFW.FEATURE_UNAVAILABLE,
  "feature-unimplemented": GLFW.FEATURE_UNIMPLEMENTED,
  "platform-unavailable": GLFW.PLATFORM_UNAVAILABLE,
};

/**
 * Something that GLFW, the driver or the platform could not do. A bad argument is a `TypeError` or
 * a `RangeError` instead.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * function openBest(): glfw.Window {
 *   try {
 *     return new glfw.Window({ contextVersionMajor: 4, contextVersionMinor: 6 });
 *   } catch (error) {
 *     if (error instanceof glfw.GlfwError && error.code === "version-unavailable") {
 *       return new glfw.Window();
 *     }
 *     throw error;
 *   }
 * }
 * ```
 */
export class GlfwError extends Error {
  /** Always `"GlfwError"`. */
  override name = "GlfwError";
  /** The kind of failure. */
  readonly code: ErrorCode;
  /** What went wrong, without the name of the call. */
  readonly description: string;

  /** Makes the error of the Glazier call named `call`. */
  constructor(call: string, code: ErrorCode, description: string) {
    super(`${call}: ${description}`);
    this.code = code;
    this.description = description;
  }
}

let action: ((error: GlfwError) => void) | null = null;
let inAction = false;
const warned = new Set<string>();

/**
 * Passes each error that GLFW reports to `errorAction`, in place of throwing it or printing a
 * warning. If the action returns, the failed call returns too, with zeros or `null`. A constructor
 * cannot do that, and still throws.
 *
 * @param errorAction The function to call, or `null` to go back to throwing and warning.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * glfw.setErrorAction((error) => console.error(error.code, error.description));
 * ```
 */
export function setErrorAction(errorAction: ((error: GlfwError) => void) | null): void {
  if (errorAction !== null) check.callable("setErrorAction: errorAction", errorAction);
  action = errorAction;
}

/** The name of one of GLFW's error numbers. */
export function codeOf(number: number): ErrorCode {
  return nameOf(number, CODES) ?? "platform-error";
}

// GLFW 3.3 has no code for a feature that the platform lacks, so the description is matched.
const LACKING = /not (supported|implemented)|access is not available|requires user interaction/;

function isLackingFeature({ code, description }: GlfwError): boolean {
  return code === "feature-unavailable" || code === "feature-unimplemented" ||
    code === "cursor-unavailable" || (code === "platform-error" && LACKING.test(description));
}

/** Hands `error` to the error action; without one, throws it, or warns if it is not `fatal`. */
export function report(error: GlfwError, fatal = !isLackingFeature(error)): void {
  // An error inside the action is thrown, or the action would be called without end.
  if (action && !inAction) {
    inAction = true;
    try {
      action(error);
    } finally {
      inAction = false;
    }
  } else if (fatal) {
    throw error;
  } else if (!warned.has(error.description)) {
    warned.add(error.description);
    console.warn(`Glazier: ${error.message}`);
  }
}

/** Reports the failure of a call that cannot go on, whatever the error action does. */
export function fail(error: GlfwError): never {
  report(error, true);
  throw error;
}
