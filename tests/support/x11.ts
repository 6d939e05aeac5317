// Acts on X windows, and looks at them, from outside the process.
import { join } from "@std/path";
import { attempt, ROOT, run } from "./process.ts";

export const xdotool = (...args) => run("xdotool", ...args);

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

/** A window's picture, as a function from a position to `[red, green, blue]`. */
export async function capture(id) {
  const args = ["-silent", "-id", String(id)];
  const { stdout } = await new Deno.Command("xwd", { args }).output();
  const header = new DataView(stdout.buffer);
  const [headerBytes, bits, stride, colors] = [0, 44, 48, 76].map((at) => header.getUint32(at));
  return (x, y) => {
    const at = headerBytes + colors * 12 + y * stride + x * bits / 8;
    return [...stdout.subarray(at, at + 3)].reverse();
  };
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
