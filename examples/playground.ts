// A fragment-shader playground. It reloads its file when that is saved, and loads one that is dropped
// on the window. A shader that does not compile is reported, and the last good one stays.
//   deno run --allow-ffi --allow-read examples/playground.ts [shader.frag]
import { basename, dirname, resolve } from "node:path";
import { draw, glfw } from "@glazier/glazier";

const vertex = `#version 330 core
  void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0, 1); }`;

using win = new glfw.Window({ title: "Playground", width: 640, height: 480 });
let program = new draw.Program({
  vertex,
  fragment: "#version 330 core\nout vec4 pixel; void main() { pixel = vec4(0, 0, 0, 1); }",
});
using screen = new draw.VertexArray(program, {}, { count: 3 });
let watcher: Deno.FsWatcher | undefined;

function load(path: string): void {
  try {
    const next = new draw.Program({ vertex, fragment: Deno.readTextFileSync(path) });
    program.destroy();
    program = next;
    win.title = `Playground: ${basename(path)}`;
  } catch (error) {
    console.error((error as Error).message);
    win.title = `Playground: ${basename(path)} has an error`;
  }
}

// Many editors save by replacing the file, so it is the folder that is watched.
async function follow(path: string): Promise<void> {
  watcher?.close();
  watcher = Deno.watchFs(dirname(path), { recursive: false });
  load(path);
  for await (const { kind, paths } of watcher) {
    if (kind !== "access" && paths.some((changed) => basename(changed) === basename(path))) {
      load(path);
    }
  }
}

follow(resolve(Deno.args[0] ?? `${import.meta.dirname}/playground.frag`));
win.on("drop", ({ paths }) => follow(paths[0]));

for await (const { time, width, height } of win.frames()) {
  if (program.has("time")) program.set("time", time);
  if (program.has("resolution")) program.set("resolution", [width, height]);
  draw.withState({ viewport: { width, height } }, () => screen.draw({ program }));
}
watcher?.close();
