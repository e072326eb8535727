// The panel's menus that restate the camera: in another form, or for another engine.

import { computed, effect } from '@preact/signals-core';
import type { GUI } from 'lil-gui';
import { switchLens, switchPoseForm } from '../camera/camera.ts';
import type { WorldName } from '../camera/coordinate-system.ts';
import { WORLDS } from '../camera/coordinate-system.ts';
import { ENGINES } from '../camera/engines.ts';
import { LENS_FORMS } from '../camera/lens-forms.ts';
import { applyPreset, PARALLEL_PRESETS } from '../camera/presets.ts';
import type { LensName, PoseFormName } from '../camera/settings.ts';
import { chooseEngine, chooseWorld, matchingEngine } from '../state/engine-choice.ts';
import { labelsOf } from '../state/fields.ts';
import { DEFAULTS } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import { addFolder, type Controls, menuOf } from '../ui/controls.ts';
import { el, setText } from '../ui/dom.ts';

export function addForms(folder: GUI, controls: Controls, store: Store): void {
  const lensKind = computed(() => store.camera.value.lens.kind);
  controls.addChoice(
    folder,
    menuOf('poseForm', (name, settings) => store.apply(switchPoseForm(settings, name as PoseFormName))),
  );
  controls.addChoice(folder, {
    ...menuOf('lens', (name, settings) => store.apply(switchLens(settings, name as LensName))),
    options: () =>
      Object.fromEntries(
        Object.entries(LENS_FORMS).flatMap(([name, { kind, label }]) =>
          kind === lensKind.value ? [[name, label]] : [],
        ),
      ),
  });
  controls.addChoice(folder, {
    label: 'preset',
    hint: 'The classic parallel views of the target.',
    options: () => labelsOf(PARALLEL_PRESETS),
    current: () => 'choose…',
    choose: (name, settings) => store.load(applyPreset(settings, PARALLEL_PRESETS[name])),
  });
}

export function addEngine(folder: GUI, controls: Controls, store: Store): void {
  let ownFar = DEFAULTS.far;
  store.select('engine', 'far', 'world').subscribe(({ engine, far, world }) => {
    if (far < Infinity || !ENGINES[engine].infiniteFar) ownFar = far * WORLDS[world].metresPerUnit;
  });
  const menu = controls.addChoice(folder, {
    ...menuOf('engine', (key, settings) => store.apply(chooseEngine(settings, key, ownFar))),
    options: () =>
      Object.fromEntries(Object.entries(ENGINES).map(([key, { name, menuName = name }]) => [key, menuName])),
    current: (settings) => matchingEngine(settings) ?? 'none of these',
  });
  // The folder's title names it, which leaves the whole row for the engine's name.
  menu.$name.classList.add('unseen');
  const note = el('span');
  controls.showWhen(
    controls.addCustom(folder, '', 'note', note),
    (settings) => matchingEngine(settings) !== DEFAULTS.engine,
  );
  effect(() => setText(note, ENGINES[matchingEngine(store.settings.value) ?? '']?.note ?? ''));
  const switches = addFolder(folder, 'Convention', false);
  switches.domElement.classList.add('wide-names');
  controls.addChoice(
    switches,
    menuOf('world', (world, settings) => store.apply(chooseWorld(settings, world as WorldName))),
  );
  for (const key of ['handedness', 'depth', 'reversedZ', 'yDown', 'eyeFlips', 'vectors'] as const)
    controls.add(switches, key);
}
