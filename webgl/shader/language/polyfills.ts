/** The packing functions of GLSL ES 3.00, for desktop GLSL before 4.20. */

const POLYFILLS: Record<string, string> = {
  packSnorm2x16: `uint webgl_packSnorm2x16(vec2 v) {
  uvec2 bits = uvec2(ivec2(roundEven(clamp(v, -1.0, 1.0) * 32767.0)) & 0xffff);
  return bits.x | (bits.y << 16);
}`,
  unpackSnorm2x16: `vec2 webgl_unpackSnorm2x16(uint bits) {
  ivec2 halves = ivec2(uvec2(bits & 0xffffu, bits >> 16));
  return max(vec2((halves ^ 0x8000) - 0x8000) / 32767.0, -1.0);
}`,
  packUnorm2x16: `uint webgl_packUnorm2x16(vec2 v) {
  uvec2 bits = uvec2(roundEven(clamp(v, 0.0, 1.0) * 65535.0));
  return bits.x | (bits.y << 16);
}`,
  unpackUnorm2x16: `vec2 webgl_unpackUnorm2x16(uint bits) {
  return vec2(uvec2(bits & 0xffffu, bits >> 16)) / 65535.0;
}`,
  // The cases are NaN, too large, too small to be normal, and normal. The last moves the exponent's
  // bias from 127 to 15 and rounds the 13 bits that it drops, ties to even.
  packHalf2x16: `uint webgl_toHalf(float x) {
  uint bits = floatBitsToUint(x);
  uint size = bits & 0x7fffffffu;
  return ((bits >> 16) & 0x8000u) | (
    size > 0x7f800000u ? 0x7e00u :
    size >= 0x47800000u ? 0x7c00u :
    size < 0x38800000u ? uint(roundEven(abs(x) * 16777216.0)) :
    (size - 0x38000000u + 0xfffu + ((size >> 13) & 1u)) >> 13);
}
uint webgl_packHalf2x16(vec2 v) {
  return webgl_toHalf(v.x) | (webgl_toHalf(v.y) << 16);
}`,
  unpackHalf2x16: `float webgl_fromHalf(uint bits) {
  uint size = bits & 0x7fffu;
  return uintBitsToFloat(((bits & 0x8000u) << 16) | (
    size >= 0x7c00u ? (size << 13) | 0x7f800000u :
    size < 0x400u ? floatBitsToUint(float(size) / 16777216.0) :
    (size << 13) + 0x38000000u));
}
vec2 webgl_unpackHalf2x16(uint bits) {
  return vec2(webgl_fromHalf(bits & 0xffffu), webgl_fromHalf(bits >> 16));
}`,
};

/** The definition of `webgl_<name>`, if an older desktop GLSL lacks the built-in `name`. */
export function polyfillOf(name: string): string | undefined {
  return POLYFILLS[name];
}
