import type { WorldAxes } from '../camera/coordinate-system.ts';
import { changeOfBasis, Y_UP } from '../camera/coordinate-system.ts';
import { type Mat4, multiply, product, rotation, scaling, transformPoint, translation } from '../math/matrix.ts';
import { radians, range } from '../math/scalar.ts';
import { AXES, between, distance, mapVec3, type Sphere, type Vec3 } from '../math/vector.ts';

/** Red, green and blue from 0 to 1, as they are displayed. */
export type Color = Vec3;

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** How a mesh is drawn, if not as plain, opaque triangles. */
export type Look =
  | {
      kind: 'points' | 'lines';
      /** Three bytes a vertex. */
      colors?: Uint8Array;
      /** The vertices to draw, which for lines are in pairs. Without them, all in turn. */
      order?: Uint32Array;
      isSolid?: false;
    }
  | {
      kind: 'surface';
      texture?: { image: ImageBitmap; wraps: [number, number] };
      /** Three numbers a vertex: its place in the texture, and its opacity. */
      paint: Float32Array;
      /** Where it is less opaque than this, nothing is drawn. */
      cutoff: number;
      /** What is behind it does not show through, and it casts a shadow. */
      isSolid: boolean;
    };

/** Indexed triangles, with three numbers a vertex in each array. Points and lines have no indices or normals. */
export interface Mesh {
  positions: Float32Array;
  normals: Float32Array;
  colors?: Float32Array;
  indices: Uint32Array;
  bounds: Box;
  /** It encloses a solid, and its triangles run anticlockwise seen from outside. So its back faces are hidden. */
  isClosed?: boolean;
  look?: Look;
}

export interface Instance {
  worldFromModel: Mat4;
  color: Color;
  /** Instances with one number are pieces of one object. */
  object?: number;
}

/** A mesh and every place where it stands. */
export interface Part {
  name: string;
  mesh: Mesh;
  instances: Instance[];
}

export interface Scene {
  parts: Part[];
  bounds: Sphere;
  /** Counting every instance. */
  triangles: number;
  /** The vertices of its points and lines. */
  points?: number;
  /** Nothing in it casts a shadow. */
  isShadowless?: boolean;
  /** The part whose model transform the user can edit. */
  movable?: Part;
  /** Where it has been carried, or which way is up in it, if not as in glTF. */
  world?: WorldAxes;
}

export const hexColor = (hex: number): Color => [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];

export function boxAround(coordinates: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let index = 0; index < coordinates.length; index++) {
    const axis = index % 3;
    if (coordinates[index] < min[axis]) min[axis] = coordinates[index];
    if (coordinates[index] > max[axis]) max[axis] = coordinates[index];
  }
  return { min, max };
}

export const cornersOf = ({ min, max }: Box): Vec3[] =>
  range(8).map((bits) => mapVec3(min, (low, axis) => ((bits >> axis) & 1 ? max[axis] : low)));

/** The world positions of the corners of an instance's bounding box. */
export const placedCorners = (mesh: Mesh, { worldFromModel }: Instance): Vec3[] =>
  cornersOf(mesh.bounds).map((corner) => transformPoint(worldFromModel, corner));

export function sceneOf(parts: Part[]): Scene {
  const coordinates: number[] = [];
  let triangles = 0;
  for (const { mesh, instances } of parts) {
    const corners = cornersOf(mesh.bounds);
    triangles += (instances.length * mesh.indices.length) / 3;
    for (const { worldFromModel } of instances) {
      for (const corner of corners) coordinates.push(...transformPoint(worldFromModel, corner));
    }
  }
  const { min, max } = boxAround(coordinates);
  const centre = between(min, max, 0.5);
  return { parts, triangles, bounds: { centre, radius: distance(centre, max) } };
}

/** Scales, then turns about y by `turn` degrees, then moves. */
export function place(position: Vec3, size: Vec3 | number, color: number, turn = 0): Instance {
  const factors: Vec3 = typeof size === 'number' ? [size, size, size] : size;
  const worldFromModel = product(translation(position), rotation(AXES[1], radians(turn)), scaling(factors));
  return { worldFromModel, color: hexColor(color) };
}

/** The scene as another world holds it. */
export function carried(scene: Scene, world: WorldAxes): Scene {
  const { world: from = Y_UP, bounds, movable } = scene;
  if (from.name === world.name) return scene;
  const change = changeOfBasis(from, world);
  const parts = scene.parts.map((part) => ({
    ...part,
    instances: part.instances.map((each) => ({ ...each, worldFromModel: multiply(change, each.worldFromModel) })),
  }));
  return {
    ...scene,
    parts,
    world,
    bounds: {
      centre: transformPoint(change, bounds.centre),
      radius: (bounds.radius * from.metresPerUnit) / world.metresPerUnit,
    },
    movable: movable && parts[scene.parts.indexOf(movable)],
  };
}
