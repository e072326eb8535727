import { evaluate, parseExpression, plainSpelling } from './expression.ts';
import { degrees, tidy } from './scalar.ts';

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DEGREE_MARK = /\s*(°|º|deg(rees?)?\b(?!\())/g;
const RADIAN_MARK = /\s*rad(ians?)?\b(?!\()/g;

/** Settles each comma as a decimal point or a thousands mark, and refuses to guess where it could be either. */
function withoutCommas(digits: string): string {
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new SyntaxError(`it could mean ${digits.replace(',', '.')} or ${digits.replace(',', '')}`);
  }
  if (/^\d{1,3}(,\d{3})+(\.\d*)?$/.test(digits) && !digits.startsWith('0')) return digits.replaceAll(',', '');
  if (/^\d{1,3}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  return digits.replace(',', '.');
}

/**
 * Reads a number as people type it: `0,5`, `16:9`, `−5`, `1e-3`, `60°`, `pi/3`.
 * An angle comes back in degrees; text that multiplies by π or ends in `rad` is taken to be in radians.
 * Throws a SyntaxError whose message is a clause that says what is wrong.
 */
export function readTypedNumber(typed: string, isAngle = false): number {
  if (PLAIN_NUMBER.test(typed)) return Number(typed) + 0;
  const lower = typed.slice(0, 1000).toLowerCase().trim();
  const hasFunction = /[a-z]\(/.test(lower);
  const text = plainSpelling(
    lower
      .replace(/(\d)[\s'’](?=\d{3}\b)/g, '$1')
      .replace(/[\d.]*,[\d.,]*/g, withoutCommas)
      .replace(DEGREE_MARK, hasFunction ? '*pi/180' : '')
      .replace(RADIAN_MARK, '')
      .replace(/(?<=[\d.])\s*(mm|px|f)\b/g, '')
      .replace(/(?<=\d)\s*[:x]\s*(?=[\d.])/g, '/')
      .replace(/\b(mathf?\.|m_)/g, ''),
  );
  const value = evaluate(parseExpression(text));
  if (Number.isNaN(value)) throw new SyntaxError('it does not work out to a number');
  const saysRadians = lower.search(RADIAN_MARK) >= 0 || /\b(pi|asin|acos|atan|radians)\b/.test(text);
  const convertsItself = /\/\s*pi\b|degrees\(/.test(text) || (!hasFunction && lower.search(DEGREE_MARK) >= 0);
  return isAngle && saysRadians && !convertsItself ? tidy(degrees(value)) : value + 0;
}
