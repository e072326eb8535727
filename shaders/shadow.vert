#version 300 es

uniform mat4 shadowFromWorld;

layout(location = 0) in vec3 position;
layout(location = 4) in mat4 worldFromModel;

void main() {
  gl_Position = vec4((shadowFromWorld * worldFromModel * vec4(position, 1.0)).xyz * 2.0 - 1.0, 1.0);
}
