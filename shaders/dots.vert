#version 300 es
// Unlit points and lines of a scene, dimmed outside a frustum's planes.

uniform mat4 eyeFromWorld;
uniform mat4 clipFromEye;
uniform mat4 morphedFromWorld;
uniform vec3 toWebGl;
uniform vec3 sceneOffset;
uniform vec3 background;
uniform vec3 reach;
uniform vec4 planes[6];
uniform float pointSize;

layout(location = 0) in vec3 position;
layout(location = 2) in vec3 vertexColor;
layout(location = 3) in vec3 color;
layout(location = 4) in vec4 modelX;
layout(location = 5) in vec4 modelY;
layout(location = 6) in vec4 modelZ;
layout(location = 7) in vec4 modelOrigin;

out vec4 paint;

#ifdef OWN_SHADER
vec4 ownClip(mat4 projection, mat4 view, mat4 model);
#endif

void main() {
  vec4 world = mat4(modelX, modelY, modelZ, modelOrigin) * vec4(position, 1.0);
  vec3 low = vec3(dot(planes[0], world), dot(planes[2], world), dot(planes[4], world));
  vec3 high = vec3(dot(planes[1], world), dot(planes[3], world), dot(planes[5], world));
  vec3 distances = min(low, high);
  vec3 own = color * vertexColor;
  bool isInside = all(greaterThanEqual(distances, vec3(0.0)));
  paint = vec4(isInside ? own : mix(background, vec3(dot(own, vec3(0.27, 0.48, 0.1))), 0.4), 1.0);

  world = morphedFromWorld * world;
  world.xyz += sceneOffset;
  vec4 clip = clipFromEye * (eyeFromWorld * world);
#ifdef OWN_SHADER
  clip = ownClip(clipFromEye, eyeFromWorld, mat4(modelX, modelY, modelZ, modelOrigin));
#endif
  gl_Position = vec4(clip.x, toWebGl.x * clip.y, toWebGl.y * clip.z + toWebGl.z * clip.w, clip.w);
  if (any(lessThan(vec3(min(distances.x, distances.y), low.z, high.z), -reach))) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  gl_PointSize = pointSize;
}
