import * as pc from "playcanvas";

export async function textured() {
  const canvas = document.createElement("canvas");
  const app = new pc.Application(canvas, { mouse: new pc.Mouse(canvas) });
  app.setCanvasFillMode(pc.FILLMODE_NONE, 256, 256);
  app.setCanvasResolution(pc.RESOLUTION_FIXED, 256, 256);
  const asset = new pc.Asset("picture", "texture", { url: "quadrants.png" }, { srgb: true });
  await new Promise((resolve, reject) => {
    app.assets.add(asset);
    asset.once("load", resolve);
    asset.once("error", reject);
    app.assets.load(asset);
  });

  const camera = new pc.Entity();
  camera.addComponent("camera", {
    clearColor: pc.Color.BLACK,
    projection: pc.PROJECTION_ORTHOGRAPHIC,
    orthoHeight: 1,
  });
  camera.setPosition(0, 0, 5);
  const material = Object.assign(new pc.StandardMaterial(), { diffuseMap: asset.resource });
  material.update();
  const box = new pc.Entity();
  box.addComponent("render", { type: "box", material });
  box.setLocalScale(1.6, 1.6, 1.6);
  const sun = new pc.Entity();
  sun.addComponent("light", { castShadows: true, shadowBias: 0.2, normalOffsetBias: 0.05 });
  sun.setEulerAngles(90, 0, 0);
  for (const entity of [camera, box, sun]) app.root.addChild(entity);

  app.start();
  let frames = 0;
  return new Promise((resolve) =>
    app.on("frameend", () => ++frames === 3 && resolve(canvas.toDataURL()))
  );
}
