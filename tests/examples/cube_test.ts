import { assert, assertAlmostEquals } from "@std/assert";
import { xdotool } from "../support/x11.ts";
import {
  at,
  bluish,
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

const cyan = (r, g, b) => g > 2 * r && b > 2 * r && Math.abs(g - b) < 20;
const yellow = (r, g, b) => r > 2 * b && g > 2 * b;
const cube = (r, g, b) => r + g + b > 90;
const shows = (left, right) => (picture) =>
  left(...at(picture, 0.34, 0.55)) && right(...at(picture, 0.62, 0.55)) &&
  yellow(...at(picture, 0.5, 0.3));

Deno.test("the cube spins, turns when dragged, zooms, follows a resize and quits", async () => {
  await using example = startExample("cube");
  const id = await focusWindow("Glazier cube");
  const first = await untilPicture(
    id,
    "the cube is drawn",
    (picture) => share(picture, cube) > 0.1,
  );
  await untilPicture(id, "it spins", differs(first));

  // Without a depth test the faces drawn last, the bottom one among them, would cover these.
  await xdotool("key", "space", "r");
  await untilPicture(id, "it is back in its first pose", shows(bluish, reddish));
  await xdotool("mousemove", "--window", id, 100, 240, "mousedown", 1);
  await xdotool("mousemove", "--window", id, 460, 240, "mouseup", 1);
  const turned = await untilPicture(id, "the drag has turned it round", shows(greenish, cyan));
  assert(share(turned, reddish) < 0.001);

  await xdotool("key", "r");
  const still = await untilPicture(id, "it is reset again", shows(bluish, reddish));
  assert(at(still, 0.5, 0.5)[0] > at(still, 0.68, 0.68)[0] + 20, "a face is lighter near the lamp");
  keep("cube", still);

  const area = share(still, cube);
  await xdotool("windowsize", id, 800, 300);
  // It keeps its shape and its share of the height, and so takes half the share of the area.
  const wide = await untilPicture(
    id,
    "it fits the new size",
    (picture) => picture.width === 800 && Math.abs(share(picture, cube) - area / 2) < 0.002,
  );
  assertAlmostEquals(at(wide, 0.5, 0.3)[0], at(still, 0.5, 0.3)[0], 3);

  await xdotool("mousemove", "--window", id, 50, 50, "click", "--repeat", 3, 4);
  await untilPicture(id, "scrolling has zoomed in", (picture) => share(picture, cube) > 0.8 * area);

  await xdotool("key", "Escape");
  await ends(example);
});
