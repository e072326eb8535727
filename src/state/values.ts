import * as v from 'valibot';
import { quoted, short } from '../math/number-text.ts';
import { readTypedNumber } from '../math/typed-number.ts';
import type { Field, NumberField } from './fields.ts';

// A setting's value to and from text. Readers throw a SyntaxError whose message is a clause that says what is wrong.

function validate<Value>(schema: v.GenericSchema<unknown, Value>, input: unknown): Value {
  const result = v.safeParse(schema, input);
  if (!result.success) throw new SyntaxError(result.issues[0].message);
  return result.output;
}

export function readNumber(field: NumberField, text: string): number {
  const [low, high] = field.bounded ? field.range : field.positive ? [1e-12, 1e12] : [-Infinity, Infinity];
  const outside = `it must be from ${short(low)} to ${short(high)}`;
  return validate(
    v.pipe(
      v.number(),
      v.check((value) => Number.isFinite(value) || (value > 0 && Boolean(field.mayBeInfinite)), 'it must be finite'),
      v.check((value) => value >= low && value <= high, outside),
    ),
    readTypedNumber(text, field.unit === 'degrees'),
  );
}

export function readValue(field: Field, text: string): unknown {
  switch (field.kind) {
    case 'numbers': {
      const entries = text.split(',');
      const count = field.parts?.length ?? 1;
      if (entries.length !== count) {
        throw new SyntaxError(
          count === 1 ? 'it must be one number' : `it must be ${count} numbers with commas between`,
        );
      }
      const values = entries.map((entry) => readNumber(field, entry));
      return field.parts ? values : values[0];
    }
    case 'choice': {
      const options = Object.keys(field.options);
      return validate(v.picklist(options, `it must be one of ${options.map(quoted).join(', ')}`), text);
    }
    case 'flag':
      return ['1', 'true'].includes(validate(v.picklist(['0', '1', 'false', 'true'], 'it must be 0 or 1'), text));
    case 'text':
      return validate(
        v.pipe(v.string(), v.maxLength(field.maxLength, `it is over ${field.maxLength} characters`)),
        text,
      );
  }
}

/** The shortest text that reads back as exactly this value. */
export function writeValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(writeValue).join(',');
  if (typeof value === 'number') return value === Infinity ? 'inf' : String(value).replace('e+', 'e');
  if (typeof value === 'boolean') return value ? '1' : '0';
  // Chat programs end a link at a bracket or an asterisk.
  return encodeURIComponent(String(value).replace(/\p{Surrogate}/gu, '\ufffd'))
    .replace(/%(3A|2C|2F)/g, decodeURIComponent)
    .replace(/[()*!']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}
