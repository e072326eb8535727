// Runs the C++ and Python exports. It needs Debian's g++, libglm-dev and python3-opencv, so `npm test` leaves it out.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { buildCamera } from '../../src/camera/camera.ts';
import { pointAt } from '../../src/camera/frustum.ts';
import { GLM } from '../../src/export/native.ts';
import { OPENCV } from '../../src/export/opencv.ts';
import { anySettings, expectClose } from '../support/cameras.ts';

const cameras = fc.sample(anySettings(), { seed: 7, numRuns: 200 });
const folder = mkdtempSync(join(tmpdir(), 'frustum-lab-'));
const run = (command, words, input) => execFileSync(command, words, { input, encoding: 'utf8' });
const numbersOf = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
afterAll(() => rmSync(folder, { recursive: true }));

test('the GLM code makes the matrices on the page', () => {
  const snippets = cameras.map((settings) => GLM.write({ settings }).text);
  const blocks = snippets.map(
    (text) => `{ ${text.replace(/#include.*/g, '')} print(projection); print(view); puts(""); }`,
  );
  const source = `${snippets[0]}\n#include <cstdio>
    void print(const glm::mat4 &m) { for (int i = 0; i < 16; i++) printf("%.9g ", m[i / 4][i % 4]); }
    int main() { ${blocks.join('\n')} }`;
  run('g++', ['-x', 'c++', '-', '-o', join(folder, 'glm')], source);
  const printed = numbersOf(run(join(folder, 'glm'), []));
  expect(printed).toHaveLength(cameras.length);
  cameras.map(buildCamera).forEach(({ clipFromEye, eyeFromWorld }, index) => {
    expectClose(printed[index], [...clipFromEye, ...eyeFromWorld], 2e-5);
  });
});

test('OpenCV puts a point where the page draws it', () => {
  const pinholes = cameras.filter((settings) => buildCamera(settings).lens.kind === 'perspective');
  const blocks = pinholes.map((settings) => {
    const [x, y, z] = pointAt(buildCamera(settings), [0.2, 0.7], 5);
    const point = [x, y, settings.handedness === 'left' ? -z : z];
    return `${OPENCV.write({ settings }).text}\nx, y = to_pixels([[${point}]])\nprint((x + 0.5) / width, (y + 0.5) / height)\n`;
  });
  const printed = numbersOf(run('/usr/bin/python3', ['-'], blocks.join('')));
  expect(printed).toHaveLength(pinholes.length);
  for (const shares of printed) expectClose(shares, [0.2, 0.3], 1e-8);
});
