import { gl } from "@glazier/glazier";
import { colorProgram, fill, pixel } from "../support.ts";

export const image = (width, height, colors) => ({
  width,
  height,
  data: Uint8Array.from(colors.flat()),
});
export const dot = (color) => image(1, 1, [color]);
export const isEs = () => gl.contextInfo().api === "opengl-es";
export const hasExtension = (name) => gl.contextInfo().extensions.has(`GL_${name}`);

/** Whether the context is at least this version of its API, written as 43 for 4.3. */
export function atLeast(desktop, es) {
  const { major, minor } = gl.contextInfo();
  return 10 * major + minor >= (isEs() ? es : desktop);
}

/** Fills the window with `expression`, in which `t` is the texture, and gives the middle pixel. */
export function show(
  win,
  value,
  sampler = "sampler2D",
  expression = "texture(t, uv)",
  version = 330,
) {
  using program = colorProgram(`uniform highp ${sampler} t;`, expression, version);
  program.set("t", value);
  fill(program);
  return pixel(win);
}
