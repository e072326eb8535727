// The lines and labels that World draws: a frustum, the ground grid and the axes.

import type { Camera } from '../camera/camera.ts';
import { eyeSigns, Y_UP } from '../camera/coordinate-system.ts';
import { capAt, drawnFar, pointAt } from '../camera/frustum.ts';
import { shearOf } from '../camera/lens.ts';
import { isSheared, turnedInstead, unsheared } from '../camera/shear.ts';
import { short } from '../math/number-text.ts';
import { clamp, range } from '../math/scalar.ts';
import { AXES, along, between, ORIGIN, scale, unit, type Vec2, type Vec3 } from '../math/vector.ts';
import type { Quad, Stroke } from '../render/shot.ts';
import type { ColorName, Palette } from '../ui/palette.ts';

export interface Label {
  text: string;
  at: Vec3;
  color: ColorName;
  /** In CSS pixels, y down. */
  offset?: Vec2;
  /** It is shown only while the pointer is near the line from `from` to `at`, or a control with one of these names is in hand. */
  cue?: { from: Vec3; names: string[] };
}

/** The handle and the settings that state shear in any lens form. */
const SHEAR_NAMES = ['shear', 'shift', 'cx', 'cy', 'alpha', 'phi'];
/** What turns the camera's own axes, and the matrix whose rows they are. */
const BASIS_NAMES = ['up', 'yaw', 'pitch', 'roll', 'eyeFromWorld'];

export interface Marks {
  strokes: Stroke[];
  quads: Quad[];
  labels: Label[];
}

export const AXIS_COLORS = ['x', 'y', 'z'] as const;

export function joinMarks(...list: (Partial<Marks> | false | undefined)[]): Marks {
  const parts = list.filter((marks): marks is Partial<Marks> => Boolean(marks));
  return {
    strokes: parts.flatMap((marks) => marks.strokes ?? []),
    quads: parts.flatMap((marks) => marks.quads ?? []),
    labels: parts.flatMap((marks) => marks.labels ?? []),
  };
}

type Style = Omit<Stroke, 'from' | 'to'>;

export const outline = (corners: Vec3[], style: Style): Stroke[] =>
  corners.map((from, index) => ({ from, to: corners[(index + 1) % corners.length], ...style }));

export const dotAt = (at: Vec3, color: Stroke['color'], width: number): Stroke => ({ from: at, to: at, color, width });

export interface FrustumStyle {
  /** The id of the view to show on the near cap. */
  picture?: string;
  /** One colour for all of it, without labels, to tell it from others. */
  tint?: ColorName;
  /** Where to stop drawing, if short of far. It then fades out. */
  reach?: number;
}

/** Where the drawing stops short of far, its label says how far that is. */
export const nameOfFar = ({ lens: { far } }: Camera, end: number): string =>
  end < far ? `far → ${short(far)}` : 'far';

export function frustumMarks(
  camera: Camera,
  palette: Palette,
  { picture, tint, reach = Infinity }: FrustumStyle = {},
): Marks {
  const { lens } = camera;
  const end = reach < Infinity ? Math.min(lens.far, reach) : drawnFar(camera);
  const isOpen = end < lens.far;
  const [start, near, far] = [Math.min(0, lens.near), lens.near, end].map((distance) => capAt(camera, distance));
  const [edge, nearColor, farColor] = (['ink', 'near', 'far'] as const).map((name) => palette[tint ?? name]);
  const width = tint ? 1.5 : 2.5;
  // A near cap close to the target would hide what it is a picture of.
  const pictureOpacity = clamp(1.6 - (1.8 * lens.near) / camera.pose.distance, 0.45, 1);
  const marks: Marks = {
    strokes: [
      ...near.map((to, index) => ({ from: start[index], to, color: edge, width: 1.25, opacity: 0.55 })),
      ...near.map((from, index) => ({
        from,
        to: far[index],
        color: edge,
        width: 1.5,
        // An opacity above 1 keeps a fading line solid for the first part of its way.
        opacity: isOpen ? 1.7 : 0.8,
        endOpacity: isOpen ? 0 : 0.8,
      })),
      ...outline(near, { color: nearColor, width }),
    ],
    quads: [
      {
        corners: near,
        ...(picture ? { color: [1, 1, 1], opacity: pictureOpacity, picture } : { color: nearColor, opacity: 0.14 }),
      },
    ],
    labels: [],
  };
  if (!isOpen) {
    marks.strokes.push(...outline(far, { color: farColor, width }));
    marks.quads.unshift({ corners: far, color: farColor, opacity: 0.07 });
  }
  if (isOpen && !tint) marks.strokes.push(...outline(far, { color: farColor, width: 1, opacity: 0.45, dash: 3 }));
  if (!tint) {
    marks.labels.push(
      { text: 'near', at: between(near[2], near[3], 0.5), color: 'near', offset: [-12, -19] },
      { text: nameOfFar(camera, end), at: between(far[2], far[3], 0.5), color: 'far', offset: [8, -19] },
    );
  }
  return marks;
}

/** A frustum to compare with: dashed, and with no caps filled in. */
function ghostStrokes(camera: Camera, end: number, color: Stroke['color']): Stroke[] {
  const [near, far] = [camera.lens.near, end].map((distance) => capAt(camera, distance));
  const style = { color, width: 1.2, opacity: 0.6, dash: 4 };
  return [
    ...outline(near, style),
    ...outline(far, style),
    ...near.map((from, index) => ({ from, to: far[index], ...style })),
  ];
}

/** What a sheared camera is drawn beside: itself without the shear, or turned instead. */
export function ghostOf(camera: Camera, isTurned: boolean): { camera: Camera; name: string } | undefined {
  if (!isSheared(camera)) return undefined;
  return isTurned ? { camera: turnedInstead(camera), name: 'turned' } : { camera: unsheared(camera), name: 'no shear' };
}

/**
 * The line of sight beyond the target; with shear, the centre line that leaves it, and the ghost.
 * The two lines go over the scene, since they mostly end under its floor.
 */
export function shearMarks(
  camera: Camera,
  end: number,
  isTurned: boolean,
  palette: Palette,
): Partial<Marks> & { overlays: Stroke[] } {
  const { eye, target, w, distance } = camera.pose;
  const sight: Stroke = {
    from: target,
    to: along(eye, w, -Math.max(end, distance)),
    color: palette.ink,
    width: 1.2,
    opacity: 0.7,
    dash: 5,
  };
  const ghost = ghostOf(camera, isTurned);
  if (!ghost) return { overlays: [sight] };
  const [from, to] = [Math.min(0, camera.lens.near), end].map((away) => pointAt(camera, [0.5, 0.5], away));
  // The ghost's corner that the shear has left furthest behind.
  const [x, y] = shearOf(camera.lens);
  const [ghostNear, ghostFar] = [camera.lens.near, end].map((away) =>
    pointAt(ghost.camera, [Number(x < 0), Number(y <= 0)], away),
  );
  return {
    strokes: ghostStrokes(ghost.camera, end, palette.muted),
    overlays: [sight, { from, to, color: palette.accent, width: 2.5 }],
    labels: [
      { text: 'shear', at: to, color: 'accent', offset: [26, 8], cue: { from, names: SHEAR_NAMES } },
      {
        text: ghost.name,
        at: ghostFar,
        color: 'muted',
        offset: [0, -12],
        cue: isTurned ? undefined : { from: ghostNear, names: SHEAR_NAMES },
      },
    ],
  };
}

/** The eye, the target, the line of sight between them, and the rows of the view matrix as u, v and w. */
export function poseMarks({ pose, system }: Camera, palette: Palette): Marks {
  const { eye, target } = pose;
  const tip = (axis: number, size: number): Vec3 =>
    along(eye, [pose.u, pose.v, pose.w][axis], eyeSigns(system)[axis] * size * pose.distance);
  return {
    strokes: [
      { from: eye, to: target, color: palette.ink, width: 1.5, opacity: 0.8, dash: 5 },
      ...AXIS_COLORS.map((name, axis) => ({ from: eye, to: tip(axis, 0.15), color: palette[name], width: 2.5 })),
      dotAt(eye, palette.ink, 8),
      dotAt(target, palette.ink, 7),
    ],
    quads: [],
    labels: [
      { text: 'eye', at: eye, color: 'ink', offset: [0, 20] },
      { text: 'target', at: target, color: 'ink', offset: [0, 20] },
      ...AXIS_COLORS.map((color, axis) => ({
        text: 'uvw'[axis],
        at: tip(axis, 0.18),
        color,
        cue: { from: tip(axis, 0.06), names: BASIS_NAMES },
      })),
    ],
  };
}

/** The up vector as it was given. The camera's own v is its part across the line of sight. */
export function upMarks({ pose: { eye, distance } }: Camera, up: Vec3, palette: Palette): Partial<Marks> {
  const tip = along(eye, unit(up), 0.28 * distance);
  return {
    strokes: [{ from: eye, to: tip, color: palette.accent, width: 2.5 }, dotAt(tip, palette.accent, 8)],
    labels: [{ text: 'up', at: tip, color: 'accent', offset: [0, -14] }],
  };
}

export function axisMarks(size: number, palette: Palette, origin = ORIGIN): Marks {
  return {
    strokes: AXIS_COLORS.map((name, axis) => ({
      from: origin,
      to: along(origin, AXES[axis], size),
      color: palette[name],
      width: 1.5,
      opacity: 0.8,
    })),
    quads: [],
    labels: AXIS_COLORS.map((color, axis) => ({
      text: color,
      at: along(origin, AXES[axis], 1.12 * size),
      color,
      cue: { from: origin, names: ['eye', 'target'] },
    })),
  };
}

const GRID_RADIUS = 18;

/** Lines on the ground, `spacing` apart, that fade out towards a circle. */
export function gridStrokes(spacing: number, palette: Palette, { right, front } = Y_UP): Stroke[] {
  return range(2 * GRID_RADIUS - 1).flatMap((line) => {
    const offset = line - GRID_RADIUS + 1;
    const halfLength = Math.sqrt(GRID_RADIUS ** 2 - offset ** 2);
    const opacity = (offset % 5 ? 0.13 : 0.28) * (1 - Math.abs(offset) / GRID_RADIUS);
    return range(4).map((quarter): Stroke => {
      const [across, lengthwise] = quarter & 1 ? [right, front] : [front, right];
      const from = scale(across, offset * spacing);
      const to = along(from, lengthwise, (quarter & 2 ? 1 : -1) * halfLength * spacing);
      return { from, to, color: palette.muted, width: 1, opacity, endOpacity: 0 };
    });
  });
}
