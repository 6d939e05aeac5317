// A frame as real programs draw it: 2,000 objects with 4 programs, 16 textures and 8 indexed meshes.
// Each object has a matrix, a colour as a plain array, a number and a texture. The objects are
// sorted by program, and each has another mesh than the one before. frame.c draws the same.
import { serve, timed } from "../contender.ts";

export const SIZE = 256;
export const PROGRAMS = 4, TEXTURES = 16, MESHES = 8;
const OBJECTS = 2000;
const FRAMES_PER_ROUND = 2;

/** How many objects in a row have one colour, number and texture. */
const run = Number(Deno.args[1]);

/** The stages of one program. Each differs a little, so that no driver can share them. */
export const sources = (program, version = "#version 330 core") => ({
  vertex: `${version}
    layout(location = 0) in vec2 position;
    uniform mat4 model;
    out vec2 uv;
    void main() { uv = position; gl_Position = model * vec4(position, 0.0, 1.0); }`,
  fragment: `${version}
    precision highp float;
    uniform vec4 color; uniform float shine; uniform sampler2D albedo;
    in vec2 uv;
    out vec4 result;
    void main() { result = texture(albedo, uv) * color + shine / ${program + 4}.0; }`,
});

export const pixelOf = (texture) => Uint8Array.of(255 - 8 * texture, 100 + 8 * texture, 200, 255);
export const positionsOf = (mesh) => Float32Array.of(0, 0, 1, 0, mesh / 8, 1, 1, 1);
export const indicesOf = (mesh) => Uint16Array.from(mesh % 2 ? [0, 1, 2, 2, 1, 3] : [0, 1, 2]);

/** The objects, each with its own pick of the programs, textures and meshes. */
export function objects(programs, textures, meshes) {
  const matrices = new Float32Array(16 * OBJECTS);
  return Array.from({ length: OBJECTS }, (_, i) => {
    const model = matrices.subarray(16 * i, 16 * i + 16), material = Math.floor(i / run);
    model[0] = model[5] = 1 / 32;
    model[10] = model[15] = 1;
    model[12] = i % 50 / 32 - 1;
    model[13] = Math.floor(i / 50) / 32 - 1;
    return {
      program: programs[Math.floor(i * PROGRAMS / OBJECTS)],
      mesh: meshes[i % MESHES],
      model,
      color: [(material % 7 + 1) / 8, (material % 5 + 1) / 8, 0.5, 1],
      shine: (material % 11 + 0.5) / 16,
      albedo: textures[material % TEXTURES],
    };
  });
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/**
 * Serves the time of a frame or, if the first argument is "picture", a checksum of its pixels.
 *
 * @param gl Anything with GL's `clear`, `finish` and `readPixels`.
 */
export function serveFrames(gl, drawObjects) {
  const frame = () => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    drawObjects();
    gl.finish();
  };
  if (Deno.args[0] !== "picture") {
    return serve(timed(FRAMES_PER_ROUND, (count) => {
      for (let i = 0; i < count; i++) frame();
    }));
  }
  return serve(() => {
    const pixels = new Uint8Array(4 * SIZE * SIZE);
    frame();
    gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels.reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0);
  });
}
