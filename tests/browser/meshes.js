// 5,000 three.js meshes that all move, as plain browser code.
import * as THREE from "three";

const WARM_UP = 30, FRAMES = 100;

/** Gives the clock at the end of the first frame, and the milliseconds of each later one. */
export async function meshes() {
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(800, 600);
  document.body.appendChild(renderer.domElement);
  const camera = new THREE.PerspectiveCamera(50, 800 / 600, 1, 200);
  camera.position.z = 60;
  const scene = new THREE.Scene(), box = new THREE.BoxGeometry(0.5, 0.5, 0.5);
  const materials = Array.from(
    { length: 16 },
    (_, i) => new THREE.MeshStandardMaterial({ color: new THREE.Color().setHSL(i / 16, 1, 0.5) }),
  );
  const all = Array.from({ length: 5000 }, (_, i) => {
    const mesh = new THREE.Mesh(box, materials[i % 16]);
    mesh.position.set((i % 100 - 49.5) * 0.7, Math.floor(i / 100) - 24.5, 0);
    return mesh;
  });
  scene.add(...all, new THREE.HemisphereLight(0xffffff, 0x404040, 3));

  const gl = renderer.getContext(), pixel = new Uint8Array(4), times = [];
  let firstFrame, before;
  for (let frame = 0; frame < WARM_UP + FRAMES; frame++) {
    await new Promise(requestAnimationFrame);
    for (const mesh of all) mesh.rotation.set(frame / 20, frame / 30, 0);
    renderer.render(scene, camera);
    // Reading a pixel waits until the driver has drawn the frame.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    firstFrame ??= Date.now();
    if (frame >= WARM_UP) times.push(performance.now() - before);
    before = performance.now();
  }
  if (renderer.info.render.calls !== all.length) throw new Error("Not every mesh was drawn");
  return { firstFrame, times };
}
