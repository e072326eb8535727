import fc from 'fast-check';
import { mat4 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { anySettings, check, expectClose } from '../../tests/support/cameras.ts';
import { buildCamera } from '../camera/camera.ts';
import { WORLDS } from '../camera/coordinate-system.ts';
import { transpose } from '../math/matrix.ts';
import { DEFAULTS } from '../state/schema.ts';
import { compareMatrices, comparePictures } from './compare.ts';
import { buildReference, describeFailure } from './reference.ts';

const agrees = (ours, theirs) => !compareMatrices(ours, theirs).differs.includes(true);

test('gl-matrix agrees for every world, pose form, lens and convention, or gives NaN and says why', () => {
  check(
    fc.property(anySettings(), fc.constantFrom(...Object.keys(WORLDS)), (given, world) => {
      const s = { ...given, world };
      const [ours, theirs] = [buildCamera(s), buildReference(s)];
      expect(agrees(ours.eyeFromWorld, theirs.eyeFromWorld)).toBe(true);
      const isOffAxisInfinite = s.far === Infinity && Boolean(ours.clipFromEye[8] || ours.clipFromEye[9]);
      expect(agrees(ours.clipFromEye, theirs.clipFromEye)).toBe(!isOffAxisInfinite);
      expect(theirs.clipFromEye.some(Number.isNaN)).toBe(isOffAxisInfinite);
      expect(theirs.notes.join().includes('NaN')).toBe(isOffAxisInfinite);
    }),
    1000,
  );
});

test('the calls on show make the matrices on show', () => {
  check(
    fc.property(anySettings({ far: 40 }), (s) => {
      const { calls, clipFromEye, eyeFromWorld } = buildReference(s);
      const [P, V, M] = [mat4.create(), mat4.create(), mat4.create()];
      new Function('mat4', 'P', 'V', 'M', calls.join(';'))(mat4, P, V, M);
      expectClose([...P, ...V], [...clipFromEye, ...eyeFromWorld], 2e-4);
    }),
  );
});

test('the comparison reports a wrong matrix, and the cell that is wrong', () => {
  const settings = { ...DEFAULTS, shear: [0.2, -0.1] };
  const ours = buildCamera(settings).clipFromEye;
  const theirs = buildReference(settings).clipFromEye;
  for (let index = 0; index < 16; index++) {
    const { largestGap, differs } = compareMatrices(ours.with(index, ours[index] + 0.001), theirs);
    expect(differs).toEqual(ours.map((_, cell) => cell === index));
    expect(largestGap).toBeCloseTo(0.001, 5);
  }
  expect(agrees(transpose(ours), theirs)).toBe(false);
  for (const broken of [NaN, Infinity]) {
    expect(agrees(ours.with(0, broken), theirs)).toBe(false);
    expect(agrees(ours, theirs.with(0, broken))).toBe(false);
  }
});

test('pixels are counted once each, and rounding is not counted', () => {
  expect(
    comparePictures([9, 9, 9, 255, 0, 0, 0, 255, 5, 5, 5, 255], [0, 0, 0, 255, 1, 0, 0, 255, 5, 5, 7, 255]).count,
  ).toBe(2);
});

test.each([
  [{ eye: [0, 0, 0] }, 'the identity'],
  [{ eye: [0, 5, 0] }, 'rows of zeros'],
  [{ up: [0, 0, 0] }, 'rows of zeros'],
  [{ near: 0 }, 'no inverse'],
  [{ far: 2 }, 'infinite entries'],
  [{ far: 1 }, 'back to front'],
  [{ fovy: 180 }, 'at one point'],
  [{ aspect: 0 }, 'infinite entries'],
  [{ aspect: -1 }, 'flips'],
])('for %j, gl-matrix’s answer is described', (patch, words) => {
  expect(describeFailure({ ...DEFAULTS, ...patch }, Object.keys(patch)[0])).toContain(words);
});

test('a few pixels in a picture are rounding, and a hundredth of it is not', () => {
  const picture = new Uint8Array(4 * 260 * 173);
  const withChanged = (count) => comparePictures(picture, picture.slice().fill(90, 0, 4 * count));
  expect([withChanged(2), withChanged(450)]).toEqual([
    { count: 2, areSame: true },
    { count: 450, areSame: false },
  ]);
});
