// What a Vulkan binding needs from GLFW. Vulkan's own handles cannot be checked: they must be alive.
import { readStrings } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { call } from "../library/call.ts";
import { GlfwError } from "../library/error.ts";
import { ensureInitialisedOnAnyThread } from "../library/init.ts";
import { lib } from "../library/load.ts";
import { ints } from "../library/outputs.ts";
import type { WindowState } from "../window/state.ts";

/** Whether a Vulkan loader and a driver were found. */
export function vulkanSupported(): boolean {
  ensureInitialisedOnAnyThread("vulkanSupported");
  return call("vulkanSupported", () => lib.glfwVulkanSupported()) !== 0;
}

/**
 * The extensions that a `VkInstance` needs to make window surfaces.
 *
 * @returns Their names. The array is empty if Vulkan cannot draw to windows on this machine.
 */
export function getRequiredInstanceExtensions(): string[] {
  const name = "getRequiredInstanceExtensions";
  const [count] = ints;
  ensureInitialisedOnAnyThread(name);
  return call(name, () => readStrings(lib.glfwGetRequiredInstanceExtensions(count), count[0]));
}

/**
 * The address of a Vulkan function.
 *
 * @param instance A `VkInstance`, or `null` for the functions that need none, such as
 * `vkCreateInstance`.
 * @returns `null` if there is no such function.
 */
export function getInstanceProcAddress(
  instance: Deno.PointerValue,
  name: string,
): Deno.PointerValue {
  const own = "getInstanceProcAddress";
  if (instance !== null) check.pointer(`${own}: instance`, instance);
  const bytes = check.cString(`${own}: name`, name);
  ensureInitialisedOnAnyThread(own);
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
  ensureInitialisedOnAnyThread(name);
  return call(
    name,
    () => lib.glfwGetPhysicalDevicePresentationSupport(instance, device, queueFamily),
  ) !== 0;
}

/** Throws unless the window is free for another API than OpenGL to present to. */
export function requireNoContext(name: string, state: WindowState): void {
  state.requireHandle(name);
  if (state.createdWith.clientApi === "none") return;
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
