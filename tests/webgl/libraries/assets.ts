// Writes the files that the scenes load.
import { Document, WebIO } from "@gltf-transform/core";
import { join } from "@std/path";
import { encode } from "fast-png";

/** Red, green, blue and yellow, from the top left in reading order. */
export const QUADRANTS = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 0]];

function quadrantsPng(side = 64) {
  const data = new Uint8Array(3 * side * side);
  for (let i = 0; i < side * side; i++) {
    data.set(QUADRANTS[2 * Number(i >= side * side / 2) + Number(i % side >= side / 2)], 3 * i);
  }
  return encode({ width: side, height: side, channels: 3, data });
}

/** An upright textured strip on two bones. In one second its top half bends to the left. */
function armGlb() {
  const model = new Document(), buffer = model.createBuffer();
  const values = (type, array) =>
    model.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const floats = (type, numbers) => values(type, new Float32Array(numbers));
  const corners = [0, 0.8, 1.2, 2].flatMap((y) => [[-0.2, y], [0.2, y]]);
  const each = (make) => corners.flatMap(([x, y]) => make(x, y));
  const texture = model.createTexture().setImage(quadrantsPng()).setMimeType("image/png");
  const indices = [0, 2, 4].flatMap((i) => [i, i + 1, i + 2, i + 1, i + 3, i + 2]);
  const strip = model.createPrimitive()
    .setAttribute("POSITION", floats("VEC3", each((x, y) => [x, y, 0])))
    .setAttribute("NORMAL", floats("VEC3", each(() => [0, 0, 1])))
    .setAttribute("TEXCOORD_0", floats("VEC2", each((x, y) => [0.5 + 2 * x, 0.9 - 0.4 * y])))
    .setAttribute("JOINTS_0", values("VEC4", new Uint8Array(each((_, y) => [+(y > 1), 0, 0, 0]))))
    .setAttribute("WEIGHTS_0", floats("VEC4", each(() => [1, 0, 0, 0])))
    .setIndices(values("SCALAR", new Uint16Array(indices)))
    .setMaterial(model.createMaterial().setBaseColorTexture(texture).setMetallicFactor(0));
  const elbow = model.createNode("elbow").setTranslation([0, 1, 0]);
  const shoulder = model.createNode("shoulder").addChild(elbow);
  const down = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1];
  const skin = model.createSkin().addJoint(shoulder).addJoint(elbow)
    .setInverseBindMatrices(floats("MAT4", [...down(0), ...down(1)]));
  const arm = model.createNode("arm").setMesh(model.createMesh().addPrimitive(strip)).setSkin(skin);
  model.getRoot().setDefaultScene(model.createScene().addChild(shoulder).addChild(arm));
  const bent = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
  const sampler = model.createAnimationSampler().setInput(floats("SCALAR", [0, 1, 2]))
    .setOutput(floats("VEC4", [0, 0, 0, 1, ...bent, 0, 0, 0, 1]));
  const channel = model.createAnimationChannel().setTargetNode(elbow).setTargetPath("rotation")
    .setSampler(sampler);
  model.createAnimation().addSampler(sampler).addChannel(channel);
  return new WebIO().writeBinary(model);
}

/** Writes quadrants.png and arm.glb into `folder`. */
export async function writeAssets(folder) {
  await Deno.writeFile(join(folder, "quadrants.png"), quadrantsPng());
  await Deno.writeFile(join(folder, "arm.glb"), await armGlb());
}
