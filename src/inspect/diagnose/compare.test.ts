import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySettings, check, expectClose } from '../../../tests/support/cameras.ts';
import { PRINT_FORMATS } from '../../../tests/support/print-formats.ts';
import { buildCamera } from '../../camera/camera.ts';
import { multiply, rowsOf, transformPoint } from '../../math/matrix.ts';
import { DEFAULTS } from '../../state/schema.ts';
import { inspect } from '../inspect.ts';
import { compare } from './compare.ts';
import { MISTAKES, withMistake } from './mistakes.ts';

const pasted = (matrix) => inspect(PRINT_FORMATS.csv(rowsOf(matrix))).matrices[0];
const codesOf = (first, second, sliders = DEFAULTS) =>
  compare(pasted(first), second && pasted(second), sliders).differences.map(({ code }) => code);

test.each(Object.keys(MISTAKES))('Compare names what Break it makes of %s, in every convention', (code) => {
  const cameras = anySettings({ lens: MISTAKES[code].lens ?? 'fovy', eyeFlips: 'usual', far: 40, fovy: 55 }).filter(
    ({ aspect }) => Math.abs(aspect - Math.round(aspect)) > 0.05,
  );
  check(
    fc.property(cameras, (settings) => {
      const camera = buildCamera(settings);
      const [broken] = MISTAKES[code].apply(camera);
      const wrong = withMistake(camera, broken);
      const isBoth = broken.clipFromEye && broken.eyeFromWorld;
      const key = broken.clipFromEye ? 'clipFromEye' : 'eyeFromWorld';
      const [suspect, right] = isBoth
        ? [multiply(wrong.clipFromEye, wrong.eyeFromWorld), camera.clipFromWorld]
        : [wrong[key], camera[key]];
      expect(codesOf(suspect, undefined, settings)).toContain(code);
      expect(codesOf(suspect, right, settings)).toContain(code);
    }),
    40,
  );
});

test('a right matrix is called the same, and another camera gets no name', () => {
  check(
    fc.property(anySettings(), (settings) => {
      for (const key of ['clipFromEye', 'eyeFromWorld', 'clipFromWorld']) {
        const matrix = buildCamera(settings)[key];
        expect([codesOf(matrix, undefined, settings), codesOf(matrix, matrix)]).toEqual([['same'], ['same']]);
      }
    }),
    60,
  );
  const [usual, other] = [{}, { fovy: 43 }].map((patch) => buildCamera({ ...DEFAULTS, ...patch }).clipFromEye);
  expect([codesOf(other), codesOf(other, usual)]).toEqual([[], []]);
  expect(codesOf(usual.map((value) => 2 * value))).toEqual(['scaled']);
  expect(codesOf(buildCamera({ ...DEFAULTS, depth: '0..1', yDown: true }).clipFromEye)).toEqual(['convention']);
});

test('half a pixel is recognised at an image size that it was not told', () => {
  const settings = { ...DEFAULTS, lens: 'intrinsics', image: [1920, 1080], cx: 950, cy: 530 };
  expect(codesOf(buildCamera({ ...settings, centres: 'half' }).clipFromEye, buildCamera(settings).clipFromEye)).toEqual(
    ['half-pixel'],
  );
});

test.each([
  ['box-sign', 'ortho', [2, 4]],
  ['depth-scale', 'fovy', [-1.125, -0.125]],
  ['linear-depth', 'fovy', [0, 0.1]],
])('the misprint %s puts near 2 and far 10 where course notes do', (code, lens, depths) => {
  const [{ clipFromEye }] = MISTAKES[code].apply(buildCamera({ ...DEFAULTS, lens, near: 2, far: 10 }));
  const [near, far] = [-2, -10].map((z) => transformPoint(clipFromEye, [0, 0, z])[2]);
  expectClose([near, far], depths);
});
