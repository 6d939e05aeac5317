import createRegl from "regl";
import { CORNERS, FRAGMENT, newCanvas, VERTEX } from "./quad.js";

export async function textured() {
  const canvas = newCanvas(), regl = createRegl({ canvas });
  const image = new Image();
  image.src = "quadrants.png";
  await image.decode();
  regl.clear({ color: [0, 0, 0, 1], depth: 1 });
  regl({
    vert: VERTEX,
    frag: FRAGMENT,
    attributes: { position: CORNERS },
    uniforms: { texture: regl.texture(image) },
    count: 6,
  })();
  return canvas.toDataURL();
}
