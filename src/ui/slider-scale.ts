import { clamp, mix, roundTo, tidy } from '../math/scalar.ts';
import type { Vec2 } from '../math/vector.ts';

/** Where values lie along a slider. */
export interface SliderScale {
  range: Vec2;
  /** From 0 to 1. */
  shareOf(value: number): number;
  valueAt(share: number): number;
  /** The value some key presses away. One that was typed beyond the range moves on from where it is. */
  step(value: number, steps: number): number;
}

export function sliderScale([low, high]: Vec2, logarithmic = false): SliderScale {
  const warp = logarithmic ? Math.log : (value: number): number => value;
  const round = (value: number): number => roundTo(value, logarithmic ? value / 100 : (high - low) / 200);
  const linearStep = 10 ** Math.floor(Math.log10((high - low) / 100));
  return {
    range: [low, high],
    shareOf: (value) => (warp(clamp(value, low, high)) - warp(low)) / (warp(high) - warp(low)),
    valueAt(share) {
      const warped = mix(warp(low), warp(high), clamp(share, 0, 1));
      return clamp(round(logarithmic ? Math.exp(warped) : warped), low, high);
    },
    step(value, steps) {
      if (value === Infinity) return steps < 0 ? high : value;
      if (logarithmic && value <= 0) return steps > 0 ? low : value;
      const moved = logarithmic
        ? round(value * (high / low) ** (steps / 100))
        : tidy(value + steps * linearStep, Math.max(Math.abs(value), linearStep));
      return clamp(moved, value < low ? -Infinity : low, value > high ? Infinity : high);
    },
  };
}

/** Enough to reach the slider's own rounding. */
const HALVINGS = 12;

/** `to` if it is possible. Otherwise the slider's last possible value on the way there, or `from` if there is none. */
export function lastPossible(
  scale: SliderScale,
  from: number,
  to: number,
  isPossible: (value: number) => boolean,
): number {
  if (isPossible(to)) return to;
  let [last, good, bad] = [from, scale.shareOf(from), scale.shareOf(to)];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (good + bad) / 2;
    if (isPossible(scale.valueAt(middle))) [last, good] = [scale.valueAt(middle), middle];
    else bad = middle;
  }
  return last;
}
