import { expect, test } from 'vitest';
import { expectClose } from '../../tests/support/cameras.ts';
import { buildCamera, switchLens, switchPoseForm } from '../camera/camera.ts';
import { changeOfBasis, WORLDS } from '../camera/coordinate-system.ts';
import { ENGINES } from '../camera/engines.ts';
import { pointAt } from '../camera/frustum.ts';
import { transformPoint } from '../math/matrix.ts';
import { chooseEngine, restatedLike } from './engine-choice.ts';
import { FIRST_VISIT } from './schema.ts';

const LOPSIDED = { ...FIRST_VISIT, up: [0.2, 1, 0], shear: [0, 0.1] };

/** Where a corner of the first camera's picture is drawn by another, across its picture. */
function across(settings) {
  const corner = pointAt(buildCamera(LOPSIDED), [1, 1], 5);
  const carried = transformPoint(changeOfBasis(WORLDS.usual, WORLDS[settings.world]), corner);
  return transformPoint(buildCamera(settings).clipFromWorld, carried)[0];
}

test.each(Object.keys(ENGINES))('%s keeps the picture, or its note says that it is mirrored', (key) => {
  const side = /mirrored/.test(ENGINES[key].note) ? -1 : 1;
  expect(across({ ...LOPSIDED, ...chooseEngine(LOPSIDED, key) })).toBeCloseTo(side, 2);
});

test('the starting camera is restated in the world and the forms in use', () => {
  let settings = { ...FIRST_VISIT, ...chooseEngine(FIRST_VISIT, 'unreal') };
  expect(restatedLike(FIRST_VISIT, { ...settings, eye: [1, 2, 3] })).toMatchObject({ eye: [150, 800, 200], near: 300 });
  settings = { ...settings, ...switchPoseForm(settings, 'orbit'), ...switchLens(settings, 'edges') };
  const restated = restatedLike(FIRST_VISIT, { ...settings, yaw: 77, top: 5 });
  expectClose([restated.yaw, restated.top], [settings.yaw, settings.top], 1e-9);
});
