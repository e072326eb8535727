import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySettings, check } from '../../tests/support/cameras.ts';
import { buildCamera, findProblem } from '../camera/camera.ts';
import { linkKey, readLink, writeLink } from './link.ts';
import { DEFAULTS, FIELDS, isInUse, pick, SETTING_KEYS } from './schema.ts';

const inUse = (settings) =>
  pick(
    settings,
    SETTING_KEYS.filter((key) => isInUse(key, settings)),
  );

test('the documented link reads and writes as it stands', () => {
  const link = '#v=1&eye=4,3,6&target=0,0,0&up=0,1,0&fovy=50&aspect=1.5&near=1&far=12&shear=0.2,0';
  expect(writeLink(readLink(link).settings)).toBe(link);
});

test('every camera survives a link exactly', () => {
  check(
    fc.property(anySettings(), (settings) => {
      const reading = readLink(writeLink(settings));
      expect(inUse(reading.settings)).toEqual(inUse(settings));
      expect([...reading.complaints, ...reading.refusals]).toEqual([]);
    }),
  );
});

test.each(SETTING_KEYS.filter((key) => isInUse(key, DEFAULTS)))('%s survives a link', (key) => {
  const field = FIELDS[key];
  const moved = (value, index = 0) =>
    field.bounded ? (field.range[0] + 2 * field.range[1]) / 3 : value + (index + 1) / 7;
  const values = {
    numbers: () => [field.parts ? field.initial.map(moved) : moved(field.initial)],
    choice: () => Object.keys(field.options).filter((option) => `${key}=${option}` !== 'inspectTopic=own'),
    flag: () => [true, false],
    text: () => ['2*n/(r-l); a&b=c #% + é'],
  }[field.kind]();
  for (const value of values) expect(readLink(writeLink({ ...DEFAULTS, [key]: value })).settings[key]).toEqual(value);
});

test('no two settings share a key', () => {
  expect(new Set(['v', ...SETTING_KEYS.map(linkKey)]).size).toBe(SETTING_KEYS.length + 1);
});

test('extreme numbers survive', () => {
  for (const far of [Infinity, 1e21, 0.1 + 0.2 + 2])
    expect(readLink(writeLink({ ...DEFAULTS, far })).settings.far).toBe(far);
});

test.each([
  ['fovy=abc', 'fovy'],
  ['fovy=', 'fovy'],
  ['fovy=NaN', 'fovy'],
  ['fovy=200', 'fovy'],
  ['eye=1,2', 'eye'],
  ['eye=0,0,0', 'eye'],
  ['eye=0,5,0', 'eye'],
  ['up=0,0,0', 'up'],
  ['near=0', 'near'],
  ['near=inf', 'near'],
  ['near=20', 'near'],
  ['far=1', 'far'],
  ['lens=zoom', 'lens'],
  ['ydown=maybe', 'ydown'],
  ['fovy=%E0%A4%A', 'fovy'],
  ['fvoy=30', 'fvoy'],
  ['left=-3', 'left'],
  ['scene=__proto__', 'scene'],
  ['toString=1', 'toString'],
])('%s falls back alone, and is named', (pair, name) => {
  const { settings, complaints, refusals } = readLink(`#v=1&aspect=2&${pair}&shear=0.25,0`);
  expect(settings).toEqual({ ...DEFAULTS, aspect: 2, shear: [0.25, 0] });
  expect([...complaints, ...refusals.map(({ refused }) => refused.join())]).toEqual([expect.stringContaining(name)]);
});

test('of two values that clash, the one that can stay does', () => {
  expect(readLink('#v=1&near=30&far=20').settings).toMatchObject({ near: 2, far: 20 });
});

test('links survive the escaping of mail and chat programs', () => {
  for (const link of [
    '#v=1&amp;eye=1,2,3&amp;fovy=30',
    '#v%3D1%26eye%3D1%2C2%2C3%26fovy%3D30',
    '#eye=1%2C%202%2C3&fovy=30&',
  ]) {
    expect(readLink(link)).toEqual({
      settings: { ...DEFAULTS, eye: [1, 2, 3], fovy: 30 },
      complaints: [],
      refusals: [],
    });
  }
});

test('an unknown version is read as far as it can be, and nonsense keeps the camera', () => {
  expect(readLink('#v=2&fovy=30')).toMatchObject({
    settings: { fovy: 30 },
    complaints: [expect.stringContaining('version')],
  });
  expect(readLink('#nonsense', { ...DEFAULTS, fovy: 20 }).settings.fovy).toBe(20);
});

test('any mangled link gives a possible camera', () => {
  const text = fc.constantFrom(
    '0',
    '-1',
    '1e300',
    '1e-300',
    'inf',
    'x',
    '0,0,0',
    '1e40,0,0',
    '0,0',
    'ortho',
    'edges',
    'orbit',
    '180',
  );
  const pairs = fc.array(fc.tuple(fc.constantFrom(...SETTING_KEYS.map(linkKey)), text), { maxLength: 25, size: 'max' });
  check(
    fc.property(pairs, anySettings(), (list, good) => {
      const { settings } = readLink(list.map((pair) => pair.join('=')).join('&'), good);
      expect(findProblem(settings)).toBeUndefined();
      expect(buildCamera(settings).clipFromWorld.every(Number.isFinite)).toBe(true);
    }),
    1000,
  );
});
