// What is said about the user's script, from what it returned.

import type { CameraSettings } from '../../../camera/settings.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { counted } from '../../../math/number-text.ts';
import { range } from '../../../math/scalar.ts';
import { compareMatrices } from '../../../reference/compare.ts';
import { type Call, callText, type FunctionName } from './functions.ts';
import type { Outcome } from './harness.ts';
import type { Outline } from './outline.ts';
import { type Halt, linesIn } from './sandbox.ts';
import { agrees, findSlip, nameCells } from './slips.ts';
import type { Trial } from './trials.ts';

export interface Finding {
  about: FunctionName | 'script' | 'shader';
  /** A `note` says something without judging the code. */
  kind: 'same' | 'differs' | 'error' | 'note';
  words: string;
  line?: number;
  /** Shown on request. */
  cure?: string;
  /** The simplest camera that shows it. */
  camera?: Partial<CameraSettings>;
  /** The function is not in the script, and can be added. */
  isMissing?: boolean;
}

const UNREADABLE = 'This cannot be read as JavaScript. Look for a missing bracket or comma, here or just before.';

/** The browser's message, and what a beginner needs besides. */
function explainError(message: string): string {
  const plain = message.replace(/^Uncaught /, '').replace(/\.?$/, '.');
  if (/SyntaxError/.test(plain)) return `${UNREADABLE} ${plain}`;
  const mathName = /\b(tan|sin|cos|sqrt|PI)\b(?= is not defined|\.$)/.exec(plain)?.[1];
  if (mathName && /^ReferenceError/.test(plain)) return `${plain} In JavaScript it is Math.${mathName}.`;
  if (/not defined|find variable/.test(plain))
    return `${plain} Check its spelling. The helpers are subtract, cross, dot and normalize.`;
  return `It stopped with an error. ${plain}`;
}

export function describeHalt({ kind, message, place }: Halt, outline: Outline): Finding {
  const lastLine = outline.plain.trimEnd().split('\n').length;
  const failed = (words: string, line?: number): Finding => ({ about: 'script', kind: 'error', words, line });
  if (kind === 'no-sandbox')
    return failed('The sandbox that runs your code did not start. Check the connection, and press Run.');
  // For a script that cannot be parsed, Firefox gives neither a message nor a line.
  if (kind === 'error' && !message)
    return outline.errorLine
      ? failed(UNREADABLE, Math.min(outline.errorLine, lastLine))
      : failed(
          'The browser did not start your script, and gives no reason. Look for a name that is declared twice. If there is none, this site’s host may be blocking the sandbox.',
        );
  if (kind === 'error') {
    // The parser meets the wrapper's closing lines when a bracket of the user's is still open.
    const isAtEnd = Number(place) > outline.plain.split('\n').length;
    const words = isAtEnd
      ? 'The script ends too soon: a bracket, a quote or a comment is not closed.'
      : explainError(message);
    return failed(words, Number(place) > 0 ? Math.min(Number(place), lastLine) : undefined);
  }
  const running = outline.functions[place as FunctionName];
  if (kind === 'slow')
    return failed(`${place} takes too long to be tried on every camera, so it was stopped.`, running?.line);
  return failed(
    `${place || 'The script'} did not finish, so it was stopped. Look for a loop that never ends.`,
    running?.loopLine ?? outline.loopLine ?? running?.line,
  );
}

/** The sixteen numbers that a call returned, or why there are none. */
export function readOutcome({ name, args }: Call, outcome: Outcome, outline: Outline): Mat4 | Finding {
  const { entries, length = 0, type, error, values } = outcome;
  const { line, returnLine = line, isEmpty } = outline.functions[name] ?? {};
  const failed = (words: string, at = returnLine): Finding => ({ about: name, kind: 'error', words, line: at });
  const wanted = 'It must return one flat array of 16 numbers, column by column.';
  if (error) return failed(explainError(error.message), linesIn(error.stack)[0] ?? line);
  if (isEmpty) return failed(`It is not written yet. ${wanted}`, line);
  if (!entries)
    return failed(
      `It returns ${type === 'undefined' ? 'nothing' : type === 'object' ? 'an object' : `a ${type}`}. ${wanted}`,
    );
  if (entries.includes('list')) return failed(`It returns an array of arrays. ${wanted}`);
  if (length !== 16) return failed(`It returns ${counted(length, 'number')}. ${wanted}`);
  const odd = entries.findIndex((entry) => !Number.isFinite(entry));
  if (odd < 0) return entries as Mat4;
  const cell = nameCells([odd]);
  if (typeof entries[odd] === 'string')
    return failed(
      `The cell at ${cell} is ${entries[odd] === 'undefined' ? 'undefined' : `a ${entries[odd]}`}, and must be a number.`,
    );
  const [origin] = Object.entries(values).find(([, seen]) => !seen.flat().every(Number.isFinite)) ?? [];
  const cause = args.includes(Infinity)
    ? 'Far is Infinity here, and Infinity divided by Infinity is NaN: use the limit of your formula.'
    : 'That comes from dividing by 0, from a name or an index that holds nothing, or from using + or − on whole arrays.';
  return failed(
    `The cell at ${cell} is ${entries[odd]}${origin ? ', which first appears on this line' : ''}. ${cause}`,
    Number(origin) || returnLine,
  );
}

export const isMatrix = (read: Mat4 | Finding): read is Mat4 => Array.isArray(read);

/** How one function did on its trials. */
export function judgeTrials(name: FunctionName, trials: Trial[], outcomes: Outcome[], outline: Outline): Finding {
  const read = trials.map(({ call }, index) => readOutcome(call, outcomes[index], outline));
  const first = read.findIndex((own, index) => !isMatrix(own) || !agrees(trials[index].right, own));
  if (first < 0) return { about: name, kind: 'same', words: '' };
  const [{ call, changes: camera }, own] = [trials[first], read[first]];
  if (!isMatrix(own))
    return read.some(isMatrix)
      ? { ...own, kind: 'differs', words: `It fails for ${callText(call)}. ${own.words}`, camera }
      : own;

  const results = trials.flatMap((trial, index) => (isMatrix(read[index]) ? { ...trial, own: read[index] } : []));
  const gaps = results.map((result) => compareMatrices(result.right, result.own).differs);
  const cells = range(16).filter((index) => gaps.some((differs) => differs[index]));
  const count = trials.length - gaps.filter((differs) => !differs.includes(true)).length;
  const slip = results.length === trials.length ? findSlip(results) : undefined;
  const where = cells.length > 3 ? `the cells at indices ${cells.join(', ')}` : nameCells(cells);
  return {
    about: name,
    kind: 'differs',
    words: `It differs from gl-matrix on ${count} of ${trials.length} cameras${slip ? `. ${slip.hint}` : `, in ${where}.`}`,
    cure: slip?.cure,
    camera,
  };
}
