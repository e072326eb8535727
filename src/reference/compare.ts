/** gl-matrix stores float32, which keeps about seven digits, and a chain of its calls loses one or two more. */
const RELATIVE_TOLERANCE = 1e-5;

export interface MatrixComparison {
  /** NaN if either side has a NaN. */
  largestGap: number;
  /** In memory order. */
  differs: boolean[];
}

/** Each gap is judged against the largest entry in its row and column, since that is what its rounding came from. */
export function compareMatrices(ours: ArrayLike<number>, theirs: ArrayLike<number>): MatrixComparison {
  const gaps = Array.from(ours, (value, index) => Math.abs(value - theirs[index]));
  const sizeAt = (index: number): number => (Number.isFinite(ours[index]) ? Math.abs(ours[index]) : 0);
  const differs = gaps.map((gap, index) => {
    let largest = 0;
    for (let step = 0; step < 4; step++)
      largest = Math.max(largest, sizeAt(4 * step + (index % 4)), sizeAt(index - (index % 4) + step));
    return !(gap <= RELATIVE_TOLERANCE * largest);
  });
  return { largestGap: Math.max(...gaps), differs };
}

/** Matrices that differ in their last bits put an edge on the other side of a sample, in up to this share of the pixels. */
const ROUNDED_SHARE = 0.001;

export interface PictureComparison {
  /** Of the pixels that differ. */
  count: number;
  /** No more differ than rounding explains. */
  areSame: boolean;
}

/** Counts the RGBA pixels where a colour differs by more than the one level that rounding can cause. */
export function comparePictures(first: ArrayLike<number>, second: ArrayLike<number>): PictureComparison {
  let count = 0;
  for (let start = 0; start < first.length; start += 4) {
    for (let index = start; index < start + 3; index++) {
      if (!(Math.abs(first[index] - second[index]) <= 1)) {
        count++;
        break;
      }
    }
  }
  return { count, areSame: count <= (ROUNDED_SHARE * first.length) / 4 };
}
