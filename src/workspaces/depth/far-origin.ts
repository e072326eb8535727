import { computed, type ReadonlySignal } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import { assemble } from '../../camera/camera.ts';
import { aspectOf } from '../../camera/lens.ts';
import { counted, short } from '../../math/number-text.ts';
import { add, along, ORIGIN, scale, subtract, type Vec3 } from '../../math/vector.ts';
import { comparePictures } from '../../reference/compare.ts';
import { float32Step } from '../../teaching/depth.ts';
import { el, setText } from '../../ui/dom.ts';
import type { Pane } from '../../viewer/pane.ts';
import { type PictureBox, pictureShot } from '../../viewer/picture.ts';

/** A unit vector that moves all three coordinates. */
const OUTWARD: Vec3 = [2 / 3, 1 / 3, 2 / 3];

/** The scene at the origin, and the same scene and camera far from it. Only the GPU's float32 tells them apart. */
export function farOriginPanes(
  app: AppContext,
  boxes: PictureBox[],
  sway: ReadonlySignal<number>,
): ReadonlySignal<Pane[]> {
  const { store } = app;
  const options = store.select('originDistance', 'cameraRelative');
  return computed(() => {
    const { pose, lens, system } = store.camera.value;
    const swayed = along(pose.eye, pose.u, 0.02 * pose.distance * sway.value);
    const offset = scale(OUTWARD, options.value.originDistance);
    const farEye = add(swayed, offset);
    // Camera-relative rendering subtracts the eye here, in doubles, so that the GPU only meets small numbers.
    const farOut = options.value.cameraRelative ? [ORIGIN, subtract(offset, farEye)] : [farEye, offset];
    return [[swayed, ORIGIN], farOut].map(([eye, sceneOffset], index) => ({
      id: index ? 'far-out' : 'at-origin',
      area: boxes[index].area,
      aspect: aspectOf(lens),
      shot: { ...pictureShot(app, assemble({ ...pose, eye }, lens, system)), sceneOffset },
    }));
  });
}

export function createOriginTopic({ store, compositor, controls }: AppContext, watch: Watch): HTMLElement {
  const [spacing, outcome] = [el('p'), el('p', { 'data-jitter': true })];
  const group = controls.group('originDistance', 'cameraRelative');
  group.classList.add('wide-names');
  watch(() => {
    const { originDistance, cameraRelative } = store.settings.value;
    const step = `Out there, float32 can only count in steps of ${short(float32Step(OUTWARD[0] * originDistance), 2)}`;
    setText(
      spacing,
      cameraRelative
        ? `${step}. But the eye is subtracted first, in doubles, so the GPU never sees those coordinates.`
        : `${step}, so each vertex snaps to that grid, and the picture shakes as the camera moves. Press Sway to see it.`,
    );
  });
  watch(() => {
    const [home, away] = compositor.atRest.value ? [compositor.read('at-origin'), compositor.read('far-out')] : [];
    setText(
      outcome,
      `Against the picture at the origin, ${home && away ? counted(comparePictures(home.data, away.data).count, 'pixel differs', 'pixels differ') : '… pixels differ'}.`,
    );
  });
  return el('div', { class: 'stack' }, group, spacing, outcome);
}
