// The findings on the script and the shader, brought together.

import type { MatrixKey } from '../../../camera/solve.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { type Finding, isMatrix } from './findings.ts';
import { FUNCTION_NAMES, type FunctionName, keyOf, PARAMETERS } from './functions.ts';
import type { ScriptRun } from './script-run.ts';
import { agrees } from './slips.ts';

const WHY_CALLED: Partial<Record<FunctionName, string>> = {
  frustum: 'This lens may be off centre, so it calls frustum and not perspective. ',
  ortho: 'A parallel lens calls ortho. ',
};

function missing(name: FunctionName, { outline }: ScriptRun): Finding {
  const meant = outline.names.find(
    (each) => each !== name && each.replaceAll('_', '').toLowerCase() === name.toLowerCase(),
  );
  const advice = meant
    ? `Rename ${meant}.`
    : 'If yours has another name or is inside an object, add one that calls it.';
  const words = `${WHY_CALLED[name] ?? ''}Your script has no top-level function ${name}(${PARAMETERS[name].join(', ')}), so the built-in one is drawn. ${advice}`;
  return { about: name, kind: 'error', words, isMissing: true };
}

/** One finding for each function that is declared or called. `own` and `right` are the matrices for the camera in view. */
export function scriptFindings(
  run: ScriptRun,
  own: Record<MatrixKey, Mat4>,
  right: Record<MatrixKey, Mat4>,
): Finding[] {
  const { halt, calls, returned, tried } = run;
  if (halt) return [halt];
  return FUNCTION_NAMES.flatMap((name): Finding | Finding[] => {
    const key = keyOf(name);
    const [isCalled, finding, now] = [
      calls[key].name === name,
      tried.findings.find(({ about }) => about === name),
      returned[key],
    ];
    if (!finding) return isCalled ? missing(name, run) : [];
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
