// What Explore draws on the left while the code is open: the user's matrices, or the last ones that worked.

import { computed, type ReadonlySignal } from '@preact/signals-core';
import { buildCamera } from '../../../camera/camera.ts';
import type { MatrixKey } from '../../../camera/solve.ts';
import { IDENTITY, type Mat4, multiply } from '../../../math/matrix.ts';
import { buildReference } from '../../../reference/reference.ts';
import type { Store } from '../../../state/store.ts';
import type { HandWritten } from '../hand-written.ts';
import { type Finding, isMatrix } from './findings.ts';
import { type Calls, callsFor } from './functions.ts';
import type { ScriptRun } from './script-run.ts';
import type { ShaderRun } from './shader-run.ts';
import { agrees } from './slips.ts';
import { scriptFindings } from './summary.ts';
import type { Work } from './work.ts';

const KEYS: MatrixKey[] = ['eyeFromWorld', 'clipFromEye'];

export interface Shown extends HandWritten {
  calls: Calls;
  /** What a point of the world is really multiplied by, if that is known and is not what was meant. */
  wrongProduct?: Mat4;
}

export function deriveShown(
  store: Store,
  work: Work,
  script: ReadonlySignal<ScriptRun | undefined>,
  shader: ReadonlySignal<ShaderRun | undefined>,
): { shown: ReadonlySignal<Shown>; findings: ReadonlySignal<Finding[] | undefined> } {
  // The script answers a moment after the camera moves. Both sides follow its answer, so that they never seem to disagree.
  const settings = computed(() =>
    script.value && !script.value.halt ? script.value.settings : store.cameraSettings.value,
  );
  const reference = computed(() => buildReference(settings.value));
  const [formulas, typed] = [store.setting('formulas'), work.linked.js.text];
  const lastGood: Partial<Record<MatrixKey, Mat4>> = {};

  const shown = computed((): Shown => {
    const [run, program, builtIn] = [script.value, shader.value, buildCamera(settings.value)];
    const made = run && !run.halt ? run.calls : callsFor(settings.value);
    // A released link's formulas are the whole projection, whatever the lens.
    const calls = formulas.value && !typed.value ? { ...made, shear: undefined } : made;
    const old = KEYS.filter((key) => run?.halt || !isMatrix(run?.returned[key] ?? []));
    for (const key of KEYS) {
      const own = run?.returned[key];
      if (own && isMatrix(own)) lastGood[key] = key === 'clipFromEye' && calls.shear ? multiply(own, calls.shear) : own;
      else if (!old.includes(key)) lastGood[key] = builtIn[key];
      lastGood[key] ??= builtIn[key];
    }
    const { eyeFromWorld = IDENTITY, clipFromEye = IDENTITY } = lastGood;
    const isOld = old.length > 0 || Boolean(program?.findings.some(({ kind }) => kind === 'error'));
    const real = isOld
      ? undefined
      : program?.productOf?.({ projection: clipFromEye, view: eyeFromWorld, model: IDENTITY });
    return {
      eyeFromWorld,
      clipFromEye,
      system: builtIn.system,
      reference: reference.value,
      ownShader: program?.drawn,
      isOwn: work.isOwn.value && Boolean(run),
      old: isOld ? old : undefined,
      calls,
      wrongProduct: real && !agrees(builtIn.clipFromWorld, real) ? real : undefined,
    };
  });
  const findings = computed(() =>
    script.value && shader.value
      ? [...scriptFindings(script.value, shown.value, reference.value), ...shader.value.findings]
      : undefined,
  );
  return { shown, findings };
}
