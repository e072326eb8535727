import { type Mat4, multiply, scaling } from '../math/matrix.ts';
import { short } from '../math/number-text.ts';
import { radians } from '../math/scalar.ts';
import { scale, type Vec3 } from '../math/vector.ts';
import { type CoordinateSystem, eyeSigns, handOf, OPENGL_SYSTEM } from './coordinate-system.ts';
import { type Lens, lensMatrix, otherKind } from './lens.ts';
import { LENS_FORMS } from './lens-forms.ts';
import { POSE_FORMS, type Pose } from './pose-forms.ts';
import { notBeyond } from './problems.ts';
import { perspective } from './projection.ts';
import type { CameraKey, CameraSettings, LensName, PoseFormName, Problem } from './settings.ts';
import { systemOfSwitches } from './switches.ts';
import { lookAt, viewMatrix } from './view.ts';

/** What the GPU is given, and how to read it. The matrices may be anyone's. */
export interface CameraMatrices {
  eyeFromWorld: Mat4;
  clipFromEye: Mat4;
  system: CoordinateSystem;
}

export interface Camera extends CameraMatrices {
  pose: Pose;
  lens: Lens;
  clipFromWorld: Mat4;
}

/**
 * The pose's numbers are taken to be in the system's world. `inSystem` carries a camera from one world to another.
 * `view` and `projection` are for OpenGL's eye space, and are turned to the system's own here.
 */
export function assemble(
  pose: Pose,
  lens: Lens,
  system = OPENGL_SYSTEM,
  view = viewMatrix(pose.eye, pose),
  projection = lensMatrix(lens, system.clip),
): Camera {
  const eyeFromWorld = multiply(scaling(eyeSigns(system)), view);
  const clipFromEye = multiply(projection, scaling([1, system.eye.up, -system.eye.forward]));
  return { pose, lens, system, eyeFromWorld, clipFromEye, clipFromWorld: multiply(clipFromEye, eyeFromWorld) };
}

/** The direction in the world that is the picture's right. */
export const rightOf = ({ pose, system }: Camera): Vec3 => scale(pose.u, handOf(system.world));

function partsOf(settings: CameraSettings): [Pose, Lens, CoordinateSystem] {
  const system = systemOfSwitches(settings);
  const pose = POSE_FORMS[settings.poseForm].toPose(settings, system.world);
  return [pose, LENS_FORMS[settings.lens].toLens(settings, pose.distance), system];
}

/** The camera that the page draws with. Throws on settings that `findProblem` objects to. */
export function buildCamera(settings: CameraSettings): Camera {
  const [pose, lens, system] = partsOf(settings);
  const { eye, target, up, fovy, aspect, near, far, shear } = settings;
  // The other ways to state a pose or a lens end in `viewMatrix`, `frustum` or `ortho`.
  const view = settings.poseForm === 'look-at' ? lookAt(eye, target, up) : undefined;
  const projection =
    settings.lens === 'fovy'
      ? perspective({ fovyRadians: radians(fovy), aspect, near, far, shear }, system.clip)
      : undefined;
  return assemble(pose, lens, system, view, projection);
}

/** The numbers that the chosen pose form and lens read. */
export function keysInUse({ poseForm, lens }: CameraSettings): CameraKey[] {
  return [...POSE_FORMS[poseForm].keys, ...LENS_FORMS[lens].keys, 'near', 'far'];
}

/** The settings that state the given lens in the named form, which must be of its kind. */
export function statedAs(
  name: LensName,
  lens: Lens,
  settings: CameraSettings,
  distance: number,
): Partial<CameraSettings> {
  return { lens: name, near: lens.near, far: lens.far, ...LENS_FORMS[name].fromLens(lens, settings, distance) };
}

/** The same, but for the numbers that would only change by rounding, which keep the digits that were typed. */
export function changesFor(lens: Lens, settings: CameraSettings, distance: number): Partial<CameraSettings> {
  const isSame = (key: string, value: unknown): boolean => {
    const [before, after] = [[settings[key as CameraKey]].flat(), [value].flat()];
    return after.every(
      (entry, index) =>
        entry === before[index] ||
        Math.abs(Number(entry) - Number(before[index])) < 1e-11 * Math.min(1e9, Math.abs(Number(entry))),
    );
  };
  return Object.fromEntries(
    Object.entries(statedAs(settings.lens, lens, settings, distance)).filter(([key, value]) => !isSame(key, value)),
  );
}

/** The same lens in another form. Between perspective and parallel, the target's plane keeps its picture. */
export function switchLens(settings: CameraSettings, name: LensName): Partial<CameraSettings> {
  const { lens, pose } = buildCamera(settings);
  const converted = LENS_FORMS[name].kind === lens.kind ? lens : otherKind(lens, pose.distance);
  return statedAs(name, converted, settings, pose.distance);
}

/** The settings that state the given pose in the named form. */
export function placedAs(name: PoseFormName, pose: Pose, settings: CameraSettings): Partial<CameraSettings> {
  return { poseForm: name, ...POSE_FORMS[name].fromPose(pose, systemOfSwitches(settings).world) };
}

export const switchPoseForm = (settings: CameraSettings, name: PoseFormName): Partial<CameraSettings> =>
  placedAs(name, buildCamera(settings).pose, settings);

function checkRange({ lens, near, far }: CameraSettings): Problem | undefined {
  const { kind } = LENS_FORMS[lens];
  if (kind === 'perspective' && near <= 0) {
    const cause = near === 0 ? 'every distance gets the same depth' : 'the near plane is behind the eye';
    return {
      keys: ['near'],
      message: `With near at ${short(near)} ${cause}: in perspective, make near greater than 0.`,
    };
  }
  if (kind === 'parallel' && far === Infinity) {
    const message = 'A parallel lens spreads depth evenly, so far cannot be infinite: give it a distance.';
    return { keys: ['far'], message };
  }
  return notBeyond('far', far, 'near', near);
}

/** The GPU gets float32, which must hold every entry, and the frustum's far corners too. */
function checkFloat32(settings: CameraSettings): Problem | undefined {
  const fits = (value: number): boolean => Math.abs(value) < 1e30;
  try {
    // This judges the settings, so that a mistake made in `lookAt` or `perspective` is drawn and not refused.
    const { clipFromEye, clipFromWorld, pose } = assemble(...partsOf(settings));
    const inverseScales = [1 / clipFromEye[0], 1 / clipFromEye[5], pose.distance, 1 / pose.distance];
    if ([...clipFromEye, ...clipFromWorld, ...pose.eye, ...inverseScales].every(fits)) return undefined;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const extremity = (key: CameraKey): number =>
    Math.max(...[settings[key]].flat().map((value) => Math.abs(Math.log(Math.abs(Number(value)) || 1))));
  const keys = keysInUse(settings)
    .filter((key) => settings[key] !== Infinity)
    .sort((a, b) => extremity(b) - extremity(a));
  return {
    keys,
    message: `The ${keys[0]} is too extreme for the GPU’s 32-bit numbers: bring it closer to the scene’s size.`,
  };
}

/** The first reason why these settings, whose numbers are not NaN, make no camera. */
export function findProblem(settings: CameraSettings): Problem | undefined {
  return (
    POSE_FORMS[settings.poseForm].check(settings) ??
    LENS_FORMS[settings.lens].check(settings) ??
    checkRange(settings) ??
    checkFloat32(settings)
  );
}
