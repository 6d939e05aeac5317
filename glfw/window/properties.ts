// A window's flags, title, icon and opacity.
import * as check from "../../ffi/checks.ts";
import { checkImage, encodeImages } from "../input/image.ts";
import { GLFW } from "../library/constants.ts";
import { lib, requireVersion } from "../library/load.ts";
import type { Image } from "../types.ts";
import { MAX_TITLE_BYTES } from "./limits.ts";
import type { WindowState } from "./state.ts";

const FLAGS = {
  focused: GLFW.FOCUSED,
  iconified: GLFW.ICONIFIED,
  maximized: GLFW.MAXIMIZED,
  hovered: GLFW.HOVERED,
  visible: GLFW.VISIBLE,
  transparentFramebuffer: GLFW.TRANSPARENT_FRAMEBUFFER,
  resizable: GLFW.RESIZABLE,
  decorated: GLFW.DECORATED,
  floating: GLFW.FLOATING,
  autoIconify: GLFW.AUTO_ICONIFY,
  focusOnShow: GLFW.FOCUS_ON_SHOW,
  mousePassthrough: GLFW.MOUSE_PASSTHROUGH,
};

export function getFlag(state: WindowState, flag: keyof typeof FLAGS): boolean {
  const name = `window.${flag}`;
  if (flag === "mousePassthrough") requireVersion(name, "this property", 4);
  return state.call(name, (handle) => lib.glfwGetWindowAttrib(handle, FLAGS[flag])) !== 0;
}

export function setFlag(state: WindowState, flag: keyof typeof FLAGS, value: boolean): void {
  const name = `window.${flag}`;
  const on = Number(check.boolean(name, value));
  if (flag === "mousePassthrough") requireVersion(name, "this property", 4);
  state.call(name, (handle) => lib.glfwSetWindowAttrib(handle, FLAGS[flag], on));
}

export function setShouldClose(state: WindowState, value: boolean): void {
  const flag = Number(check.boolean("window.shouldClose", value));
  state.call("window.shouldClose", (handle) => lib.glfwSetWindowShouldClose(handle, flag));
}

export function setTitle(state: WindowState, title: string): void {
  const bytes = check.cString("window.title", title, MAX_TITLE_BYTES);
  state.call("window.title", (handle) => {
    state.title = title;
    lib.glfwSetWindowTitle(handle, bytes);
  });
}

export function setOpacity(state: WindowState, opacity: number): void {
  check.number("window.opacity", opacity, 0, 1);
  state.call("window.opacity", (handle) => lib.glfwSetWindowOpacity(handle, opacity));
}

export function setIcon(state: WindowState, icon: Image | readonly Image[] | null): void {
  const name = "window.setIcon";
  const images = Array.isArray(icon)
    ? Array.from(icon, (image, i) => checkImage(`${name}: icon[${i}]`, image))
    : icon === null
    ? []
    : [checkImage(`${name}: icon`, icon as Image)];
  const bytes = images.length > 0 ? encodeImages(`${name}: icon`, images) : null;
  state.call(name, (handle) => lib.glfwSetWindowIcon(handle, images.length, bytes));
}
