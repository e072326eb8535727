// The scene's objects as a few points each, whose hull from any side is close to their outline.

import { transformPoint } from '../math/matrix.ts';
import { range } from '../math/scalar.ts';
import { distance, type Vec3 } from '../math/vector.ts';
import type { Mesh, Scene } from './scene.ts';

/** More would be a thicket, and slow a drag. */
const MOST_OBJECTS = 80;
/** Of the scene's radius. A smaller object would be a speck. */
const LEAST_SIZE = 0.1;
/** Of a mesh's vertices, at most about this many are looked at. */
const MOST_VERTICES = 2000;
/** To the faces, edges and corners of a cube. */
const DIRECTIONS = range(27).map(
  (code): Vec3 => [(code % 3) - 1, (Math.floor(code / 3) % 3) - 1, Math.floor(code / 9) - 1],
);

function extremesOf({ positions }: Mesh): Vec3[] {
  const stride = 3 * Math.ceil(positions.length / 3 / MOST_VERTICES);
  const furthest = DIRECTIONS.map(([x, y, z]) => {
    let [best, most] = [0, -Infinity];
    for (let at = 0; at < positions.length; at += stride) {
      const reach = x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
      if (reach > most) [best, most] = [at, reach];
    }
    return best;
  });
  return [...new Set(furthest)].map((at) => [positions[at], positions[at + 1], positions[at + 2]]);
}

/** In the world, the largest objects first. */
export function outlinePoints({ parts, bounds }: Scene): Vec3[][] {
  const objects = parts.flatMap(({ mesh, instances }) => {
    const { min, max } = mesh.bounds;
    return instances.map(({ worldFromModel }) => ({
      size: distance(transformPoint(worldFromModel, min), transformPoint(worldFromModel, max)),
      points: () => extremesOf(mesh).map((point) => transformPoint(worldFromModel, point)),
    }));
  });
  const largest = objects.sort((a, b) => b.size - a.size).slice(0, MOST_OBJECTS);
  const least = Math.min(LEAST_SIZE * bounds.radius, (largest[0]?.size ?? 0) / 20);
  return largest.filter(({ size }) => size >= least).map(({ points }) => points());
}
