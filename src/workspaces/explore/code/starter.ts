// The code that the editor starts with: the textbook's, for the convention chosen in the panel.

import { termsOf } from '../../../camera/convention.ts';
import { type CoordinateSystem, eyeSigns } from '../../../camera/coordinate-system.ts';
import { type FunctionName, PARAMETERS } from './functions.ts';

/** The user's script can call these, or declare its own with the same names. */
export const HELPERS = `self.subtract = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
self.dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
self.cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
self.normalize = (a) => Array.from(a, (part) => part / Math.hypot(a[0], a[1], a[2]));
`;

export const STARTER_SHADER = `#version 300 es
uniform mat4 projection, view, model;
in vec3 position;

void main() {
  gl_Position = projection * view * model * vec4(position, 1.0);
}
`;

const signed = (sign: number, text: string): string => (sign < 0 ? `-${text}` : text);

export function returning(...columns: (string | number)[][]): string[] {
  const lines = columns.map((column) => `  ${column.join(', ')},`);
  return ['// Each line is one column of the matrix.', 'return [', ...lines, '];'];
}

function lookAtLines(system: CoordinateSystem): string[] {
  const [x, y, z] = eyeSigns(system);
  const directions = `u right, v ${y > 0 ? 'up' : 'down'} and w ${z > 0 ? 'backward' : 'forward'}`;
  return [
    `// The camera's own axes: ${directions}.`,
    `const w = normalize(subtract(${z > 0 ? 'eye, target' : 'target, eye'}));`,
    `const u = normalize(cross(${x * z > 0 ? 'up, w' : 'w, up'}));`,
    `const v = cross(${x * y * z > 0 ? 'w, u' : 'u, w'});`,
    ...returning(...[0, 1, 2].map((axis) => [`u[${axis}]`, `v[${axis}]`, `w[${axis}]`, 0]), [
      '-dot(u, eye)',
      '-dot(v, eye)',
      '-dot(w, eye)',
      1,
    ]),
  ];
}

/** By where near and far land: the A and B of depth A + B/d in perspective, and of A·d + B in a box, with their signs. */
// biome-ignore format: one range a line
const DEPTH_TERMS: Record<string, Record<'perspective' | 'box', [sign: number, numerator: string][]>> = {
  '-1,1': { perspective: [[1, '(far + near)'], [-1, '2 * far * near']], box: [[1, '2'], [-1, '(far + near)']] },
  '0,1': { perspective: [[1, 'far'], [-1, 'far * near']], box: [[1, '1'], [-1, 'near']] },
  '1,-1': { perspective: [[-1, '(far + near)'], [1, '2 * far * near']], box: [[-1, '2'], [1, '(far + near)']] },
  '1,0': { perspective: [[-1, 'near'], [1, 'far * near']], box: [[-1, '1'], [1, 'far']] },
};

function depthLines({ clip, eye }: CoordinateSystem, kind: 'perspective' | 'box', isInfinite: boolean): string[] {
  const { nearDepth, farDepth } = termsOf(clip);
  const [[signA, A], [signB, B]] = DEPTH_TERMS[`${nearDepth},${farDepth}`][kind];
  const limit = (value: string | number): string => (isInfinite ? `far === Infinity ? ${value}\n    : ` : '');
  return [
    `// These two send near to depth ${nearDepth} and far to ${farDepth}.`,
    `const A = ${limit(eye.forward * farDepth + 0)}${signed(eye.forward * signA, A)} / (far - near);`,
    `const B = ${limit(`${nearDepth - farDepth} * near`)}${signed(signB, B)} / (far - near);`,
  ];
}

function projectionLines(name: FunctionName, system: CoordinateSystem, isInfinite: boolean): string[] {
  const { forward } = system.eye;
  const { upward } = termsOf(system.clip);
  const scaleY = signed(upward * system.eye.up, 'scaleY');
  const centre = ['const shiftX = (right + left) / (right - left);', 'const shiftY = (top + bottom) / (top - bottom);'];
  if (name === 'ortho') {
    return [
      '// Each side of the box is stretched to a length of 2, and centred.',
      'const scaleX = 2 / (right - left);',
      'const scaleY = 2 / (top - bottom);',
      ...centre,
      ...depthLines(system, 'box', false),
      ...returning(
        ['scaleX', 0, 0, 0],
        [0, scaleY, 0, 0],
        [0, 0, 'A', 0],
        ['-shiftX', signed(-upward, 'shiftY'), 'B', 1],
      ),
    ];
  }
  const window =
    name === 'frustum'
      ? [
          '// The four edges are those of the window on the near plane.',
          'const scaleX = 2 * near / (right - left);',
          'const scaleY = 2 * near / (top - bottom);',
          ...centre,
        ]
      : ['// fovy is in radians.', 'const scaleY = 1 / Math.tan(fovy / 2);', 'const scaleX = scaleY / aspect;'];
  const shifts = name === 'frustum' ? [signed(-forward, 'shiftX'), signed(-forward * upward, 'shiftY')] : [0, 0];
  return [
    ...window,
    ...depthLines(system, 'perspective', isInfinite),
    ...returning(['scaleX', 0, 0, 0], [0, scaleY, 0, 0], [...shifts, 'A', forward], [0, 0, 'B', 0]),
  ];
}

export const declared = (name: FunctionName, lines: string[]): string =>
  `function ${name}(${PARAMETERS[name].join(', ')}) {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;

export const starterOf = (name: FunctionName, system: CoordinateSystem, isInfinite: boolean): string =>
  declared(name, name === 'lookAt' ? lookAtLines(system) : projectionLines(name, system, isInfinite));

export const blankOf = (name: FunctionName): string => declared(name, ['']);
