// The usual slips in these functions. One is named only if it explains the result of every trial.

import { fromRows, invert, type Mat4, multiply, rowsOf, transpose } from '../../../math/matrix.ts';
import { degrees, radians, range } from '../../../math/scalar.ts';
import { dot, length, scale, unit, type Vec3, type Vec4 } from '../../../math/vector.ts';
import { compareMatrices } from '../../../reference/compare.ts';
import type { Call, FunctionName } from './functions.ts';

export interface Slip {
  /** Names it, and leaves the mending to the user. */
  hint: string;
  cure: string;
}

export interface Result {
  call: Call;
  right: Mat4;
  own: Mat4;
}

interface SlipTest extends Slip {
  /** The functions that can have it. */
  in: FunctionName[];
  /** What a function with this slip returns. */
  gives(result: Result): Mat4 | undefined;
}

export const agrees = (right: Mat4, own: Mat4): boolean => !compareMatrices(right, own).differs.includes(true);

const withCells = (m: Mat4, cells: Record<number, number>): Mat4 => m.map((value, index) => cells[index] ?? value);
const axisOf = (m: Mat4, row: number): Vec3 => [m[row], m[4 + row], m[8 + row]];
const PROJECTIONS: FunctionName[] = ['perspective', 'frustum', 'ortho'];

/** A perspective with another number in place of tan(fovy/2). */
const withSlope =
  (slopeOf: (fovy: number) => number): SlipTest['gives'] =>
  ({ call, right }) => {
    const fovy = Number(call.args[0]);
    const zoom = Math.tan(fovy / 2) / slopeOf(fovy);
    return withCells(right, { 0: zoom * right[0], 5: zoom * right[5] });
  };

/** A perspective whose x and y scales are the right y scale times powers of the aspect. */
const withAspect =
  (powerX: number, powerY: number): SlipTest['gives'] =>
  ({ call, right }) =>
    withCells(right, {
      0: Math.abs(right[5]) * Number(call.args[1]) ** powerX,
      5: right[5] * Number(call.args[1]) ** powerY,
    });

/** A projection whose depth is stretched and moved. */
const withDepth =
  (stretch: number, move: number): SlipTest['gives'] =>
  ({ right }) =>
    multiply(fromRows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, stretch, move], [0, 0, 0, 1]), right);

const FOV = { in: ['perspective'] } satisfies Partial<SlipTest>;
const ASPECT = {
  ...FOV,
  hint: 'The aspect is applied the wrong way.',
  cure: 'The aspect is the width over the height, and fovy is the vertical angle. So the y scale is 1 / tan(fovy / 2), and the x scale is that divided by the aspect.',
};
const RANGE = {
  in: PROJECTIONS,
  hint: 'This is right for another depth range than the one chosen in the panel.',
  cure: 'OpenGL and WebGL send near to −1 and far to 1. Direct3D, Vulkan, Metal and WebGPU use 0 to 1. Change the two cells in the third row, or choose the API that you are writing for under “Engine or graphics API”.',
};

const SLIPS: SlipTest[] = [
  {
    ...FOV,
    hint: 'Your function takes fovy to be in degrees.',
    cure: 'It is given in radians already, so leave out the conversion by Math.PI / 180.',
    gives: withSlope((fovy) => Math.tan(radians(fovy) / 2)),
  },
  {
    ...FOV,
    hint: 'Your function turns fovy into degrees before it takes the tangent.',
    cure: 'Math.tan takes radians, and fovy is in radians already. Leave out the conversion.',
    gives: withSlope((fovy) => Math.tan(degrees(fovy) / 2)),
  },
  {
    ...FOV,
    hint: 'It uses the whole angle where the half belongs.',
    cure: 'fovy runs from the bottom of the picture to the top, so the right triangle has only half of it: use Math.tan(fovy / 2).',
    gives: withSlope(Math.tan),
  },
  {
    ...FOV,
    hint: 'The x and y scales grow with fovy, where they should shrink.',
    cure: 'A wider view makes things smaller, so divide by Math.tan(fovy / 2) instead of multiplying by it.',
    gives: withSlope((fovy) => 1 / Math.tan(fovy / 2)),
  },
  ...[withAspect(1, 0), withAspect(0, 1), withAspect(0, -1)].map((gives) => ({ ...ASPECT, gives })),
  { ...ASPECT, hint: 'The aspect is not used.', gives: withAspect(0, 0) },
  ...[withDepth(0.5, 0.5), withDepth(2, -1), withDepth(-0.5, 0.5), withDepth(-2, 1), withDepth(-1, 1)].map((gives) => ({
    ...RANGE,
    gives,
  })),
  {
    in: ['perspective', 'frustum'],
    hint: 'The last cell is 1, as if the matrix had started as the identity.',
    cure: 'In perspective, w must be the distance and nothing more. Set the last cell, at index 15, to 0.',
    gives: ({ right }) => withCells(right, { 15: 1 }),
  },
  {
    in: ['lookAt'],
    hint: 'This is the camera’s pose, and not its view matrix.',
    cure: 'The pose carries the camera into the world, and the view matrix is its inverse. Make the three axes the rows instead of the columns, and put −dot(axis, eye) at the end of each row.',
    gives: ({ right }) => invert(right),
  },
  {
    in: ['lookAt'],
    hint: 'The axes are right, but the translation is not turned with them.',
    cure: 'The world is first moved by −eye and then turned, so each row ends in −dot(axis, eye), and not in a coordinate of the eye.',
    gives: ({ call, right }) => [...right.slice(0, 12), ...scale(call.args[0] as Vec3, -1), 1],
  },
  {
    in: ['lookAt'],
    hint: 'An axis is not of length 1: a normalise is missing.',
    cure: 'Normalise the direction between the eye and the target, and also its cross product with up, which is shorter whenever the two are not at right angles.',
    gives({ right, own }) {
      const sizes = [...range(3).map((row) => length(axisOf(own, row))), 1];
      return sizes.includes(0) ? undefined : right.map((value, index) => value * sizes[index % 4]);
    },
  },
  {
    in: ['lookAt'],
    hint: 'The given up vector is used as the camera’s own y axis.',
    cure: 'Up need not be at right angles to the line of sight. Take the y axis as the cross product of the other two axes.',
    gives({ call, right, own }) {
      const [eye, , up] = call.args as Vec3[];
      const axis = scale(unit(up), length(axisOf(own, 1)) || 1);
      const [x, , z, w] = rowsOf(right);
      return fromRows(x, [...axis, -dot(axis, eye)] as Vec4, z, w);
    },
  },
  {
    in: PROJECTIONS,
    hint: 'Every cell is negated, so w is negative and the GPU clips everything.',
    cure: 'Some courses write the matrix so, since the divide undoes the sign. But clipping comes before the divide: negate all sixteen cells.',
    gives: ({ right }) => right.map((value) => -value),
  },
  {
    in: PROJECTIONS,
    hint: 'This is the right matrix times a positive number, so it draws the same picture.',
    cure: 'The divide by w cancels the factor. To get gl-matrix’s numbers, divide all sixteen cells by it, so that the last row holds ±1.',
    gives: ({ right, own }) =>
      own[11] + own[15] ? right.map((value) => value * Math.abs(own[11] + own[15])) : undefined,
  },
];

const TRANSPOSED: Slip = {
  hint: 'The matrix is transposed: its rows and columns have changed places.',
  cure: 'WebGL reads the sixteen numbers column by column. If you typed the matrix as a book prints it, each line of your code is a row: make each line a column instead.',
};

/** Cells as a reader counts them, with their places in the array. */
export const nameCells = (indices: number[]): string =>
  indices.map((index) => `row ${(index % 4) + 1}, column ${(index >> 2) + 1} (index ${index})`).join('; ');

function wrongSigns(results: Result[]): Slip | undefined {
  const flipped = range(16).filter((index) => results.some(({ right, own }) => own[index] * right[index] < -1e-6));
  const flip = (m: Mat4): Mat4 => m.map((value, index) => (flipped.includes(index) ? -value : value));
  if (!flipped.length || !results.every(({ right, own }) => agrees(flip(right), own))) return undefined;
  const [{ call }] = results;
  const rows = range(3).filter(
    (row) => call.name === 'lookAt' && [0, 4, 8].every((column) => flipped.includes(column + row)),
  );
  const isTurnedRound = rows.includes(2);
  if (rows.length && !isTurnedRound)
    return {
      hint: `A sign is wrong: the camera’s ${rows.map((row) => 'xy'[row]).join(' and ')} ${rows.length > 1 ? 'axes point' : 'axis points'} the other way.`,
      cure: `Check the order in each cross product, since cross(a, b) is minus cross(b, a). The cells with the wrong sign are at indices ${flipped.join(', ')}.`,
    };
  return isTurnedRound
    ? {
        hint: 'A sign is wrong: the camera’s z axis points the other way.',
        cure: 'A right-handed camera looks along −z, so its z axis runs from the target to the eye. A left-handed one has it the other way. Swap the two points, and check the order in each cross product.',
      }
    : {
        hint: `A sign is wrong, in ${flipped.length === 1 ? 'one cell' : `${flipped.length} cells`}.`,
        cure: `Negate ${nameCells(flipped)}.`,
      };
}

function oneSlip(results: Result[]): Slip | undefined {
  const explains = ({ in: names, gives }: SlipTest): boolean =>
    names.includes(results[0].call.name) &&
    results.every((result) => {
      const given = gives(result);
      return given && agrees(given, result.own);
    });
  return SLIPS.find(explains) ?? wrongSigns(results);
}

/** For results of one function, of which some are wrong. Transposing may come on top of another slip. */
export function findSlip(results: Result[]): Slip | undefined {
  const turned = results.map((result) => ({ ...result, own: transpose(result.own) }));
  if (turned.every(({ right, own }) => agrees(right, own))) return TRANSPOSED;
  const alone = oneSlip(results);
  const second = alone ? undefined : oneSlip(turned);
  return second
    ? { hint: `${TRANSPOSED.hint} Apart from that: ${second.hint}`, cure: `${TRANSPOSED.cure} Then: ${second.cure}` }
    : alone;
}
