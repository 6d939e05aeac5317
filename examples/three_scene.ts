// The scene that three.ts shows and three_to_png.ts saves. It is ordinary three.js.
// @ts-types="@types/three"
import * as THREE from "three";

/** A metal knot and a ring of small boxes, which cast shadows on a floor. */
export function buildScene(renderer: THREE.WebGLRenderer) {
  renderer.shadowMap.enabled = true;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  const camera = new THREE.PerspectiveCamera(40, 4 / 3, 0.1, 50);
  camera.position.set(3.5, 2.6, 5);
  camera.lookAt(0, 0, 0);

  const floor = new THREE.Mesh(
    new THREE.CylinderGeometry(3, 3, 0.1, 64),
    new THREE.MeshStandardMaterial({ color: 0x8090a0 }),
  );
  floor.position.y = -1.3;
  const knot = new THREE.Mesh(
    new THREE.TorusKnotGeometry(0.7, 0.22, 160, 24),
    new THREE.MeshStandardMaterial({ color: 0xff5020, metalness: 0.5, roughness: 0.3 }),
  );
  const boxes = new THREE.InstancedMesh(
    new THREE.BoxGeometry(0.25, 0.25, 0.25),
    new THREE.MeshStandardMaterial(),
    24,
  );
  for (let i = 0; i < boxes.count; i++) {
    const turn = new THREE.Matrix4().makeRotationY(2 * Math.PI * i / boxes.count);
    boxes.setMatrixAt(i, turn.multiply(new THREE.Matrix4().makeTranslation(2.2, -0.8, 0)));
    boxes.setColorAt(i, new THREE.Color().setHSL(i / boxes.count, 0.8, 0.5));
  }
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(-2, 6, 3);
  sun.shadow.mapSize.set(1024, 1024);
  sun.castShadow =
    knot.castShadow =
    boxes.castShadow =
    floor.receiveShadow =
      true;

  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x101820);
  scene.add(floor, knot, boxes, sun, new THREE.HemisphereLight(0xc0d8ff, 0x403020, 1));
  const moveTo = (seconds: number) => {
    knot.rotation.y = seconds / 2;
    boxes.rotation.y = -seconds / 5;
  };
  return { scene, camera, moveTo };
}
