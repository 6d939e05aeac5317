#version 330 core
// Edit and save this file while playground.ts runs.
uniform float time;
uniform vec2 resolution;
out vec4 pixel;

void main() {
  vec2 p = (2.0 * gl_FragCoord.xy - resolution) / resolution.y;
  for (float i = 1.0; i < 6.0; i++) p += 0.55 / i * sin(i * 1.7 * p.yx + 0.5 * time + i);
  pixel = vec4(0.55 + 0.45 * cos(2.0 * length(p) + vec3(0.4, 1.4, 2.6)), 1);
}
