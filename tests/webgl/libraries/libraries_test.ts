import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { ROOT } from "../../support/process.ts";
import { QUADRANTS, writeAssets } from "./assets.ts";
import { drawScenes, LIBRARIES } from "./pictures.ts";

const assets = join(ROOT, "out/tests/webgl-assets");
await Deno.mkdir(assets, { recursive: true });
await writeAssets(assets);

/** The colour at a place in the square from (-1, -1) to (1, 1), with y up. */
function at({ width, height, data }, x, y) {
  const i = 4 * (Math.floor((1 - y) / 2 * height) * width + Math.floor((1 + x) / 2 * width));
  return [...data.subarray(i, i + 3)];
}

/** The colour with each channel rounded to off or on, which shading does not change. */
const hue = (picture, x, y) => at(picture, x, y).map((value) => value > 110 ? 255 : 0);
const BLACK = [0, 0, 0], WHITE = [255, 255, 255], [RED, GREEN, BLUE, YELLOW] = QUADRANTS;

function hasHues(picture, ...places) {
  assertEquals(places.map(([x, y]) => [x, y, hue(picture, x, y)]), places);
}

const quadrants = (picture) =>
  hasHues(
    picture,
    [-0.4, 0.4, RED],
    [0.4, 0.4, GREEN],
    [-0.4, -0.4, BLUE],
    [0.4, -0.4, YELLOW],
    [0.9, 0.9, BLACK],
  );

const CHECKS = {
  textured: quadrants,
  instanced: quadrants,
  shadows: (picture) => hasHues(picture, [-0.6, 0.6, BLUE], [0.5, -0.5, BLACK], [0.5, 0.5, WHITE]),
  skinned: (picture) =>
    hasHues(picture, [-0.8, -0.1, RED], [-0.8, 0.1, GREEN], [0.1, -0.8, YELLOW], [0, 0.8, BLACK]),
  bloom(picture) {
    const [core, near, far] = [0, 0.13, 0.9].map((x) => at(picture, x, 0)[1]);
    assert(core === 255 && near > far + 5, `the glow is ${core}, ${near}, ${far}`);
  },
  pbr(picture) {
    hasHues(picture, [0.5, -0.2, RED], [-0.5, -0.25, WHITE], [0, 0.8, BLACK]);
    const row = Array.from({ length: 40 }, (_, i) => at(picture, -0.9 + i / 50, 0.1)[0]);
    assert(Math.max(...row) - Math.min(...row) > 60, `the mirror reflects no room: ${row}`);
  },
  text({ data }) {
    const lit = data.filter((value, i) => i % 4 === 0 && value > 200).length;
    assert(lit > 1000 && lit < 5000, `${lit} pixels of text`);
  },
};

const SCENES = {
  three: ["bloom", "instanced", "pbr", "shadows", "skinned", "textured"],
  pixi: ["bloom", "text", "textured"],
  babylon: ["shadows", "textured"],
};

for (const library of LIBRARIES) {
  for (const clientApi of ["opengl-es", "opengl"]) {
    Deno.test(`${library} draws its scenes on ${clientApi}`, async () => {
      const pictures = await drawScenes(library, assets, clientApi);
      assertEquals(Object.keys(pictures), SCENES[library] ?? ["textured"]);
      for (const [name, picture] of Object.entries(pictures)) CHECKS[name](picture);
    });
  }
}
