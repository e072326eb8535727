import type { Convention } from '../camera/convention.ts';
import type { Vec2, Vec3 } from '../math/vector.ts';

export interface PerspectiveFields {
  convention: Convention;
  fovyRadians: number;
  aspect: number;
  shear: Vec2;
  near: number;
  far: number;
  /** Every far that would print as the pasted digits, and that float32 cannot tell apart. */
  farRange: Vec2;
  nearRange: Vec2;
}

export interface PoseFields {
  eye: Vec3;
  forward: Vec3;
  up: Vec3;
}

/** With OpenCV's pixel centres. */
export interface IntrinsicsFields {
  fx: number;
  fy: number;
  cx: number;
  cy: number;
  width?: number;
  height?: number;
}

/** Which way eye space looks and which way is up: −z and +y, +z and −y, or +z and +y. */
export type AxesName = 'opengl' | 'opencv' | 'direct3d';

export interface PerspectiveReading extends PerspectiveFields {
  kind: 'perspective';
}

/** It has a pose too if it was multiplied by a view. The eye is then put on the near plane, as nothing fixes it. */
export interface ParallelReading extends Partial<PoseFields> {
  kind: 'parallel';
  convention: Convention;
  /** On the plane of the eye. */
  left: number;
  right: number;
  bottom: number;
  top: number;
  near: number;
  far: number;
  shear: Vec2;
}

export interface PoseReading extends PoseFields {
  kind: 'view' | 'pose';
  axes: AxesName;
  /** Its determinant is −1. */
  isMirrored: boolean;
}

export interface CombinedReading extends PerspectiveFields, PoseFields {
  kind: 'view-projection';
}

export interface IntrinsicsReading extends IntrinsicsFields {
  kind: 'intrinsics';
}

export interface CameraMatrixReading extends IntrinsicsFields, PoseFields {
  kind: 'camera-matrix';
}

/** A file that gives only a horizontal angle. */
export interface AngleReading {
  kind: 'field-of-view';
  fovxRadians: number;
  width?: number;
  height?: number;
}

export type Reading =
  | PerspectiveReading
  | ParallelReading
  | PoseReading
  | CombinedReading
  | IntrinsicsReading
  | CameraMatrixReading
  | AngleReading;

export interface Finding {
  code: string;
  message: string;
}

/** Whether consecutive numbers in the text run along the rows of a matrix for column vectors, or down its columns. */
export type Order = 'rows' | 'columns';

/** What can be said of one matrix. */
export interface Analysis {
  /** At most six, likeliest first. The ranking is a guess. */
  readings: Reading[];
  /** What is wrong. */
  findings: Finding[];
  /** What is unusual, but no fault. */
  notes: string[];
}

export interface InspectedMatrix extends Analysis {
  /** Its label in the text, if it has one. */
  name: string;
  /** The order that fitted. */
  order: Order;
  /** The order that the print format suggests. */
  printedOrder: Order;
  /** As pasted: 9, 12 or 16 of them, or none for a camera that was not given as a matrix. */
  numbers: number[];
  /** How far each may be from the value that was printed. */
  errors: number[];
}

export interface Inspection {
  matrices: InspectedMatrix[];
  error?: string;
}
