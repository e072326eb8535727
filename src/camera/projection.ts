import { fromRows, type Mat4 } from '../math/matrix.ts';
import type { Vec2 } from '../math/vector.ts';
import { type Convention, type ConventionTerms, termsOf } from './convention.ts';
import { requireFinite, requireNumbers, requirePositive, requireRepresentable } from './require.ts';

/** A rectangle across the line of sight, in eye-space units. */
export interface Edges {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** A window on the near plane, and the distances of the near and far planes. */
export interface Bounds extends Edges {
  near: number;
  far: number;
}

export interface PerspectiveLens {
  fovyRadians: number;
  /** Width over height. */
  aspect: number;
  near: number;
  /** May be Infinity. */
  far: number;
  /** The offset of the window's centre per unit of distance. */
  shear?: ArrayLike<number>;
}

/** Swapped edges are allowed, as in `glOrtho(0, width, height, 0, …)`: they flip the picture. */
function requireBounds({ left, right, bottom, top, near, far }: Bounds): void {
  requireFinite({ left, right, bottom, top, near });
  if (left === right) throw new RangeError(`left and right must differ, but both are ${left}`);
  if (bottom === top) throw new RangeError(`bottom and top must differ, but both are ${bottom}`);
  if (typeof far !== 'number' || !(far > near)) {
    throw new RangeError(`far must be greater than near (${near}), but is ${far}`);
  }
}

export const edgesAround = ([x, y]: Vec2, halfWidth: number, halfHeight: number): Edges => ({
  left: x - halfWidth,
  right: x + halfWidth,
  bottom: y - halfHeight,
  top: y + halfHeight,
});

/** In perspective, NDC depth at distance d is A + B/d. These put `nearDepth` at n and `farDepth` at f, which may be Infinity. */
function depthTerms(n: number, f: number, { nearDepth, farDepth }: ConventionTerms): [A: number, B: number] {
  if (f === Infinity) return [farDepth, (nearDepth - farDepth) * n];
  return [(farDepth * f - nearDepth * n) / (f - n), (nearDepth - farDepth) * n * (f / (f - n))];
}

/** Eye → clip space for a frustum through a window on the near plane. w is the distance ahead; far may be Infinity. */
export function frustum(bounds: Bounds, convention?: Partial<Convention>): Mat4 {
  requirePositive({ near: bounds.near });
  requireBounds(bounds);
  const { left: l, right: r, bottom: b, top: t, near: n, far: f } = bounds;
  const terms = termsOf(convention);
  const { forward: z, upward: y } = terms;
  const [A, B] = depthTerms(n, f, terms);
  // biome-ignore format: one matrix row a line
  const matrix = fromRows(
    [2 * n / (r - l), 0,                   -z * (r + l) / (r - l),     0],
    [0,               y * 2 * n / (t - b), -z * y * (t + b) / (t - b), 0],
    [0,               0,                   z * A,                      B],
    [0,               0,                   z,                          0],
  );
  return requireRepresentable(matrix, bounds);
}

/** The window of a perspective lens. Shear slides it and keeps its size. */
export function perspectiveBounds({ fovyRadians, aspect, near, far, shear = [0, 0] }: PerspectiveLens): Bounds {
  requireFinite({ fovyRadians });
  if (fovyRadians <= 0 || fovyRadians >= Math.PI) {
    throw new RangeError(`fovyRadians must be between 0 and π, but is ${fovyRadians}`);
  }
  requirePositive({ aspect, near });
  requireNumbers(2, { shear });
  const halfHeight = near * Math.tan(fovyRadians / 2);
  return { ...edgesAround([near * shear[0], near * shear[1]], halfHeight * aspect, halfHeight), near, far };
}

/** Eye → clip space for a vertical field of view. In OpenGL's convention, z is −1 and y is 1. */
export function perspective(lens: PerspectiveLens, convention?: Partial<Convention>): Mat4 {
  requireBounds(perspectiveBounds(lens));
  const { fovyRadians, aspect, near, far, shear = [0, 0] } = lens;
  const terms = termsOf(convention);
  const { forward: z, upward: y } = terms;
  const [A, B] = depthTerms(near, far, terms);
  // At distance 1, the picture reaches tan(fovy/2) up from its centre. That must become 1.
  const scaleY = 1 / Math.tan(fovyRadians / 2);
  const scaleX = scaleY / aspect;
  // biome-ignore format: one matrix row a line
  const matrix = fromRows(
    [scaleX, 0,          -z * scaleX * shear[0],     0],
    [0,      y * scaleY, -z * y * scaleY * shear[1], 0],
    [0,      0,          z * A,                      B],
    [0,      0,          z,                          0],
  );
  return requireRepresentable(matrix, { fovyRadians, aspect, near, far });
}

/** Eye → clip space for a box. w stays 1, so depth is linear and near may be 0 or negative. */
export function ortho(bounds: Bounds, convention?: Partial<Convention>): Mat4 {
  requireFinite({ far: bounds.far });
  requireBounds(bounds);
  const { left: l, right: r, bottom: b, top: t, near: n, far: f } = bounds;
  const { forward: z, upward: y, nearDepth, farDepth } = termsOf(convention);
  // Depth at distance d is A·d + B.
  const A = (farDepth - nearDepth) / (f - n);
  const B = (nearDepth * f - farDepth * n) / (f - n);
  // biome-ignore format: one matrix row a line
  const matrix = fromRows(
    [2 / (r - l), 0,               0,     -(r + l) / (r - l)],
    [0,           y * 2 / (t - b), 0,     -y * (t + b) / (t - b)],
    [0,           0,               z * A, B],
    [0,           0,               0,     1],
  );
  return requireRepresentable(matrix, bounds);
}

/** Within OpenGL's eye space: straightens the line that leaves the eye with the given slopes. */
export function shearMatrix([x, y]: Vec2): Mat4 {
  // biome-ignore format: one matrix row a line
  return fromRows(
    [1, 0, x, 0],
    [0, 1, y, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  );
}
