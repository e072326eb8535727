import { range } from '../math/scalar.ts';
import { AXES, along, cross, mapVec3, subtract, unit, type Vec3 } from '../math/vector.ts';
import { type Box, boxAround, type Color, type Mesh } from './scene.ts';

function meshOf(positions: number[], normals: number[], indices: number[]): Mesh {
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices: new Uint32Array(indices),
    bounds: boxAround(positions),
  };
}

/** Flat faces, each with four corners that run anticlockwise seen from outside. */
function quads(faces: Vec3[][]): Mesh {
  const normals = faces.flatMap(([a, b, c]) => Array(4).fill(unit(cross(subtract(b, a), subtract(c, a))))).flat();
  return meshOf(
    faces.flat(2),
    normals,
    faces.flatMap((_, face) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * face + corner)),
  );
}

function boxFaces({ min, max }: Box): Vec3[][] {
  return range(6).map((face) => {
    const [axis, side] = [face >> 1, face & 1];
    const [first, second] = [AXES[(axis + 2 - side) % 3], AXES[(axis + 1 + side) % 3]];
    return [0, 1, 3, 2].map((bits) => {
      const high = along(along(along([0, 0, 0], AXES[axis], side), first, bits & 1), second, bits >> 1);
      return mapVec3(high, (isHigh, index) => (isHigh ? max : min)[index]);
    });
  });
}

// biome-ignore format: four corners
const tileAt = (x: number, z: number): Vec3[] => [[x, 0, z + 1], [x + 1, 0, z + 1], [x + 1, 0, z], [x, 0, z]];

/** Unit tiles from the origin along +x and +z. It is one mesh, which draws much sooner than an instance for each tile. */
export function chequerboard(columns: number, rows: number, colors: [Color, Color]): Mesh {
  const tiles = range(columns).flatMap((x) => range(rows).map((z) => [x, z]));
  return {
    ...quads(tiles.map(([x, z]) => tileAt(x, z))),
    colors: new Float32Array(tiles.flatMap(([x, z]) => range(4).flatMap(() => colors[(x + z) % 2]))),
  };
}

const boxes = (...list: Box[]): Mesh => ({ ...quads(list.flatMap(boxFaces)), isClosed: true });

/** A point of an outline, and the outline's normal there. */
type Rim = [radius: number, y: number, outward: number, upward: number];

/** Sweeps outlines, which run upward on the outside and together close, round the y axis. Edges between outlines stay sharp. */
function lathe(sides: number, ...outlines: Rim[][]): Mesh {
  const [positions, normals, indices]: number[][] = [[], [], []];
  for (const outline of outlines) {
    outline.forEach(([radius, y, outward, upward], ring) => {
      const start = positions.length / 3;
      for (let side = 0; side < sides; side++) {
        const [sin, cos] = [Math.sin((2 * Math.PI * side) / sides), Math.cos((2 * Math.PI * side) / sides)];
        positions.push(radius * sin, y, radius * cos);
        normals.push(outward * sin, upward, outward * cos);
        const [here, next] = [start + side, start + ((side + 1) % sides)];
        // On the axis, one of the two triangles would have no area.
        if (ring > 0 && outline[ring - 1][0] > 0) indices.push(here - sides, next - sides, next);
        if (ring > 0 && radius > 0) indices.push(here - sides, next, here);
      }
    });
  }
  return { ...meshOf(positions, normals, indices), isClosed: true };
}

const arc = (steps: number, sweep: number, centre: number, radius: number): Rim[] =>
  range(steps + 1).map((step) => {
    const [outward, upward] = [Math.sin((sweep * step) / steps), -Math.cos((sweep * step) / steps)];
    return [centre + radius * outward, radius * upward, outward, upward];
  });

// biome-ignore format: one outline a line
const BASE: Rim[] = [[0, 0, 0, -1], [0.5, 0, 0, -1]];

// Each is one unit across. The cube, cylinder and cone stand on y = 0; the others are centred.
export const CUBE: Mesh = boxes({ min: [-0.5, 0, -0.5], max: [0.5, 1, 0.5] });
export const TILE: Mesh = quads([tileAt(-0.5, -0.5)]);
export const SPHERE: Mesh = lathe(24, arc(14, Math.PI, 0, 0.5));
export const RING: Mesh = lathe(28, arc(10, 2 * Math.PI, 0.37, 0.13));
// biome-ignore format: one outline a line
export const CONE: Mesh = lathe(28, BASE, [[0.5, 0, 0.894, 0.447], [0.15, 0.7, 0.894, 0.447], [0, 1, 0.894, 0.447]]);
// biome-ignore format: one outline a line
export const CYLINDER: Mesh = lathe(14, BASE, [[0.5, 0, 1, 0], [0.5, 1, 1, 0]], [[0.5, 1, 0, 1], [0, 1, 0, 1]]);

/** The letter F, one unit high and read from +z. No turn makes it look like its mirror image. */
export const LETTER_F: Mesh = boxes(
  { min: [-0.3, 0, -0.1], max: [-0.1, 1, 0.1] },
  { min: [-0.1, 0.8, -0.1], max: [0.36, 1, 0.1] },
  { min: [-0.1, 0.42, -0.1], max: [0.22, 0.6, 0.1] },
);
