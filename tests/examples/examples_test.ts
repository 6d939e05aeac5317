import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { decode } from "fast-png";
import { need } from "../support/capabilities.ts";
import { attempt, ROOT, startDeno } from "../support/process.ts";
import { findWindow, xdotool } from "../support/x11.ts";
import {
  at,
  bluish,
  close,
  differs,
  ends,
  focusWindow,
  greenish,
  keep,
  reddish,
  share,
  startExample,
  untilPicture,
} from "./drive.ts";

const lit = (r, g, b) => r + g + b > 90;
const white = (r, g, b) => r + g + b === 765;
const strongest = (color) => color.indexOf(Math.max(...color));

/** Whether a triangle's corners, at these places, are mostly red, green and blue. */
const hasCorners = (...places) => (picture) =>
  places.every((place, i) =>
    lit(...at(picture, ...place)) && strongest(at(picture, ...place)) === i
  ) &&
  !lit(...at(picture, 0.1, 0.1));

Deno.test("the triangle has a red, a green and a blue corner", async () => {
  await using example = startExample("triangle");
  const id = await focusWindow("Triangle");
  keep(
    "triangle",
    await untilPicture(id, "it is drawn", hasCorners([0.2, 0.82], [0.8, 0.82], [0.5, 0.2])),
  );
  await close(example, id);
});

Deno.test("the WebGPU triangle is presented, also after a resize", async () => {
  await using example = startExample("webgpu");
  const id = await focusWindow("WebGPU");
  const drawn = hasCorners([0.5, 0.2], [0.27, 0.8], [0.73, 0.8]);
  keep("webgpu", await untilPicture(id, "it is drawn", drawn));
  await xdotool("windowsize", id, 300, 300);
  await untilPicture(
    id,
    "it is drawn smaller",
    (picture) => picture.width === 300 && drawn(picture),
  );
  await close(example, id);
});

Deno.test("the shadow scene has sun and shade, and its camera flies and looks", async () => {
  const sky = (r, g, b) => Math.abs(r - 140) + Math.abs(g - 178) + Math.abs(b - 229) < 5;
  const sunlitFloor = (r, g, b) => r > 190 && r - b > 5 && r - b < 30 && g > b;
  const shadedFloor = (r, g, b) => Math.abs(r - 82) + Math.abs(g - 91) + Math.abs(b - 114) < 12;
  await using example = startExample("shadows");
  const id = await focusWindow("Shadows");
  const first = await untilPicture(
    id,
    "the floor has sun and shade",
    (picture) => share(picture, sunlitFloor) > 0.1 && share(picture, shadedFloor) > 0.04,
  );
  keep("shadows", first);
  await xdotool("keydown", "s");
  await untilPicture(id, "it flew back", (picture) => share(picture, sky) > share(first, sky) + 0.1)
    .finally(() => xdotool("keyup", "s"));
  await xdotool("mousemove", "--window", id, 400, 300, "click", 1);
  await untilPicture(id, "it looks up at the sky", (picture) => {
    if (share(picture, sky) === 1) return true;
    new Deno.Command("xdotool", { args: ["mousemove_relative", "--", "0", "-250"] }).outputSync();
  });
  await xdotool("key", "Escape", "Escape");
  await ends(example);
});

Deno.test("the particles gather on their attractor, and move", async () => {
  need("OpenGL 4.3");
  await using example = startExample("particles");
  const id = await focusWindow("Particles");
  const gathered = (picture) =>
    share(picture, bluish) > 0.005 && share(picture, reddish) > 0.005 && share(picture, lit) < 0.4;
  const first = await untilPicture(id, "slow and fast particles show", gathered);
  keep("particles", await untilPicture(id, "they move", differs(first)));
  await close(example, id);
});

Deno.test("the playground reloads on save, and survives a compile error", async () => {
  const folder = Deno.makeTempDirSync(), file = join(folder, "mine.frag");
  const save = (color) => {
    Deno.writeTextFileSync(`${file}~`, `#version 330\nout vec4 c;\nvoid main() { c = ${color}; }`);
    Deno.renameSync(`${file}~`, file);
  };
  Deno.copyFileSync(join(ROOT, "examples/playground.frag"), file);
  await using example = startExample("playground", file);
  const id = await focusWindow("Playground: mine.frag");
  keep("playground", await untilPicture(id, "it is drawn", (picture) => share(picture, lit) > 0.9));
  save("vec4(1, 0, 0, 1)");
  await untilPicture(id, "it is red", (picture) => share(picture, reddish) === 1);
  save("oops");
  await findWindow("Playground: mine.frag has an error");
  await untilPicture(id, "it is still red", (picture) => share(picture, reddish) === 1);
  save("vec4(0, 1, 0, 1)");
  await untilPicture(id, "it is green", (picture) => share(picture, greenish) === 1);
  assertStringIncludes(await close(example, id), "fragment:3 | void main() { c = oops; }");
  Deno.removeSync(folder, { recursive: true });
});

Deno.test("what is painted in one window shows in the other", async () => {
  await using example = startExample("two_windows");
  const [mirror, canvas] = [await findWindow("Kaleidoscope"), await focusWindow("Canvas")];
  await xdotool("windowmove", "--sync", mirror, 10, 10, "windowmove", "--sync", canvas, 700, 10);
  const blank = (picture) => share(picture, lit) === 1 && share(picture, white) === 0;
  await untilPicture(mirror, "the texture shows", blank);
  await untilPicture(canvas, "the texture shows", blank);
  await xdotool("mousemove", "--window", canvas, 187, 187, "mousedown", 1);
  const painted = (picture) =>
    white(...at(picture, 0.13, 0.13)) && white(...at(picture, 0.37, 0.37));
  const picture = untilPicture(mirror, "the dot is mirrored", painted);
  keep("two_windows", await picture.finally(() => xdotool("mouseup", 1)));
  await close(example, canvas);
});

Deno.test("a Worker draws frame after frame, and ends with its window", async () => {
  await using example = startExample("worker");
  const id = await focusWindow("Worker");
  const first = await untilPicture(id, "it is drawn", (picture) => share(picture, lit) > 0.05);
  keep("worker", await untilPicture(id, "it moves", differs(first)));
  await close(example, id);
});

Deno.test("the event log prints what happens to it", async () => {
  await using example = startExample("events");
  const id = await focusWindow("Event log");
  await xdotool("key", "a", "mousemove", "--window", id, 20, 30, "click", 4);
  await xdotool("type", "hello");
  const full = (picture) => lit(...at(picture, 0.97, 0.03)) && share(picture, lit) < 0.1;
  await xdotool("click", 1, "mousemove", "--window", id, 90, 90, "click", 5, "key", "b");
  keep("events", await untilPicture(id, "a key is the last event plotted", full));
  const log = await close(example, id);
  assertMatch(log, /key +{"key":65,.*"press"[^]*char +{"char":"a"}[^]*cursorPos +{"x":20,"y":30}/);
  assertMatch(log, /scroll +{"xOffset":0,"yOffset":1}[^]*close/);
});

Deno.test("the monitor map goes full screen and back", async () => {
  const marker = (r, g, b) => r === 255 && g === 200 && b === 87;
  await using example = startExample("monitors");
  const id = await focusWindow("Monitors");
  const windowed = (picture) => picture.width === 640 && share(picture, marker) > 0.05;
  keep("monitors", await untilPicture(id, "it marks its window", windowed));
  await xdotool("key", "f");
  await untilPicture(id, "it covers its monitor", (picture) => share(picture, marker) > 0.6);
  await xdotool("key", "f");
  await untilPicture(id, "it is a window again", windowed);
  await xdotool("key", "Escape");
  assertMatch(await ends(example), /^1: .*, \d+x\d+ at \d+ Hz/);
});

Deno.test("the offscreen example writes its picture", async () => {
  const path = Deno.makeTempFileSync({ suffix: ".png" });
  await ends(startExample("offscreen", path));
  const { width, height, data } = decode(Deno.readFileSync(path));
  Deno.removeSync(path);
  const picture = { width, height, data: data.filter((_, i) => i % 4 < 3), channels: 3 };
  assertEquals([width, height], [1280, 960]);
  const inside = share(picture, white);
  assert(inside > 0.01 && inside < 0.5, `the Julia set covers ${inside} of the picture`);
  keep("offscreen", picture);
});

Deno.test("with no display, the demo script writes a picture of the cube", async () => {
  const env = { DISPLAY: "", WAYLAND_DISPLAY: "" };
  const { code, stdout, stderr } = await attempt(join(ROOT, "scripts/demo"), [], { env });
  assertEquals(code, 0, stderr);
  const { data } = decode(Deno.readFileSync(stdout.trim()));
  assert(share({ data: data.filter((_, i) => i % 4 < 3) }, reddish) > 0.02);
});

Deno.test("the README's program draws, and quits on Escape", async () => {
  const [, source] = /```ts\n([^]*?)```/.exec(Deno.readTextFileSync(join(ROOT, "README.md")));
  await using program = startDeno("-", { stdin: source });
  const id = await focusWindow("Hello");
  await untilPicture(
    id,
    "it is drawn",
    (picture) => lit(...at(picture, 0.5, 0.5)) && share(picture, lit) < 0.5,
  );
  await xdotool("key", "Escape");
  await ends(program);
});

Deno.test("the info task reports each part", async () => {
  const report = await ends(startDeno("scripts/info.ts"));
  for (
    const part of [
      /GLFW library:\n.*glfw.*\n {2}3\.\d/,
      /Platform:\n {2}(x11|win32)/,
      /modes: \d+x\d+/,
    ]
  ) {
    assertMatch(report, part);
  }
  assertMatch(
    report,
    /OpenGL:\n {2}renderer: .*\n {2}version: [34]\.\d[^]*Headless OpenGL:\n {2}renderer[^]*Vulkan:\n {2}yes[^]*Joysticks:/,
  );
});
