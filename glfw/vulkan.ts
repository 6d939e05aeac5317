// What a Vulkan binding needs from GLFW. Vulkan's own handles cannot be checked: they must be alive.
import { readStrings } from "../ffi/c_memory.ts";
import { call, ints } from "./call.ts";
import * as check from "./check.ts";
import { GlfwError } from "./error.ts";
import { readyOnAnyThread } from "./init.ts";
import { lib } from "./library.ts";
import type { WindowState } from "./window_state.ts";

/** Whether a Vulkan loader and a driver were found. */
export function vulkanSupported(): boolean {
  readyOnAnyThread("vulkanSupported");
  return call("vulkanSupported", () => lib.glfwVulkanSupported()) !== 0;
}

/** The extensions that a `VkInstance` needs to make window surfaces; none if it never can. */
export function getRequiredInstanceExtensions(): string[] {
  const name = "getRequiredInstanceExtensions";
  const [count] = ints;
  readyOnAnyThread(name);
  return call(name, () => readStrings(lib.glfwGetRequiredInstanceExtensions(count), count[0]));
}

/** The address of a Vulkan function. `instance` is `null` for `vkCreateInstance` and its like. */
export function getInstanceProcAddress(
  instance: Deno.PointerValue,
  name: string,
): Deno.PointerValue {
  const own = "getInstanceProcAddress";
  if (instance !== null) check.pointer(`${own}: instance`, instance);
  const bytes = check.text(`${own}: name`, name);
  readyOnAnyThread(own);
  return call(own, () => lib.glfwGetInstanceProcAddress(instance, bytes));
}

/** Whether a queue family of a `VkPhysicalDevice` can present to this platform's windows. */
export function getPhysicalDevicePresentationSupport(
  instance: Deno.PointerObject,
  device: Deno.PointerObject,
  queueFamily: number,
): boolean {
  const name = "getPhysicalDevicePresentationSupport";
  check.pointer(`${name}: instance`, instance);
  check.pointer(`${name}: device`, device);
  check.integer(`${name}: queueFamily`, queueFamily, 0, check.MAX_INT);
  readyOnAnyThread(name);
  return call(
    name,
    () => lib.glfwGetPhysicalDevicePresentationSupport(instance, device, queueFamily),
  ) !== 0;
}

/** Throws unless the window is free for another API than OpenGL to present to. */
export function requireNoContext(name: string, state: WindowState): void {
  state.live(name);
  if (state.made.clientApi === "none") return;
  throw new GlfwError(name, "invalid-value", 'the window must be made with clientApi: "none"');
}

export function createVulkanSurface(
  state: WindowState,
  instance: Deno.PointerObject,
  allocator: Deno.PointerValue,
): bigint {
  const name = "window.createVulkanSurface";
  check.pointer(`${name}: instance`, instance);
  if (allocator !== null) check.pointer(`${name}: allocator`, allocator);
  requireNoContext(name, state);
  const surface = new BigUint64Array(1);
  state.call(name, (handle) => lib.glfwCreateWindowSurface(instance, handle, allocator, surface));
  return surface[0];
}
