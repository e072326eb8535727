import { expect, test } from 'vitest';
import { lastPossible, sliderScale } from './slider-scale.ts';

test('a slider stops at its last possible value, from either side', () => {
  const near = sliderScale([0.01, 100], true);
  expect(lastPossible(near, 2, 93.3, (value) => value < 12)).toBe(11.9);
  expect(lastPossible(near, 12, 0.01, (value) => value > 3)).toBe(3.01);
  expect(lastPossible(near, 2, 5, (value) => value < 12)).toBe(5);
  expect(lastPossible(near, 11.97, 50, (value) => value === 11.97)).toBe(11.97);
});
