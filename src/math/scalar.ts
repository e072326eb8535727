export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const degrees = (radians: number): number => (radians * 180) / Math.PI;
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
export const mix = (from: number, to: number, share: number): number => from * (1 - share) + to * share;

/** The same angle in (−180°, 180°]. */
export const wrapDegrees = (angle: number): number => angle - 360 * Math.ceil((angle - 180) / 360);

/** Drops the noise that a conversion leaves past the 14th digit of `scale`, so that 49.99999999999999 reads 50. */
export function tidy(value: number, scale: number = value): number {
  if (!Number.isFinite(value) || value === 0) return value + 0;
  const spareDigits = Math.max(0, Math.floor(Math.log10(Math.abs(scale))) - Math.floor(Math.log10(Math.abs(value))));
  return spareDigits >= 14 ? 0 : Number(value.toPrecision(14 - spareDigits));
}

/** Rounds to the power of ten at or below `resolution`: what a drag of that size can mean. */
export function roundTo(value: number, resolution: number): number {
  const step = 10 ** Math.floor(Math.log10(resolution) + 1e-9);
  return tidy(Math.round(value / step) * step);
}

/** 0, 1, …, count − 1. */
export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
