// What the code adds to World: the frustum that the user's matrices really give, and the parts that some cells decide.

import type { Camera } from '../../../camera/camera.ts';
import { termsOf } from '../../../camera/convention.ts';
import { CORNERS, capAt, pointAt } from '../../../camera/frustum.ts';
import type { MatrixKey } from '../../../camera/solve.ts';
import { invert, type Mat4, transform } from '../../../math/matrix.ts';
import { mix, range } from '../../../math/scalar.ts';
import { along, length, type Vec3, type Vec4 } from '../../../math/vector.ts';
import type { Stroke } from '../../../render/shot.ts';
import type { Palette } from '../../../ui/palette.ts';
import { dotAt, type Label, outline } from '../../../viewer/marks.ts';

/** The part of a homogeneous segment that has w > 0 and lies within `reach` of the origin along each axis. */
function finitePart(from: Vec4, to: Vec4, reach: number): Vec3[] {
  let [low, high] = [0, 1];
  for (const side of range(6)) {
    const [start, end] = [from, to].map((point) => reach * point[3] - (side & 1 ? 1 : -1) * point[side >> 1]);
    if (start < 0 && end < 0) return [];
    if (start < 0) low = Math.max(low, start / (start - end));
    if (end < 0) high = Math.min(high, start / (start - end));
  }
  return (low < high ? [low, high] : []).map((share) => {
    const [x, y, z, w] = from.map((value, axis) => mix(value, to[axis], share));
    return [x / w, y / w, z / w];
  });
}

/** The clip volume's twelve edges, carried back into the world. A wrong matrix can leave it open, or behind the eye. */
export function realFrustum(
  clipFromWorld: Mat4,
  meant: Camera,
  palette: Palette,
): { overlays: Stroke[]; labels: Label[]; note?: string } {
  const worldFromClip = invert(clipFromWorld);
  if (!worldFromClip)
    return { overlays: [], labels: [], note: 'Your matrices have no inverse, so they give no frustum to draw.' };
  const { nearDepth, farDepth } = termsOf(meant.system.clip);
  const [near, far] = [nearDepth, farDepth].map((depth) =>
    CORNERS.map(([x, y]) => transform(worldFromClip, [2 * x - 1, 2 * y - 1, depth, 1])),
  );
  const reach = length(meant.pose.eye) + 30 * meant.pose.distance;
  const edges = range(4)
    .flatMap((corner) => [
      finitePart(near[corner], near[(corner + 1) % 4], reach),
      finitePart(near[corner], far[corner], reach),
      finitePart(far[corner], far[(corner + 1) % 4], reach),
    ])
    .filter((ends) => ends.length);
  if (!edges.length)
    return { overlays: [], labels: [], note: 'Your matrices give a frustum that is empty, or very far away.' };
  return {
    overlays: edges.map(([from, to]) => ({ from, to, color: palette.probe, width: 2 })),
    labels: [{ text: 'your frustum', at: edges[0][0], color: 'probe', offset: [0, 18] }],
    note: 'Pink is the frustum that your code really gives.',
  };
}

/** Broad strokes over the parts of the frustum that these cells decide. */
export function partsOf(key: MatrixKey, cells: number[], camera: Camera, end: number, palette: Palette): Stroke[] {
  const { pose, lens } = camera;
  const style = { color: palette.accent, width: 7, opacity: 0.5 };
  const has = (...indices: number[]): boolean => indices.some((index) => cells.includes(index));
  if (key === 'eyeFromWorld') {
    const axes = range(3).flatMap((row): Stroke[] => {
      const direction: Vec3 = [camera[key][row], camera[key][4 + row], camera[key][8 + row]];
      return has(row, 4 + row, 8 + row)
        ? [{ from: pose.eye, to: along(pose.eye, direction, 0.15 * pose.distance), ...style }]
        : [];
    });
    return has(12, 13, 14) ? [...axes, { ...dotAt(pose.eye, style.color, 26), opacity: style.opacity }] : axes;
  }
  const [near, far] = [lens.near, end].map((distance) => outline(capAt(camera, distance), style));
  const centre = {
    from: pointAt(camera, [0.5, 0.5], Math.min(0, lens.near)),
    to: pointAt(camera, [0.5, 0.5], end),
    ...style,
  };
  // A cap's first and third edges span its width, and the others its height.
  const sides = [...near, ...far].filter((_, edge) => has(10, 14) || has(edge % 2 ? 5 : 0));
  return has(8, 9, 12, 13) && !has(10, 14) ? [...sides, centre] : sides;
}
