// deno-lint-ignore-file no-window
import { installGlobals } from "@glazier/glazier/webgl";
import * as THREE from "three";

installGlobals();

const { innerWidth: width, innerHeight: height } = window;
const renderer = new THREE.WebGLRenderer();
renderer.setPixelRatio(window.devicePixelRatio);
renderer.setSize(width, height);
document.body.appendChild(renderer.domElement);

const box = new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial({ color: "lime" }));
const scene = new THREE.Scene().add(box);
const eye = new THREE.PerspectiveCamera(60, width / height).translateZ(4);
renderer.setAnimationLoop((time) => {
  box.rotation.set(time / 900, time / 700, 0);
  renderer.render(scene, eye);
});
