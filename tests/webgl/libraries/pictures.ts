// The pictures that Glazier draws of the scenes.
import { assertEquals } from "@std/assert";
import { decode } from "fast-png";
import { pathToFileURL } from "node:url";
import { startDeno } from "../../support/process.ts";

export const LIBRARIES = ["three", "pixi", "babylon", "playcanvas", "regl", "twgl"];

/** Turns `{ name: data URL }` into `{ name: picture }`. */
export function decodeAll(urls) {
  const picture = (url) => decode(Uint8Array.fromBase64(url.split(",")[1]));
  return Object.fromEntries(Object.entries(urls).map(([name, url]) => [name, picture(url)]));
}

/** Draws a library's scenes in a process of their own, which must end well and warn of nothing. */
export async function drawScenes(library, assets, clientApi) {
  const args = [library, pathToFileURL(`${assets}/main.js`).href, clientApi];
  const file = "tests/webgl/libraries/draw_scenes.ts";
  const { code, stdout, stderr } = await startDeno(file, { flags: ["--allow-all"], args }).finished;
  assertEquals(code, 0, stderr);
  assertEquals(stderr.split("\n").filter((line) => /Glazier|WebGL:/.test(line)), []);
  return decodeAll(JSON.parse(stdout.split("\n").at(-1)));
}
