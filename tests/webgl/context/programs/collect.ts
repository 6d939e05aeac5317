// Drops 40 textures, of which the last stays bound, and counts those that the driver has.
import { gl as native } from "../../../../mod.ts";
import * as t from "../support.ts";

const { canvas, gl } = t.open("opengl-es");
const count = () =>
  canvas.withGl(() =>
    Array.from({ length: 99 }, (_, name) => native.isTexture(name)).filter(Boolean).length
  );

for (let i = 0; i < 40; i++) t.makeTexture(gl);
t.upload(gl, 1, 1, [t.GREEN]);
const before = count();
for (let round = 0; round < 100 && count() > 1; round++) {
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve));
}
t.useTexture(gl);
console.log(JSON.stringify({ before, after: count(), color: t.drawn(gl) }));
