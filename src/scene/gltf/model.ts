import type { Basis } from '../../camera/view.ts';
import type { Vec2, Vec3 } from '../../math/vector.ts';
import type { Scene } from '../scene.ts';

/** Checked against a file's own counts, before any of its data is decoded. */
export const LIMITS = { triangles: 10_000_000, objects: 50_000, bytes: 1_000_000_000 };

/** What is wrong with a file, as a clause that follows its name. */
export class ModelError extends Error {}

export interface NamedFile {
  /** With its folders, if it came in one. */
  path: string;
  blob: Blob;
}

/** A camera of the file, where its node puts it. */
export interface FileCamera extends Basis {
  name: string;
  eye: Vec3;
  near: number;
  far: number;
  /** The aspect is missing where the file leaves it to the viewport. */
  lens: { fovyRadians: number; aspect?: number } | { halfSize: Vec2 };
  /** `extras.frustumLab`, as the file has it. */
  extras?: unknown;
}

export interface Model {
  name: string;
  /** Missing for a file that holds only cameras. */
  scene?: Scene;
  cameras: FileCamera[];
  /** What is in the file but is not drawn. */
  leftOut: string[];
}

/** `share` runs from 0 to 1. */
export type Progress = (step: string, share: number) => void;
