import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../tests/support/cameras.ts';
import { evaluate, parseExpression } from './expression.ts';
import { fixed, short } from './number-text.ts';
import { readTypedNumber } from './typed-number.ts';

test.each([
  ['0,5', 0.5],
  ['0,125', 0.125],
  ['16/9', 16 / 9],
  ['16:9', 16 / 9],
  ['1920x1080', 16 / 9],
  ['2,39:1', 2.39],
  ['1e-3', 0.001],
  ['1E3', 1000],
  ['−5', -5],
  ['– 5', -5],
  [' .5 ', 0.5],
  ['0.1f', 0.1],
  ['50 mm', 50],
  ['10 000', 10000],
  ['1,000,000', 1e6],
  ['1.234,5', 1234.5],
  ['pi/3', Math.PI / 3],
  ['2π', 2 * Math.PI],
  ['∞', Infinity],
  ['-2^2', -4],
  ['(-2)^2', 4],
  ['2^3^2', 512],
  ['sqrt(2)', Math.SQRT2],
  ['１２', 12],
  ['½', 0.5],
  ['-0', 0],
])('%s reads as %d', (text, value) => {
  expect(readTypedNumber(text)).toBe(value);
});

test.each([
  ['60°', 60],
  ['60 deg', 60],
  ['60', 60],
  ['pi/3', 60],
  ['Math.PI / 4', 45],
  ['2*atan(1)', 90],
  ['60° + 5', 65],
  ['1 rad', 180 / Math.PI],
  ['0.5*180/pi', 90 / Math.PI],
  ['2*atan(tan(30°))', 60],
])('as an angle, %s is %d degrees', (text, value) => {
  expect(readTypedNumber(text, true)).toBeCloseTo(value, 11);
});

test.each([
  ['', /empty/],
  ['abc', /“abc” has no value/],
  ['NaN', /no value/],
  ['0/0', /not work out/],
  ['1,000', /1\.000 or 1000/],
  ['1 2', /operator/],
  ['(1', /brackets/],
  ['3+', /not finished/],
  ['alert(1)', /no function/],
  ['constructor', /no value/],
  ['a.b', /only numbers/],
  [`${'('.repeat(30)}1${')'.repeat(30)}`, /nest/],
  ['1+'.repeat(300), /longer/],
])('%s is refused', (text, message) => {
  expect(() => readTypedNumber(text)).toThrow(message);
});

test('any text gives a number or a SyntaxError', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789.,:+-*/^() e°πfpi[]"?') });
  check(
    fc.property(text, (typed) => {
      try {
        return !Number.isNaN(readTypedNumber(typed, true));
      } catch (error) {
        return error instanceof SyntaxError;
      }
    }),
    3000,
  );
});

test('formulas take a number before a name as a product', () => {
  expect(
    evaluate(
      parseExpression('-2f*n/(f−n)'),
      new Map([
        ['f', 10],
        ['n', 2],
      ]),
    ),
  ).toBe(-5);
});

test('numbers are printed with real minus signs and no negative zero', () => {
  expect([-0, -1e-17, -0.0004, -1.5, 1234.56, NaN, -Infinity].map(fixed)).toEqual([
    '0.000',
    '0.000',
    '−4.0e−4',
    '−1.500',
    '1234.6',
    'NaN',
    '−∞',
  ]);
  expect([-0, 123456, 1e-7, 2e21].map((value) => short(value))).toEqual(['0', '123456', '1e−7', '2e21']);
});
