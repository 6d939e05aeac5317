// A three.js scene in a native window. Drag to orbit, scroll to zoom. Space pauses.
//   deno run --allow-ffi examples/three.ts
import { Canvas, installGlobals } from "@glazier/glazier/webgl";
// @ts-types="@types/three"
import * as THREE from "three";
// @ts-types="@types/three/addons/controls/OrbitControls.js"
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { buildScene } from "./three_scene.ts";

installGlobals();
using canvas = new Canvas({ title: "three.js", width: 640, height: 480 });
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
const { scene, camera, moveTo } = buildScene(renderer);
new OrbitControls(camera, renderer.domElement);

function fitToWindow(): void {
  renderer.setPixelRatio(canvas.devicePixelRatio);
  renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
  camera.aspect = canvas.clientWidth / canvas.clientHeight;
  camera.updateProjectionMatrix();
}
fitToWindow();
canvas.addEventListener("resize", fitToWindow);

let paused = false, seconds = 0;
canvas.addEventListener("keydown", ({ code }) => paused = paused !== (code === "Space"));

const timer = new THREE.Timer();
renderer.setAnimationLoop(() => {
  timer.update();
  if (!paused) moveTo(seconds += timer.getDelta());
  renderer.render(scene, camera);
});
await canvas.closed;
