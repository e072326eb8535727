import { batch } from '@preact/signals-core';
import { findProblem } from '../../camera/camera.ts';
import { inWorld } from '../../camera/carry.ts';
import { glide } from '../../camera/glide.ts';
import { mix, wrapDegrees } from '../../math/scalar.ts';
import { between } from '../../math/vector.ts';
import { DEFAULTS, pick, type Settings } from '../../state/schema.ts';
import type { Store } from '../../state/store.ts';
import { animate, ease, prefersStillness } from '../../ui/animation.ts';

const GLIDE_SECONDS = 0.9;

export interface Glide {
  /** Ends it where it is, for another glide to go on from. */
  stop(): void;
  /** Ends it at its goal, if it is still under way. */
  finish(): void;
}

/** Moves the camera and the observer smoothly, as one step of undo. To another tab or lesson, it goes at once. */
export function glideTo(store: Store, patch: Partial<Settings>): Glide {
  const from = store.settings.peek();
  const to: Settings = { ...from, ...pick(DEFAULTS, ['zoom', 'pan']), ...patch };
  // Something else, such as Undo or Back, may take over.
  let written = from;
  const isTakenOver = (): boolean => store.settings.peek() !== written;
  let elapsed = 0;
  let isOver = false;
  const cancel = animate((seconds) => {
    elapsed += seconds;
    if (elapsed >= GLIDE_SECONDS || isTakenOver()) return finish();
    const share = ease(elapsed / GLIDE_SECONDS);
    const turned = (axis: number): number =>
      from.observer[axis] + share * wrapDegrees(to.observer[axis] - from.observer[axis]);
    const step: Settings = {
      ...to,
      ...glide(inWorld(from, to.world), to, share),
      observer: [turned(0), turned(1)],
      zoom: Math.exp(mix(Math.log(from.zoom), Math.log(to.zoom), share)),
      pan: between(from.pan, to.pan, share),
    };
    if (!findProblem(step)) store.jump(step);
    written = store.settings.peek();
  });
  function stop(): void {
    isOver = true;
    cancel();
  }
  function finish(): void {
    const isDue = !isOver && !isTakenOver();
    stop();
    if (!isDue) return;
    batch(() => {
      store.jump(to);
      store.detour({});
    });
  }
  if (prefersStillness() || to.workspace !== from.workspace || to.lesson !== from.lesson) finish();
  return { stop, finish };
}
