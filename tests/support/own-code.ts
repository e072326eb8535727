// Code as a student might write it, for every browser's tests.
import { writeLink } from '../../src/state/link.ts';
import { DEFAULTS } from '../../src/state/schema.ts';

export const SCRIPT = `function lookAt(eye, at, up) {
  const f = normalize(subtract(at, eye));
  const s = normalize(cross(f, up));
  const t = cross(s, f);
  return [s[0], t[0], -f[0], 0, s[1], t[1], -f[1], 0, s[2], t[2], -f[2], 0, -dot(s, eye), -dot(t, eye), dot(f, eye), 1];
}
function perspective(fovy, aspect, n, f) {
  const m = new Float32Array(16);
  m[5] = 1 / Math.tan(fovy / 2);
  m[0] = m[5] / aspect;
  m[10] = (n + f) / (n - f);
  m[11] = -1;
  m[14] = 2 * n * f / (n - f);
  return m;
}
`;
export const shaderWith = (line) => `#version 300 es
uniform mat4 projection, view, model;
in vec3 position;
void main() {
  ${line}
}
`;

export const codeKeys = (settings) => writeLink({ ...DEFAULTS, code: true, ...settings }).replace('#v=1&', '');

/** Logs `open` for each way out of the sandbox that works. `address` is the test's own server. */
export const reaching = (address) => `${SCRIPT}
const ways = {
  request() { const request = new XMLHttpRequest(); request.open('GET', '${address}', false); request.send(); },
  script: () => importScripts('${address}'),
  database: () => indexedDB.open('test'),
  storage: () => localStorage.length,
  page: () => document.title,
};
console.log(Object.entries(ways).map(([name, way]) => { try { way(); return name + ' open'; } catch { return 'shut'; } }).join(' '));
`;

/** What a link holds, then its `data-own` after Run, and what the report says. */
export const codeCases = (site) => [
  [
    { js: SCRIPT, glsl: shaderWith('vec4 p = model * vec4(position, 1); gl_Position = projection * (view * p);') },
    'same',
    /lookAt, perspective and the shader agree/,
  ],
  [{ js: SCRIPT.replace('fovy / 2', 'fovy') }, 'differs', /whole angle/],
  [{ js: SCRIPT.replace('m[11] = -1;', 'm[11] = = -1;') }, 'error', /cannot be read.*line 12/],
  [{ js: SCRIPT.replace('cross(s, f)', 'kross(s, f)') }, 'error', /kross.*line 4/],
  [{ js: SCRIPT.replace('m[11] = -1;', 'while (true) {}') }, 'error', /perspective did not finish.*line 12/],
  [{ glsl: shaderWith('gl_Position = model * view * projection * vec4(position, 1.0);') }, 'differs', /wrong order/],
  [{ glsl: shaderWith('gl_Position = projection * position;') }, 'error', /compiler says.*line 5/],
  [{ js: reaching(`${site}icon.svg`) }, 'same', /shut shut shut shut shut/],
];
