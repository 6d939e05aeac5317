// A window's flags, title, icon and opacity.
import * as check from "./check.ts";
import { C } from "./constants.ts";
import { checkImage, encodeImages } from "./image.ts";
import { lib, requireVersion } from "./library.ts";
import type { Image } from "./types.ts";
import { MAX_TITLE_BYTES } from "./window_options.ts";
import type { WindowState } from "./window_state.ts";

const FLAGS = {
  focused: C.FOCUSED,
  iconified: C.ICONIFIED,
  maximized: C.MAXIMIZED,
  hovered: C.HOVERED,
  visible: C.VISIBLE,
  transparentFramebuffer: C.TRANSPARENT_FRAMEBUFFER,
  resizable: C.RESIZABLE,
  decorated: C.DECORATED,
  floating: C.FLOATING,
  autoIconify: C.AUTO_ICONIFY,
  focusOnShow: C.FOCUS_ON_SHOW,
  mousePassthrough: C.MOUSE_PASSTHROUGH,
};

export function getFlag(state: WindowState, flag: keyof typeof FLAGS): boolean {
  const name = `window.${flag}`;
  if (flag === "mousePassthrough") requireVersion(name, "this property", 4);
  return state.call(name, (handle) => lib.glfwGetWindowAttrib(handle, FLAGS[flag])) !== 0;
}

export function setFlag(state: WindowState, flag: keyof typeof FLAGS, value: boolean): void {
  const name = `window.${flag}`;
  const on = check.flag(name, value);
  if (flag === "mousePassthrough") requireVersion(name, "this property", 4);
  state.call(name, (handle) => lib.glfwSetWindowAttrib(handle, FLAGS[flag], on));
}

export function setShouldClose(state: WindowState, value: boolean): void {
  const flag = check.flag("window.shouldClose", value);
  state.call("window.shouldClose", (handle) => lib.glfwSetWindowShouldClose(handle, flag));
}

export function setTitle(state: WindowState, title: string): void {
  const bytes = check.text("window.title", title, MAX_TITLE_BYTES);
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
