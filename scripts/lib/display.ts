// A private X server and window manager, which end with the task.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { atEnd, exists, Failure, start } from "./shell.ts";

/** Whether the system's windows need an X server or a Wayland compositor. */
export const usesX11: boolean = Deno.build.os !== "windows" && Deno.build.os !== "darwin";

export function hasDisplay(): boolean {
  return !usesX11 || Boolean(Deno.env.get("DISPLAY") || Deno.env.get("WAYLAND_DISPLAY"));
}

/** Starts Xvfb on a free display, and sets DISPLAY. */
export async function startDisplay(): Promise<void> {
  // Without -noreset the server restarts when its last client leaves, and may refuse the next.
  const args = "-displayfd 1 -screen 0 1280x1024x24 -nolisten tcp -noreset".split(" ");
  const server = start("Xvfb", { args, stdin: "null", stdout: "piped", stderr: "piped" });
  const log = server.stderr.text();
  // Xvfb picks the number, and writes it when it is ready for clients.
  const { value } = await server.stdout.getReader().read();
  if (!value) throw new Failure(`Xvfb did not start:\n${await log}`);
  Deno.env.set("DISPLAY", `:${parseInt(new TextDecoder().decode(value))}`);
  // GLFW 3.4 would otherwise try the desktop's Wayland compositor first.
  Deno.env.set("XDG_SESSION_TYPE", "x11");
  Deno.env.delete("WAYLAND_DISPLAY");
}

/** Starts Openbox on that display, and waits until it manages windows. */
export async function startWindowManager(): Promise<void> {
  const folder = Deno.makeTempDirSync();
  atEnd(() => Deno.removeSync(folder, { recursive: true }));
  const ready = join(folder, "ready");
  const manager = start("openbox", {
    args: ["--sm-disable", "--startup", `touch '${ready}'`],
    env: { XDG_CONFIG_HOME: folder, XDG_CACHE_HOME: folder },
    stdin: "null",
    stdout: "null",
    stderr: "piped",
  });
  let log: string | undefined;
  manager.stderr.text().then((text) => log = text);
  for (const deadline = Date.now() + 60_000; !exists(ready); await pause(5)) {
    if (log !== undefined || Date.now() > deadline) {
      throw new Failure(`Openbox did not start:\n${log ?? ""}`);
    }
  }
}
