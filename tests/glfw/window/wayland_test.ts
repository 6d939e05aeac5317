import { assertEquals } from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { attempt } from "../../support/process.ts";
import { until } from "../../support/wait.ts";
import { findWindow, pixelAt, xdotool } from "../../support/x11.ts";
import { inChild, runProgram, test } from "../support.ts";

const hasWeston = async () => (await attempt("sh", ["-c", "command -v weston"])).code === 0;
const lacking = !glfw.platformSupported("wayland")
  ? "a GLFW built for Wayland"
  : !await hasWeston() && "weston";

/** Starts a compositor in an X window, which gives it a keyboard and pixels to look at. */
async function startWeston() {
  const folder = await Deno.makeTempDir();
  const env = { XDG_RUNTIME_DIR: folder, WAYLAND_DISPLAY: "test" };
  const args =
    "-Bx11-backend.so --use-pixman --no-config -Stest --width=320 --height=240 --scale=2";
  const options = {
    args: args.split(" "),
    env: { XDG_RUNTIME_DIR: folder },
    stdout: "null",
    stderr: "null",
  };
  const weston = new Deno.Command("weston", options).spawn();
  const id = await findWindow("Weston Compositor", "class");
  await until("Weston listens", () => Deno.stat(`${folder}/test`).catch(() => false));
  return {
    id,
    env,
    async [Symbol.asyncDispose]() {
      weston.kill();
      await weston.status;
      await Deno.remove(folder, { recursive: true });
    },
  };
}

test(
  "under Wayland a window draws, scales, hears keys, and warns once of what it lacks",
  async () => {
    await using weston = await startWeston();
    async function watch() {
      await until(
        "it is magenta",
        async () => String(await pixelAt(weston.id, 100, 100)) === "255,0,255",
      );
      await xdotool("windowactivate", "--sync", weston.id, "key", "q");
    }
    const [{ stderr }] = await Promise.all([
      runProgram("wayland.ts", { env: weston.env }),
      watch(),
    ]);
    const warned = stderr.match(/^Glazier: (window.position|window.setIcon|monitor.gammaRamp)/gm);
    assertEquals(warned.length, new Set(warned).size);
    assertEquals(warned.slice(-2), ["Glazier: window.setIcon", "Glazier: monitor.gammaRamp"]);
  },
  lacking,
);

test("under Wayland swaps wait for the compositor, but not for ever", async () => {
  await using weston = await startWeston();
  await inChild(
    `
    import * as gl from "@glazier/glazier/gl";
    glfw.init({ platform: "wayland" });
    const win = new glfw.Window({ width: 100, height: 100 });
    async function run(count) {
      for await (const { time } of win.frames()) {
        gl.clear(gl.COLOR_BUFFER_BIT);
        if (--count === 0) return time;
      }
    }
    // Weston repaints at most 60 times a second. Load can only make this take longer.
    assert(await run(30) > 0.2);
    for (const change of [win.hide, win.show, win.iconify]) {
      change.call(win);
      await run(8);
    }
  `,
    { env: weston.env, seconds: 30 },
  );
}, lacking);
