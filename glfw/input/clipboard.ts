import { fromCString } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { call, takeError } from "../library/call.ts";
import { GlfwError, report } from "../library/error.ts";
import { ensureInitialised, platform } from "../library/init.ts";
import { lib } from "../library/load.ts";

/** GLFW serves a selection in one X request, and Xlib exits if that is too long. */
const MAX_BYTES = 15 << 20;

function read(name: string, get: () => Deno.PointerValue): string | null {
  ensureInitialised(name);
  const [text, error] = call(name, () => [fromCString(get()), takeError(name)] as const);
  if (error && error.code !== "format-unavailable") report(error);
  return text || null;
}

/** The text on the clipboard, or `null` if it is empty or holds something else. */
export function getClipboard(): string | null {
  return read("getClipboard", () => lib.glfwGetClipboardString(null));
}

/**
 * Puts up to 15 MiB of text on the clipboard. On X11 and Wayland other programs fetch it from this
 * one, which must go on processing events.
 */
export function setClipboard(text: string): void {
  const bytes = check.cString("setClipboard: text", text, MAX_BYTES);
  ensureInitialised("setClipboard");
  call("setClipboard", () => lib.glfwSetClipboardString(null, bytes));
}

function hasPrimarySelection(name: string): boolean {
  ensureInitialised(name);
  if (platform() === "x11") return true;
  report(new GlfwError(name, "feature-unavailable", "only X11 has a primary selection"));
  return false;
}

/** The text that a middle click pastes on X11, or `null` if there is none. */
export function getPrimarySelection(): string | null {
  const name = "getPrimarySelection";
  return hasPrimarySelection(name) ? read(name, lib.glfwGetX11SelectionString!) : null;
}

/** Sets the text that a middle click pastes on X11. */
export function setPrimarySelection(text: string): void {
  const name = "setPrimarySelection";
  const bytes = check.cString(`${name}: text`, text, MAX_BYTES);
  if (hasPrimarySelection(name)) call(name, () => lib.glfwSetX11SelectionString!(bytes));
}
