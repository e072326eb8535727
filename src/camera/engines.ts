import type { Vec2 } from '../math/vector.ts';
import { type CoordinateSystem, EYE_AXES, OPENGL_SYSTEM, WORLDS, withClip, worldOfHand } from './coordinate-system.ts';
import type { LensName, Switches } from './settings.ts';
import { switchesOf } from './switches.ts';
import type { TransformStyle } from './transforms.ts';
import { TRANSFORMS } from './transforms.ts';

export interface Engine {
  name: string;
  /** In the panel's menu, if people look for it by another name. */
  menuName?: string;
  system: CoordinateSystem;
  /** It prints its matrices for row vectors. */
  rowVectors?: boolean;
  /** How it states a perspective lens, if not by fovy. */
  lens?: LensName;
  infiniteFar?: boolean;
  /** How it places a camera as an object in a scene. */
  transform?: TransformStyle;
  /** The near and far that a new camera has. */
  planes?: Vec2;
  /** Its coordinates are whichever the scene has. */
  hasNoWorld?: boolean;
  note: string;
}

const ZERO_TO_ONE = withClip(OPENGL_SYSTEM, { depth: '0..1' });
const REVERSED = withClip(ZERO_TO_ONE, { reversedZ: true });

const THREE: Partial<Engine> = { transform: TRANSFORMS.three, planes: [0.1, 2000] };
const GODOT: Partial<Engine> = { transform: TRANSFORMS.godot, planes: [0.05, 4000] };
const BABYLON: CoordinateSystem = { ...OPENGL_SYSTEM, world: WORLDS.unity, eye: EYE_AXES.direct3d };

/** By link key. */
export const ENGINES: Record<string, Engine> = {
  opengl: { name: 'OpenGL, WebGL', system: OPENGL_SYSTEM, note: 'GLU takes fovy in degrees, gl-matrix in radians.' },
  three: {
    name: 'three.js',
    ...THREE,
    system: OPENGL_SYSTEM,
    note: 'Fovy is in degrees, and its frustum takes top before bottom.',
  },
  'three-webgpu': { name: 'three.js on WebGPU', ...THREE, system: ZERO_TO_ONE, note: 'Fovy is in degrees.' },
  webgpu: { name: 'WebGPU, Metal', system: ZERO_TO_ONE, note: 'Looking along −z is a custom, not a rule.' },
  vulkan: {
    name: 'Vulkan',
    system: withClip(ZERO_TO_ONE, { yDown: true }),
    note: 'The whole y row is negated, its off-axis term too.',
  },
  'directx-lh': {
    name: 'DirectXMath LH',
    menuName: 'Direct3D, left-handed',
    system: { ...ZERO_TO_ONE, world: worldOfHand(-1), eye: EYE_AXES.direct3d },
    rowVectors: true,
    note: 'As DirectXMath’s LH functions. The scene keeps its numbers, so the picture is mirrored.',
  },
  'directx-rh': {
    name: 'DirectXMath RH',
    menuName: 'Direct3D, right-handed',
    system: ZERO_TO_ONE,
    rowVectors: true,
    note: 'As DirectXMath’s RH functions. Fovy is in radians.',
  },
  babylon: {
    name: 'Babylon.js',
    transform: TRANSFORMS.babylon,
    planes: [1, 10_000],
    system: BABYLON,
    rowVectors: true,
    note: 'Fovy is in radians.',
  },
  'babylon-webgpu': {
    name: 'Babylon.js on WebGPU',
    transform: TRANSFORMS.babylon,
    planes: [1, 10_000],
    system: withClip(BABYLON, { depth: '0..1' }),
    rowVectors: true,
    note: 'Fovy is in radians.',
  },
  unity: {
    name: 'Unity',
    transform: TRANSFORMS.unity,
    planes: [0.3, 1000],
    system: { ...OPENGL_SYSTEM, world: WORLDS.unity },
    note: 'Its eye looks along −z in a left-handed world, so the view matrix has determinant −1.',
  },
  unreal: {
    name: 'Unreal',
    transform: TRANSFORMS.unreal,
    planes: [10, Infinity],
    system: {
      ...REVERSED,
      world: WORLDS.unreal,
      eye: EYE_AXES.direct3d,
    },
    rowVectors: true,
    lens: 'fovx',
    infiniteFar: true,
    note: 'Its fov is horizontal, in degrees, and far is infinite.',
  },
  godot: {
    name: 'Godot Projection',
    ...GODOT,
    system: OPENGL_SYSTEM,
    note: 'Fovy is in degrees.',
  },
  'godot-shader': {
    name: 'Godot 4.3+ shaders',
    ...GODOT,
    system: withClip(REVERSED, { yDown: true }),
    note: 'As in the Forward+ and Mobile renderers. The Compatibility renderer has depth 1 to −1.',
  },
  bevy: {
    name: 'Bevy',
    transform: TRANSFORMS.bevy,
    planes: [0.1, Infinity],
    system: REVERSED,
    infiniteFar: true,
    note: 'Fovy is in radians, and far is infinite.',
  },
  blender: {
    name: 'Blender',
    transform: TRANSFORMS.blender,
    planes: [0.1, 1000],
    system: { ...OPENGL_SYSTEM, world: WORLDS.blender },
    lens: 'focal',
    note: 'Its sensor size is that of the picture’s longer side, and its world has z up.',
  },
  opencv: {
    name: 'OpenCV, COLMAP',
    hasNoWorld: true,
    system: { ...withClip(OPENGL_SYSTEM, { yDown: true }), eye: EYE_AXES.opencv },
    lens: 'intrinsics',
    note: 'Its eye looks along +z with y down, so the view matrix is its [R | t]. It has no depth; OpenGL’s is shown.',
  },
};

/** The first of the given engines, and then of all, that has these switches. */
export function engineWith(switches: Switches, ...preferred: string[]): string | undefined {
  return [...preferred, ...Object.keys(ENGINES)].find((key) =>
    Object.entries(switchesOf(ENGINES[key].system)).every(
      ([name, value]) => switches[name as keyof Switches] === value,
    ),
  );
}

/** Without the words that tell its presets apart. */
export const plainNameOf = (key: string): string => ENGINES[key].transform?.engine ?? ENGINES[key].name;
