import { attempt, run } from "../../support/process.ts";
import { until } from "../../support/wait.ts";
import { pixelAt, windowInfo } from "../../support/x11.ts";
import { needsGlfw, needsX11, runProgram, test } from "../support.ts";

test("a real Vulkan instance gets a surface of the window's size", async () => {
  await runProgram("vulkan.ts");
});

test("Vulkan works through a loader of the program's own", async () => {
  await runProgram("vulkan.ts", { args: ["own-loader"] });
}, needsGlfw(4));

test("a WebGPU frame reaches the screen, and its surface can outlive GLFW", async () => {
  const title = `WebGPU ${Deno.pid}`;
  const program = runProgram("webgpu.ts", { flags: ["--unstable-webgpu"], args: [title] });
  async function watch() {
    const find = async () => Number((await attempt("xdotool", ["search", "--name", title])).stdout);
    const id = await until("the window exists", find);
    await until("it shows", async () => (await windowInfo(id)).viewable);
    await until("it is orange", async () => String(await pixelAt(id, 32, 32)) === "255,102,0");
    await run("wmctrl", "-i", "-c", id);
  }
  await Promise.all([program, watch()]);
}, needsX11);
