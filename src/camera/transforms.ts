// A camera as an object in an engine's scene: which way it faces, and how its rotation is stated.

import type { Mat4 } from '../math/matrix.ts';
import { multiply, transform, transpose } from '../math/matrix.ts';
import { fromEuler, toEuler } from '../math/rotations.ts';
import type { Vec3 } from '../math/vector.ts';
import { AXES, mapVec3, scale, unit } from '../math/vector.ts';
import type { Camera } from './camera.ts';
import { rightOf } from './camera.ts';
import { fromColumns } from './coordinate-system.ts';

export interface TransformStyle {
  /** Its plain name. */
  engine: string;
  /** The picture's right and up and the line of sight, in the object's own coordinates. */
  axes: readonly [right: Vec3, up: Vec3, forward: Vec3];
  /** The product that its Euler angles make: "YXZ" is Ry · Rx · Rz. An engine without them states a quaternion. */
  order?: string;
  /** −1 where an angle turns against the right-hand rule. */
  signs?: Vec3;
  /** Of the angles about x, y and z. */
  names?: readonly [string, string, string];
  /** Its angles are in radians wherever they are shown. */
  isRadians?: boolean;
}

const ALONG_MINUS_Z: TransformStyle['axes'] = [AXES[0], AXES[1], [0, 0, -1]];

export const TRANSFORMS = {
  three: { engine: 'three.js', axes: ALONG_MINUS_Z, order: 'XYZ', isRadians: true },
  babylon: { engine: 'Babylon.js', axes: AXES, order: 'YXZ', isRadians: true },
  unity: { engine: 'Unity', axes: AXES, order: 'YXZ' },
  unreal: {
    engine: 'Unreal',
    axes: [AXES[1], AXES[2], AXES[0]],
    order: 'ZYX',
    signs: [-1, -1, 1],
    names: ['roll', 'pitch', 'yaw'],
  },
  godot: { engine: 'Godot', axes: ALONG_MINUS_Z, order: 'YXZ' },
  bevy: { engine: 'Bevy', axes: ALONG_MINUS_Z },
  // Blender calls it XYZ, by the turn that is made first.
  blender: { engine: 'Blender', axes: ALONG_MINUS_Z, order: 'ZYX' },
} satisfies Record<string, TransformStyle>;

/** The object's rotation. The camera must be in a world of the style's hand. */
export const objectRotation = (camera: Camera, { axes }: TransformStyle): Mat4 =>
  multiply(fromColumns(rightOf(camera), camera.pose.v, scale(camera.pose.w, -1)), transpose(fromColumns(...axes)));

/** The line of sight and the picture's up of an object with this rotation. */
export function sightOf(worldFromObject: Mat4, { axes: [, up, forward] }: TransformStyle): { forward: Vec3; up: Vec3 } {
  const turned = (axis: Vec3): Vec3 => unit(transform(worldFromObject, [...axis, 0]).slice(0, 3) as unknown as Vec3);
  return { forward: turned(forward), up: turned(up) };
}

const signed = (angles: Vec3, { signs = [1, 1, 1] }: TransformStyle): Vec3 =>
  mapVec3(angles, (angle, axis) => signs[axis] * angle + 0);

/** In radians, about x, y and z. */
export const anglesOf = (camera: Camera, style: TransformStyle): Vec3 =>
  mapVec3(signed(toEuler(objectRotation(camera, style), style.order ?? 'XYZ'), style), (angle) =>
    Math.abs(angle) < 1e-12 ? 0 : angle,
  );

export const rotationOfAngles = (anglesRadians: Vec3, style: TransformStyle, order = style.order ?? 'XYZ'): Mat4 =>
  fromEuler(signed(anglesRadians, style), order);
