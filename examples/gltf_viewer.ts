// A glTF viewer, with PBR materials, skinning, morph targets and animation. Name a file, or drop
// one on the window. Drag to orbit, drag with the right button to pan, and scroll to zoom. A click
// selects a part. Space pauses, A plays the next animation, R resets the view, Escape quits.
//   deno run --allow-ffi --allow-read examples/gltf_viewer.ts [model.glb]
import { basename } from "node:path";
import { glfw } from "@glazier/glazier";
import { Model } from "./gltf/model.ts";
import { OrbitCamera } from "./gltf/orbit_camera.ts";
import { readGltf } from "./gltf/read.ts";
import { Renderer } from "./gltf/renderer.ts";
import { sampleScene } from "./gltf/sample_scene.ts";

using win = new glfw.Window({ title: "glTF viewer", width: 800, height: 600, samples: 4 });
using renderer = new Renderer();
const camera = new OrbitCamera();
let model = await Model.create(sampleScene(), renderer.program);
let name = "drop a file here";
let time = 0, playing = true;

function showStatus(...details: string[]): void {
  win.title = [`glTF viewer: ${name}`, ...details].join(" | ");
  win.requestFrame();
}

function showModel(): void {
  time = 0;
  renderer.selected = null;
  camera.frame(model.bounds);
  showStatus();
}

/** Shows the file at `path`. If that fails, it says why and keeps the model that it has. */
async function open(path: string): Promise<void> {
  try {
    const next = await Model.create(await readGltf(path), renderer.program);
    model.destroy();
    model = next;
    name = basename(path);
    showModel();
  } catch (error) {
    console.error(`${path}: ${error instanceof Error ? error.message : error}`);
    if (!win.destroyed) showStatus(`cannot open ${basename(path)}`);
  }
}

function select(x: number, y: number): void {
  // The cursor is in screen coordinates, which are not pixels on every system.
  const { width, height } = win.size;
  renderer.selected = renderer.pick(model, camera, x / width, y / height, width / height);
  showStatus(renderer.selected ? `selected ${renderer.selected.name}` : "nothing selected");
}

showModel();
if (Deno.args.length > 0) await open(Deno.args[0]);

// Files open one after another, so the last one to be dropped is the one that stays.
let opening = Promise.resolve();
win.on("drop", ({ paths }) => {
  const path = paths.find((path) => /\.gl(b|tf)$/i.test(path)) ?? paths[0];
  opening = opening.then(() => open(path));
});

win.on("key", ({ key, action }) => {
  if (action !== "press") return;
  if (key === glfw.Key.ESCAPE) win.shouldClose = true;
  if (key === glfw.Key.R) camera.frame(model.bounds);
  if (key === glfw.Key.SPACE) playing = !playing;
  if (key === glfw.Key.A) {
    time = 0;
    showStatus(model.playNext() ?? "no animation");
  }
});

let cursor = win.cursorPos;
let drag: { button: number; distance: number } | null = null;
win.on("button", ({ button, action }) => {
  if (action === "release" && drag?.button === glfw.MouseButton.LEFT && drag.distance < 4) {
    select(cursor.x, cursor.y);
  }
  drag = action === "press" ? { button, distance: 0 } : null;
});
win.on("cursorPos", ({ x, y }) => {
  const right = x - cursor.x, down = y - cursor.y;
  cursor = { x, y };
  if (drag === null) return;
  drag.distance += Math.hypot(right, down);
  if (drag.button === glfw.MouseButton.LEFT) camera.orbit(right / 2, down / 2);
  else camera.pan(right / win.size.height, down / win.size.height);
});
win.on("scroll", ({ yOffset }) => camera.zoom(0.9 ** yOffset));

for await (const frame of win.frames({ onDemand: true })) {
  if (playing && model.animated) {
    // A long wait for an event, as while paused, must not count as time played.
    time += Math.min(frame.delta, 0.1);
    win.requestFrame();
  }
  model.pose(time);
  if (frame.height > 0) renderer.draw(model, camera, frame);
}
await opening;
model.destroy();
