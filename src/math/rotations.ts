import { columnOf, IDENTITY, type Mat4, product, rotation, scaling, translation } from './matrix.ts';
import { length, mapVec3, scale, unit, type Vec3 } from './vector.ts';

/** A rotation matrix's axis, and its angle from 0 to π. It goes through the quaternion, which is sound at π too. */
function axisAndAngle(m: Mat4): [Vec3, number] {
  // Four times the products of the quaternion's x, y, z and w. The row with the largest diagonal is the most exact.
  const products = [
    [1 + m[0] - m[5] - m[10], m[1] + m[4], m[2] + m[8], m[6] - m[9]],
    [m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[8] - m[2]],
    [m[2] + m[8], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[1] - m[4]],
    [m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + m[0] + m[5] + m[10]],
  ];
  const diagonal = products.map((row, index) => row[index]);
  const [x, y, z, w] = products[diagonal.indexOf(Math.max(...diagonal))];
  const axis = scale([x, y, z], w < 0 ? -1 : 1);
  return [axis, 2 * Math.atan2(length(axis), Math.abs(w))];
}

/** A share of a rotation, turning about its one axis, so that nothing shrinks on the way. */
export function partRotation(m: Mat4, share: number): Mat4 {
  const [axis, angle] = axisAndAngle(m);
  return angle === 0 ? IDENTITY : rotation(unit(axis), angle * share);
}

/** A share of a translation after a rotation after a positive scale. */
export function partPlacement(m: Mat4, share: number): Mat4 {
  const sizes = mapVec3([0, 1, 2], (column) => length(columnOf(m, column)));
  const turn = product(m, scaling(mapVec3(sizes, (size) => 1 / size)));
  return product(
    translation(scale(columnOf(m, 3), share)),
    partRotation(turn, share),
    scaling(mapVec3(sizes, (size) => size ** share)),
  );
}
