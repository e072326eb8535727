// The cameras that a function is tried on, simplest first, with gl-matrix's answer for each.

import { findProblem } from '../../../camera/camera.ts';
import { inWorld } from '../../../camera/carry.ts';
import type { CameraSettings, Switches } from '../../../camera/settings.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { range, roundTo } from '../../../math/scalar.ts';
import { buildReference } from '../../../reference/reference.ts';
import { DEFAULTS, pick } from '../../../state/schema.ts';
import { type Call, callsFor, type FunctionName, keyOf } from './functions.ts';

export const TRIAL_COUNT = 200;
/** The first of the drawn cameras are in whole numbers where they can be. */
const ROUND_COUNT = 30;

export type Convention = Switches & Pick<CameraSettings, 'world'>;

export interface Trial {
  /** What makes the page call the function so. It leaves the other matrix alone. */
  changes: Partial<CameraSettings>;
  call: Call;
  right: Mat4;
}

type Changes = Partial<CameraSettings>;
/** A number between two others. Each call draws afresh. */
type Draw = (low: number, high: number) => number;

const edges = (left: number, right: number, bottom: number, top: number, near: number, far: number): Changes => ({
  left,
  right,
  bottom,
  top,
  near,
  far,
});
const planes = (draw: Draw): [number, number] => [draw(1, 4), draw(9, 30)];

/** Each simple camera adds one difficulty to those before it. */
// biome-ignore format: one camera a line
const FAMILIES: Record<FunctionName, { form: Changes; simple: Changes[]; drawn(draw: Draw): Changes }> = {
  lookAt: {
    form: { poseForm: 'look-at', target: [0, 0, 0], up: [0, 1, 0] },
    simple: [
      { eye: [0, 0, 8] },
      { eye: [6, 0, 8] },
      { eye: [0, 6, 8] },
      { eye: [4, 3, 6] },
      { eye: [0, 1, 8], target: [0, 1, 0] },
      { eye: [0, 0, 8], up: [1, 1, 0] },
    ],
    drawn: (draw) => ({
      eye: [draw(-9, 9), draw(-3, 9), draw(-9, 9)],
      target: [draw(-2, 2), draw(-1, 2), draw(-2, 2)],
      up: [draw(-1, 1), draw(1, 3), draw(-1, 1)],
    }),
  },
  perspective: {
    form: { lens: 'fovy', shear: [0, 0], fovy: 60, aspect: 1, near: 1, far: 10 },
    simple: [{}, { aspect: 2 }, { near: 2 }],
    drawn: (draw) => ({ fovy: draw(15, 130), aspect: draw(3, 25) / 8, near: draw(1, 4), far: draw(9, 30) }),
  },
  frustum: {
    form: { lens: 'edges' },
    simple: [edges(-1, 1, -1, 1, 1, 10), edges(-2, 2, -1, 1, 2, 10), edges(-1, 3, -1, 1, 2, 10), edges(-1, 1, -1, 2, 2, 10)],
    drawn: (draw) => edges(draw(-4, 0), draw(1, 5), draw(-3, -1), draw(0, 2), ...planes(draw)),
  },
  ortho: {
    form: { lens: 'box', shear: [0, 0] },
    simple: [edges(-4, 4, -4, 4, 0, 10), edges(-6, 6, -4, 4, 2, 10), edges(-2, 6, -4, 4, 2, 10), edges(-4, 4, -2, 4, 2, 10)],
    drawn: (draw) => edges(draw(-8, -1), draw(2, 9), draw(-6, -2), draw(1, 5), draw(-3, 4), draw(9, 30)),
  },
};

/** The same every time: irrational strides spread the numbers evenly. */
function drawFor(index: number): Draw {
  const primes = [2, 3, 5, 7, 11, 13, 17, 19, 23];
  return (low, high) =>
    roundTo(low + (high - low) * (((index + 1) * Math.sqrt(primes.shift() ?? 29)) % 1), index < ROUND_COUNT ? 1 : 0.01);
}

export function trialsOf(name: FunctionName, convention: Convention): Trial[] {
  const { form, simple, drawn } = FAMILIES[name];
  return [...simple, ...range(1.2 * TRIAL_COUNT).map((index) => drawn(drawFor(index)))]
    .map((own) => ({ ...form, ...own }))
    .filter((own) => !findProblem({ ...DEFAULTS, ...own }))
    .slice(0, TRIAL_COUNT)
    .map((own) => {
      const settings = { ...DEFAULTS, ...inWorld({ ...DEFAULTS, ...own }, convention.world), ...convention };
      const changes = pick(settings, Object.keys(own) as (keyof CameraSettings)[]);
      return { changes, call: callsFor(settings)[keyOf(name)], right: buildReference(settings)[keyOf(name)] };
    });
}
