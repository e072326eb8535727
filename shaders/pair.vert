#version 300 es
// Unlit surfaces for the depth tests. Clip space goes to the GPU just as the matrices give it.

uniform mat4 eyeFromWorld;
uniform mat4 clipFromEye;

layout(location = 0) in vec3 position;

void main() {
  gl_Position = clipFromEye * (eyeFromWorld * vec4(position, 1.0));
}
