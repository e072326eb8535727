import { fromRows, type Mat4 } from '../math/matrix.ts';
import { cross, dot, length, scale, subtract, unit, type Vec3 } from '../math/vector.ts';
import { type Convention, termsOf } from './convention.ts';
import { requireNumbers, requireRepresentable } from './require.ts';

/** The camera's right-handed frame in the world: u to its right, v up, w backward. */
export interface Basis {
  u: Vec3;
  v: Vec3;
  w: Vec3;
}

/** Below this sine of the angle between up and the view, rounding decides which way is right. */
const PARALLEL_SINE = 1e-9;

export const isParallel = (a: Vec3, b: Vec3): boolean => length(cross(unit(a), unit(b))) < PARALLEL_SINE;

export function lookAtBasis(eye: Vec3, target: Vec3, up: Vec3): Basis {
  const backward = subtract(eye, target);
  if (length(backward) === 0) throw new RangeError(`eye and target must differ, but both are [${eye}]`);
  if (length(up) === 0) throw new RangeError(`up must have a direction, but is [${up}]`);
  if (isParallel(up, backward)) throw new RangeError(`up [${up}] must not be parallel to the line from eye to target`);
  const w = unit(backward);
  const u = unit(cross(unit(up), w));
  return { u, v: cross(w, u), w };
}

/** World → eye space: R · T(−eye), where the rows of R are the given axes. */
export function viewMatrix(eye: Vec3, { u, v, w }: Basis): Mat4 {
  // biome-ignore format: one matrix row a line
  return fromRows(
    [u[0], u[1], u[2], -dot(u, eye)],
    [v[0], v[1], v[2], -dot(v, eye)],
    [w[0], w[1], w[2], -dot(w, eye)],
    [0,    0,    0,    1],
  );
}

/**
 * World → eye space, with the eye at the origin and the target on −z (right-handed) or +z (left-handed).
 * Both are rotations, so turning w round for a left-handed eye turns u round too.
 */
export function lookAt(
  eye: ArrayLike<number>,
  target: ArrayLike<number>,
  up: ArrayLike<number>,
  convention?: Partial<Convention>,
): Mat4 {
  requireNumbers(3, { eye, target, up });
  const [from, to, upward] = [eye, target, up].map((list): Vec3 => [list[0], list[1], list[2]]);
  const { u, v, w } = lookAtBasis(from, to, upward);
  const turn = -termsOf(convention).forward;
  return requireRepresentable(viewMatrix(from, { u: scale(u, turn), v, w: scale(w, turn) }), { eye, target });
}
