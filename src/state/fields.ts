import type { Vec2 } from '../math/vector.ts';

interface Described {
  label: string;
  /** One line for whoever is on the control. */
  hint?: string;
  /** Its name in the link, if that is not the setting's own. */
  key?: string;
  /** It says where the user is looking, or holds their saved cameras, so undo and Reset leave it alone. */
  passive?: boolean;
}

export interface NumberField<Value = number | readonly number[]> extends Described {
  kind: 'numbers';
  initial: Value;
  /** The slider's ends. Typed values may lie beyond them. */
  range: Vec2;
  /** The names of a list's entries. */
  parts?: readonly string[];
  logarithmic?: boolean;
  /** `length` is in scene units, so its slider follows the scene's scale. */
  unit?: 'degrees' | 'length' | 'mm' | 'px';
  mayBeInfinite?: boolean;
  /** No value outside `range` has a meaning. */
  bounded?: boolean;
  /** Only values above 0 have a meaning. */
  positive?: boolean;
}

export interface ChoiceField<Value = string> extends Described {
  kind: 'choice';
  initial: Value;
  /** Labels by value. */
  options: Record<string, string>;
}

export interface FlagField extends Described {
  kind: 'flag';
  initial: boolean;
}

export interface TextField extends Described {
  kind: 'text';
  initial: string;
  maxLength: number;
}

export type Field = NumberField | ChoiceField | FlagField | TextField;

export type FieldFor<Value> = [Value] extends [boolean]
  ? FlagField
  : [Value] extends [string]
    ? ChoiceField<Value> | TextField
    : NumberField<Value>;

export function numbers<const Value>(
  label: string,
  initial: Value,
  range: Vec2,
  hint: string,
  more: Partial<NumberField<Value>> = {},
): NumberField<Value> {
  return { kind: 'numbers', label, initial, range, hint, ...more };
}

export const labelsOf = (options: Record<string, string | { label: string }>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(options).map(([value, option]) => [value, typeof option === 'string' ? option : option.label]),
  );

export function choice<const Value extends string>(
  label: string,
  initial: Value,
  options: Record<string, string | { label: string }> | string[],
  hint?: string,
  more: Partial<Described> = {},
): ChoiceField<Value> {
  const labels = Array.isArray(options)
    ? Object.fromEntries(options.map((value) => [value, value]))
    : labelsOf(options);
  return { kind: 'choice', label, initial, options: labels, hint, ...more };
}

export function flag(label: string, initial: boolean, hint: string, more: Partial<Described> = {}): FlagField {
  return { kind: 'flag', label, initial, hint, ...more };
}

export const text = (label: string, initial: string, maxLength: number): TextField => ({
  kind: 'text',
  label,
  initial,
  maxLength,
});
