// One vertex on its way through the shader.

import { computed, type ReadonlySignal } from '@preact/signals-core';
import type { AppContext } from '../../../app/context.ts';
import type { Watch } from '../../../app/workspace.ts';
import type { CameraMatrices } from '../../../camera/camera.ts';
import { IDENTITY, transform, transformPoint } from '../../../math/matrix.ts';
import type { Vec3, Vec4 } from '../../../math/vector.ts';
import type { ShaderInput } from '../../../render/own-shader.ts';
import { el } from '../../../ui/dom.ts';
import { NumberGrid } from '../../../ui/number-grid.ts';
import type { ShaderRun } from './shader-run.ts';

const ROWS = [
  'vec4(position, 1.0)',
  'after model',
  'after view',
  'after projection',
  'gl_Position, from the GPU',
  'divided by w',
];

/** The vertex is Pipeline's probe. Returns where it is in the world, too. */
export function createVertex(
  { store, scene }: AppContext,
  watch: Watch,
  shown: ReadonlySignal<CameraMatrices>,
  shader: ReadonlySignal<ShaderRun | undefined>,
): { elements: HTMLElement[]; world: ReadonlySignal<Vec3> } {
  const probe = store.select('probe', 'probeSpace');
  const model = computed(
    () => (probe.value.probeSpace === 'model' && scene.value.movable?.instances[0].worldFromModel) || IDENTITY,
  );
  const grid = new NumberGrid('One vertex', [...'xyzw'], ROWS);
  grid.element.classList.add('vertex');
  let steps: Vec4[] = [];
  const show = (clip?: Vec4): void => grid.show([...steps, clip, clip?.slice(0, 3).map((value) => value / clip[3])]);

  // The GPU answers a little later, and is asked again only once it has.
  let wanted: { input: ShaderInput; run: ShaderRun['run'] } | undefined;
  let isAsking = false;
  let answer: Vec4 | undefined;
  async function ask(): Promise<void> {
    isAsking = true;
    for (let asked: typeof wanted; asked !== wanted; show(answer)) {
      asked = wanted;
      answer = (await asked?.run?.(asked.input))?.clip;
    }
    isAsking = false;
  }
  watch(() => {
    const input = {
      position: probe.value.probe,
      model: model.value,
      view: shown.value.eyeFromWorld,
      projection: shown.value.clipFromEye,
    };
    steps = [[...input.position, 1]];
    for (const matrix of [input.model, input.view, input.projection])
      steps.push(transform(matrix, steps[steps.length - 1]));
    wanted = { input, run: shader.value?.run };
    show(answer);
    if (!isAsking) void ask();
  });
  return {
    elements: [
      grid.element,
      el('p', {}, 'This is the pink dot in World. Click any surface there to follow another point.'),
    ],
    world: computed(() => transformPoint(model.value, probe.value.probe)),
  };
}
