// The four functions that the user may write, and how a camera calls them.

import { buildCamera } from '../../../camera/camera.ts';
import { aspectOf, fovyOf, sectionAt } from '../../../camera/lens.ts';
import { shearMatrix } from '../../../camera/projection.ts';
import type { CameraSettings } from '../../../camera/settings.ts';
import { isSheared } from '../../../camera/shear.ts';
import type { MatrixKey } from '../../../camera/solve.ts';
import { type Mat4, product, scaling } from '../../../math/matrix.ts';
import { radians } from '../../../math/scalar.ts';

const EDGES = ['left', 'right', 'bottom', 'top', 'near', 'far'];

export const PARAMETERS = {
  lookAt: ['eye', 'target', 'up'],
  perspective: ['fovy', 'aspect', 'near', 'far'],
  frustum: EDGES,
  ortho: EDGES,
};

export type FunctionName = keyof typeof PARAMETERS;
export const FUNCTION_NAMES = Object.keys(PARAMETERS) as FunctionName[];
export const keyOf = (name: FunctionName): MatrixKey => (name === 'lookAt' ? 'eyeFromWorld' : 'clipFromEye');

export interface Call {
  name: FunctionName;
  args: (number | readonly number[])[];
}

export interface Calls extends Record<MatrixKey, Call> {
  /** `ortho` cannot shear, so for an oblique lens its result is multiplied by this. */
  shear?: Mat4;
}

export function callsFor(settings: CameraSettings): Calls {
  const camera = buildCamera(settings);
  const { pose, lens, system } = camera;
  const { near, far } = lens;
  const eyeFromWorld: Call = {
    name: 'lookAt',
    args: [pose.eye, pose.target, settings.poseForm === 'look-at' ? settings.up : pose.v],
  };
  if (lens.kind === 'perspective' && settings.lens !== 'edges' && !isSheared(camera)) {
    const window =
      settings.lens === 'fovy' ? [radians(settings.fovy), settings.aspect] : [fovyOf(lens), aspectOf(lens)];
    return { eyeFromWorld, clipFromEye: { name: 'perspective', args: [...window, near, far] } };
  }
  const { left, right, bottom, top } = lens.kind === 'parallel' ? sectionAt(lens, 0) : lens;
  const args = [left, right, bottom, top, near, far];
  if (lens.kind === 'perspective') return { eyeFromWorld, clipFromEye: { name: 'frustum', args } };
  const flip = scaling([1, system.eye.up, -system.eye.forward]);
  const shear = isSheared(camera) ? product(flip, shearMatrix(lens.shear), flip) : undefined;
  return { eyeFromWorld, clipFromEye: { name: 'ortho', args }, shear };
}

/** A number as code spells it. */
export const literal = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)) + 0);

export const callText = ({ name, args }: Call, digits?: number): string => {
  const spelt = args.map((each) =>
    typeof each === 'number' ? literal(each, digits) : `[${each.map((entry) => literal(entry, digits)).join(', ')}]`,
  );
  return `${name}(${spelt.join(', ')})`;
};
