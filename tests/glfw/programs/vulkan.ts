// Makes a real Vulkan instance through GLFW's lookup, and asks it about a window's surface.
import assert from "node:assert/strict";
import * as glfw from "../../../glfw/mod.ts";

const { create, of, value } = Deno.UnsafePointer;

if (Deno.args.includes("own-loader")) {
  const { symbols } = Deno.dlopen("libvulkan.so.1", { vkGetInstanceProcAddr: { type: "pointer" } });
  glfw.init({ vulkanLoader: symbols.vkGetInstanceProcAddr, x11XcbVulkanSurface: false });
  assert(glfw.getRequiredInstanceExtensions().includes("VK_KHR_xlib_surface"));
}

let instance = null;

function vk(name, parameters, ...args) {
  const address = glfw.getInstanceProcAddress(instance, name);
  return new Deno.UnsafeFnPointer(address, { parameters, result: "i32" }).call(...args);
}

assert(glfw.vulkanSupported());
const extensions = glfw.getRequiredInstanceExtensions();
assert(extensions.includes("VK_KHR_surface"));
const names = extensions.map((name) => new TextEncoder().encode(`${name}\0`));
const list = BigUint64Array.from(names, (name) => value(of(name)));
// A VkInstanceCreateInfo: its type, and at the end the extensions.
const info = BigUint64Array.of(1n, 0n, 0n, 0n, 0n, 0n, BigInt(names.length), value(of(list)));
globalThis.keptAlive = [names, list];
const handle = new BigUint64Array(1);
assert.equal(vk("vkCreateInstance", ["buffer", "pointer", "buffer"], info, null, handle), 0);
instance = create(handle[0]);
assert.equal(glfw.getInstanceProcAddress(instance, "vkNoSuchThing"), null);

const count = Uint32Array.of(1);
assert(
  vk("vkEnumeratePhysicalDevices", ["pointer", "buffer", "buffer"], instance, count, handle) >= 0,
);
const device = create(handle[0]);
assert.equal(glfw.getPhysicalDevicePresentationSupport(instance, device, 0), true);

const win = new glfw.Window({ width: 123, height: 45, visible: false, clientApi: "none" });
const surface = win.createVulkanSurface(instance);
const capabilities = new Uint32Array(13);
const query = "vkGetPhysicalDeviceSurfaceCapabilitiesKHR";
assert.equal(vk(query, ["pointer", "u64", "buffer"], device, surface, capabilities), 0);
assert.deepEqual([...capabilities.subarray(2, 4)], [123, 45]);
assert.throws(() => new glfw.Window({ visible: false }).createVulkanSurface(instance), /"none"/);

vk("vkDestroySurfaceKHR", ["pointer", "u64", "pointer"], instance, surface, null);
vk("vkDestroyInstance", ["pointer", "pointer"], instance, null);
