import { computed } from '@preact/signals-core';
import { OPENGL } from '../../camera/convention.ts';
import { CORNERS } from '../../camera/frustum.ts';
import { aspectOf } from '../../camera/lens.ts';
import { IDENTITY } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { buildReference } from '../../reference/reference.ts';
import type { Shot } from '../../render/frame.ts';
import { el, setText } from '../../ui/dom.ts';
import type { CreateWorkspace } from '../bench.ts';
import { cameraWorld, describeCamera } from '../camera-world.ts';
import { PictureBox, pictureShot } from '../picture.ts';
import type { Pane } from '../stage.ts';
import { createCallsFold, createChainFold } from './folds.ts';
import { createMatrices } from './matrices.ts';
import { createVerdict } from './verdict.ts';

const DIFFERENCE: Shot = {
  eyeFromWorld: IDENTITY,
  clipFromEye: IDENTITY,
  convention: OPENGL,
  background: [0, 0, 0],
  exposure: 1,
  sheets: [
    {
      corners: CORNERS.map(([x, y]): Vec3 => [2 * x - 1, 2 * y - 1, 0]),
      color: [1, 0.9, 0.2],
      opacity: 1,
      picture: 'hand-written',
      comparedWith: 'gl-matrix',
    },
  ],
};

export const create: CreateWorkspace = (bench, watch) => {
  const { store } = bench;
  const reference = computed(() => buildReference(store.cameraSettings.value));
  const showsDifference = computed(() => store.settings.value.difference);
  const ours = new PictureBox('hand-written', 'Hand-written').orbitOnDrag(store);
  const theirs = new PictureBox('gl-matrix', 'gl-matrix').orbitOnDrag(store);

  watch(() => {
    const hasNaN = [...reference.value.clipFromEye, ...reference.value.eyeFromWorld].some(Number.isNaN);
    setText(theirs.title, showsDifference.value ? 'Differing pixels, in yellow' : 'gl-matrix');
    theirs.say(hasNaN && !showsDifference.value ? 'Its matrix holds NaN, so the GPU draws nothing.' : '');
    for (const box of [ours, theirs]) box.describe(describeCamera(store.camera.value));
  });

  const panes = computed((): Pane[] => {
    const camera = store.camera.value;
    const aspect = aspectOf(camera.lens);
    const unseen = showsDifference.value;
    return [
      { id: 'hand-written', area: ours.area, aspect, shot: pictureShot(bench, camera) },
      {
        id: 'gl-matrix',
        area: theirs.area,
        aspect,
        unseen,
        shot: pictureShot(bench, { ...reference.value, convention: camera.convention }),
      },
      ...(unseen ? [{ id: 'difference', area: theirs.area, aspect, shot: DIFFERENCE }] : []),
    ];
  });

  return {
    pictures: el('div', { class: 'panes' }, ours.element, theirs.element),
    details: el(
      'div',
      { class: 'stack' },
      createMatrices(bench, watch, reference),
      createVerdict(bench, watch, reference),
      createCallsFold(bench, watch, reference),
      createChainFold(bench, watch),
    ),
    panes,
    world: cameraWorld(bench, 'hand-written'),
    hint: 'Drag a slider, the eye or the picture, and watch frustum and matrices follow. Point at a number to see its formula.',
  };
};
