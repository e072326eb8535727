import type { Bounds } from './projection.ts';
import { requireFinite, requirePositive } from './require.ts';
import type { Size } from './viewport.ts';

/** A pinhole camera in pixels, with OpenCV's habits: y runs down, and the top left pixel's centre is (0, 0). */
export interface Intrinsics extends Size {
  fx: number;
  fy: number;
  cx: number;
  cy: number;
}

/** The window on the near plane that the image covers. The result feeds `frustum`. */
export function frustumFromIntrinsics(
  { fx, fy, cx, cy, width, height }: Intrinsics,
  near: number,
  far: number,
): Bounds {
  requirePositive({ fx, fy, width, height, near });
  requireFinite({ cx, cy });
  if (!(far > near)) throw new RangeError(`far must be greater than near (${near}), but is ${far}`);
  // The image's edges lie half a pixel outside the outermost centres.
  return {
    left: (-(cx + 0.5) * near) / fx,
    right: ((width - cx - 0.5) * near) / fx,
    bottom: (-(height - cy - 0.5) * near) / fy,
    top: ((cy + 0.5) * near) / fy,
    near,
    far,
  };
}

export function intrinsicsFromFrustum({ left, right, bottom, top, near }: Bounds, { width, height }: Size): Intrinsics {
  return {
    fx: (width * near) / (right - left),
    fy: (height * near) / (top - bottom),
    cx: (-width * left) / (right - left) - 0.5,
    cy: (height * top) / (top - bottom) - 0.5,
    width,
    height,
  };
}
