// Random arguments for any function of `gl`. Khronos's gl.xml says which constants and which kind of
// object each parameter takes, so that many calls are valid and the rest are only just wrong.
import { gl } from "@glazier/glazier";
import { SYSTEM_XML } from "../../scripts/gl/xml.ts";
import { guardedMemory } from "../gl/programs/guarded.ts";

let seed = 1;

/** Starts the numbers again, so that a sequence can be run by itself. */
export function reseed(value) {
  seed = (value % 2 ** 32) ^ Math.floor(value / 2 ** 32);
  for (const factor of [0x85ebca6b, 0xc2b2ae35]) seed = Math.imul(seed ^ (seed >>> 15), factor);
  seed = (seed ^ (seed >>> 16)) || 1;
}

/** From 0 up to 1, by xorshift. */
export function random() {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  return (seed >>> 0) / 2 ** 32;
}

export const chance = (probability) => random() < probability;
export const below = (count) => Math.floor(random() * count);
export const pick = (list) => list[below(list.length)];

const xml = Deno.readTextFileSync(SYSTEM_XML);
const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];

/** The values of each group of constants, and of all. Extensions are left to chance. */
const groups = new Map();
const CONSTANTS = [];
for (const tag of xml.match(/<enum value=[^>]*>/g)) {
  const value = gl[attribute(tag, "name").slice(3)];
  if (typeof value !== "number") continue;
  CONSTANTS.push(value);
  for (const group of attribute(tag, "group")?.split(",") ?? []) {
    groups.set(group, [...groups.get(group) ?? [], value]);
  }
}

/** gl.xml's `group` and `class` for each parameter, by the function's name. */
export const HINTS = new Map(
  xml.match(/<command>[^]*?<\/command>/g).map((command) => [
    /<name>gl(\w+)</.exec(command)[1],
    (command.match(/<param[^>]*>/g) ?? []).map((tag) => (
      { group: attribute(tag, "group"), kind: attribute(tag, "class") }
    )),
  ]),
);

const named = (names) => names.trim().split(/\s+/).map((name) => gl[name]);

/** The members of large groups that make a call likely to do something. */
const USUAL = {
  BufferTargetARB: named(`ARRAY_BUFFER ELEMENT_ARRAY_BUFFER UNIFORM_BUFFER`),
  TextureTarget: named(`TEXTURE_2D TEXTURE_2D TEXTURE_2D_ARRAY TEXTURE_3D TEXTURE_CUBE_MAP`),
  TextureUnit: named("TEXTURE0 TEXTURE1 TEXTURE2"),
  InternalFormat: named("RGBA8 RGBA8 RGBA R32F DEPTH24_STENCIL8 COMPRESSED_RGB8_ETC2"),
  SizedInternalFormat: named("RGBA8 RGBA8 R32F R32UI DEPTH24_STENCIL8"),
  PixelFormat: named("RGBA"),
  PixelType: named("UNSIGNED_BYTE UNSIGNED_BYTE FLOAT"),
  VertexAttribPointerType: named("FLOAT UNSIGNED_BYTE"),
  FramebufferAttachment: named("COLOR_ATTACHMENT0 DEPTH_ATTACHMENT DEPTH_STENCIL_ATTACHMENT"),
  EnableCap: named("BLEND DEPTH_TEST CULL_FACE STENCIL_TEST SCISSOR_TEST"),
  PrimitiveType: named("POINTS TRIANGLES"),
};

function constant(group) {
  if (group in USUAL && chance(0.6)) return pick(USUAL[group]);
  if (groups.has(group) && chance(0.95)) return pick(groups.get(group));
  return chance(0.9) ? pick(CONSTANTS) : 0x8000 + below(0x1800);
}

/** The names that have been made in this sequence, by kind. Deleted ones stay. */
export const objects = new Map();

export function remember(kind, name) {
  if (!name) return;
  if (!objects.has(kind)) objects.set(kind, []);
  if (objects.get(kind).unshift(name) > 8) objects.get(kind).pop();
}

export function objectOf(kind) {
  const names = objects.get(kind);
  if (names && chance(0.8)) return names[Math.floor(random() ** 2 * names.length)];
  return kind === "sync" ? null : pick([0, 0, 0, 1, 2, 3, 4, 5, 6, 99]);
}

const SMALL = [0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 4, 4, 8, 16];
const EXTREME = [-1, -1, 255, 65536, 2 ** 28, 2 ** 30, 2 ** 31 - 1, -(2 ** 31)];
const FLOATS = [0, 0, 1, 1, 0.5, -1, 2, 100, 1e30, Infinity, NaN];

/** Large values of these are valid, and would only keep the driver busy or fill the memory. */
const WORK =
  /^(n|(draw|instance|maxdraw|prim)?count|num_groups_.|width|height|depth|size|length|range|[uv]?n|[ij][12])$/;

function integer(name) {
  if (chance(0.9)) return pick(SMALL);
  if (chance(0.6)) return pick([24, 64, 256]);
  if (!WORK.test(name)) return pick(EXTREME);
  return /^(width|height|depth)$/.test(name) ? pick([-1, 2 ** 30, 2 ** 31 - 1]) : -1;
}

export const COMPUTE =
  "layout(local_size_x = 1) in; buffer B { vec4 b; }; void main() { b += 1.; }";

// The outputs have their location, because of a fault of llvmpipe that docs/opengl.md lists.
const SHADERS = [
  "layout(location = 0) in vec4 p; out vec4 v; void main() { gl_Position = v = p; gl_PointSize = 1.; }",
  `layout(location = 1) in mat2 m; uniform vec4 a[3]; uniform B { vec4 b; }; out vec4 v;
    void main() { gl_Position = v = vec4(m[0], m[1]) + a[gl_VertexID % 3] + b; }`,
  "in vec4 v; uniform sampler2D t; layout(location = 0) out vec4 c; void main() { c = texture(t, v.xy); }",
  "uniform vec4 a[3]; layout(location = 0) out vec4 c; void main() { c = a[2]; }",
  COMPUTE,
  "nonsense",
];

export function shaderText(body = pick(SHADERS)) {
  const es = gl.contextInfo().api === "opengl-es";
  return `#version ${es ? "310 es\nprecision highp float;" : "430"}\n${body}`;
}

/** For each stage, the shaders that compile as it. */
export const STAGES = [
  [gl.VERTEX_SHADER, SHADERS.slice(0, 2)],
  [gl.FRAGMENT_SHADER, SHADERS.slice(2, 4)],
];

const word = () => pick(["p", "v", "m", "a", "a[1]", "B", "b", "t", "c", "", "gl_Position"]);

// Each array ends where its memory does, so a driver that goes one byte too far crashes.
const regions = Array.from({ length: 8 }, () => guardedMemory(2 ** 14));
let turn = 0;

/** An array of the class named `type`, of a random length. */
export function array(type, element) {
  const kind = globalThis[type];
  const length = pick([0, 1, 1, 2, 4, 4, 16, 16, 16, 64, 64, 256, 1024]);
  const made = regions[turn++ % regions.length](kind, length * kind.BYTES_PER_ELEMENT);
  const convert = type.startsWith("Big") ? BigInt : Number;
  for (let i = 0; i < length; i++) made[i] = i < 16 ? convert(element()) : made[i - 16];
  return made;
}

const PIXEL_ARRAYS = new Map([
  [gl.UNSIGNED_BYTE, "Uint8Array"],
  [gl.UNSIGNED_SHORT, "Uint16Array"],
  [gl.UNSIGNED_INT, "Uint32Array"],
  [gl.FLOAT, "Float32Array"],
]);
const ANY_ARRAY = [...PIXEL_ARRAYS.values(), "Int8Array", "Int16Array", "Int32Array"];

function scalar({ name, type }, { group, kind }) {
  if (kind !== undefined && kind !== "sync") return objectOf(kind);
  if (type.includes("GLbitfield")) {
    return chance(0.2) ? below(256) : constant(group) | constant(group);
  }
  if (type.includes("GLenum") || groups.has(group) && group !== "Boolean") return constant(group);
  if (/^params?$|^internalformat$/.test(name) && chance(0.5)) return pick(CONSTANTS);
  return /GL(float|double)/.test(type) ? pick(FLOATS) : integer(name);
}

/**
 * A value for one parameter.
 *
 * @param declared Its type in TypeScript.
 * @param earlier The arguments before it, by name.
 */
export function argument(parameter, hint, declared, earlier) {
  if (declared.includes("Sync")) return objectOf("sync");
  if (declared === "boolean") return chance(0.5);
  if (!parameter.type.includes("*")) return scalar(parameter, hint);
  if (chance(declared.includes("null") ? 0.3 : 0.02)) return null;
  if (declared.includes("number[]")) return Array.from({ length: 16 }, () => pick([0, 0, 0, 4]));
  if (declared.includes("string[]")) {
    return Array.from({ length: 4 }, /^strings?$/.test(parameter.name) ? () => shaderText() : word);
  }
  if (declared.includes("string")) return word();
  if (declared === "number" || (declared.includes("number") && chance(0.5))) {
    return chance(0.95) ? pick([0, 0, 0, 4, 16]) : pick([1, 2 ** 31, 2 ** 40]);
  }
  const own = /^\w+\dArray/.exec(declared)?.[0];
  if (own !== undefined) return array(own, () => scalar(parameter, hint));
  const suited = chance(0.9) ? PIXEL_ARRAYS.get(earlier.type) : undefined;
  return array(suited ?? pick(ANY_ARRAY), () => pick(SMALL));
}
