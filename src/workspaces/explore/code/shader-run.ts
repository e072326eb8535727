// Compiles the user's vertex shader, and tries it on the GPU with lopsided matrices.

import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Watch } from '../../../app/workspace.ts';
import {
  IDENTITY,
  type Mat4,
  product,
  rotation,
  scaling,
  transform,
  translation,
  transpose,
} from '../../../math/matrix.ts';
import { unit, type Vec4 } from '../../../math/vector.ts';
import {
  MOST_TURNS,
  type ShaderInput,
  type ShaderOutput,
  ShaderRunner,
  sceneFunctionOf,
} from '../../../render/own-shader.ts';
import { DEFAULTS } from '../../../state/schema.ts';
import { el } from '../../../ui/dom.ts';
import type { Finding } from './findings.ts';
import type { Slip } from './slips.ts';
import { STARTER_SHADER } from './starter.ts';
import { trialsOf } from './trials.ts';

/** Of the largest coordinate. The GPU computes in float32. */
const TOLERANCE = 1e-4;
const RIGHT_LINE = 'gl_Position = projection * view * model * vec4(position, 1.0);';

export interface ShaderRun {
  findings: Finding[];
  /** For `Shot.ownShader`: the last shader that worked, unless that is the starting one, which the scene's own does the work of. */
  drawn?: string;
  /** What it multiplies a position by, where that is known to be a product of the matrices. */
  productOf?(matrices: Omit<ShaderInput, 'position'>): Mat4;
  /** Runs it on the GPU. It is missing while it does not work. */
  run?(input: ShaderInput): Promise<ShaderOutput | undefined>;
}

type Factor = 'projection' | 'view' | 'model';
interface Way extends Partial<Slip> {
  productOf(matrices: Record<Factor, Mat4>): Mat4;
}

const inOrder =
  (...names: Factor[]): Way['productOf'] =>
  (matrices) =>
    product(IDENTITY, ...names.map((name) => matrices[name]));
const RIGHT = inOrder('projection', 'view', 'model');
const WRONG_ORDER = {
  hint: 'The matrices are multiplied in the wrong order.',
  cure: `The position stands on the right and meets the matrix next to it first: model, then view, then projection. Write ${RIGHT_LINE}`,
};
const ORDERS: Factor[][] = [
  ['projection', 'model', 'view'],
  ['view', 'projection', 'model'],
  ['view', 'model', 'projection'],
  ['model', 'projection', 'view'],
  ['model', 'view', 'projection'],
  ['view', 'projection'],
];
const ALL: Factor[] = ['projection', 'view', 'model'];

/** The right product first, and then the usual wrong ones. */
const WAYS: Way[] = [
  { productOf: RIGHT },
  ...ORDERS.map((order) => ({ ...WRONG_ORDER, productOf: inOrder(...order) })),
  ...[ALL, ALL.toReversed()].map((order) => ({
    hint: 'The position is multiplied from the wrong side, which transposes the matrices.',
    cure: `These matrices are for column vectors, so the position goes last. Write ${RIGHT_LINE}`,
    productOf: (matrices: Record<Factor, Mat4>) => transpose(inOrder(...order)(matrices)),
  })),
  ...ALL.map((left) => ({
    hint: `The ${left} matrix is left out.`,
    cure: `Write ${RIGHT_LINE}`,
    productOf: inOrder(...ALL.filter((name) => name !== left)),
  })),
  {
    hint: 'The position is given w = 0, so it counts as a direction and no translation moves it.',
    cure: 'A point has w = 1: write vec4(position, 1.0).',
    productOf: (matrices) => RIGHT(matrices).map((value, index) => (index < 12 ? value : 0)),
  },
];

function trialInputs(): ShaderInput[] {
  const [views, lenses] = (['lookAt', 'frustum'] as const).map((name) => trialsOf(name, DEFAULTS));
  return views.map(({ right: view }, index) => {
    const [x, y, z] = [1, 2, 3].map((rate) => 2 * Math.sin(rate * (index + 1)));
    const model = product(translation([y, z, x]), rotation(unit([1, 2, 3]), index + 1), scaling([1.5, 0.5, 2]));
    return { projection: lenses[index].right, view, model, position: [x, y, z] };
  });
}

const isClose = (a: Vec4, b: Vec4): boolean =>
  a.every((value, axis) => Math.abs(value - b[axis]) <= TOLERANCE * Math.max(1, ...b.map(Math.abs)));

const failed = (words: string, line?: number): Finding => ({ about: 'shader', kind: 'error', words, line });
const lineOf = (source: string, pattern: RegExp): number | undefined =>
  source.split('\n').findIndex((line) => pattern.test(line.replace(/\/\/.*/, ''))) + 1 || undefined;

function describeLog(log: string, source: string): Finding {
  const lastLine = source.trimEnd().split('\n').length;
  if (!/\bmain\s*\(/.test(source)) return failed('It has no main function. Put your code in void main() { … }.', 1);
  const [, line, message = log] = /ERROR: \d+:(\d+): (.*)/.exec(log) ?? [];
  const advice: [RegExp, string][] = [
    [/'(attribute|varying)'/, 'WebGL2 spells attribute as “in” and varying as “out”.'],
    [/undeclared/, 'Check its spelling. The shader is given projection, view, model and position.'],
    [/'const int'/, 'GLSL does not mix whole numbers with floats: write 1.0 for 1.'],
    [
      /wrong operand|dimension mismatch/,
      'The sizes do not fit. A mat4 multiplies a vec4, such as vec4(position, 1.0).',
    ],
    [/syntax error/, 'Look for a missing semicolon or bracket, here or just before.'],
  ];
  const more = advice.find(([pattern]) => pattern.test(message))?.[1] ?? '';
  return failed(
    `The GPU’s compiler says: ${message.trim().replace(/\.?$/, '.')} ${more}`.trim(),
    line ? Math.min(Number(line), lastLine) : undefined,
  );
}

function judge(source: string, inputs: ShaderInput[], outputs: ShaderOutput[]): { finding: Finding; way?: Way } {
  const setting = lineOf(source, /gl_Position/);
  if (outputs.some(({ isStopped }) => isStopped))
    return {
      finding: failed(
        `A loop was stopped after ${MOST_TURNS} turns. Check that it ends.`,
        lineOf(source, /\b(for|while)\b/),
      ),
    };
  if (!setting) return { finding: failed('It never sets gl_Position.', lineOf(source, /main/)) };
  if (!outputs.every(({ clip }) => clip.every(Number.isFinite)))
    return { finding: failed('gl_Position comes out as NaN or infinite. Look for a division by 0.', setting) };
  const fits = ({ productOf }: Way, index: number): boolean =>
    isClose(outputs[index].clip, transform(productOf(inputs[index]), [...inputs[index].position, 1]));
  const way = WAYS.find((each) => inputs.every((_, index) => fits(each, index)));
  if (way === WAYS[0]) return { way, finding: { about: 'shader', kind: 'same', words: '' } };
  const count = inputs.filter((_, index) => !fits(WAYS[0], index)).length;
  const words = `gl_Position is not projection · view · model · position for ${count} of ${inputs.length} cameras. ${way?.hint ?? ''}`;
  return { way, finding: { about: 'shader', kind: 'differs', words: words.trim(), cure: way?.cure } };
}

/** `source` is undefined while nothing may run. */
export function runShader(
  watch: Watch,
  source: ReadonlySignal<string | undefined>,
  runs: ReadonlySignal<number>,
): ReadonlySignal<ShaderRun | undefined> {
  const latest = signal<ShaderRun | undefined>(undefined);
  let runner: ShaderRunner | undefined;
  let inputs: ShaderInput[] | undefined;

  async function attempt(text: string): Promise<ShaderRun> {
    if (!runner || runner.isLost) {
      const gl = el('canvas', { width: 1, height: 1 }).getContext('webgl2');
      runner = gl ? new ShaderRunner(gl) : undefined;
    }
    const [ready, { drawn } = {}] = [runner, latest.peek()];
    const unchecked = {
      ...failed('There is no WebGL2 here, so it cannot be run.'),
      ...(text === STARTER_SHADER && { kind: 'note' as const }),
    };
    if (!ready) return { findings: [unchecked] };
    const compiled = ready.compile(text);
    if ('log' in compiled) return { findings: [describeLog(compiled.log, text)], drawn };
    inputs ??= trialInputs();
    const { finding, way } = judge(text, inputs, await ready.run(inputs));
    const notes = compiled.unset.map(
      (name): Finding => ({ about: 'shader', kind: 'note', words: `Nothing sets ${name}, so it is 0.` }),
    );
    if (finding.kind === 'error') return { findings: [finding, ...notes], drawn };
    return {
      findings: [finding, ...notes],
      drawn: text === STARTER_SHADER ? undefined : sceneFunctionOf(text),
      productOf: way?.productOf,
      run: async (input) => (await ready.run([input]))[0],
    };
  }

  watch(() => {
    void runs.value;
    let isCurrent = true;
    if (source.value === undefined) latest.value = undefined;
    else
      void attempt(source.value).then((run) => {
        if (isCurrent) latest.value = run;
      });
    return () => {
      isCurrent = false;
    };
  });
  return latest;
}
