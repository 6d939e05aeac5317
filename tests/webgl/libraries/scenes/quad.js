// A textured square in GLSL ES 1.00, for the libraries that take shaders.
export const CORNERS = [-1, -1, 1, -1, -1, 1, 1, -1, 1, 1, -1, 1];

export const VERTEX = `
  attribute vec2 position;
  varying vec2 uv;
  void main() {
    uv = 0.5 + position * vec2(0.5, -0.5);
    gl_Position = vec4(0.8 * position, 0, 1);
  }`;

export const FRAGMENT = `
  precision mediump float;
  uniform sampler2D texture;
  varying vec2 uv;
  void main() { gl_FragColor = texture2D(texture, uv); }`;

export const newCanvas = () =>
  Object.assign(document.createElement("canvas"), { width: 256, height: 256 });
