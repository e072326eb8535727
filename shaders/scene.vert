#version 300 es
// The lit scene, with its distances to a frustum's planes. MORPHED first carries the world into another space.

uniform mat4 eyeFromWorld;
uniform mat4 clipFromEye;
uniform mat4 shadowFromWorld;
uniform vec3 toWebGl;
uniform vec3 sunward;
uniform vec3 skyward;
uniform vec3 sceneOffset;
uniform float exposure;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 vertexColor;
layout(location = 3) in vec3 color;
layout(location = 4) in vec4 modelX;
layout(location = 5) in vec4 modelY;
layout(location = 6) in vec4 modelZ;
layout(location = 7) in vec4 modelOrigin;

out vec3 skyLight;
out vec3 sunLight;
out vec3 shadowPosition;

uniform vec4 planes[6];
out vec3 lowDistances;
out vec3 highDistances;

#ifdef MORPHED
uniform mat4 morphedFromWorld;
#endif

#ifdef TEXTURED
layout(location = 8) in vec3 paintAt; // place in the texture, opacity
out vec3 painted;
#endif

// A model may have a zero normal, or a scale of zero. GLSL leaves normalize() undefined for those.
vec3 unitOrZero(vec3 direction) {
  float size = length(direction);
  return size > 0.0 ? direction / size : vec3(0.0);
}

#ifdef OWN_SHADER
vec4 ownClip(mat4 projection, mat4 view, mat4 model);
#endif

void main() {
  mat4 worldFromModel = mat4(modelX, modelY, modelZ, modelOrigin);
  vec4 world = worldFromModel * vec4(position, 1.0);

  // The cofactor matrix carries normals through any scale; the determinant's sign undoes a mirror.
  mat3 m = mat3(worldFromModel);
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  vec3 facing = unitOrZero(cofactors * normal) * sign(dot(m[0], cofactors[0]));
  vec3 paint = color * vertexColor * exposure;
  skyLight = paint * (vec3(0.62, 0.64, 0.68) + dot(facing, skyward));
  sunLight = paint * vec3(0.42, 0.39, 0.33) * max(dot(facing, sunward), 0.0);

  // Looking the shadow up a little off the surface keeps a surface from shading itself.
  shadowPosition = (shadowFromWorld * world).xyz + unitOrZero(mat3(shadowFromWorld) * facing) * 0.002;

  lowDistances = vec3(dot(planes[0], world), dot(planes[2], world), dot(planes[4], world));
  highDistances = vec3(dot(planes[1], world), dot(planes[3], world), dot(planes[5], world));

#ifdef MORPHED
  // w is not divided out, so the rasteriser still interpolates correctly after a perspective warp.
  world = morphedFromWorld * world;
#endif

#ifdef TEXTURED
  painted = paintAt;
#endif

  world.xyz += sceneOffset;
  vec4 clip = clipFromEye * (eyeFromWorld * world);
#ifdef OWN_SHADER
  clip = ownClip(clipFromEye, eyeFromWorld, worldFromModel);
#endif

  // What the convention's own API would do in its viewport: y's direction, and depth as WebGL counts it.
  gl_Position = vec4(clip.x, toWebGl.x * clip.y, toWebGl.y * clip.z + toWebGl.z * clip.w, clip.w);
}
