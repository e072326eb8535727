/** Swaps hyphens for real minus signs. */
export const typeset = (text: string): string => text.replaceAll('-', '−');

function special(value: number): string | undefined {
  if (Number.isFinite(value)) return undefined;
  return Number.isNaN(value) ? 'NaN' : typeset(`${value < 0 ? '-' : ''}∞`);
}

/** At most `digits` significant digits, without trailing zeros. */
export function short(value: number, digits = 4): string {
  const size = Math.abs(value);
  const wholeDigits = size >= 1 && size < 1e7 ? Math.floor(Math.log10(size)) + 1 : 0;
  const rounded = Number(value.toPrecision(Math.max(digits, wholeDigits)));
  const text = size !== 0 && (Math.abs(rounded) < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
  return special(value) ?? typeset(text.replace('e+', 'e'));
}

/** At most seven characters, for tables: three decimals where they fit, and never −0.000. */
export function fixed(value: number): string {
  const size = Math.abs(value);
  if (size < 1e-13) return '0.000';
  const decimals = size < 99.9995 ? 3 : size < 999.995 ? 2 : size < 9999.95 ? 1 : 0;
  const text =
    size < 0.001 || size >= 1e6
      ? value.toExponential(size < 1e-9 || size >= 1e10 ? 0 : 1).replace('e+', 'e')
      : value.toFixed(decimals);
  return special(value) ?? typeset(text);
}

export const tuple = (values: readonly number[], digits = 4): string =>
  `(${values.map((value) => short(Math.abs(value) < 1e-13 ? 0 : value, digits)).join(', ')})`;

/** Users' text, cut to a length that fits in a message. */
export const quoted = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;

/** A whole number with thousands marks. `toLocaleString` would first load a locale, which takes a frame. */
export const grouped = (count: number): string => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${grouped(count)} ${count === 1 ? noun : plural}`;
