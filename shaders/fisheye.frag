#version 300 es
// Resamples six 90° pictures so that a pixel's distance from the centre is proportional to its angle.
precision highp float;

uniform sampler2D faces[6];
// Each face's axes, in the space of the first.
uniform mat3 faceFromEye[6];
uniform float faceSize;
uniform float halfAngle;
uniform vec3 background;

in vec2 ndc;

out vec4 pixel;

vec3 read(sampler2D face, vec3 direction) {
  vec2 at = clamp((0.5 - 0.5 * direction.xy / direction.z) * faceSize, 0.5, faceSize - 0.5);
  return textureLod(face, at / vec2(textureSize(face, 0)), 0.0).rgb;
}

void main() {
  float radius = length(ndc);
  float angle = radius * halfAngle;
  vec3 direction = vec3(sin(angle) * ndc / max(radius, 1e-9), -cos(angle));

  int best = 0;
  for (int face = 1; face < 6; face++) {
    if ((faceFromEye[face] * direction).z < (faceFromEye[best] * direction).z) best = face;
  }
  vec3 seen = faceFromEye[best] * direction;

  // GLSL ES can only index samplers by a constant.
  vec3 color = best == 0 ? read(faces[0], seen)
    : best == 1 ? read(faces[1], seen)
    : best == 2 ? read(faces[2], seen)
    : best == 3 ? read(faces[3], seen)
    : best == 4 ? read(faces[4], seen)
    : read(faces[5], seen);
  pixel = vec4(mix(color, background, clamp((radius - 1.0) / fwidth(radius) + 1.0, 0.0, 1.0)), 1.0);
}
