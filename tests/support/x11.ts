// Acts on X windows, and looks at them, from outside the process.
import { join } from "@std/path";
import { attempt, ROOT, run } from "./process.ts";
import { until } from "./wait.ts";

export const xdotool = (...args) => run("xdotool", ...args);

/** The id of the visible window whose title (or "class") matches, once there is one. */
export function findWindow(title, by = "name") {
  const args = ["search", "--onlyvisible", `--${by}`, `^${title}$`];
  return until(
    `a window is called ${title}`,
    async () => (await attempt("xdotool", args)).stdout.trim(),
  );
}

/** Runs wmctrl on a window. */
export const wmctrl = (id, ...args) => run("wmctrl", "-i", "-r", id, ...args);

/** A window's property as xprop prints it. */
export async function xprop(id, ...args) {
  const env = { LC_ALL: "C.UTF-8" };
  return (await attempt("xprop", ["-id", id, ...args], { env })).stdout;
}

/** Where a window is and whether it shows, or `null` if there is no such window. */
export async function windowInfo(id) {
  const { code, stdout } = await attempt("xwininfo", ["-id", id]);
  if (code !== 0) return null;
  const field = (name) => Number(stdout.match(new RegExp(`${name}: +(-?\\d+)`))[1]);
  return {
    x: field("Absolute upper-left X"),
    y: field("Absolute upper-left Y"),
    width: field("Width"),
    height: field("Height"),
    viewable: stdout.includes("IsViewable"),
  };
}

/** What the X server shows in a window, as RGB; `null` while it cannot be read. */
export async function screenshot(id) {
  const command = new Deno.Command("xwd", { args: ["-silent", "-nobdrs", "-id", `${id}`] });
  const { success, stdout } = await command.output();
  if (!success) return null;
  const field = (index) => new DataView(stdout.buffer, stdout.byteOffset).getUint32(4 * index);
  const [width, height, bytes, rowBytes] = [field(4), field(5), field(11) / 8, field(12)];
  const start = field(0) + 12 * field(19);
  const data = new Uint8Array(3 * width * height);
  for (let i = 0; i < width * height; i++) {
    const from = start + Math.floor(i / width) * rowBytes + i % width * bytes;
    for (let channel = 0; channel < 3; channel++) {
      data[3 * i + channel] = stdout[from + 2 - channel];
    }
  }
  return { width, height, data, channels: 3 };
}

/** The `[red, green, blue]` that the X server shows at a place in a window. */
export async function pixelAt(id, x, y) {
  const picture = await screenshot(id);
  const start = picture && 3 * (y * picture.width + x);
  return picture && [...picture.data.subarray(start, start + 3)];
}

/** Compiles a C file of the project into out/tests/, and gives the path of the result. */
export async function compile(source, output, ...flags) {
  const path = join(ROOT, "out/tests", output);
  await Deno.mkdir(join(ROOT, "out/tests"), { recursive: true });
  // Another run of the tests may be using the old one.
  await run("cc", "-o", `${path}.${Deno.pid}`, join(ROOT, source), ...flags);
  await Deno.rename(`${path}.${Deno.pid}`, path);
  return path;
}

let tool;

/** Runs xtool.c, which does what no packaged tool does. */
export async function xtool(...args) {
  tool ??= await compile("tests/support/xtool.c", "xtool", "-lX11", "-lXfixes");
  return await run(tool, ...args);
}

const DUMMY_CONFIG = `
Section "ServerFlags"
  Option "AutoAddDevices" "false"
EndSection
Section "Device"
  Identifier "card"
  Driver "dummy"
  VideoRam 65536
EndSection
Section "Monitor"
  Identifier "monitor"
  HorizSync 5-200
  VertRefresh 5-200
EndSection
Section "Screen"
  Identifier "screen"
  Device "card"
  Monitor "monitor"
  DefaultDepth 24
  SubSection "Display"
    Depth 24
    Modes "1280x1024" "1024x768" "800x600"
    Virtual 2560 1024
  EndSubSection
EndSection
`;

/** Starts an X server that has several outputs and video modes, as DISPLAY until it is disposed. */
export async function startDummyXorg() {
  const folder = await Deno.makeTempDir();
  await Deno.writeTextFile(join(folder, "xorg.conf"), DUMMY_CONFIG);
  const server = new Deno.Command("Xorg", {
    args: "-displayfd 1 -config xorg.conf -logfile log -nolisten tcp -noreset".split(" "),
    cwd: folder,
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const output = server.stdout.getReader();
  const { value } = await output.read();
  if (!value) throw new Error(`Xorg failed: ${await Deno.readTextFile(join(folder, "log"))}`);
  const before = Deno.env.get("DISPLAY");
  Deno.env.set("DISPLAY", `:${parseInt(new TextDecoder().decode(value))}`);
  return {
    async [Symbol.asyncDispose]() {
      Deno.env.set("DISPLAY", before);
      server.kill();
      await server.status;
      await output.cancel();
      await Deno.remove(folder, { recursive: true });
    },
  };
}
