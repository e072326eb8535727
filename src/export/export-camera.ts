// Carries a camera into a target's world, and has it written there.

import type { Camera } from '../camera/camera.ts';
import { assemble } from '../camera/camera.ts';
import { inSystem } from '../camera/carry.ts';
import type { WorldAxes } from '../camera/coordinate-system.ts';
import { changeOfBasis, EYE_AXES, handOf, WORLDS, Y_UP } from '../camera/coordinate-system.ts';
import type { Lens } from '../camera/lens.ts';
import type { Mat4 } from '../math/matrix.ts';
import { columnOf, IDENTITY, rowsOf, transformPoint } from '../math/matrix.ts';
import { short } from '../math/number-text.ts';
import { length, type Vec3 } from '../math/vector.ts';
import type { Exporter, ExportOptions, Output } from './exporter.ts';
import { cleanVector, withoutNoise } from './noise.ts';

/** A camera in a target's world. */
export interface Carried {
  camera: Camera;
  up?: Vec3;
  from: WorldAxes;
  to: WorldAxes;
  /** What the scene's coordinates are multiplied by. */
  toFromSource: Mat4;
  /** The same, as a sentence. */
  change: string;
  /** Whether `keepsWorld` makes a difference. */
  canKeep: boolean;
}

export type Exported = Output & Carried & { lost: string[] };

function worldFor({ world }: Exporter, from: WorldAxes): WorldAxes {
  if (world === 'any') return from;
  if (world === 'library') return from.name === 'usual' ? from : Y_UP;
  return world === 'right-handed' ? (handOf(from) > 0 ? from : Y_UP) : WORLDS[world];
}

/** A world that says no more about itself than its hand is any other of that hand that it could be. */
const isAlreadyIn = (from: WorldAxes, to: WorldAxes, { hasNoWorld }: ExportOptions): boolean =>
  from.name === 'usual' && handOf(from) === handOf(to) && (Boolean(hasNoWorld) || to.name === 'unity');

/** The same frustum in a world of the other hand, where its left and right change places. */
function mirrored(lens: Lens): Lens {
  const edges = { left: 0 - lens.right, right: 0 - lens.left };
  return { ...lens, ...edges, ...(lens.kind === 'parallel' && { shear: [0 - lens.shear[0], lens.shear[1]] }) };
}

function describeChange(change: Mat4): string {
  const size = Math.hypot(...columnOf(change, 0));
  const terms = rowsOf(change)
    .slice(0, 3)
    .map((row) => {
      const axis = row.findIndex(Boolean);
      return `${row[axis] < 0 ? '−' : ''}${'xyz'[axis]}`;
    });
  const factor = size === 1 ? '' : size > 1 ? ` × ${short(size)}` : ` / ${short(1 / size)}`;
  return `The scene comes along as a glTF model would: a point (x, y, z) becomes (${terms.join(', ')})${factor}.`;
}

export function carryFor(exporter: Exporter, given: Camera, options: ExportOptions): Carried {
  const { pose, lens, system } = given;
  const from = system.world;
  const own = worldFor(exporter, from);
  const carrying = isAlreadyIn(from, own, options) ? IDENTITY : changeOfBasis(from, own);
  const canKeep = carrying.some((value, index) => value !== IDENTITY[index]);
  const isCarried = canKeep && !options.keepsWorld;
  const to = !isCarried && exporter.world === 'library' ? from : own;
  const changesHand = handOf(to) !== handOf(from);
  const eye = changesHand ? EYE_AXES[handOf(to) > 0 ? 'opengl' : 'direct3d'] : system.eye;
  const target = { ...system, world: to, eye };
  const camera = isCarried
    ? inSystem(given, target)
    : changesHand
      ? assemble(pose, mirrored(lens), target)
      : { ...given, system: target };
  const turn = changeOfBasis({ ...from, metresPerUnit: to.metresPerUnit }, to);

  const kept = changesHand
    ? 'The coordinates are kept in a world of the other hand, so the picture is mirrored.'
    : 'The coordinates stay as they are.';
  return {
    camera,
    up: options.up && isCarried ? transformPoint(turn, options.up) : options.up,
    from,
    to,
    toFromSource: isCarried ? carrying : IDENTITY,
    change: isCarried ? describeChange(carrying) : kept,
    canKeep,
  };
}

export function exportCamera(exporter: Exporter, given: Camera, options: ExportOptions = {}): Exported {
  const carried = carryFor(exporter, given, options);
  return {
    ...carried,
    lost: [],
    ...exporter.write(withoutNoise(carried.camera), {
      ...options,
      up: carried.up && cleanVector(carried.up, length(carried.up)),
    }),
  };
}
