// What an engine's camera cannot hold, and the nearest that it can.

import type { Camera } from '../../camera/camera.ts';
import { assemble } from '../../camera/camera.ts';
import { handOf } from '../../camera/coordinate-system.ts';
import type { Lens } from '../../camera/lens.ts';
import { aspectOf, centreOf, heightOf, reshaped, shearOf, widthOf } from '../../camera/lens.ts';
import { edgesAround } from '../../camera/projection.ts';
import type { Size } from '../../camera/viewport.ts';
import { short } from '../../math/number-text.ts';
import { range } from '../../math/scalar.ts';
import type { Vec3 } from '../../math/vector.ts';
import { along } from '../../math/vector.ts';
import { withoutNoise } from '../noise.ts';

export interface Limits {
  name: string;
  /** Its perspective lens can be sheared. */
  hasShear?: boolean;
}

/** Far stands in at this many times near, beyond which a 24-bit depth buffer tells nothing apart. */
const FAR_OVER_NEAR = 1e6;
/** Of a parallel lens's height: how far ahead of the eye its near plane is put, if it was not ahead. */
const LEAST_NEAR_SHARE = 0.01;

export const finiteFar = ({ near, far }: Lens): number => (far < Infinity ? far : FAR_OVER_NEAR * near);

/** A parallel lens takes the same picture from anywhere, so the eye moves to the window's centre line, before near. */
function centred({ pose, lens, system }: Camera): Camera {
  const [x, y] = centreOf(lens);
  const back = lens.near > 0 ? 0 : LEAST_NEAR_SHARE * heightOf(lens) - lens.near;
  const aside = (point: Vec3): Vec3 => along(along(point, pose.u, handOf(system.world) * x), pose.v, y);
  const edges = edgesAround([0, 0], widthOf(lens) / 2, heightOf(lens) / 2);
  return assemble(
    { ...pose, eye: along(aside(pose.eye), pose.w, back), target: aside(pose.target), distance: pose.distance + back },
    { ...lens, ...edges, near: lens.near + back, far: lens.far + back },
    system,
  );
}

/** A parallel lens comes back centred and not oblique. */
export function within(given: Camera, { name, hasShear }: Limits): { camera: Camera; lost: string[] } {
  const { pose, lens, system } = given;
  const isParallel = lens.kind === 'parallel';
  const isLost = shearOf(lens).some((part) => Math.abs(part) > 1e-12) && (isParallel || !hasShear);
  const camera = isLost ? assemble(pose, reshaped(lens, pose.distance, { shear: [0, 0] }), system) : given;
  const message = isParallel
    ? `${name} has no oblique camera, so the shear is left out. Only the target’s plane keeps its picture.`
    : `${name}’s camera has no shear, so it is left out, and the picture is centred on the line of sight.`;
  return { camera: isParallel ? withoutNoise(centred(camera)) : camera, lost: isLost ? [message] : [] };
}

export const farNotes = (name: string, lens: Lens): string[] =>
  lens.far < Infinity ? [] : [`${name} has no infinite far plane, so far is ${short(finiteFar(lens))}.`];

export const aspectNote = (name: string, lens: Lens): string =>
  `${name} takes the aspect from its window: make that ${short(aspectOf(lens))} for the same picture.`;

/** The image, if it has the lens's shape. Otherwise the size at most 1080 high that comes nearest to it. */
export function sizeFor(lens: Lens, image?: Size): Size {
  const aspect = aspectOf(lens);
  const error = ({ width, height }: Size): number => Math.max(1e-9, Math.abs(Math.log(width / height / aspect)));
  if (image && error(image) < 1e-6) return image;
  return range(360)
    .map((step) => ({ width: Math.max(4, Math.round((1080 - step) * aspect)), height: 1080 - step }))
    .reduce((best, each) => (error(each) < error(best) ? each : best));
}
