import type { CameraMatrices } from '../../camera/camera.ts';
import type { MatrixKey } from '../../camera/solve.ts';
import type { Reference } from '../../reference/reference.ts';

/** What the left picture is drawn with: the library's matrices, or while the code is open, the code's. */
export interface HandWritten extends CameraMatrices {
  /** gl-matrix's, for the same camera. */
  reference: Reference;
  /** See `Shot.ownShader`. */
  ownShader?: string;
  /** The code is the user's, and not the starting code. */
  isOwn?: boolean;
  /** While the code fails, the last picture that worked stays. These are the matrices in it that are out of date. */
  old?: MatrixKey[];
}
