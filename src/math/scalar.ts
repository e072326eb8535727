export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const degrees = (radians: number): number => (radians * 180) / Math.PI;
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
export const mix = (from: number, to: number, share: number): number => from * (1 - share) + to * share;

/** The same angle in (−180°, 180°]. */
export const wrapDegrees = (angle: number): number => angle - 360 * Math.ceil((angle - 180) / 360);

/** Rounds to significant digits of `scale`, which is at least as large as the value. */
function toDigits(value: number, scale: number, digits: number): number {
  const kept = digits - Math.floor(Math.log10(scale)) + Math.floor(Math.log10(Math.abs(value)));
  return kept < 1 ? 0 : Number(value.toPrecision(kept));
}

/** Drops the noise that a conversion leaves, measured against `scale`, so that 49.99999999999999 reads 50. */
export function tidy(value: number, scale: number = value): number {
  if (!Number.isFinite(value) || value === 0) return value + 0;
  const size = Math.max(Math.abs(scale), Math.abs(value));
  const round = toDigits(value, size, 9);
  return Math.abs(round - value) < 1e-13 * size ? round : toDigits(value, size, 15);
}

/** Rounds to the power of ten at or below `resolution`: what a drag of that size can mean. */
export function roundTo(value: number, resolution: number): number {
  const step = 10 ** Math.floor(Math.log10(resolution) + 1e-9);
  return tidy(Math.round(value / step) * step);
}

/** 0, 1, …, count − 1. */
export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
