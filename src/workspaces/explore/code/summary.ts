// The findings on the script and the shader, brought together.

import type { MatrixKey } from '../../../camera/solve.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { type Finding, isMatrix } from './findings.ts';
import { FUNCTION_NAMES, type FunctionName, keyOf } from './functions.ts';
import type { ScriptRun } from './script-run.ts';
import { agrees } from './slips.ts';

/** A name that is one of the four but for its case or an underscore. */
const misspellingOf = (name: FunctionName, { outline }: ScriptRun): string | undefined =>
  outline.names.find((each) => each !== name && each.replaceAll('_', '').toLowerCase() === name.toLowerCase());

/** One finding for each function that is declared or called. `own` and `right` are the matrices for the camera in view. */
export function scriptFindings(
  run: ScriptRun,
  own: Record<MatrixKey, Mat4>,
  right: Record<MatrixKey, Mat4>,
): Finding[] {
  const { halt, declared, calls, returned, tried } = run;
  if (halt) return [halt];
  return FUNCTION_NAMES.flatMap((name): Finding | Finding[] => {
    const key = keyOf(name);
    const [isCalled, finding, now] = [
      calls[key].name === name,
      tried.findings.find(({ about }) => about === name),
      returned[key],
    ];
    if (!finding) {
      const meant = misspellingOf(name, run);
      const words = `Your script has no function of this name${meant ? `, though it has ${meant}` : ''}, so the built-in one is drawn.`;
      return isCalled ? { about: name, kind: declared.length ? 'note' : 'error', words, isMissing: true } : [];
    }
    if (!isCalled || !now) return finding;
    if (!isMatrix(now)) return now;
    if (finding.kind !== 'same') return finding;
    if (right[key].some(Number.isNaN))
      return [
        finding,
        { about: name, kind: 'note', words: 'gl-matrix cannot make the camera in view, so that one is not checked.' },
      ];
    const words =
      'It agrees with gl-matrix on the trial cameras, but not on the one in view. The cells that differ are marked.';
    return agrees(own[key], right[key]) ? finding : { ...finding, kind: 'differs', words };
  });
}

export const worstOf = (findings: Finding[]): 'same' | 'differs' | 'error' =>
  (['error', 'differs'] as const).find((kind) => findings.some((finding) => finding.kind === kind)) ?? 'same';
