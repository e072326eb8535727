#version 300 es
// WebGL's lines are one pixel wide, so each segment is a quad, widened on the screen.

uniform mat4 eyeFromWorld;
uniform mat4 clipFromEye;
uniform vec3 toWebGl;
uniform vec2 halfSize;
uniform float pixelRatio;
uniform bool isInFront;

layout(location = 0) in vec4 start; // position, opacity
layout(location = 1) in vec4 end;
layout(location = 2) in vec4 paint; // colour, width
layout(location = 3) in float dash;

// Pixels along and across the segment, times w, and w: dividing undoes perspective interpolation.
out vec3 place;
out vec4 color;
// Length, radius and dash in pixels, the same at every corner. It is not `flat`, which is reported to hang Apple's GPUs.
out vec3 shape;

// The quad's two triangles, along the segment and across it. All six vertices have the same attributes.
const vec2 CORNERS[6] = vec2[](vec2(-1, -1), vec2(-1, 1), vec2(1, -1), vec2(1, -1), vec2(-1, 1), vec2(1, 1));

vec4 toClip(vec3 world) {
  vec4 clip = clipFromEye * (eyeFromWorld * vec4(world, 1.0));
  return vec4(clip.x, toWebGl.x * clip.y, toWebGl.y * clip.z + toWebGl.z * clip.w, clip.w);
}

// Narrows the kept share of the segment to where a plane's distance is positive.
void cut(inout vec2 kept, float atStart, float atEnd) {
  float crossing = atStart / (atStart - atEnd);
  if (atStart < 0.0) kept.x = atEnd < 0.0 ? 2.0 : max(kept.x, crossing);
  else if (atEnd < 0.0) kept.y = min(kept.y, crossing);
}

void main() {
  vec4 from = toClip(start.xyz);
  vec4 to = toClip(end.xyz);
  vec2 kept = vec2(0.0, 1.0);
  cut(kept, from.w + from.z, to.w + to.z);
  for (int axis = 0; axis < 2; axis++) {
    cut(kept, 1.1 * from.w + from[axis], 1.1 * to.w + to[axis]);
    cut(kept, 1.1 * from.w - from[axis], 1.1 * to.w - to[axis]);
  }
  vec4 a = mix(from, to, kept.x);
  vec4 b = mix(from, to, kept.y);

  vec2 span = (b.xy / b.w - a.xy / a.w) * halfSize;
  float size = length(span);
  vec2 direction = size > 1e-4 ? span / size : vec2(1.0, 0.0);
  float radius = 0.5 * paint.w * pixelRatio;
  vec2 corner = CORNERS[gl_VertexID % 6] * (radius + 0.5);
  bool isEnd = corner.x > 0.0;

  vec4 clip = isEnd ? b : a;
  clip.xy += (direction * corner.x + vec2(-direction.y, direction.x) * corner.y) / halfSize * clip.w;
  clip.z = isInFront ? -0.999 * clip.w : clip.z - 2e-5 * clip.w;
  gl_Position = kept.x > kept.y ? vec4(2.0, 2.0, 2.0, 1.0) : clip;
  place = vec3(corner.x + (isEnd ? size : 0.0), corner.y, 1.0) * clip.w;
  color = vec4(paint.rgb, mix(start.w, end.w, isEnd ? kept.y : kept.x));
  shape = vec3(size, radius, dash * pixelRatio);
}
