// Rounding leaves −2.2e-16 where terms should cancel, and 0.8000000000000003 for 0.8. Exports are written without that.

import type { Camera } from '../camera/camera.ts';
import { length, mapVec3, type Vec3 } from '../math/vector.ts';

/** Angles are stored to 15 digits, so what is computed from them can be off by nearly this share. */
const NOISE = 1e-12;

/** `size` is that of the terms that the value was computed from. */
export function clean(value: number, size = 0): number {
  if (Math.abs(value) < NOISE * size) return 0;
  const round = Number(value.toPrecision(12));
  return Math.abs(round - value) <= 4 * Number.EPSILON * Math.abs(value) ? round : value;
}

export const cleanVector = (vector: Vec3, size: number): Vec3 => mapVec3(vector, (value) => clean(value, size));

export function withoutNoise(camera: Camera): Camera {
  const { pose, eyeFromWorld, clipFromEye } = camera;
  const [eye, target] = [pose.eye, pose.target].map((point) => cleanVector(point, pose.distance));
  const [u, v, w] = [pose.u, pose.v, pose.w].map((axis) => cleanVector(axis, 1));
  // In a projection only the cells that move the picture's centre have terms that cancel. A tiny depth term is real.
  const sizes: Record<number, number> = { 8: clipFromEye[0], 9: clipFromEye[5], 12: 1, 13: 1 };
  return {
    ...camera,
    pose: { eye, target, u, v, w, distance: clean(pose.distance) },
    eyeFromWorld: eyeFromWorld.map((value, index) =>
      clean(value, index < 12 || index === 15 ? 1 : length(eye) + pose.distance),
    ),
    clipFromEye: clipFromEye.map((value, index) => clean(value, Math.abs(sizes[index] ?? 0))),
  };
}
