import { computed, effect } from '@preact/signals-core';
import type { GUI } from 'lil-gui';
import { switchLens } from '../camera/camera.ts';
import { WORLDS } from '../camera/coordinate-system.ts';
import { aspectOf, heightOf, trueAnglesRadians, widthOf } from '../camera/lens.ts';
import { LENS_FORMS } from '../camera/lens-forms.ts';
import { short } from '../math/number-text.ts';
import { degrees } from '../math/scalar.ts';
import { DEFAULTS, FIELDS, isInUse, isSame, type SettingKey, type Settings } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import { addFolder, type Controls, createGui, menuOf } from '../ui/controls.ts';
import { button, el, setAttributes, setText } from '../ui/dom.ts';
import { fileButton } from '../ui/file-button.ts';
import { onDemand } from '../ui/on-demand.ts';
import { openChapter } from './chapters.ts';
import type { AppContext } from './context.ts';
import { addEngine, addForms } from './panel-folders.ts';
import { receiveFiles } from './paste-and-drop.ts';

const RATIOS = [
  [1, 1],
  [4, 3],
  [3, 2],
  [16, 9],
  [9, 16],
];

const kindOf = ({ lens }: Settings): string => LENS_FORMS[lens].kind;

function addRatios(folder: GUI, controls: Controls, store: Store): void {
  const buttons = RATIOS.map(([width, height]) => {
    const element = button(`${width}:${height}`, () => {
      const { lens, sensor } = store.settings.peek();
      store.apply(
        lens === 'focal' ? { sensor: [sensor[0], (sensor[0] * height) / width] } : { aspect: width / height },
      );
    });
    computed(() => Math.abs(aspectOf(store.camera.value.lens) - width / height) < 1e-9).subscribe((isCurrent) =>
      element.setAttribute('aria-pressed', String(isCurrent)),
    );
    return element;
  });
  const row = controls.addCustom(folder, '', 'chips', ...buttons);
  setAttributes(row.domElement, { role: 'group', 'aria-label': 'Common ratios', 'data-hint': FIELDS.aspect.hint });
  controls.attend(row, 'aspect');
  controls.showWhen(row, (settings) => isInUse('aspect', settings) || settings.lens === 'focal');
}

function addFar(folder: GUI, controls: Controls, store: Store): void {
  const [row] = controls.add(folder, 'far');
  let lastFinite = DEFAULTS.far;
  const flip = (): void => {
    const { far, near } = store.settings.peek();
    store.apply({ far: far < Infinity ? Infinity : lastFinite > near ? lastFinite : 10 * near });
  };
  const toggle = button('∞', flip, { 'aria-label': 'Infinite', 'data-hint': 'Puts the far plane at infinity.' });
  const selected = store.select('far', 'lens');
  effect(() => {
    const { far, lens } = selected.value;
    if (far < Infinity) lastFinite = far;
    setAttributes(toggle, { 'aria-pressed': String(far === Infinity), hidden: LENS_FORMS[lens].kind === 'parallel' });
  });
  row.domElement.classList.add('with-toggle');
  row.$widget.prepend(toggle);
}

function addReadout(folder: GUI, controls: Controls, store: Store): void {
  const lines = [el('span'), el('span')];
  const row = controls.addCustom(folder, '', 'readout', ...lines);
  row.domElement.dataset.hint =
    'The true angles between opposite planes. Under shear they are less than the field of view.';
  effect(() => {
    const { lens } = store.camera.value;
    const sizes =
      lens.kind === 'parallel'
        ? [widthOf(lens), heightOf(lens)].map((size) => short(size))
        : trueAnglesRadians(lens).map((angle) => `${short(degrees(angle), 5)}° = ${short(angle, 5)} rad`);
    setText(lines[0], `${sizes[0]} across`);
    setText(lines[1], `${sizes[1]} high`);
  });
}

/** By setting, the chapter of Basics that explains it. */
const CHAPTER_OF = { near: 'frustum', far: 'frustum', shear: 'off-axis' };

function linkToChapters(folder: GUI, app: AppContext): void {
  for (const [key, chapter] of Object.entries(CHAPTER_OF)) {
    const link = button('?', () => openChapter(app, chapter), {
      class: 'text-link why',
      title: `Basics: what is ${key}?`,
      'aria-label': `Basics: what is ${key}?`,
    });
    folder.domElement.querySelector(`[data-setting=${key}] .lil-name`)?.after(link);
  }
}

function addLens(folder: GUI, controls: Controls, store: Store): void {
  const projection = controls.addChoice(folder, {
    label: 'projection',
    hint: 'Orthographic draws near and far things the same size. Switching keeps the target’s size.',
    options: () => ({ perspective: 'perspective', parallel: 'orthographic' }),
    current: kindOf,
    choose: (kind, settings) => store.apply(switchLens(settings, kind === 'parallel' ? 'ortho' : 'fovy')),
  });
  controls.attend(projection, 'lens');
  const add = (...keys: SettingKey[]): void => {
    for (const key of keys) controls.add(folder, key);
  };
  add('fovy', 'fovx', 'height', 'aspect');
  addRatios(folder, controls, store);
  add('left', 'right', 'bottom', 'top', 'angles', 'focal', 'sensor', 'shift', 'fx', 'fy', 'cx', 'cy', 'image');
  const centres = menuOf('centres', (value, settings) => {
    const restated = { ...settings, centres: value as Settings['centres'] };
    const { cx, cy } = LENS_FORMS.intrinsics.fromLens(store.camera.peek().lens, restated, 1);
    store.apply({ centres: restated.centres, cx, cy });
  });
  controls.showWhen(controls.addChoice(folder, centres), (settings) => isInUse('centres', settings));
  add('near');
  addFar(folder, controls, store);
  add('shear', 'alpha', 'phi', 'offset');
}

export function createPanel(container: HTMLElement, app: AppContext): void {
  const { controls, store, status, loaded } = app;
  const openModel = (files: File[]): Promise<void> => receiveFiles(app, files, [], true);
  const gui = createGui(container);
  const view = addFolder(gui, 'View');
  for (const key of ['eye', 'target', 'yaw', 'pitch', 'roll', 'distance'] as const) controls.add(view, key);
  const up = addFolder(view, 'Up', false);
  controls.add(up, 'up');
  controls.showWhen(up, (settings) => isInUse('up', settings));
  // It unfolds once it matters: when it is not the usual one, or is to blame.
  computed(
    () =>
      !isSame(store.asked.value.up, WORLDS[store.asked.value.world].up) ||
      store.refusals.value.some(({ keys }) => keys.includes('up')),
  ).subscribe((matters) => {
    if (matters) up.open();
  });
  let wantsFields = true;
  store.setting('engine').subscribe(async (engine) => {
    if (engine === DEFAULTS.engine || !wantsFields) return;
    wantsFields = false;
    (await onDemand(status, 'The engine’s fields', () => import('./engine-fields.ts')))?.addEngineFields(view, app);
  });
  const lens = addFolder(gui, 'Lens');
  addLens(lens, controls, store);
  linkToChapters(lens, app);
  addEngine(addFolder(gui, 'Engine or graphics API'), controls, store);
  const forms = addFolder(gui, 'Other poses and lenses', false);
  forms.domElement.classList.add('wide-names');
  addForms(forms, controls, store);
  addReadout(forms, controls, store);
  const scene = addFolder(gui, 'Scene', false);
  controls.add(scene, 'scene', () => !loaded.value?.scene);
  const pickers = [fileButton('Open…', openModel), fileButton('Folder…', openModel, { webkitdirectory: true })];
  controls.addCustom(scene, 'your own', 'chips', ...pickers).domElement.dataset.hint =
    'A glTF, PLY or OBJ, or a set of cameras. You can also drop them here. Nothing leaves the browser.';
  for (const key of ['dim', 'cap', 'grid'] as const) controls.add(scene, key);
}

/** The page's first stop for Tab, seen only then. */
export function createSkipLink(): void {
  const skip = (): void =>
    [...document.querySelectorAll<HTMLElement>('main [role="slider"]')].find((each) => each.offsetParent)?.focus();
  document.querySelector('header')?.prepend(button('Skip to the sliders', skip, { class: 'skip primary' }));
}
