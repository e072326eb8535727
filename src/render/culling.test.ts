import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySettings, check } from '../../tests/support/cameras.ts';
import { buildCamera } from '../camera/camera.ts';
import { WORLDS } from '../camera/coordinate-system.ts';
import { planesOf } from '../camera/frustum.ts';
import { IDENTITY, scaling } from '../math/matrix.ts';
import { SCENES, withLetter } from '../scene/built-in.ts';
import { census } from '../scene/census.ts';
import { carried } from '../scene/scene.ts';
import * as shapes from '../scene/shapes.ts';
import { DEFAULTS, FIRST_VISIT } from '../state/schema.ts';
import { cull, sightOf } from './culling.ts';

const SCENE = withLetter(SCENES.colonnade.parts(), DEFAULTS);
const WEBGL_CLIP = { depth: '-1..1', reversedZ: false, yDown: false };

test('nothing is culled that has a triangle in the frustum', () => {
  let culled = 0;
  check(
    fc.property(anySettings(), (settings) => {
      const camera = buildCamera({ ...settings, ...WEBGL_CLIP });
      const parts = carried(SCENE, WORLDS[settings.world]).parts.map((part) => {
        const { instances } = cull(part, sightOf(camera.clipFromEye, camera.eyeFromWorld));
        return { ...part, instances: part.instances.filter((each) => !instances.includes(each)) };
      });
      const { inside, cut, outside } = census({ parts }, planesOf(camera));
      expect([inside, cut]).toEqual([0, 0]);
      culled += outside;
    }),
    100,
  );
  expect(culled).toBeGreaterThan(500);
});

test('back faces are kept where the near plane cuts, and for matrices that make no camera', () => {
  const ball = SCENE.parts.find(({ name }) => name === 'ball');
  const windingWith = (changes, clipFromEye) => {
    const camera = buildCamera({ ...FIRST_VISIT, ...changes });
    return cull(ball, sightOf(clipFromEye ?? camera.clipFromEye, camera.eyeFromWorld)).winding;
  };
  expect([windingWith({}), windingWith({ handedness: 'left' }), windingWith({ near: 8.8 })]).toEqual([1, -1, 0]);
  expect([windingWith({}, scaling([0.1, 0.1, 0])), windingWith({}, IDENTITY.with(0, Number.NaN))]).toEqual([0, 0]);
});

// By the divergence theorem, a closed surface gives the same volume from any origin.
test.each(Object.entries(shapes).filter(([, mesh]) => mesh.isClosed))('%s is closed, and faces outward', (_, mesh) => {
  const volumeFrom = (origin) => {
    let volume = 0;
    for (let at = 0; at < mesh.indices.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) =>
        origin.map((from, axis) => mesh.positions[3 * mesh.indices[at + corner] + axis] - from),
      );
      for (const axis of [0, 1, 2])
        volume += (a[axis] * (b[(axis + 1) % 3] * c[(axis + 2) % 3] - b[(axis + 2) % 3] * c[(axis + 1) % 3])) / 6;
    }
    return volume;
  };
  expect(volumeFrom([0, 0, 0])).toBeGreaterThan(0.05);
  expect(volumeFrom([7, -11, 5])).toBeCloseTo(volumeFrom([0, 0, 0]), 5);
});
