import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySettings, check, expectClose } from '../../../../tests/support/cameras.ts';
import { SCRIPT } from '../../../../tests/support/own-code.ts';
import { buildCamera } from '../../../camera/camera.ts';
import { ALL_CONVENTIONS } from '../../../camera/known-conventions.ts';
import { multiply, transpose } from '../../../math/matrix.ts';
import { readLink, writeLink } from '../../../state/link.ts';
import { DEFAULTS } from '../../../state/schema.ts';
import { judgeTrials, readOutcome } from './findings.ts';
import { functionOfFormulas } from './formulas.ts';
import { callsFor, FUNCTION_NAMES } from './functions.ts';
import { outlineOf } from './outline.ts';
import { HELPERS, starterOf } from './starter.ts';
import { TRIAL_COUNT, trialsOf } from './trials.ts';

const compile = (script, name) =>
  new Function('__see', `${HELPERS.replaceAll('self.', 'const ')}{${script}\nreturn ${name};}`)(
    (_line, _isCell, value) => value,
  );
const outcomeOf = (result) => ({ entries: Array.from(result), length: result.length, values: {} });
const { world, handedness, depth, reversedZ, yDown, eyeFlips } = DEFAULTS;
const OPENGL = { world, handedness, depth, reversedZ, yDown, eyeFlips };

function judged(script, name, convention = OPENGL, after = (m) => m) {
  const [own, trials] = [compile(script, name), trialsOf(name, convention)];
  const outcomes = trials.map(({ call }) => outcomeOf(after(Array.from(own(...call.args)))));
  return judgeTrials(name, trials, outcomes, outlineOf(script));
}

test('the starting code gives the library’s matrices, for any camera in any convention', () =>
  check(
    fc.property(anySettings(), (settings) => {
      const [camera, calls] = [buildCamera(settings), callsFor(settings)];
      const run = ({ name, args }) =>
        compile(outlineOf(starterOf(name, camera.system, settings.far === Infinity)).instrumented, name)(...args);
      expectClose(run(calls.eyeFromWorld), camera.eyeFromWorld);
      const projection = run(calls.clipFromEye);
      expectClose(calls.shear ? multiply(projection, calls.shear) : projection, camera.clipFromEye);
    }),
  ));

test.each(FUNCTION_NAMES)('the starting %s passes its trials in every convention', (name) => {
  for (const convention of ALL_CONVENTIONS) {
    const { system } = buildCamera({ ...DEFAULTS, ...convention });
    expect(judged(starterOf(name, system, false), name, { ...OPENGL, ...convention }).kind).toBe('same');
  }
  expect(trialsOf(name, OPENGL)).toHaveLength(TRIAL_COUNT);
});

test.each([
  ['perspective', 'fovy / 2', 'fovy * Math.PI / 360', /in degrees/],
  ['perspective', 'fovy / 2', 'fovy', /whole angle/],
  ['perspective', 'm[5] / aspect', 'm[5] * aspect', /aspect is applied the wrong way/],
  ['perspective', 'm[11] = -1', 'm[11] = 1', /sign is wrong, in one cell/],
  ['perspective', 'return m', 'm[10] = f / (n - f); m[14] /= 2; return m', /another depth range/],
  ['perspective', 'return m', 'm[15] = 1; return m', /last cell is 1/],
  ['perspective', 'return m', 'm[14] = 7; return m', /cameras, in row 3, column 4 \(index 14\)\.$/],
  ['lookAt', 'normalize(cross(f, up))', 'cross(f, up)', /normalise is missing/],
  ['lookAt', 'subtract(at, eye)', 'subtract(eye, at)', /z axis points the other way/],
  ['lookAt', 'cross(f, up)', 'cross(up, f)', /x and y axes point the other way/],
  ['lookAt', 'cross(s, f)', 'up', /up vector is used/],
  ['lookAt', /return \[s.*/, 'return [...s, 0, ...t, 0, -f[0], -f[1], -f[2], 0, ...eye, 1];', /pose/],
])('%s with %s changed to %s is told %s', (name, from, to, words) => {
  expect(judged(SCRIPT, name).kind).toBe('same');
  const finding = judged(SCRIPT.replace(from, to), name);
  expect(finding).toMatchObject({ kind: 'differs', words: expect.stringMatching(words) });
  const call = callsFor({ ...DEFAULTS, ...finding.camera })[name === 'lookAt' ? 'eyeFromWorld' : 'clipFromEye'];
  const [right, own] = [SCRIPT, SCRIPT.replace(from, to)].map((script) => compile(script, name)(...call.args));
  expect(Math.max(...right.map((value, index) => Math.abs(value - own[index])))).toBeGreaterThan(0.01);
});

test('a transpose is named alone or on top of one slip, and two other slips get no name', () => {
  expect(judged(SCRIPT, 'lookAt', OPENGL, transpose).words).toMatch(/changed places\.$/);
  const whole = SCRIPT.replace('fovy / 2', 'fovy');
  expect(judged(whole, 'perspective', OPENGL, transpose).words).toMatch(/transposed.*whole angle/);
  expect(judged(whole.replace('2 * n * f', 'n * f'), 'perspective').cure).toBeUndefined();
});

test.each([
  [{ type: 'undefined', values: {} }, /returns nothing/, 14],
  [outcomeOf(Array(12).fill(1)), /returns 12 numbers/, 14],
  [outcomeOf(Array(4).fill('list')), /array of arrays/, 14],
  [{ ...outcomeOf(Array(16).fill(Number.NaN)), values: { 9: [1], 10: [Number.NaN] } }, /NaN, which first appears/, 10],
])('a result that is no matrix is explained on its line: %#', (outcome, words, line) => {
  const finding = readOutcome(callsFor(DEFAULTS).clipFromEye, outcome, outlineOf(SCRIPT));
  expect(finding).toMatchObject({ kind: 'error', words: expect.stringMatching(words), line });
});

test('a released link’s formulas open as a function with the same matrix', () => {
  const own = '2n/(r-l);0;(r+l)/(r−l);0;0;cot(fovy/2);;0;-2^2;aspect;-(f+n)/(f-n);-2f*n/(f-n);0;degrees(pi);-1;1-(2-3)';
  const { settings } = readLink(
    `#v=1&in=inspect&inspecttopic=own&lens=edges&left=-1&right=3&bottom=-1&top=1&near=2&far=6&own=${encodeURIComponent(own)}`,
  );
  expect(settings).toMatchObject({ workspace: 'explore', code: true, formulas: true, own });
  expect(readLink(writeLink(settings)).settings).toEqual(settings);
  const { name, args } = callsFor(settings).clipFromEye;
  const rows = [1, 0, 0.5, 0, 0, 2, 0, 0, -4, 2, -2, -6, 0, 180, -1, 2];
  expectClose(compile(functionOfFormulas(name, own), name)(...args), transpose(rows));
});

test('a formula that is no arithmetic is quoted, and never run', () => {
  for (const formula of [
    'constructor.constructor("1")()',
    'this',
    'x = 1',
    '__proto__',
    '1\nthrow 1',
    '1\u2028throw 1',
  ]) {
    const script = functionOfFormulas('perspective', formula);
    expect(compile(script, 'perspective')(1, 1, 1, 2)).toEqual([Number.NaN, ...Array(15).fill(0)]);
    expect(script).toContain('// Row 1, column 1 was');
  }
});
