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
    const standIns: Shown['standIns'] = {};
    const missing = KEYS.filter((key) => run && !run.halt && !run.returned[key]);
    const [eyeFromWorld, clipFromEye] = KEYS.map((key) => {
      const own = run?.returned[key];
      if (own && isMatrix(own)) lastGood[key] = key === 'clipFromEye' && calls.shear ? multiply(own, calls.shear) : own;
      else if (!run || missing.includes(key)) lastGood[key] = undefined;
      if (run && !(own && isMatrix(own))) standIns[key] = lastGood[key] ? 'old' : 'built in';
      return lastGood[key] ?? builtIn[key];
    });
    const isOld = Object.values(standIns).includes('old') || program?.findings.some(({ kind }) => kind === 'error');
    const caveats: [applies: unknown, title: string, verdict: string][] = [
      [!work.mayRun.value, 'Built-in, until you press Run', 'The link’s code has not been run'],
      [isOld, 'Your code: an old picture', '✗ Your code has an error, so its picture is an old one'],
      [missing.length, 'Partly built-in', `✗ Your code has no ${missing.map((key) => calls[key].name).join(' or ')}`],
      [Object.keys(standIns).length, 'Built-in, until your code works', '✗ Your code gives no matrix yet'],
    ];
    const [, title, verdict = ''] = caveats.find(([applies]) => applies) ?? [];
    const real = title
      ? undefined
      : program?.productOf?.({ projection: clipFromEye, view: eyeFromWorld, model: IDENTITY });
    return {
      eyeFromWorld,
      clipFromEye,
      system: builtIn.system,
      reference: reference.value,
      ownShader: program?.drawn,
      isOwn: work.isOwn.value && Boolean(run),
      standIns,
      caveat: title ? { title, verdict } : undefined,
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
