#version 300 es
precision highp float;

uniform float opacity;

in vec3 place;
in vec4 color;
in vec3 shape;

out vec4 pixel;

void main() {
  vec2 at = place.xy / place.z;
  float gap = length(vec2(at.x - clamp(at.x, 0.0, shape.x), at.y));
  float coverage = clamp(shape.y + 0.5 - gap, 0.0, 1.0);
  if (shape.z > 0.0) coverage *= step(mod(at.x, 2.0 * shape.z), 1.15 * shape.z);
  pixel = vec4(color.rgb, 1.0) * clamp(color.a, 0.0, 1.0) * coverage * opacity;
}
