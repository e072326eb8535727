import { computed, type ReadonlySignal } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import { assemble } from '../../camera/camera.ts';
import { withClip } from '../../camera/coordinate-system.ts';
import { aspectOf } from '../../camera/lens.ts';
import { short } from '../../math/number-text.ts';
import { distance } from '../../math/vector.ts';
import { type Winner, winnerOf } from '../../render/depth-buffer.ts';
import { DepthPainter, type DepthShot } from '../../render/depth-painter.ts';
import type { Pixels } from '../../render/view.ts';
import { clipOf } from '../../teaching/depth.ts';
import { type Pair, pairAt, pairDistances, TILT } from '../../teaching/depth-pairs.ts';
import { el, fill } from '../../ui/dom.ts';
import type { Pane } from '../../viewer/pane.ts';
import { type PictureBox, pictureShot } from '../../viewer/picture.ts';
import type { Side } from './setups.ts';

/** The shares of the picture's height that the pairs fill, and of a column's width that is left empty on each side. */
const [BOTTOM, TOP, GUTTER] = [0.24, 0.95, 0.07];

export interface Fight {
  distances: ReadonlySignal<number[]>;
  pairs: ReadonlySignal<Pair[]>;
}

/** One pair a column, at growing distances. `sway` slides them a little, as a moving camera would. */
export function deriveFight({ store }: AppContext, sway: ReadonlySignal<number>): Fight {
  const planes = store.select('near', 'far');
  const gap = store.setting('gap');
  // Most moves of a plane leave the list as it is.
  const listed = computed(() => JSON.stringify(pairDistances(planes.value.near, planes.value.far)));
  const distances = computed((): number[] => JSON.parse(listed.value));
  const pairs = computed(() =>
    distances.value.map((distance, column, { length }) => {
      const across = [(column + GUTTER) / length, (column + 1 - GUTTER) / length] as const;
      return pairAt(store.camera.value, across, [BOTTOM, TOP], distance * (1 + 0.002 * sway.value), gap.value, [
        0.2 * TILT,
        0.8 * TILT,
      ]);
    }),
  );
  return { distances, pairs };
}

export function fightPane(app: AppContext, side: Side, box: PictureBox, { pairs }: Fight): ReadonlySignal<Pane> {
  const { store } = app;
  const shows = store.setting('depthPicture');
  return computed(() => {
    const { setup } = side.model.value;
    const { pose, lens, system } = store.camera.value;
    const camera = assemble(pose, { ...lens, far: setup.far }, withClip(system, clipOf(setup)));
    const plain = pictureShot(app, camera);
    const { centre, radius } = app.scene.value.bounds;
    const whiteAt = Math.min(lens.far, Math.max(distance(pose.eye, centre) + radius, 2 * lens.near));
    const scene = shows.value === 'pairs' ? undefined : plain.scene;
    const shot: DepthShot = {
      ...plain,

      scene,
      setup,
      pairs: pairs.value,
      shows: shows.value,
      whiteAt,
    };
    return { id: side.letter, area: box.area, aspect: aspectOf(lens), shot, painter: DepthPainter };
  });
}

/** A tick only if the front surface won every pixel of a column; otherwise the share that it lost. */
function outcomes({ width, height, data }: Pixels, columns: number): string[] {
  return Array.from({ length: columns }, (_, column) => {
    const won: Record<Winner, number> = { front: 0, back: 0, neither: 0 };
    for (let y = Math.ceil(BOTTOM * height) + 1; y < TOP * height - 2; y++) {
      for (
        let x = Math.ceil(((column + GUTTER) / columns) * width) + 1;
        x < ((column + 1 - GUTTER) / columns) * width - 2;
        x++
      ) {
        won[winnerOf(data[4 * (y * width + x)])]++;
      }
    }
    const wrong = won.back + won.neither;
    if (!wrong) return won.front ? '✓' : '?';
    return won.neither > won.front + won.back
      ? '✗ lost'
      : `✗${Math.max(1, Math.round((100 * wrong) / (wrong + won.front)))}%`;
  });
}

/** Each pair's distance under it, and how much of it came out wrong, read from the picture once it rests. */
export function createCaptions(
  { store, compositor }: AppContext,
  watch: Watch,
  side: Side,
  { distances }: Fight,
): HTMLElement {
  const captions = el('div', { class: 'captions', 'data-captions': side.letter });
  watch(() => {
    const { depthPicture, depthTopic } = store.settings.value;
    captions.hidden = depthPicture !== 'pairs' || depthTopic === 'origin';
  });
  const aspect = computed(() => aspectOf(store.camera.value.lens).toPrecision(6));
  watch(() => captions.style.setProperty('--aspect', aspect.value));
  watch(() => {
    const pixels = compositor.atRest.value ? compositor.read(side.letter) : undefined;
    const judged = pixels && outcomes(pixels, distances.value.length);
    fill(
      captions,
      ...distances.value.map((distance, column) => {
        const [words, afterCross] = (judged?.[column] ?? '…').split('✗');
        return el('span', {}, el('b', {}, short(distance)), words || el('div', {}, el('i', {}, '✗'), afterCross));
      }),
    );
  });
  return captions;
}
