// Reads a projection, alone or multiplied by a view. A row of P·V is a combination of the camera's axes,
// so the same steps take both apart.

import { ALL_CONVENTIONS, type Convention, termsOf } from '../camera/convention.ts';
import { fromRows, invert, type Mat4, rowOf, transformPoint } from '../math/matrix.ts';
import { short } from '../math/number-text.ts';
import { along, cross, dot, length, mapVec3, ORIGIN, scale, type Vec2, type Vec3 } from '../math/vector.ts';
import type { Hints } from './blocks.ts';
import { finding, unitFindings } from './findings.ts';
import { isUnit, isZero, likeliestFirst, type Measured, oddness, type Ranked, rowVector, slack } from './measured.ts';
import type { Analysis, PerspectiveFields, PoseFields, Reading } from './types.ts';

const TILT_NOTE =
  'Its near plane is tilted, as for a mirror or water. Near and far are given along the line of sight, and the tilt is left out.';

const REVERSED_NOTE =
  'Its depth is reversed, which needs a GREATER depth test and a clear to 0. If you did not mean that, near and far were swapped.';

/** The four ways to lay depth out, with the other two switches given. */
const depthConventions = (handedness: Convention['handedness'], yDown: boolean): Convention[] =>
  ALL_CONVENTIONS.filter((each) => each.handedness === handedness && each.yDown === yDown);

/** What the text says counts for most; then what engines do. */
function conventionCost(convention: Convention, { convention: stated = {} }: Hints): number {
  const isContradicted = Object.entries(stated).some(([name, value]) => convention[name as keyof Convention] !== value);
  const isUsualRange =
    (convention.depth === '-1..1') ===
    (convention.handedness === 'right' && !convention.reversedZ && !convention.yDown);
  return (
    (isContradicted ? 100 : 0) +
    (isUsualRange ? 0 : 0.3) +
    (convention.reversedZ ? (convention.depth === '0..1' ? 0.5 : 2) : 0)
  );
}

/** Depth at a distance d is slope + offset / d. */
interface DepthTerms {
  slope: number;
  offset: number;
  slopeError: number;
  offsetError: number;
}

type Planes = Pick<PerspectiveFields, 'convention' | 'near' | 'far' | 'farRange' | 'nearRange'>;

function perspectivePlanes(
  terms: DepthTerms,
  conventions: Convention[],
  hints: Hints,
): { planes: Ranked<Planes>[]; reachesFar: boolean } {
  const { slope, offset, slopeError, offsetError } = terms;
  const all = conventions.flatMap((convention) => {
    const { nearDepth, farDepth } = termsOf(convention);
    const near = offset / (nearDepth - slope);
    // How far depth at infinity lies past the end of the range.
    const overshoot = (slope - farDepth) * Math.sign(farDepth - nearDepth);
    if (!(near > 0 && near < Infinity) || Math.sign(offset) !== Math.sign(nearDepth - farDepth)) return [];
    const farFor = (size: number, past: number): number => (past > 0 ? Math.max(near, size / past) : Infinity);
    const size = Math.abs(offset);
    const farRange: Vec2 = [
      farFor(size - offsetError, overshoot + slopeError),
      farFor(size + offsetError, overshoot - slopeError),
    ];
    const far = farFor(size, overshoot > 1e-15 ? overshoot : 0);
    const nearError = near * (offsetError / size + slopeError / Math.abs(nearDepth - slope));
    const nearRange: Vec2 = [Math.max(near / 2, near - nearError), near + nearError];
    const cost =
      oddness(near, nearError) +
      0.5 * oddness(far, far - farRange[0]) +
      conventionCost(convention, hints) +
      (far < 2.01 * near ? 4 : 0);
    // Some engines keep infinity a hair inside the range.
    return [
      { value: { convention, near, far, farRange, nearRange }, cost, reachesFar: overshoot > -slopeError - 1e-5 },
    ];
  });
  const whole = all.filter(({ reachesFar }) => reachesFar);
  return { planes: whole.length ? whole : all, reachesFar: whole.length > 0 };
}

/** Row 0 or 1, split into its part across the line of sight and its part along it. */
function splitRow(m: Mat4, row: number, forward: Vec3): { axis: Vec3; size: number; shear: number } {
  const ahead = dot(rowVector(m, row), forward);
  const across = along(rowVector(m, row), forward, -ahead);
  const size = length(across);
  return { axis: scale(across, 1 / size), size, shear: 0 - ahead / size };
}

const relativeError = ({ errors }: Measured, row: number, axis: Vec3, size: number): number =>
  dot(rowVector(errors, row), mapVec3(axis, Math.abs)) / size;

/** Whether it has a perspective matrix's zeros. The third row may be anything, and the last entry too. */
export function isPerspectiveShaped({ m }: Measured): boolean {
  return (
    [1, 12, 13].every((index) => isZero(m[index], m[index % 4 ? 5 : 0])) &&
    Math.abs(m[4]) < 0.05 * Math.abs(m[0]) &&
    m[5] !== 0 &&
    isZero(m[3], m[11]) &&
    isZero(m[7], m[11]) &&
    m[11] !== 0
  );
}

export function readPerspective(measured: Measured, hints: Hints): Analysis {
  const { m: raw, errors } = measured;
  const factor = Math.abs(raw[11]);
  const notes: string[] = [];
  const angleError = errors[5] / Math.abs(raw[5]);
  const findings = unitFindings(
    (Math.sign(raw[0]) * factor) / Math.abs(raw[5]),
    factor / Math.abs(raw[0]),
    angleError,
    true,
  );
  // A negative x scale is a negated matrix, a negative fov, or a deliberate mirror; a mirror leaves y and depth alone.
  const isNegated = raw[0] < 0 && !findings.length && (raw[5] < 0 || raw[14] > 0);
  const m = raw.map((value) => value / (isNegated ? -factor : factor));
  if (isNegated) findings.push(finding('negative-w'));
  else if (m[0] < 0 && !findings.length)
    notes.push('Its x scale is negative, so the picture is mirrored. The reading leaves that out.');
  if (!isUnit(factor)) notes.push('It is scaled by a positive factor, which the divide by w removes.');
  if (!isZero(m[2]) || !isZero(m[6])) notes.push(TILT_NOTE);
  if (!isZero(m[4], m[0])) notes.push('It has a skew term, which the reading leaves out.');
  if (!isZero(m[15])) findings.push(finding('started-from-identity'));

  const z = Math.sign(m[11]);
  const yDown = m[5] * m[0] < 0 && (m[0] > 0 || findings.length > 0);
  if (yDown) notes.push('Its y is flipped, as Vulkan and render-to-texture code have it.');
  const conventions = depthConventions(z < 0 ? 'right' : 'left', yDown);
  const shear: Vec2 = [(0 - z * m[8]) / m[0] + 0, (0 - z * m[9]) / m[5] + 0];
  const shape = {
    kind: 'perspective',
    fovyRadians: 2 * Math.atan(1 / Math.abs(m[5])),
    aspect: Math.abs(m[5] / m[0]),
    shear,
  } as const;
  if (m[14] === 0) {
    const reading: Reading = {
      ...shape,
      convention: conventions[m[10] === 0 ? 3 : 0],
      near: 0,
      far: Infinity,
      nearRange: [0, 0],
      farRange: [0, Infinity],
    };
    return { readings: [reading], findings: [...findings, finding('near-zero')], notes };
  }
  const terms = { slope: z * m[10], offset: m[14], slopeError: errors[10] / factor, offsetError: errors[14] / factor };
  const { planes, reachesFar } = perspectivePlanes(terms, conventions, hints);
  if (m[10] === 0 && m[14] > 0)
    notes.push('Its depth scale is 0, which is right for reversed depth with an infinite far.');
  else if (m[14] > 0) notes.push(REVERSED_NOTE);
  if (!reachesFar && !notes.includes(TILT_NOTE)) findings.push(finding('depth-range'));
  return { readings: likeliestFirst(planes).map((each) => ({ ...shape, ...each })), findings, notes };
}

/** The two poses that give the same picture rows: upright with y up, or the other way up with y down. */
function orientations(
  u: Vec3,
  v: Vec3,
  forward: Vec3,
): Ranked<{ up: Vec3; conventions: Convention[]; ySign: number }>[] {
  return [1, -1].map((ySign) => {
    const up = scale(v, ySign);
    const conventions = depthConventions(dot(cross(u, up), forward) < 0 ? 'right' : 'left', ySign < 0);
    return { value: { up, conventions, ySign }, cost: (ySign < 0 ? 0.6 : 0) + (up[1] < -0.01 ? 3 : 0) };
  });
}

/** Undefined unless it is a perspective times a rigid view, to within its digits. */
export function readCombined(measured: Measured, hints: Hints, mayTilt: boolean): Analysis | undefined {
  const factor = length(rowVector(measured.m, 3));
  const [m, errors] = [measured.m, measured.errors].map((matrix) => matrix.map((value) => value / factor));
  const scaled = { ...measured, m, errors };
  const forward = rowVector(m, 3);
  const [x, y, depth] = [0, 1, 2].map((row) => splitRow(m, row, forward));
  const tolerance = 2 * slack(scaled, 0, 1, 2, 3);
  const isTilted = depth.size > tolerance * Math.max(1, length(rowVector(m, 2)));
  const worldFromRows = invert(fromRows(rowOf(m, 0), rowOf(m, 1), rowOf(m, 3), [0, 0, 0, 1]));
  if (
    !worldFromRows ||
    !(Math.abs(dot(x.axis, y.axis)) < tolerance / Math.min(1, x.size, y.size)) ||
    (isTilted && !mayTilt)
  )
    return undefined;

  const eye = transformPoint(worldFromRows, ORIGIN);
  const slope = dot(rowVector(m, 2), forward);
  const slopeError =
    relativeError(scaled, 2, forward, 1) +
    Math.abs(slope) * (relativeError(scaled, 3, forward, 1) + 2 ** -22) +
    2 ** -24;
  const offset = isTilted ? dot(rowVector(m, 2), eye) + m[14] : m[14] - slope * m[15];
  const offsetError = errors[14] + Math.abs(slope) * errors[15] + Math.abs(m[15]) * slopeError;
  const shape = {
    kind: 'view-projection',
    eye,
    forward,
    fovyRadians: 2 * Math.atan(1 / y.size),
    aspect: y.size / x.size,
  } as const;
  const ranked = orientations(x.axis, y.axis, forward).flatMap(({ value: { up, conventions, ySign }, cost }) =>
    perspectivePlanes({ slope, offset, slopeError, offsetError }, conventions, hints).planes.map(
      (planes): Ranked<Reading> => ({
        value: { ...shape, up, shear: [x.shear, ySign * y.shear], ...planes.value },
        cost: cost + planes.cost,
      }),
    ),
  );
  const angleError = relativeError(scaled, 1, y.axis, y.size) + 2 * relativeError(scaled, 3, forward, 1);
  const findings = unitFindings(1 / y.size, 1 / x.size, angleError, false);
  if (Math.abs(offset) <= offsetError && offsetError < 1e-4) findings.push(finding('near-zero'));
  else if (!ranked.length) findings.push(finding('depth-range'));
  const notes = [
    isTilted && TILT_NOTE,
    Math.abs(factor - 1) > tolerance &&
      'It is scaled, perhaps by a model matrix. Distances are then in that model’s units.',
  ];
  return { readings: likeliestFirst(ranked), findings, notes: notes.filter((note) => note !== false) };
}

/** Undefined unless its rows are those of a box, perhaps sheared, perhaps after a view. Its last row is (0, 0, 0, 1). */
export function readParallel(measured: Measured, hints: Hints): Analysis | undefined {
  const { m, errors } = measured;
  const depthScale = length(rowVector(m, 2));
  const deeper = scale(rowVector(m, 2), 1 / depthScale);
  const [x, y] = [0, 1].map((row) => splitRow(m, row, deeper));
  const tolerance = Math.min(0.05, slack(measured, 0, 1, 2) / Math.min(x.size, y.size, depthScale, 1));
  if (!(Math.abs(dot(x.axis, y.axis)) <= tolerance)) return undefined;
  const isAlone = isLensAlone(m);
  const ranked = [1, -1].flatMap((sign) => {
    const forward = scale(deeper, sign);
    const ways = isAlone
      ? [
          {
            value: {
              up: y.axis,
              conventions: depthConventions(forward[2] < 0 ? 'right' : 'left', m[5] < 0),
              ySign: Math.sign(m[5]),
            },
            cost: 0,
          },
        ]
      : orientations(x.axis, y.axis, forward);
    return ways.flatMap(({ value: { up, conventions, ySign }, cost }) =>
      conventions
        .filter(({ reversedZ }) => reversedZ === sign < 0)
        .map((convention): Ranked<Reading> => {
          const { nearDepth, farDepth } = termsOf(convention);
          const [near, far] = [nearDepth, farDepth].map((depth) => (sign * (depth - m[14])) / depthScale + 0);
          const xScale = isAlone ? m[0] : x.size;
          const [left, right] = [-1, 1].map((edge) => (edge - m[12]) / xScale);
          const [bottom, top] = [-1, 1].map((edge) => (edge - ySign * m[13]) / y.size);
          const shear: Vec2 = [sign * x.shear * Math.sign(xScale) + 0, sign * ySign * y.shear + 0];
          const box = { kind: 'parallel', convention, left, right, bottom, top, near, far, shear } as const;
          const error = (distance: number): number => (errors[14] + Math.abs(distance) * errors[10]) / depthScale;
          const total = cost + conventionCost(convention, hints);
          if (isAlone)
            return {
              value: box,
              cost:
                total +
                oddness(near, error(near)) +
                oddness(far, error(far)) +
                (far <= 0 ? 5 : Math.abs(near + far) <= error(far) ? -0.5 : near < -error(near) ? 1 : 0),
            };
          const middle = [(left + right) / 2 + shear[0] * near, (bottom + top) / 2 + shear[1] * near];
          const pose: PoseFields = {
            eye: along(along(scale(forward, near), x.axis, middle[0]), up, middle[1]),
            forward,
            up,
          };
          const [halfWidth, halfHeight] = [1 / x.size, 1 / y.size];
          return {
            value: {
              ...box,
              left: -halfWidth,
              right: halfWidth,
              bottom: -halfHeight,
              top: halfHeight,
              near: 0,
              far: far - near,
              ...pose,
            },
            cost: total,
          };
        }),
    );
  });
  const notes = [
    !isAlone &&
      'It is a parallel projection times a view. That cannot fix where the eye is, so it is put on the near plane.',
    isAlone &&
      m[5] < 0 &&
      'Its y is flipped, as when bottom and top are passed the other way round to count pixels from the top.',
  ];
  return { readings: likeliestFirst(ranked).slice(0, 6), findings: [], notes: notes.filter((note) => note !== false) };
}

/** No rotation is mixed in: x and y go only to themselves. */
export const isLensAlone = (m: Mat4): boolean =>
  [1, 2, 4, 6].every((index) => isZero(m[index], m[5 * (index % 4)])) && m[0] * m[5] !== 0;

/** A perspective keeps its depth row parallel to its w row, whatever affine matrix comes before it. */
export function readWithModel(measured: Measured, hints: Hints): Analysis | undefined {
  const { m, errors } = measured;
  const size = length(rowVector(m, 3));
  const depth = splitRow(m, 2, scale(rowVector(m, 3), 1 / size));
  if (!(depth.size <= 4 * slack(measured, 2, 3) * Math.min(1, size)) || !invert(m)) return undefined;
  const slope = dot(rowVector(m, 2), rowVector(m, 3)) / size ** 2;
  const slopeError = (2 * Math.max(...rowVector(errors, 2), ...rowVector(errors, 3))) / size;
  const terms = {
    slope,
    slopeError,
    offset: m[14] - slope * m[15],
    offsetError: errors[14] + errors[15] + Math.abs(m[15]) * slopeError,
  };
  const [planes] = likeliestFirst(perspectivePlanes(terms, depthConventions('right', false), hints).planes);
  const note =
    'It is a perspective times a matrix with an uneven scale or a skew, such as a model’s, so no one camera can be taken out of it. Paste the projection and the view apart.';
  return planes && { readings: [], findings: [], notes: [`${note} Near may be ${short(planes.near, 2)}.`] };
}
