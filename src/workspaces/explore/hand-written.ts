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
  /** The matrices that the code did not just give: the last that it gave, or the library's if it has given none. */
  standIns?: Partial<Record<MatrixKey, 'old' | 'built in'>>;
  /** Why the picture is not that of the code in the editor: a title for it, and the verdict. */
  caveat?: { title: string; verdict: string };
}
