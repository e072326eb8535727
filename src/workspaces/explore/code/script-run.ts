// Keeps the user's script running on the camera in view, and tries it on the trial cameras after each edit.

import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Watch } from '../../../app/workspace.ts';
import type { CameraSettings } from '../../../camera/settings.ts';
import type { MatrixKey } from '../../../camera/solve.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { range } from '../../../math/scalar.ts';
import type { Store } from '../../../state/store.ts';
import { describeHalt, type Finding, isMatrix, judgeTrials, readOutcome } from './findings.ts';
import { type Calls, callsFor, FUNCTION_NAMES, type FunctionName, keyOf } from './functions.ts';
import type { Outcome } from './harness.ts';
import { type Outline, outlineOf } from './outline.ts';
import { Halt, Script } from './sandbox.ts';
import { type Convention, type Trial, trialsOf } from './trials.ts';

/** The cells, in memory order, that one line of a function makes. */
export interface LineCells {
  name: FunctionName;
  line: number;
  cells: number[];
}

interface Tried {
  findings: Finding[];
  lines: LineCells[];
}

export interface ScriptRun {
  outline: Outline;
  /** The camera that it was run for. */
  settings: CameraSettings;
  calls: Calls;
  /** Why nothing could be run. */
  halt?: Finding;
  declared: FunctionName[];
  /** What each call returned, unless its function is not declared. */
  returned: Partial<Record<MatrixKey, Mat4 | Finding>>;
  values: Outcome['values'];
  logs: string[];
  tried: Tried;
}

/**
 * Finds each line's cells by nudging its values and seeing which cells move. Of those, the ones that hold the line's
 * own numbers are its cells; if none does, all of them are.
 */
async function traceLines(script: Script, { call }: Trial, outline: Outline): Promise<LineCells[]> {
  const watched = outline.functions[call.name]?.watched ?? [];
  const { outcomes } = await script.run([
    { ...call, isWatched: true },
    ...watched.map((nudged) => ({ ...call, nudged })),
  ]);
  const [plain, ...others] = outcomes.map((outcome) => readOutcome(call, outcome, outline));
  if (!isMatrix(plain)) return [];
  return watched.map((line, index) => {
    const other = others[index];
    const moved = range(16).filter((cell) => isMatrix(other) && other[cell] !== plain[cell]);
    const seen = (outcomes[0].values[line] ?? []).flat().map((value) => Math.fround(Math.abs(value)));
    const own = moved.filter((cell) => seen.includes(Math.fround(Math.abs(plain[cell]))));
    return { name: call.name, line, cells: own.length ? own : moved };
  });
}

/** `source` is undefined while nothing may run. A change of `runs` starts it afresh. */
export function runScript(
  store: Store,
  watch: Watch,
  source: ReadonlySignal<string | undefined>,
  runs: ReadonlySignal<number>,
): ReadonlySignal<ScriptRun | undefined> {
  const latest = signal<ScriptRun | undefined>(undefined);
  const convention = store.select('world', 'handedness', 'depth', 'reversedZ', 'yDown', 'eyeFlips');
  let known = { convention: convention.peek(), trials: new Map<FunctionName, Trial[]>() };
  const trialsFor = (name: FunctionName, chosen: Convention): Trial[] => {
    if (known.convention !== chosen) known = { convention: chosen, trials: new Map() };
    const trials = known.trials.get(name) ?? trialsOf(name, chosen);
    known.trials.set(name, trials);
    return trials;
  };

  async function tryAll(script: Script, names: FunctionName[], outline: Outline, chosen: Convention): Promise<Tried> {
    const tried: Tried = { findings: [], lines: [] };
    for (const name of names) {
      const trials = trialsFor(name, chosen);
      const { outcomes } = await script.run(trials.map(({ call }) => call));
      tried.findings.push(judgeTrials(name, trials, outcomes, outline));
      tried.lines.push(...(await traceLines(script, trials[trials.length - 1], outline)));
    }
    return tried;
  }

  let wake = (): void => undefined;
  store.cameraSettings.subscribe(() => wake());

  /** Answers for the newest camera, again and again, until the script is halted. */
  async function serve(script: Script, outline: Outline): Promise<void> {
    const answered = await script.declared;
    const declared = FUNCTION_NAMES.filter((name) => answered.includes(name));
    let last: { convention: Convention; tried: Tried } | undefined;
    for (;;) {
      const [settings, chosen] = [store.cameraSettings.peek(), convention.peek()];
      const calls = callsFor(settings);
      const made = [calls.eyeFromWorld, calls.clipFromEye].filter(({ name }) => declared.includes(name));
      const { outcomes, logs } = await script.run(made.map((call) => ({ ...call, isWatched: true })));
      if (last?.convention !== chosen)
        last = { convention: chosen, tried: await tryAll(script, declared, outline, chosen) };
      latest.value = {
        outline,
        settings,
        calls,
        declared,
        returned: Object.fromEntries(
          made.map((call, index) => [keyOf(call.name), readOutcome(call, outcomes[index], outline)]),
        ),
        values: Object.assign({}, ...outcomes.map(({ values }) => values)),
        logs,
        tried: last.tried,
      };
      if (settings === store.cameraSettings.peek())
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  }

  watch(() => {
    void runs.value;
    if (source.value === undefined) {
      latest.value = undefined;
      return undefined;
    }
    const outline = outlineOf(source.value);
    const script = new Script(outline.instrumented);
    serve(script, outline).catch((halt) => {
      if (!(halt instanceof Halt)) throw halt;
      if (halt.kind === 'replaced') return;
      const settings = store.cameraSettings.peek();
      const nothing = { declared: [], returned: {}, values: {}, logs: [], tried: { findings: [], lines: [] } };
      latest.value = { outline, settings, calls: callsFor(settings), halt: describeHalt(halt, outline), ...nothing };
    });
    return () => script.halt();
  });
  return latest;
}
