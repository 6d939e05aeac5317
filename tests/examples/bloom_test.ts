import { assert, assertEquals, assertMatch } from "@std/assert";
import { until } from "../support/wait.ts";
import { xdotool } from "../support/x11.ts";
import { ends, focusWindow, keep, share, startExample, untilPicture } from "./drive.ts";

/** The balls are grey and the lamps nearly white, so a dim colour can only be their glow. */
const glow = (r, g, b) => Math.max(r, g, b) < 200 && Math.max(r, g, b) - Math.min(r, g, b) > 30;
const lamp = (r, g, b) => Math.max(r, g, b) > 250;

Deno.test("the lamps glow, also after a resize, and the title has the GPU's time", async () => {
  await using example = startExample("bloom");
  const id = await focusWindow("Bloom.*");
  keep("bloom", await untilPicture(id, "they glow", (picture) => share(picture, glow) > 0.1));
  await xdotool("windowsize", id, 320, 240);
  const title = await until("the title has the new size", async () => {
    const title = await xdotool("getwindowname", id);
    return title.includes("320x240") && title;
  });
  assertMatch(title, /, \d+\.\d\d ms on the GPU/);
  assert(parseFloat(title.split(", ")[1]) > 0);
  await untilPicture(
    id,
    "they glow in the smaller window",
    (it) => it.width === 320 && share(it, glow) > 0.1,
  );
  await xdotool("key", "space");
  await untilPicture(
    id,
    "the glow is off",
    (it) => share(it, glow) < 0.005 && share(it, lamp) > 0.005,
  );
  await xdotool("key", "Escape");
  assertEquals(await ends(example), "");
});
