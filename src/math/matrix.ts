import type { Vec3, Vec4 } from './vector.ts';

/** 16 doubles, column-major, for column vectors: row r, column c is at index 4c + r. */
export type Mat4 = number[];

/** Any 16 numbers laid out like a `Mat4`, typed arrays included. */
export type Mat4Like = ArrayLike<number>;

/** Takes a matrix as textbooks print it. Adding 0 turns −0 into 0. */
export function fromRows(a: Vec4, b: Vec4, c: Vec4, d: Vec4): Mat4 {
  const matrix: Mat4 = [];
  for (let column = 0; column < 4; column++) matrix.push(a[column] + 0, b[column] + 0, c[column] + 0, d[column] + 0);
  return matrix;
}

export const rowOf = (m: Mat4Like, row: number): Vec4 => [m[row], m[4 + row], m[8 + row], m[12 + row]];
export const columnOf = (m: Mat4Like, column: number): Vec3 => [m[4 * column], m[4 * column + 1], m[4 * column + 2]];
export const rowsOf = (m: Mat4Like): Vec4[] => [rowOf(m, 0), rowOf(m, 1), rowOf(m, 2), rowOf(m, 3)];
export const transpose = (m: Mat4Like): Mat4 => rowsOf(m).flat();

/** a · b: applies b first. */
export function multiply(a: Mat4Like, b: Mat4Like): Mat4 {
  const result: Mat4 = [];
  for (let start = 0; start < 16; start += 4) {
    for (let row = 0; row < 4; row++) {
      result.push(
        a[row] * b[start] + a[4 + row] * b[start + 1] + a[8 + row] * b[start + 2] + a[12 + row] * b[start + 3] + 0,
      );
    }
  }
  return result;
}

export const product = (...factors: Mat4[]): Mat4 => factors.reduce(multiply);

export function transform(m: Mat4Like, [x, y, z, w]: Vec4): Vec4 {
  return [
    m[0] * x + m[4] * y + m[8] * z + m[12] * w,
    m[1] * x + m[5] * y + m[9] * z + m[13] * w,
    m[2] * x + m[6] * y + m[10] * z + m[14] * w,
    m[3] * x + m[7] * y + m[11] * z + m[15] * w,
  ];
}

/** Transforms a position and divides by w. */
export function transformPoint(m: Mat4Like, point: Vec3): Vec3 {
  const [x, y, z, w] = transform(m, [point[0], point[1], point[2], 1]);
  return [x / w, y / w, z / w];
}

/** Each pair of rows, the other two, and the sign of their term in Laplace's expansion along the first two columns. */
// biome-ignore format: one term a group
const MINORS = [[0, 1, 2, 3, 1], [0, 2, 1, 3, -1], [0, 3, 1, 2, 1], [1, 2, 0, 3, 1], [1, 3, 0, 2, -1], [2, 3, 0, 1, 1]];

/** 0 if it is no more than the rounding of its own 24 terms, a test that scaling a row or a column does not change. */
export function determinant(m: Mat4Like): number {
  let [sum, size] = [0, 0];
  for (const [a, b, c, d, sign] of MINORS) {
    const [p, q, r, s] = [m[a] * m[4 + b], m[b] * m[4 + a], m[8 + c] * m[12 + d], m[8 + d] * m[12 + c]];
    sum += sign * (p - q) * (r - s);
    size += (Math.abs(p) + Math.abs(q)) * (Math.abs(r) + Math.abs(s));
  }
  // Terms that overflow or underflow say nothing.
  if (!(size > 0 && size < Infinity)) return Number.NaN;
  return Math.abs(sum) <= roundingOf(m) * size ? 0 : sum;
}

/** The share by which an entry can be off after a product or two, in the precision that the matrix is stored in. */
const roundingOf = (m: Mat4Like): number => (m instanceof Float32Array ? 2 ** -23 : 4 * Number.EPSILON);

/** Gauss–Jordan elimination with partial pivoting. A matrix that is singular, up to its rounding, gives undefined. */
export function invert(m: Mat4Like): Mat4 | undefined {
  if (determinant(m) === 0) return undefined;
  const rows = rowsOf(m).map((row, index) => [...row, ...rowOf(IDENTITY, index)]);
  for (let column = 0; column < 4; column++) {
    let best = column;
    for (let row = column + 1; row < 4; row++) {
      if (Math.abs(rows[row][column]) > Math.abs(rows[best][column])) best = row;
    }
    const pivot = rows[best][column];
    if (!pivot) return undefined;
    const pivotRow = rows[best].map((value) => value / pivot);
    rows[best] = rows[column];
    rows[column] = pivotRow;
    for (let row = 0; row < 4; row++) {
      const factor = rows[row][column];
      if (row !== column) rows[row] = rows[row].map((value, index) => value - factor * pivotRow[index]);
    }
  }
  const inverse = transpose(rows.flatMap((row) => row.slice(4).map((value) => value + 0)));
  return inverse.every(Number.isFinite) ? inverse : undefined;
}

export function translation([x, y, z]: Vec3): Mat4 {
  // biome-ignore format: one matrix row a line
  return fromRows(
    [1, 0, 0, x],
    [0, 1, 0, y],
    [0, 0, 1, z],
    [0, 0, 0, 1],
  );
}

export function scaling([x, y, z]: Vec3): Mat4 {
  // biome-ignore format: one matrix row a line
  return fromRows(
    [x, 0, 0, 0],
    [0, y, 0, 0],
    [0, 0, z, 0],
    [0, 0, 0, 1],
  );
}

export const IDENTITY: Mat4 = scaling([1, 1, 1]);

/** Sine and cosine that are exactly 0 at right angles, so that a quarter turn has no 6e-17 in it. */
export function sinCos(angleRadians: number): [number, number] {
  const exact = (value: number): number => (Math.abs(value) < 1e-15 * Math.abs(angleRadians) ? 0 : value);
  return [exact(Math.sin(angleRadians)), exact(Math.cos(angleRadians))];
}

/** Turns about a unit axis by the right-hand rule (Rodrigues' formula). */
export function rotation([x, y, z]: Vec3, angleRadians: number): Mat4 {
  const [s, c] = sinCos(angleRadians);
  const k = 1 - c;
  // biome-ignore format: one matrix row a line
  return fromRows(
    [x * x + (1 - x * x) * c, x * y * k - z * s,       x * z * k + y * s,       0],
    [x * y * k + z * s,       y * y + (1 - y * y) * c, y * z * k - x * s,       0],
    [x * z * k - y * s,       y * z * k + x * s,       z * z + (1 - z * z) * c, 0],
    [0,                       0,                       0,                       1],
  );
}
