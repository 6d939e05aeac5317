// Draws the libraries' scenes in Chromium and in Glazier, and prints how far the pictures differ.
// They are kept in out/browser/. Arguments pick libraries.
import { join } from "@std/path";
import { encode } from "fast-png";
import { ROOT } from "../support/process.ts";
import { writeAssets } from "../webgl/libraries/assets.ts";
import { decodeAll, drawScenes, LIBRARIES } from "../webgl/libraries/pictures.ts";
import { bundle, runInChromium } from "./chromium.ts";

/** The largest difference in any channel, and the share of pixels that differ by more than 2. */
function difference(one, other) {
  let largest = 0, differing = 0;
  for (let i = 0; i < one.data.length; i += 4) {
    const most = Math.max(
      ...[0, 1, 2, 3].map((c) => Math.abs(one.data[i + c] - other.data[i + c])),
    );
    largest = Math.max(largest, most);
    if (most > 2) differing++;
  }
  return `${largest} (${(400 * differing / one.data.length).toFixed(2)}%)`;
}

const folder = join(ROOT, "out/browser");
await Deno.mkdir(folder, { recursive: true });
await writeAssets(folder);
const table = {};
for (const library of Deno.args.length > 0 ? Deno.args : LIBRARIES) {
  await bundle(`tests/webgl/libraries/scenes/${library}.js`, folder);
  const drawn = {};
  {
    await using browser = await runInChromium(folder);
    drawn.chromium = decodeAll(browser.results);
  }
  for (const api of ["opengl-es", "opengl"]) drawn[api] = await drawScenes(library, folder, api);
  for (const [by, pictures] of Object.entries(drawn)) {
    for (const [name, picture] of Object.entries(pictures)) {
      await Deno.writeFile(join(folder, `${library}-${name}-${by}.png`), encode(picture));
      if (by === "chromium") continue;
      (table[`${library} ${name}`] ??= {})[by] = difference(picture, drawn.chromium[name]);
    }
  }
}
console.table(table);
