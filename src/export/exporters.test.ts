import fc from 'fast-check';
import * as glMatrix from 'gl-matrix';
import katex from 'katex';
import * as THREE from 'three';
import { expect, test } from 'vitest';
import * as wgpuMatrix from 'wgpu-matrix';
import { anySettings, check, expectClose, exported, TINY_CAMERAS } from '../../tests/support/cameras.ts';
import { run } from '../../tests/support/engines.ts';
import { buildCamera } from '../camera/camera.ts';
import { capAt } from '../camera/frustum.ts';
import { multiply, transformPoint, transpose } from '../math/matrix.ts';
import { DEFAULTS } from '../state/schema.ts';
import { EXPORTERS } from './exporters.ts';

const write = (name, settings) =>
  exported(
    EXPORTERS.find((exporter) => exporter.name === name),
    settings,
  );

const cameras = fc.oneof(anySettings(), anySettings({ handedness: 'right', yDown: false, eyeFlips: 'usual' }));

test('the gl-matrix code makes the matrices on the page', () => {
  check(
    fc.property(cameras, (settings) => {
      const { clipFromEye, eyeFromWorld } = buildCamera(settings);
      expectClose(
        run(write('gl-matrix', settings).text, { mat4: glMatrix.mat4 }, '[...projection, ...view]'),
        [...clipFromEye, ...eyeFromWorld],
        1e-5,
      );
    }),
    600,
  );
});

test('the wgpu-matrix code makes the page’s matrices for WebGPU', () => {
  check(
    fc.property(cameras, (settings) => {
      const { clipFromEye, eyeFromWorld } = buildCamera({
        ...settings,
        depth: '0..1',
        yDown: false,
        eyeFlips: 'usual',
      });
      expectClose(
        run(write('wgpu-matrix', settings).text, { mat4: wgpuMatrix.mat4 }, '[...projection, ...view]'),
        [...clipFromEye, ...eyeFromWorld],
        2e-5,
      );
    }),
    600,
  );
});

test('the three.js camera frames what the page’s does, with z negated for a left-handed world', () => {
  check(
    fc.property(cameras, (settings) => {
      const { text, change } = write('three.js', settings);
      const camera = run(text, { THREE }, 'camera');
      const isLeft = settings.handedness === 'left';
      const clipFromWorld = multiply(camera.projectionMatrix.elements, camera.matrixWorldInverse.elements);
      [settings.near, Math.min(settings.far, 1e11)].forEach((distance, isFar) => {
        const [[x, y, z]] = capAt(buildCamera(settings), distance);
        expectClose(transformPoint(clipFromWorld, [x, y, isLeft ? -z : z]), [-1, -1, isFar ? 1 : -1], 1e-7);
      });
      expect(change.includes('(x, y, −z)')).toBe(isLeft);
    }),
  );
});

test.each([
  ['WebGPU', { coordinateSystem: THREE.WebGPUCoordinateSystem }, [0, 1]],
  ['reversed depth', { _reversedDepth: true }, [1, 0]],
  ['a resize', {}, [-1, 1]],
])('the three.js camera keeps its picture when it is updated for %s', (_, changes, depths) => {
  check(
    fc.property(anySettings({ handedness: 'right' }), (settings) => {
      const camera = Object.assign(run(write('three.js', settings).text, { THREE }, 'camera'), changes);
      camera.updateProjectionMatrix();
      [settings.near, Math.min(settings.far, 1e11)].forEach((distance, end) => {
        const corner = new THREE.Vector3(...capAt(buildCamera(settings), distance)[1]);
        expectClose(corner.project(camera).toArray(), [1, -1, depths[end]], 1e-7);
      });
    }),
  );
});

test.each(TINY_CAMERAS)('DirectXMath is not called with what it asserts on: %o', (patch) => {
  const { text } = write('DirectXMath', { ...DEFAULTS, ...patch });
  expect(text).toContain(`${patch.eye ? 'view' : 'projection'} = XMMatrixSet(`);
});

test('KaTeX typesets the LaTeX, with the page’s numbers in it', () => {
  check(
    fc.property(fc.oneof(cameras, anySettings({ near: 1e-9 })), (settings) => {
      const { clipFromEye, eyeFromWorld } = buildCamera(settings);
      const numbers = [...write('LaTeX', settings).text.matchAll(/\\\[(.*?)\\\]/gs)].flatMap(([, formula]) => {
        const mathml = katex.renderToString(formula, { displayMode: true, output: 'mathml', strict: 'error' });
        const cells = [...mathml.matchAll(/<mtd>(.*?)<\/mtd>/g)].map(([, cell]) => cell.replace(/<.*?>/g, ''));
        return cells.map((cell) => Number(cell.replaceAll('−', '-').replace('×10', 'e')));
      });
      expectClose(numbers, [...transpose(clipFromEye), ...transpose(eyeFromWorld)], 1e-5);
    }),
    40,
  );
});

test('an ordinary camera gets each library’s own call, and no caveat', () => {
  expect(write('gl-matrix', DEFAULTS).text).toMatch(/mat4\.perspective\(mat4\.create\(\), 0\.8726\d+, 1\.5, 2, 12\)/);
  expect(write('three.js', DEFAULTS)).toMatchObject({
    text: expect.stringContaining('PerspectiveCamera(50, 1.5, 2, 12)'),
    notes: [],
    lost: [],
  });
  expect(write('GLM', DEFAULTS).text).toContain('glm::perspectiveRH_NO(0.872664626f, 1.5f, 2.0f, 12.0f)');
  expect(write('DirectXMath', { ...DEFAULTS, handedness: 'left', depth: '0..1' })).toMatchObject({
    text: expect.stringContaining('XMMatrixPerspectiveFovLH(0.872664626f, 1.5f, 2.0f, 12.0f)'),
    notes: [],
    lost: [],
  });
});

test('JSON holds the matrices, to their last few bits', () => {
  check(
    fc.property(anySettings(), (settings) => {
      const { clipFromEye, eyeFromWorld } = buildCamera(settings);
      const { handedness, depth, reversedZ, yDown } = settings;
      const { projection, view, convention } = JSON.parse(write('JSON', settings).text);
      expect(convention).toEqual({ handedness, depth, reversedZ, yDown });
      [...clipFromEye, ...eyeFromWorld].forEach((exact, index) => {
        const written = [...projection, ...view][index];
        expect(Math.abs(written - exact)).toBeLessThanOrEqual(written ? 1e-15 * Math.abs(exact) : 1e-10);
      });
    }),
    50,
  );
});

test('every target writes finite numbers, or says why it cannot', () => {
  check(
    fc.property(anySettings(), (settings) => {
      for (const { name } of EXPORTERS) {
        const { text, lost, fields } = write(name, settings);
        expect(`${text ?? lost[0]} ${fields ?? ''}`).not.toMatch(/NaN|undefined|null|Infinity\.|Infinityf/);
      }
    }),
  );
  expect(write('NumPy, OpenCV', { ...DEFAULTS, lens: 'ortho' }).lost).toEqual([
    expect.stringContaining('parallel lens'),
  ]);
  expect(write('glTF', { ...DEFAULTS, shear: [0.1, 0] }).lost[0]).toContain('no shear');
});
