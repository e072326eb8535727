import type { Camera } from '../camera/camera.ts';
import { assemble } from '../camera/camera.ts';
import type { CoordinateSystem, WorldName } from '../camera/coordinate-system.ts';
import { conventionOf, systemOfConvention } from '../camera/coordinate-system.ts';
import { describeConvention } from '../camera/known-conventions.ts';
import type { Size } from '../camera/viewport.ts';
import type { Vec3 } from '../math/vector.ts';
import { withoutNoise } from './noise.ts';

/** What a camera does not hold, but makes the export read better. */
export interface ExportOptions {
  /** The up vector as it was typed. Otherwise the picture's own is written. */
  up?: Vec3;
  /** In pixels. */
  image?: Size;
  /** Print for row vectors, where the format leaves that open. */
  rowVectors?: boolean;
  /** A key of `ENGINES`. */
  engine?: string;
  /** The camera comes with no world of its own, as OpenCV's does. */
  hasNoWorld?: boolean;
  /** Leaves the scene's coordinates as they are. */
  keepsWorld?: boolean;
}

/** A field of an editor, and what to type in it. */
export type EditorField = [label: string, value: string];

export interface Output {
  /** Missing if the format cannot express the camera at all. */
  text?: string;
  fields?: EditorField[];
  notes: string[];
  /** What the target cannot express. */
  lost?: string[];
}

export interface Exporter {
  /** As the command and the library name it. */
  key: string;
  name: string;
  fileName: string;
  /**
   * The world that it is written for. A `library` has either hand and y up, `right-handed` takes any such world's
   * coordinates as they are, and `any` takes every world's.
   */
  world: WorldName | 'library' | 'right-handed' | 'any';
  /** The camera is in that world already. */
  write(camera: Camera, options: ExportOptions): Output;
}

/** A camera with the eye axes and the clip space that it is written in. */
export interface Restated {
  camera: Camera;
  up: Vec3;
  notes: string[];
}

/** The camera in the eye axes and clip space that a library insists on, with a note if that changes its product. */
export function restatedFor(
  given: Camera,
  { up = given.pose.v }: ExportOptions,
  { eye, clip } = given.system,
): Restated {
  const camera = assemble(given.pose, given.lens, { world: given.system.world, eye, clip });
  const { clipFromWorld } = assemble(given.pose, given.lens, given.system);
  const notes = camera.clipFromWorld.some((value, index) => value !== clipFromWorld[index])
    ? [`Converted to ${describeConvention(conventionOf(camera.system))}: the same picture, from other numbers.`]
    : [];
  return { camera: withoutNoise(camera), up, notes };
}

/** Direct3D and WebGPU fix the clip space, and leave the handedness and reversed depth open. */
export const withZeroToOne = ({ system }: Camera): CoordinateSystem =>
  systemOfConvention({ ...conventionOf(system), depth: '0..1', yDown: false });
