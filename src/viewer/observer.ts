import { assemble, type Camera, rightOf } from '../camera/camera.ts';
import { OPENGL } from '../camera/convention.ts';
import type { WorldAxes } from '../camera/coordinate-system.ts';
import { directionIn, systemOfConvention, Y_UP } from '../camera/coordinate-system.ts';
import { type Lens, parallelLens } from '../camera/lens.ts';
import { orbitPose } from '../camera/pose-forms.ts';
import { type Edges, edgesAround } from '../camera/projection.ts';
import type { Basis } from '../camera/view.ts';
import {
  along,
  cross,
  dot,
  ORIGIN,
  type Sphere,
  scale,
  sphereAround,
  subtract,
  type Vec2,
  type Vec3,
} from '../math/vector.ts';

/** Half the view's shorter side, per unit of distance: a long lens, so that the frustum's own shape reads true. */
const HALF_SLOPE = 0.25;
const [MARGIN, LEAST_MARGIN] = [1.06, 1.04];

/** Straight along an axis there is no perspective, so that top, side and front views can be measured like drawings. */
const slopeFrom = (side: Vec2): number => (side.every((angle) => angle % 90 === 0) ? 0 : HALF_SLOPE);

/** The camera of someone who looks at `subject` from an azimuth and elevation in degrees. */
export function observe(
  subject: Sphere,
  [azimuth, elevation]: Vec2,
  aspect: number,
  mirrored: boolean,
  within?: Sphere,
  upright = Y_UP,
): Camera {
  const { centre, radius } = subject;
  const distance = radius / HALF_SLOPE;
  const basis = basisFrom([azimuth, elevation], upright);
  const pose = { ...basis, target: centre, distance, eye: along(centre, basis.w, distance) };
  const section = (half: number): Edges => edgesAround([0, 0], half * Math.max(1, aspect), half / Math.min(1, aspect));
  const middle = within ? dot(subtract(pose.eye, within.centre), pose.w) : distance;
  const reach = within ? 1.2 * within.radius : 40 * distance;
  const near = Math.max(distance / 20, middle - reach);
  const lens: Lens =
    slopeFrom([azimuth, elevation]) === 0
      ? parallelLens(section(radius), distance, [0, 0], middle - reach, middle + reach)
      : {
          kind: 'perspective',
          ...section(HALF_SLOPE * near),
          near,
          far: within ? Math.max(middle + reach, 2 * near) : Infinity,
        };
  return assemble(pose, lens, systemOfConvention({ ...OPENGL, handedness: mirrored ? 'left' : 'right' }));
}

/** The subject after the observer has panned by shares of its radius, to the right and upward on the screen. */
export function panned(subject: Sphere, observer: Camera, [right, upward]: Vec2): Sphere {
  const { centre, radius } = subject;
  return { radius, centre: along(along(centre, rightOf(observer), right * radius), observer.pose.v, upward * radius) };
}

/** A side is named as in glTF's world, so that a scene looks the same wherever it has been carried. */
function basisFrom([azimuth, elevation]: Vec2, upright: WorldAxes): Basis {
  const level = orbitPose({ target: ORIGIN, distance: 1, yaw: azimuth, pitch: -elevation, roll: 0 });
  const [v, w] = [level.v, level.w].map((axis) => directionIn(upright, axis));
  return { u: cross(v, w), v, w };
}

/** The least radius round `centre` that has all the points in a share of the view. */
function radiusAround(
  centre: Vec3,
  points: Vec3[],
  side: Vec2,
  aspect: number,
  share: number,
  upright: WorldAxes,
): number {
  const { u, v, w } = basisFrom(side, upright);
  const needs = points.map((point) => {
    const offset = subtract(point, centre);
    const across = Math.max(
      Math.abs(dot(offset, u)) / Math.max(1, aspect) / share,
      (Math.abs(dot(offset, v)) * Math.min(1, aspect)) / share,
    );
    return across + dot(offset, w) * slopeFrom(side);
  });
  return Math.max(...needs, 1e-12);
}

/** The subject that shows all the points as large as they fit, from a given side, in a share of the view. */
export function fitSubject(points: Vec3[], side: Vec2, aspect: number, share = 1, upright = Y_UP): Sphere {
  const { u, v, w } = basisFrom(side, upright);
  const [x, y, z] = sphereAround(points.map((point): Vec3 => [dot(point, u), dot(point, v), dot(point, w)])).centre;
  const around = (centre: Vec3): Sphere => ({
    centre,
    radius: MARGIN * radiusAround(centre, points, side, aspect, share, upright),
  });
  // Perspective moves nearer points outward, so the middle is found again among the points as they are then seen.
  const rough = around(along(along(scale(u, x), v, y), w, z));
  const seen = points.map((point): Vec3 => {
    const offset = subtract(point, rough.centre);
    return scale([dot(offset, u), dot(offset, v), 0], rough.radius / (rough.radius - dot(offset, w) * slopeFrom(side)));
  });
  const [across, upward] = sphereAround(seen).centre;
  return around(along(along(rough.centre, u, across), v, upward));
}

/** The radius at which the points are just in view, with room for a handle on them. */
export const radiusToHold = (points: Vec3[], side: Vec2, aspect: number, centre: Vec3, upright = Y_UP): number =>
  LEAST_MARGIN * radiusAround(centre, points, side, aspect, 1, upright);
