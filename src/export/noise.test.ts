import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../tests/support/cameras.ts';
import { buildCamera, findProblem, switchLens, switchPoseForm } from '../camera/camera.ts';
import { ENGINES } from '../camera/engines.ts';
import { LENS_FORMS } from '../camera/lens-forms.ts';
import { chooseEngine } from '../state/engine-choice.ts';
import { exportOptionsOf } from '../state/export-options.ts';
import { DEFAULTS } from '../state/schema.ts';
import { exportCamera } from './export-camera.ts';
import { EXPORTERS } from './exporters.ts';

// Round numbers are what people type, and are where terms cancel.
const point = fc.tuple(...Array(3).fill(fc.constantFrom(0, 0, 0, 1, -1, 2, 3, 4, -6, 1.5, 8)));
const typed = fc.record({
  eye: point,
  target: fc.oneof(fc.constant([0, 0, 0]), point),
  fovy: fc.constantFrom(30, 45, 50, 90),
  shear: fc.constantFrom([0, 0], [0.3, 0], [0, -0.2]),
});

test('no export holds a rounding error in place of a zero', () => {
  const [forms, lenses, engines] = [['look-at', 'pose', 'orbit'], Object.keys(LENS_FORMS), Object.keys(ENGINES)].map(
    (list) => fc.constantFrom(...list),
  );
  check(
    fc.property(typed, forms, lenses, engines, (values, form, lens, engine) => {
      let settings = { ...DEFAULTS, ...values };
      fc.pre(!findProblem(settings));
      for (const [change, to] of [
        [switchPoseForm, form],
        [switchLens, lens],
        [chooseEngine, engine],
      ])
        settings = { ...settings, ...change(settings, to) };
      const noisy = EXPORTERS.flatMap((exporter) => {
        const { text = '', fields = [] } = exportCamera(exporter, buildCamera(settings), exportOptionsOf(settings));
        return [...text.split('\n'), ...fields.map(String)]
          .filter((line) => /\de-[1-9]\d/.test(line))
          .map((line) => `${exporter.key}: ${line}`);
      });
      expect(noisy).toEqual([]);
    }),
    600,
  );
});

test('a tiny number that is meant stays', () => {
  const settings = { ...DEFAULTS, near: 1e-7, far: 1e9, depth: '0..1', reversedZ: true };
  const json = EXPORTERS.find(({ key }) => key === 'json');
  expect(JSON.parse(exportCamera(json, buildCamera(settings)).text).projection[10] / 1e-16).toBeCloseTo(1, 9);
});
