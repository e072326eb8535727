#version 300 es
precision highp float;

uniform highp sampler2DShadow shadowMap;

in vec3 skyLight;
in vec3 sunLight;
in vec3 shadowPosition;

uniform vec3 background;
in vec3 lowDistances;
in vec3 highDistances;

#ifdef MORPHED
// Nothing is drawn further than this outside the frustum: (beside it, before near, beyond far).
uniform vec3 reach;
#endif

#ifdef TEXTURED
uniform sampler2D baseColor;
uniform float cutoff;
uniform bool isSolid;
in vec3 painted;
#endif

out vec4 pixel;

void main() {
  vec3 lit = skyLight + sunLight * textureLod(shadowMap, shadowPosition, 0.0);
#ifdef TEXTURED
  vec4 texel = texture(baseColor, painted.xy);
  lit *= texel.rgb;
#endif

  vec3 distances = min(lowDistances, highDistances);
  float inside = min(distances.x, min(distances.y, distances.z));
  float coverage = clamp(inside / max(fwidth(inside), 1e-30) + 0.5, 0.0, 1.0);
  vec3 dimmed = mix(background, vec3(dot(lit, vec3(0.27, 0.48, 0.1))), 0.24);
  lit = mix(dimmed, lit, coverage);

#ifdef MORPHED
  if (any(lessThan(vec3(min(distances.x, distances.y), lowDistances.z, highDistances.z), -reach))) discard;
#endif

  pixel = vec4(lit, 1.0);
#ifdef TEXTURED
  float opacity = texel.a * painted.z;
  if (opacity < cutoff) discard;
  if (!isSolid) pixel *= opacity;
#endif
}
