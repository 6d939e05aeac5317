// Runs an example as a user would, and looks at it from outside.
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { encode } from "fast-png";
import { ROOT, run, startDeno } from "../support/process.ts";
import { until } from "../support/wait.ts";
import { findWindow, screenshot, xdotool } from "../support/x11.ts";

/** Starts an example with the flags that its own heading gives. */
export function startExample(name, ...args) {
  const file = `examples/${name}.ts`;
  const [, flags] = /deno run (.*?) examples/.exec(Deno.readTextFileSync(join(ROOT, file)));
  return startDeno(file, { flags: flags.split(" "), args });
}

/** Finds a window, and gives it the focus. */
export async function focusWindow(title) {
  const id = await findWindow(title);
  await xdotool("windowactivate", "--sync", id);
  return id;
}

/** The first screenshot of a window for which `test` holds. */
export function untilPicture(id, what, test) {
  return until(what, async () => {
    const picture = await screenshot(id);
    return picture && test(picture) && picture;
  });
}

/** The colour at a place given in fractions of the picture's size. */
export function at({ width, height, data }, x, y) {
  const i = 3 * (Math.floor(y * height) * width + Math.floor(x * width));
  return [...data.subarray(i, i + 3)];
}

/** The share of a picture's pixels whose colour passes `test`. */
export function share({ data }, test) {
  let count = 0;
  for (let i = 0; i < data.length; i += 3) if (test(data[i], data[i + 1], data[i + 2])) count++;
  return 3 * count / data.length;
}

export const reddish = (r, g, b) => r > 2 * g && r > 2 * b && r > 50;
export const greenish = (r, g, b) => reddish(g, r, b);
export const bluish = (r, g, b) => reddish(b, r, g);
export const differs = (one) => (other) => one.data.some((value, i) => value !== other.data[i]);

/** Saves a picture in out/examples/, for a person to look at. The gallery is made of these. */
export function keep(name, picture) {
  Deno.mkdirSync(join(ROOT, "out/examples"), { recursive: true });
  Deno.writeFileSync(join(ROOT, "out/examples", `${name}.png`), encode(picture));
}

/** Waits for an example to end well, and gives what it printed. */
export async function ends(example) {
  const { code, signal, stdout, stderr } = await example.finished;
  assertEquals([code, signal], [0, null], stderr);
  return stdout + stderr;
}

/** Presses a window's close button, and waits for the example to end well. */
export async function close(example, id) {
  await run("wmctrl", "-i", "-c", id);
  return await ends(example);
}
