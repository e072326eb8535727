// What a view need not draw. Culling never changes the picture: in any doubt, the thing is drawn.

import { planeDistance } from '../camera/frustum.ts';
import { determinant, type Mat4, multiply, rowsOf } from '../math/matrix.ts';
import { length, type Sphere, sphereAround, type Vec4 } from '../math/vector.ts';
import { type Instance, type Part, placedCorners } from '../scene/scene.ts';

/** A camera, as far as culling needs it. */
export interface Sight {
  /** WebGL's six clip planes in the world, with unit normals that point inward. The near plane is first. */
  planes: Vec4[];
  /** 1 if a triangle that faces the eye keeps its winding on the screen, −1 if it is mirrored, and otherwise 0 or NaN. */
  winding: number;
}

/** The GPU clips in float32, so each plane is given this share of w as slack. */
const SLACK = 1e-5;

/** `clipFromEye` leads to WebGL's own clip space. Both matrices may be anyone's, however wrong. */
export function sightOf(clipFromEye: Mat4, eyeFromWorld: Mat4): Sight {
  const [x, y, z, w] = rowsOf(multiply(clipFromEye, eyeFromWorld));
  const planes = [z, x, y].flatMap((row) =>
    [1, -1].map((sign): Vec4 => {
      const [a, b, c, d] = w.map((value, index) => (1 + SLACK) * value + sign * row[index]);
      const size = length([a, b, c]);
      return [a / size, b / size, c / size, d / size];
    }),
  );
  // A usual projection turns a right-handed eye space into left-handed NDC, so its determinant is negative.
  return { planes, winding: -Math.sign(determinant(clipFromEye) * determinant(eyeFromWorld)) };
}

const measured = new WeakMap<Instance, Sphere & { winding: number }>();

function measure({ mesh }: Part, instance: Instance): Sphere & { winding: number } {
  const known = measured.get(instance) ?? {
    ...sphereAround(placedCorners(mesh, instance)),
    winding: Math.sign(determinant(instance.worldFromModel)),
  };
  measured.set(instance, known);
  return known;
}

/**
 * The instances of a part that may be in view, and the winding of their front faces on the screen.
 * That is 0 if back faces may show: when the mesh is open, or the near plane may cut into it.
 */
export function cull(part: Part, { planes, winding }: Sight): { instances: Instance[]; winding: number } {
  const windings = new Set<number>();
  const instances = part.instances.filter((instance) => {
    const { centre, radius, winding: own } = measure(part, instance);
    if (planes.some((plane) => planeDistance(plane, centre) < -radius)) return false;
    windings.add(part.mesh.isClosed && planeDistance(planes[0], centre) > radius ? own * winding : 0);
    return true;
  });
  return { instances, winding: (windings.size === 1 && [...windings][0]) || 0 };
}
