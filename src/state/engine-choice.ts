import { switchLens, switchPoseForm } from '../camera/camera.ts';
import { inWorld } from '../camera/carry.ts';
import type { WorldName } from '../camera/coordinate-system.ts';
import { changeOfBasis, handOf, WORLDS } from '../camera/coordinate-system.ts';
import { ENGINES, engineWith } from '../camera/engines.ts';
import { LENS_FORMS } from '../camera/lens-forms.ts';
import { switchesOf } from '../camera/switches.ts';
import { columnOf, transformPoint } from '../math/matrix.ts';
import { tidy } from '../math/scalar.ts';
import { mapVec3 } from '../math/vector.ts';
import { DEFAULTS, type Settings } from './schema.ts';

/** The chosen engine while the switches are still its own; otherwise the first that has them, if any does. */
export const matchingEngine = (settings: Settings): string | undefined =>
  engineWith(settings, settings.engine, ...(settings.world === 'usual' ? [] : [settings.world]));

/** The same picture in another world. */
export function chooseWorld(settings: Settings, world: WorldName): Partial<Settings> {
  const change = changeOfBasis(WORLDS[settings.world], WORLDS[world]);
  const size = Math.hypot(...columnOf(change, 0));
  const { gap, depthDistance, flatDistance, probe, probeSpace, pin } = settings;
  return {
    ...inWorld(settings, world),
    gap: tidy(size * gap),
    depthDistance: tidy(size * depthDistance),
    flatDistance: tidy(size * flatDistance),
    pin: [tidy(size * pin[0]), tidy(size * pin[1])],
    probe: probeSpace === 'world' ? mapVec3(transformPoint(change, probe), (value) => tidy(value)) : probe,
  };
}

/** An engine's name and print order, for a camera that is in its system already. */
export const namingEngine = (key: string): Partial<Settings> => ({
  engine: key,
  vectors: ENGINES[key].rowVectors ? 'row' : 'column',
});

/**
 * The same camera in an engine's world, convention, print order and way of stating a lens.
 * `ownFar` is the user's far in metres, from before an engine made it infinite.
 */
export function chooseEngine(before: Settings, key: string, ownFar = DEFAULTS.far): Partial<Settings> {
  const engine = ENGINES[key];
  const keepsWorld = engine.hasNoWorld && handOf(WORLDS[before.world]) > 0;
  const world = keepsWorld ? before.world : engine.system.world.name;
  const settings = world === before.world ? before : { ...before, ...chooseWorld(before, world) };
  const lastFar = tidy(ownFar / WORLDS[world].metresPerUnit);
  const patch = { ...(settings !== before && settings), ...namingEngine(key), ...switchesOf(engine.system) };
  if (LENS_FORMS[settings.lens].kind === 'parallel') return patch;
  // What an engine brought leaves with it; what the user chose stays.
  const left = ENGINES[settings.engine];
  const lens = engine.lens ?? (left.lens === settings.lens ? 'fovy' : settings.lens);
  const far =
    left.infiniteFar && settings.far === Infinity
      ? lastFar > settings.near
        ? lastFar
        : 10 * settings.near
      : settings.far;
  return {
    ...patch,
    ...(lens !== settings.lens && switchLens(settings, lens)),
    far: engine.infiniteFar ? Infinity : far,
  };
}

/** The camera of `start`, stated as `settings` state theirs: in the same world, pose form and lens form. */
export function restatedLike(start: Settings, settings: Settings): Settings {
  let restated = start.world === settings.world ? start : { ...start, ...chooseWorld(start, settings.world) };
  if (start.poseForm !== settings.poseForm) restated = { ...restated, ...switchPoseForm(restated, settings.poseForm) };
  if (start.lens === settings.lens) return restated;
  restated = { ...restated, centres: settings.centres };
  return { ...restated, ...switchLens(restated, settings.lens) };
}
