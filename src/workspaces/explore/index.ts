import { computed, signal } from '@preact/signals-core';
import { openChapter } from '../../app/chapters.ts';
import type { AppContext } from '../../app/context.ts';
import type { CreateWorkspace, Watch } from '../../app/workspace.ts';
import { aspectOf } from '../../camera/lens.ts';
import { POSE_FORMS } from '../../camera/pose-forms.ts';
import { isSheared, shearAngle, turnedInstead } from '../../camera/shear.ts';
import { short } from '../../math/number-text.ts';
import { degrees } from '../../math/scalar.ts';
import { buildReference } from '../../reference/reference.ts';
import { button, el, setText } from '../../ui/dom.ts';
import { Fold } from '../../ui/fold.ts';
import { onDemand } from '../../ui/on-demand.ts';
import { cameraWorld, describeCamera } from '../../viewer/camera-world.ts';
import type { Pane } from '../../viewer/pane.ts';
import { FULL_VIEW, flatShot, PictureBox, pictureShot } from '../../viewer/picture.ts';
import type { Code } from './code/index.ts';
import { createDiagrams } from './diagrams.ts';
import { createExplanation } from './explanation.ts';
import type { HandWritten } from './hand-written.ts';
import { createMatrices } from './matrices.ts';
import { createVerdict } from './verdict.ts';

const DIFFERENCE = flatShot({
  ...FULL_VIEW,
  color: [1, 0.9, 0.2],
  picture: 'hand-written',
  second: 'gl-matrix',
  blend: 'difference',
});

const createWelcome = (app: AppContext): HTMLElement =>
  el(
    'p',
    { class: 'muted welcome-links' },
    el(
      'span',
      {},
      'New to cameras? ',
      button('Start with the basics ›', () => openChapter(app, 'pinhole'), { class: 'text-link' }),
    ),
    el(
      'span',
      {},
      'Black screen? ',
      button('Paste your code ›', () => app.store.apply({ workspace: 'inspect' }), { class: 'text-link' }),
    ),
  );

export const create: CreateWorkspace = (app, watch) => {
  const { store } = app;
  const showsCode = computed(() => store.settings.value.code || app.layout.chosen.value.includes('code'));
  const loadedCode = signal<Code | undefined>(undefined);
  const code = computed(() => (showsCode.value ? loadedCode.value : undefined));
  const handWritten = computed(
    (): HandWritten =>
      code.value?.handWritten.value ?? { ...store.camera.value, reference: buildReference(store.cameraSettings.value) },
  );
  const reference = computed(() => handWritten.value.reference);
  const showsDifference = store.setting('difference');
  const isTurned = computed(() => store.settings.value.turned && isSheared(store.camera.value));
  const turned = computed(() => (isTurned.value ? turnedInstead(store.camera.value) : undefined));
  const isAlone = computed(() => app.layout.chosen.value.length > 0 && !app.layout.chosen.value.includes('reference'));
  const ours = new PictureBox('hand-written', 'Hand-written').orbitOnDrag(store);
  const theirs = new PictureBox('gl-matrix', 'gl-matrix').orbitOnDrag(store);

  watch(() => {
    const hasNaN = [...reference.value.clipFromEye, ...reference.value.eyeFromWorld].some(Number.isNaN);
    const angle = turned.value && `${short(degrees(shearAngle(store.camera.value)), 3)}°`;
    const { isOwn, caveat } = handWritten.value;
    const usual = isOwn ? 'Your code' : isAlone.value ? 'What the camera sees' : 'Hand-written';
    setText(ours.title, caveat?.title ?? (angle ? `Sheared by ${angle}` : usual));
    ours.element.classList.toggle('old', Boolean(caveat));
    setText(
      theirs.title,
      angle ? `Turned by ${angle} instead` : showsDifference.value ? 'Differing pixels, in yellow' : 'gl-matrix',
    );
    theirs.say(hasNaN && !showsDifference.value && !angle ? 'Its matrix holds NaN, so the GPU draws nothing.' : '');
  });
  watch(() => {
    if (app.compositor.atRest.value) for (const box of [ours, theirs]) box.describe(describeCamera(store.camera.value));
  });

  const panes = computed((): Pane[] => {
    const camera = handWritten.value;
    const aspect = aspectOf(store.camera.value.lens);
    const inItsPlace = turned.value ? pictureShot(app, turned.value) : showsDifference.value && DIFFERENCE;
    const unseen = Boolean(inItsPlace);
    return [
      {
        id: 'hand-written',
        area: ours.area,
        aspect,
        shot: { ...pictureShot(app, camera), ownShader: camera.ownShader },
      },
      {
        id: 'gl-matrix',
        area: theirs.area,
        aspect,
        unseen,
        shot: pictureShot(app, { ...reference.value, system: camera.system }),
      },
      ...(inItsPlace ? [{ id: 'comparison', area: theirs.area, aspect, shot: inItsPlace }] : []),
    ];
  });

  const [calls, chain] = [
    new Fold('gl-matrix’s calls, and the numbers in memory'),
    new Fold('The pose C, and V as its inverse'),
  ];
  const loadFolds = (): Promise<typeof import('./folds.ts') | undefined> =>
    onDemand(app.status, 'This section', () => import('./folds.ts'));
  calls.fillOnOpen(async () => (await loadFolds())?.createCalls(app, calls.whileOpen(watch), reference));
  chain.fillOnOpen(async () => (await loadFolds())?.createChain(app, chain.whileOpen(watch)));
  computed(() => Boolean(POSE_FORMS[store.settings.value.poseForm].chain)).subscribe((hasChain) =>
    Object.assign(chain.element, { hidden: !hasChain, open: hasChain }),
  );
  const dock = el('div', { class: 'dock' });
  const matrices = createMatrices(app, watch, handWritten, turned, dock);

  const plainWorld = cameraWorld(app, 'hand-written');
  const codePane = el('section', { class: 'code flush', 'data-pane': 'code', 'aria-label': 'Code' });
  const watchCode: Watch = (run) => watch(() => (showsCode.value ? run() : undefined));
  watchCode(() => {
    void onDemand(app.status, 'The code', () => import('./code/index.ts')).then((module) => {
      loadedCode.value ??= module?.createCode(app, watchCode, codePane, matrices, plainWorld);
    });
  });

  return {
    pictures: el('div', { class: 'panes' }, ours.element, theirs.element, dock),
    diagrams: createDiagrams(app, watch, codePane),
    details: el(
      'div',
      { class: 'explore' },
      matrices.element,
      createExplanation(app, watch, matrices, handWritten),
      createVerdict(app, watch, handWritten, isTurned, calls.element, chain.element),
      app.isFirstVisit && createWelcome(app),
    ),
    panes,
    world: computed(() => (code.value?.world ?? plainWorld).value),
    hint: 'Drag a handle, move a slider, or type in a hand-written matrix.',
  };
};
