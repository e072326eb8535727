import { buildCamera, type Camera, findProblem, switchLens } from '../../camera/camera.ts';
import { LENS_FORMS } from '../../camera/lens-forms.ts';
import type { CameraKey, CameraSettings } from '../../camera/settings.ts';
import { FIELDS } from '../../state/schema.ts';

export interface DrivenCells {
  clipFromEye: boolean[];
  eyeFromWorld: boolean[];
}

const nudge = (value: number, sign = 1): number =>
  value === Infinity ? 1e9 : value + sign * 0.0137 * (Math.abs(value) || 1);

/** Pairs of settings that differ in one control only. */
function trials(settings: CameraSettings, key: CameraKey, part: number): [CameraSettings, CameraSettings][] {
  const field = FIELDS[key];
  const value = settings[key];
  const set = (changed: unknown): CameraSettings => ({ ...settings, [key]: changed });
  if (key === 'lens') {
    return [
      [
        settings,
        { ...settings, ...switchLens(settings, LENS_FORMS[settings.lens].kind === 'parallel' ? 'fovy' : 'ortho') },
      ],
    ];
  }
  if (field.kind === 'choice') return Object.keys(field.options).map((option) => [settings, set(option)]);
  if (typeof value === 'boolean') return [[settings, set(!value)]];
  return [1, -1].map((sign) => {
    if (typeof value === 'number') return [settings, set(nudge(value, sign))];
    // An entry can be idle only because its neighbours are 0, as y is in an up of (0, 1, 0).
    const general = (value as readonly number[]).map((entry, index) =>
      key === 'up' ? entry + 0.01 * (index + 1) : entry,
    );
    return [set(general), set(general.with(part, nudge(general[part], sign)))];
  });
}

/** The cells that move when a control does, found by moving it. */
export function drivenCells(settings: CameraSettings, key: CameraKey, part: number): DrivenCells {
  const pairs = trials(settings, key, part)
    .filter((pair) => !pair.some(findProblem))
    .map((pair) => pair.map(buildCamera));
  const moved = (name: keyof DrivenCells & keyof Camera): boolean[] =>
    Array.from({ length: 16 }, (_, index) =>
      pairs.some(
        ([before, after]) =>
          Math.abs(before[name][index] - after[name][index]) > 1e-13 * (1 + Math.abs(before[name][index])),
      ),
    );
  return { clipFromEye: moved('clipFromEye'), eyeFromWorld: moved('eyeFromWorld') };
}
