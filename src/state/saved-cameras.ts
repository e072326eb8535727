// A lecturer's slides in the link: `cameras=Wide/in:explore/fovy:90;Morph/in:pipeline/stage:3`.

import { quoted } from '../math/number-text.ts';
import { linkKey, readLink } from './link.ts';
import {
  CAMERA_KEYS,
  CODE_KEYS,
  DEFAULTS,
  isInUse,
  isSame,
  pick,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
} from './schema.ts';
import { writeValue } from './values.ts';

export interface SavedCamera {
  name: string;
  /** All that going to it sets. */
  settings: Partial<Settings>;
}

/** These belong to the talk, and not to one slide. */
const TALK_KEYS: SettingKey[] = ['cameras', 'slide', 'present', 'embed'];
/** The user's texts are in a slide only if it shows them, so that no other slide wipes them. */
// biome-ignore format: one list
const INSPECT_KEYS: SettingKey[] = ['paste', 'compressedPaste', 'versus', 'symptom', 'windowSize', 'api', 'object', 'assumed'];
/** An entry that names no tab with `in` sets only these, as released links rely on. */
const CAMERA_ONLY_KEYS: SettingKey[] = [...CAMERA_KEYS, 'observer'];

export const showsCode = ({ workspace, code }: Settings): boolean => code && workspace === 'explore';

/** All that is seen: the camera, the tab or lesson, the views and the controls. */
export const slideOf = (settings: Settings): Partial<Settings> =>
  pick(
    settings,
    SETTING_KEYS.filter(
      (key) =>
        !TALK_KEYS.includes(key) &&
        (settings.workspace === 'inspect' || !INSPECT_KEYS.includes(key)) &&
        (showsCode(settings) || !CODE_KEYS.includes(key)),
    ),
  );

/** The name itself if no camera has it, and otherwise with the first number that is free. */
export function distinctName(name: string, cameras: SavedCamera[]): string {
  const taken = new Set(cameras.map((camera) => camera.name));
  const [, stem, digits = '1'] = /^(.*?)(?: (\d{1,6}))?$/s.exec(name) ?? [];
  let free = name;
  for (let number = Number(digits) + 1; taken.has(free); number++) free = `${stem} ${number}`;
  return free;
}

export function writeSavedCameras(cameras: SavedCamera[]): string {
  const entries = cameras.map(({ name, settings }) => {
    const all = { ...DEFAULTS, ...settings };
    const keys = SETTING_KEYS.filter(
      (key) => key in settings && (key === 'workspace' || (isInUse(key, all) && !isSame(all[key], DEFAULTS[key]))),
    );
    const pairs = keys.map((key) => `${linkKey(key)}:${writeValue(all[key]).replaceAll('/', '%2F')}`);
    return [name.replace(/[%/;]/g, encodeURIComponent), ...pairs].join('/');
  });
  return entries.join(';');
}

/** A bad value falls back alone, as in a link. */
export function readSavedCameras(text: string): { cameras: SavedCamera[]; complaints: string[] } {
  const [cameras, complaints]: [SavedCamera[], string[]] = [[], []];
  for (const entry of text.split(';').filter(Boolean)) {
    const [escaped, ...pairs] = entry.split('/');
    const name = distinctName(
      escaped.replace(/%(25|2F|3B)/g, decodeURIComponent) || `Camera ${cameras.length + 1}`,
      cameras,
    );
    const read = readLink(['v=1', ...pairs.map((pair) => pair.replace(':', '='))].join('&'));
    const [complaint] = [...read.complaints, ...read.refusals.map(({ message }) => message)];
    if (complaint) complaints.push(`In the saved camera ${quoted(name)}: ${complaint}`);
    const namesTab = pairs.some((pair) => pair.startsWith('in:'));
    cameras.push({ name, settings: namesTab ? slideOf(read.settings) : pick(read.settings, CAMERA_ONLY_KEYS) });
  }
  return { cameras, complaints };
}
