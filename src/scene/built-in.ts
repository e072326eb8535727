import { multiply, product, rotation, scaling, translation } from '../math/matrix.ts';
import { radians, range } from '../math/scalar.ts';
import { AXES, type Vec3 } from '../math/vector.ts';
import { hexColor, type Instance, type Part, place, type Scene, sceneOf } from './scene.ts';
import { CONE, CUBE, CYLINDER, chequerboard, LETTER_F, RING, SPHERE } from './shapes.ts';

const STONE = 0xe9e2d4;

export const floor = (left: number, right: number, back: number, front: number): Part => ({
  name: 'floor',
  mesh: chequerboard(right - left, front - back, [hexColor(0xaab3bb), hexColor(0xcfd3d6)]),
  instances: [place([left, 0, back], 1, 0xffffff)],
});

function colonnade(): Part[] {
  const feet = [-3, 3].flatMap((x) => range(6).map((step): Vec3 => [x, 0, -2 * step]));
  const ring = place([-1.5, 0.65, 2], 1.3, 0x8f7be0, 35);
  ring.worldFromModel = multiply(ring.worldFromModel, rotation(AXES[0], Math.PI / 2));
  const blocks: Instance[] = [
    ...feet.map((foot) => place(foot, [0.62, 0.14, 0.62], STONE)),
    ...feet.map(([x, , z]) => place([x, 2.2, z], [0.58, 0.14, 0.58], STONE)),
    place([1.5, 0, 2], 0.7, 0x4f95e6, 20),
    place([0, 0, -6.2], [0.7, 0.45, 8], 0xd9776a),
  ];
  return [
    { name: 'ball', mesh: SPHERE, instances: [place([1.5, 0.55, -0.9], 1.1, 0x35b8a6)] },
    { name: 'cone', mesh: CONE, instances: [place([-0.1, 0, 2.5], [0.8, 1, 0.8], 0xee7b51)] },
    { name: 'ring', mesh: RING, instances: [ring] },
    { name: 'column', mesh: CYLINDER, instances: feet.map((foot) => place(foot, [0.4, 2.2, 0.4], STONE)) },
    { name: 'block', mesh: CUBE, instances: blocks },
    floor(-5, 5, -11, 5),
  ];
}

function lattice(): Part[] {
  const tints = [0xee7b51, 0xf5b73d, 0x35b8a6, 0x4f95e6, 0x8f7be0];
  const cubes = range(75)
    .map((index): Vec3 => [2 * (index % 5) - 4, 2 * Math.floor(index / 25) - 2.25, 2 * (Math.floor(index / 5) % 5) - 6])
    .filter(([x, y, z]) => x !== 0 || y !== -0.25 || z !== 0)
    .map((position) => place(position, 0.5, tints[(position[2] + 6) / 2]));
  return [{ name: 'cube', mesh: CUBE, instances: cubes }];
}

/** Small balls at known places, for checking a calculation against the picture. */
function markers(): Part[] {
  const balls = [
    place([0, 0, 0], 0.3, 0x8a9096),
    place([2, 0, 0], 0.3, 0xe02020),
    place([0, 2, 0], 0.3, 0x20b020),
    place([0, 0, 2], 0.3, 0x2040e0),
  ];
  return [{ name: 'marker', mesh: SPHERE, instances: balls }];
}

/** By link key. */
export const SCENES = {
  colonnade: { label: 'colonnade', parts: colonnade },
  lattice: { label: 'lattice of cubes', parts: lattice },
  markers: { label: 'markers at 0 and 2', parts: markers },
} satisfies Record<string, { label: string; parts(): Part[] }>;

export type SceneName = keyof typeof SCENES;

export interface Placement {
  modelPosition: Vec3;
  /** Degrees about x, y and z: applied as z, then x, then y. */
  modelTurn: Vec3;
  modelScale: Vec3;
}

/** A built-in scene: its parts, and the letter F. */
export function withLetter(parts: Part[], { modelPosition, modelTurn, modelScale }: Placement): Scene {
  const turns = [1, 0, 2].map((axis) => rotation(AXES[axis], radians(modelTurn[axis])));
  const worldFromModel = product(translation(modelPosition), ...turns, scaling(modelScale));
  const movable: Part = {
    name: 'letter F',
    mesh: LETTER_F,
    instances: [{ worldFromModel, color: hexColor(0xf5b73d) }],
  };
  return { ...sceneOf([movable, ...parts]), movable };
}
