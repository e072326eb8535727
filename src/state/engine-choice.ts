import { switchLens } from '../camera/camera.ts';
import { conventionOf } from '../camera/convention.ts';
import { ENGINES, type Engine } from '../camera/engines.ts';
import { LENS_FORMS } from '../camera/lens-forms.ts';
import type { SettingKey, Settings } from './schema.ts';

const switchesOf = ({ convention, eyeAxes = 'usual' }: Engine): Partial<Settings> => ({
  ...conventionOf(convention),
  eyeAxes,
});

/** The chosen engine while the switches are still its own; otherwise the first that has them, if any does. */
export function matchingEngine(settings: Settings): string | undefined {
  return [settings.engine, ...Object.keys(ENGINES)].find((key) =>
    Object.entries(switchesOf(ENGINES[key])).every(([name, value]) => settings[name as SettingKey] === value),
  );
}

/** The same camera in an engine's convention, print order and way of stating a lens. */
export function chooseEngine(settings: Settings, key: string): Partial<Settings> {
  const engine = ENGINES[key];
  const patch: Partial<Settings> = {
    engine: key,
    ...switchesOf(engine),
    vectors: engine.rowVectors ? 'row' : 'column',
  };
  if (LENS_FORMS[settings.lens].kind === 'parallel') return patch;
  // Leaving an engine leaves its way of stating a lens, but not one that the user chose.
  const lens = engine.lens ?? (ENGINES[settings.engine].lens === settings.lens ? 'fovy' : settings.lens);
  return {
    ...patch,
    ...(lens !== settings.lens && switchLens(settings, lens)),
    ...(engine.infiniteFar && { far: Infinity }),
  };
}
