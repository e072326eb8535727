import { type Mat4, multiply, rowOf, transform, transformPoint } from '../math/matrix.ts';
import type { Vec2, Vec3 } from '../math/vector.ts';
import { cornersOf, type Part, type Scene } from './scene.ts';

export interface Hit {
  part: Part;
  model: Vec3;
  world: Vec3;
}

/**
 * The nearest surface drawn at an NDC position, with depth −1..1. It works through any projective matrix:
 * the ray is where the planes x = ndcX · w and y = ndcY · w meet, and a triangle is hit where both are 0.
 */
export function pick(
  scene: Scene,
  clipFromWorld: Mat4,
  ndc: Vec2,
  isDrawn: (world: Vec3) => boolean = () => true,
): Hit | undefined {
  let nearest: Hit | undefined;
  let nearestDepth = 1;
  for (const part of scene.parts) {
    const { positions, indices, bounds } = part.mesh;
    for (const { worldFromModel } of part.instances) {
      const clipFromModel = multiply(clipFromWorld, worldFromModel);
      const [p, q] = ndc.map((place, axis) =>
        rowOf(clipFromModel, axis).map((value, column) => value - place * clipFromModel[4 * column + 3]),
      );
      const straddles = (plane: number[]): boolean => {
        const sides = cornersOf(bounds).map(([x, y, z]) => plane[0] * x + plane[1] * y + plane[2] * z + plane[3]);
        return Math.min(...sides) <= 0 && Math.max(...sides) >= 0;
      };
      if (!straddles(p) || !straddles(q)) continue;
      const side = (plane: number[], at: number): number =>
        plane[0] * positions[at] + plane[1] * positions[at + 1] + plane[2] * positions[at + 2] + plane[3];
      for (let start = 0; start < indices.length; start += 3) {
        const a = 3 * indices[start];
        const b = 3 * indices[start + 1];
        const c = 3 * indices[start + 2];
        const weightA = side(p, b) * side(q, c) - side(p, c) * side(q, b);
        const weightB = side(p, c) * side(q, a) - side(p, a) * side(q, c);
        if (weightA * weightB < 0) continue;
        const weightC = side(p, a) * side(q, b) - side(p, b) * side(q, a);
        const total = weightA + weightB + weightC;
        if (total === 0 || weightA * weightC < 0 || weightB * weightC < 0) continue;
        const at = (axis: number): number =>
          (weightA * positions[a + axis] + weightB * positions[b + axis] + weightC * positions[c + axis]) / total;
        const model: Vec3 = [at(0), at(1), at(2)];
        const [, , z, w] = transform(clipFromModel, [...model, 1]);
        const world = transformPoint(worldFromModel, model);
        if (w <= 0 || z < -w || z > nearestDepth * w || !isDrawn(world)) continue;
        nearest = { part, model, world };
        nearestDepth = z / w;
      }
    }
  }
  return nearest;
}
