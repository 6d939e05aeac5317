import * as BABYLON from "@babylonjs/core";

async function picture(fill) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 256, height: 256 });
  const engine = new BABYLON.Engine(canvas, true);
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0, 0, 0, 1);
  const camera = new BABYLON.FreeCamera("eye", new BABYLON.Vector3(0, 0, -10), scene);
  camera.fov = 2 * Math.atan(0.1);
  camera.attachControl();
  fill(scene);
  await scene.whenReadyAsync();
  scene.render();
  return canvas.toDataURL();
}

export const textured = () =>
  picture((scene) => {
    const material = new BABYLON.StandardMaterial("picture", scene);
    material.emissiveTexture = new BABYLON.Texture("quadrants.png", scene);
    BABYLON.MeshBuilder.CreatePlane("sign", { size: 1.6 }, scene).material = material;
  });

export const shadows = () =>
  picture((scene) => {
    const paint = (...color) =>
      Object.assign(new BABYLON.PBRMaterial("paint", scene), {
        albedoColor: new BABYLON.Color3(...color),
        metallic: 0,
        roughness: 1,
      });
    const wall = BABYLON.MeshBuilder.CreatePlane("wall", { size: 2 }, scene);
    Object.assign(wall, { material: paint(1, 1, 1), receiveShadows: true });
    const ball = BABYLON.MeshBuilder.CreateSphere("ball", { diameter: 0.5 }, scene);
    Object.assign(ball, { material: paint(0, 0, 1), position: new BABYLON.Vector3(-0.5, 0.5, -1) });
    const sun = new BABYLON.DirectionalLight("sun", new BABYLON.Vector3(1, -1, 1), scene);
    Object.assign(sun, { intensity: 4, position: new BABYLON.Vector3(-3, 3, -3) });
    new BABYLON.ShadowGenerator(512, sun).addShadowCaster(ball);
  });
