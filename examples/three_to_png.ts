// Renders the scene of three.ts to a PNG, with no display and no GLFW.
//   deno run --allow-ffi --allow-write examples/three_to_png.ts [scene.png]
import { Canvas } from "@glazier/glazier/webgl";
// @ts-types="@types/three"
import * as THREE from "three";
import { buildScene } from "./three_scene.ts";

const [path = "scene.png"] = Deno.args;
using canvas = new Canvas({ headless: true, width: 640, height: 480 });
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
const { scene, camera } = buildScene(renderer);
renderer.render(scene, camera);

const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
await Deno.writeFile(path, await picture!.bytes());
console.log(`Wrote ${path}`);
