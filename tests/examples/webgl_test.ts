import { assert } from "@std/assert";
import { join } from "@std/path";
import { decode } from "fast-png";
import { ROOT, startDeno } from "../support/process.ts";
import { until } from "../support/wait.ts";
import { screenshot, wmctrl, xdotool } from "../support/x11.ts";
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

/** A screenshot of a window whose picture has stopped changing. */
function untilStill(id) {
  let last, same = 0;
  return until("the picture is still", async () => {
    const picture = await screenshot(id);
    same = last && picture && !differs(last)(picture) ? same + 1 : 0;
    last = picture;
    return same > 10 && picture;
  });
}

Deno.test("the three.js scene follows a drag, the wheel and a resize", async () => {
  await using example = startExample("three");
  const id = await focusWindow("three.js");
  keep("three", await untilPicture(id, "the knot is drawn", (it) => share(it, reddish) > 0.03));
  await xdotool("key", "space");
  const isFloorBehind = (picture) => at(picture, 0.3, 0.4)[2] > 60;
  assert(!isFloorBehind(await untilStill(id)));
  // Dragging down by an eighth of the height raises the camera by 45 degrees.
  await xdotool("mousemove", "--window", id, 320, 200, "mousedown", 1);
  await xdotool("mousemove", "--window", id, 320, 260, "mouseup", 1);
  const above = await untilPicture(id, "it is seen from above", isFloorBehind);
  await xdotool("click", "--repeat", 10, "--delay", 1, 5);
  await untilPicture(id, "it is farther", (it) => share(it, reddish) < 0.6 * share(above, reddish));
  await wmctrl(id, "-e", "0,-1,-1,320,240");
  await untilPicture(id, "it fits", (it) => it.width === 320 && share(it, reddish) > 0.005);
  await close(example, id);
});

Deno.test("the three.js scene is saved with no display and no GLFW", async () => {
  const path = join(ROOT, "out/examples/three_to_png.png");
  await Deno.mkdir(join(ROOT, "out/examples"), { recursive: true });
  const flags = ["--allow-ffi", "--allow-write", "--allow-env=GLAZIER_GLFW"];
  const env = { DISPLAY: "", GLAZIER_GLFW: "none" };
  await ends(startDeno("examples/three_to_png.ts", { flags, args: [path], env }));
  const { width, height, data } = decode(await Deno.readFile(path));
  const picture = { width, height, data: data.filter((_, i) => i % 4 < 3) };
  assert(width === 640 && share(picture, reddish) > 0.03 && share(picture, bluish) > 0.001);
});

Deno.test("the Dear ImGui panel lies over the cube, and its checkbox hides it", async () => {
  await using example = startExample("imgui");
  const id = await focusWindow("Dear ImGui");
  const hasText = (picture) => share(picture, (r, g, b) => r + g + b > 700) > 0.001;
  const hasCube = (picture) => reddish(...at(picture, 0.5, 0.5));
  keep("imgui", await untilPicture(id, "both are drawn", (it) => hasText(it) && hasCube(it)));
  await xdotool("mousemove", "--window", id, 27, 46, "click", 1);
  await untilPicture(id, "only the panel is left", (it) => hasText(it) && !hasCube(it));
  await close(example, id);
});

Deno.test("a three.js program written for a browser opens a window", async () => {
  await using example = startDeno("tests/webgl/libraries/first_steps.js");
  const id = await focusWindow("Glazier");
  const cube = (it) => it.width === 800 && greenish(...at(it, 0.5, 0.5)) && !at(it, 0.1, 0.1)[1];
  await untilPicture(id, "it turns", differs(await untilPicture(id, "the cube is drawn", cube)));
  await close(example, id);
});

Deno.test("the README's three.js program draws", async () => {
  const [, source] = /```js ignore\n([^]*?)```/.exec(
    Deno.readTextFileSync(join(ROOT, "README.md")),
  );
  // The tests use the release that deno.json pins.
  await using program = startDeno("-", { stdin: source.replace("npm:three", "three") });
  const id = await focusWindow("Glazier");
  const lit = (_r, _g, b) => b > 120;
  await untilPicture(id, "the knot is drawn", (it) => it.width === 640 && share(it, lit) > 0.1);
  await close(program, id);
});
