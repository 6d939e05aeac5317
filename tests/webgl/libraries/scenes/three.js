import * as THREE from "three";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";

/** A view from the front of the square from (-1, -1) to (1, 1). */
function stage() {
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.setSize(256, 256);
  const camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0.1, 20);
  camera.position.z = 5;
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0);
  const finish = (render = () => renderer.render(scene, camera)) => {
    render();
    const error = renderer.getContext().getError();
    if (error) throw new Error(`WebGL error ${error}`);
    return renderer.domElement.toDataURL();
  };
  return { renderer, camera, scene, finish };
}

function add(scene, geometry, material, x = 0, y = 0, z = 0) {
  const mesh = new THREE.Mesh(geometry, material);
  mesh.position.set(x, y, z);
  scene.add(mesh);
  return mesh;
}

export async function textured() {
  const { scene, finish } = stage();
  const map = await new THREE.TextureLoader().loadAsync("quadrants.png");
  map.colorSpace = THREE.SRGBColorSpace;
  add(scene, new THREE.PlaneGeometry(1.6, 1.6), new THREE.MeshBasicMaterial({ map }));
  return finish();
}

export function pbr() {
  const { renderer, scene, finish } = stage();
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  const generator = new THREE.PMREMGenerator(renderer);
  scene.environment = generator.fromScene(new RoomEnvironment(), 0, 0.1, 100, { size: 64 }).texture;
  const ball = new THREE.SphereGeometry(0.45);
  const mirror = new THREE.MeshStandardMaterial({ metalness: 1, roughness: 0.1 });
  const paint = new THREE.MeshPhysicalMaterial({ color: 0xc00000, roughness: 0.7, clearcoat: 1 });
  add(scene, ball, mirror, -0.5);
  add(scene, ball, paint, 0.5);
  return finish();
}

export function shadows() {
  const { renderer, scene, finish } = stage();
  renderer.shadowMap.enabled = true;
  const wall = add(scene, new THREE.PlaneGeometry(2, 2), new THREE.MeshStandardMaterial());
  const blue = new THREE.MeshStandardMaterial({ color: 0x0000ff });
  const ball = add(scene, new THREE.SphereGeometry(0.25), blue, -0.5, 0.5, 1);
  const sun = new THREE.DirectionalLight(0xffffff, 4);
  sun.position.set(-3, 3, 3);
  sun.castShadow = ball.castShadow = wall.receiveShadow = true;
  scene.add(sun);
  return finish();
}

export async function skinned() {
  const { scene, finish } = stage();
  const { scene: model, animations } = await new GLTFLoader().loadAsync("arm.glb");
  model.position.y = -1;
  scene.add(model, new THREE.AmbientLight(0xffffff, 3));
  const mixer = new THREE.AnimationMixer(model);
  mixer.clipAction(animations[0]).play();
  mixer.update(1);
  return finish();
}

export function bloom() {
  const { renderer, camera, scene, finish } = stage();
  const lamp = new THREE.MeshBasicMaterial({ color: new THREE.Color(0, 4, 0) });
  add(scene, new THREE.PlaneGeometry(0.2, 0.2), lamp);
  const composer = new EffectComposer(renderer);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(new THREE.Vector2(256, 256), 0.5, 0, 1));
  composer.addPass(new OutputPass());
  return finish(() => composer.render());
}

export function instanced() {
  const { scene, finish } = stage();
  const tile = new THREE.PlaneGeometry(0.04, 0.04);
  const tiles = new THREE.InstancedMesh(tile, new THREE.MeshBasicMaterial(), 40 * 40);
  for (let i = 0; i < tiles.count; i++) {
    const x = (i % 40 - 19.5) * 0.04, y = (Math.floor(i / 40) - 19.5) * 0.04;
    const color = y > 0 ? (x < 0 ? 0xff0000 : 0x00ff00) : x < 0 ? 0x0000ff : 0xffff00;
    tiles.setMatrixAt(i, new THREE.Matrix4().makeTranslation(x, y, 0));
    tiles.setColorAt(i, new THREE.Color(color));
  }
  scene.add(tiles);
  return finish();
}
