// Small WebGL steps for the tests, and for the programs that they start.

/** Clears a canvas to a colour of bytes, and gives its context. */
export function fill(canvas, color, attributes) {
  const gl = canvas.getContext("webgl2", attributes);
  gl.clearColor(...color.map((value) => value / 255));
  gl.clear(gl.COLOR_BUFFER_BIT);
  return gl;
}

/** The bottom left pixel of what a context reads from. */
export function pixel(gl) {
  const bytes = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return [...bytes];
}

/** The texels that `source` gives as a texture, in the order of its rows. */
export function uploaded(gl, source) {
  const texture = gl.createTexture(), bytes = new Uint8Array(4 * source.width * source.height);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.readPixels(0, 0, source.width, source.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  return [...bytes];
}
