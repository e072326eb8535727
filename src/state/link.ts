import { keysInUse } from '../camera/camera.ts';
import { quoted } from '../math/number-text.ts';
import { type Refusal, withFallbacks } from './fallback.ts';
import {
  DEFAULTS,
  FIELDS,
  FIRST_VISIT,
  isInUse,
  isSame,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
} from './schema.ts';
import { readValue, writeValue } from './values.ts';

const VERSION = '1';

export const linkKey = (key: SettingKey): string => FIELDS[key].key ?? key;

const KEYS_BY_NAME = new Map(SETTING_KEYS.map((key) => [linkKey(key), key]));

/** The camera's numbers are always written, so that they can be edited; the rest only when not at their defaults. */
export function writeLink(settings: Settings): string {
  const always: SettingKey[] = keysInUse(settings);
  const pairs = SETTING_KEYS.filter(
    (key) => always.includes(key) || (isInUse(key, settings) && !isSame(settings[key], DEFAULTS[key])),
  ).map((key) => `${linkKey(key)}=${writeValue(settings[key])}`);
  return [`#v=${VERSION}`, ...pairs].join('&');
}

export interface LinkReading {
  settings: Settings;
  /** A sentence for each part that could not be read. */
  complaints: string[];
  /** The values that could be read, but make no camera. */
  refusals: Refusal[];
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function splitPairs(hash: string): [name: string, text: string][] {
  // Mail and chat programs escape the separators, as HTML or as a URL.
  const body = (hash.includes('=') ? hash : decode(hash)).replace(/^#/, '').replaceAll('&amp;', '&');
  return body
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [name, ...rest] = pair.split('=');
      return [decode(name).trim(), decode(rest.join('='))];
    });
}

/** Released links have a topic of Inspect for a projection in sixteen formulas. They open as a function in Explore's code. */
function withFormulasAsCode(read: Settings): Settings {
  const settings = { ...read, formulas: read.formulas || read.own !== DEFAULTS.own };
  if (read.inspectTopic !== 'own') return settings;
  if (read.workspace !== 'inspect') return { ...settings, inspectTopic: 'paste' };
  const panes = read.panes.replace('details', 'code');
  return { ...settings, inspectTopic: 'paste', workspace: 'explore', code: true, formulas: true, panes };
}

/** A missing key takes its default. A bad value falls back alone, to its value in `good`. */
export function readLink(hash: string, good: Settings = DEFAULTS): LinkReading {
  if (!splitPairs(hash).length) return { settings: FIRST_VISIT, complaints: [], refusals: [] };
  const values = new Map<SettingKey, unknown>();
  const complaints: string[] = [];
  const unknown: string[] = [];
  for (const [name, text] of splitPairs(hash)) {
    const key = KEYS_BY_NAME.get(name);
    if (name === 'v') {
      const cure = 'so it was read as version 1: reload to get a newer page';
      if (text !== VERSION)
        complaints.push(`The link’s version v is ${quoted(text)}, which this page does not know, ${cure}.`);
    } else if (!key) unknown.push(name);
    else {
      try {
        values.set(key, readValue(FIELDS[key], text));
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        values.set(key, good[key]);
        complaints.push(
          `The link’s ${name}=${quoted(text)} was left out because ${error.message}: correct it or set it here.`,
        );
      }
    }
  }
  if (unknown.length) {
    const names = unknown.slice(0, 3).map(quoted).join(', ') + (unknown.length > 3 ? ' and more' : '');
    complaints.push(`The link has ${names}, which no setting is called: check the spelling, or copy the link again.`);
    if (!values.size) return { settings: good, complaints, refusals: [] };
  }
  const asked = withFormulasAsCode({ ...DEFAULTS, ...Object.fromEntries(values) });
  const idle = [...values.keys()].filter((key) => !isInUse(key, asked));
  if (idle.length) {
    const forms = `lens=${asked.lens} and route=${asked.poseForm}`;
    complaints.push(`The link’s ${idle.join(', ')} had no effect with ${forms}: name the lens or route that takes it.`);
  }
  return {
    ...withFallbacks({ ...asked, ...Object.fromEntries(idle.map((key) => [key, DEFAULTS[key]])) }, good),
    complaints,
  };
}
