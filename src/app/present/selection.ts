// The views and controls that a presentation or an embed shows.

import { keysInUse } from '../../camera/camera.ts';
import { LENS_FORMS } from '../../camera/lens-forms.ts';
import { POSE_FORMS } from '../../camera/pose-forms.ts';
import type { CameraKey } from '../../camera/settings.ts';
import { linkKey } from '../../state/link.ts';
import { FIELDS, isInUse, SETTING_KEYS, type Settings } from '../../state/schema.ts';
import { CHAPTER_KEYS } from '../../teaching/glossary.ts';
import { checkbox } from '../../ui/checkbox.ts';
import { el } from '../../ui/dom.ts';
import { PANES } from '../../viewer/layout.ts';

export type PaneSelection = Pick<Settings, 'panes' | 'controls'>;

/** In `controls`, all of the open lesson's own. */
export const LESSON_CONTROLS = 'lesson';

export const namesIn = (list: string): string[] => [
  ...new Set(
    list
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean),
  ),
];

/** The settings that have a row of their own, by link key. A menu may need the panel's help to keep the camera. */
export const CONTROL_KEYS = new Map(
  SETTING_KEYS.filter((key) => ['numbers', 'flag'].includes(FIELDS[key].kind) && FIELDS[key].hint).map((key) => [
    linkKey(key),
    key,
  ]),
);

export const showsChapter = ({ workspace, lesson }: Settings): boolean =>
  workspace === 'lessons' && CHAPTER_KEYS.includes(lesson);

/** The few controls that say most about the lens in use. */
const lensControls = ({ lens }: Settings): string[] => {
  const { keys } = LENS_FORMS[lens];
  return [keys[0], ...keys.filter((key) => key === 'shear')].map(linkKey);
};

/** A control of a lens or a pose form that is not in use gives way to those of the one that is. */
function controlsInUse(settings: Settings): string {
  const names = namesIn(settings.controls).flatMap((name) => {
    const key = CONTROL_KEYS.get(name);
    if (!key || isInUse(key, settings)) return name;
    const isOfPose = Object.values(POSE_FORMS).some(({ keys }) => keys.includes(key as CameraKey));
    return isOfPose ? linkKey(POSE_FORMS[settings.poseForm].keys[0]) : lensControls(settings)[0];
  });
  return names.join();
}

/** What the user has chosen to show, or else what suits the tab and the lens. */
export function usualSelection(settings: Settings): PaneSelection {
  const { workspace, panes } = settings;
  if (panes) return { panes, controls: controlsInUse(settings) };
  if (showsChapter(settings)) return { panes: 'world,picture,details', controls: '' };
  if (workspace === 'lessons') return { panes: 'world,picture', controls: LESSON_CONTROLS };
  const [size, ...shear] = lensControls(settings);
  const controls = [size, 'near', 'far', ...shear].join();
  if (workspace !== 'explore') return { panes: 'world,picture,details', controls };
  if (settings.code) return { panes: 'code,picture,reference', controls };
  const first = { auto: 'world', world: 'world', diagrams: 'above,side', both: 'world,side' }[settings.views];
  return { panes: `${first},picture,projection`, controls };
}

/** An embed has only the controls that its link names. */
export function shownSelection(settings: Settings): PaneSelection {
  const { panes, controls } = usualSelection(settings);
  return { panes, controls: settings.embed || settings.controls ? controlsInUse(settings) : controls };
}

export function createSelectionChooser(
  settings: Settings,
  start: PaneSelection,
  onChange: (selection: PaneSelection) => void,
): HTMLElement {
  const panes =
    settings.workspace === 'explore'
      ? Object.keys(PANES).filter((name) => name !== 'code' || settings.code)
      : ['world', 'picture', 'reference', 'details'];
  const offered: Record<keyof PaneSelection, [name: string, label: string][]> = {
    panes: panes.map((name) => [name, PANES[name].label]),
    controls:
      settings.workspace === 'lessons'
        ? [[LESSON_CONTROLS, 'The lesson’s']]
        : keysInUse(settings)
            .filter((key) => CONTROL_KEYS.has(linkKey(key)))
            .map((key) => [linkKey(key), FIELDS[key].label]),
  };
  let selection = start;
  const group = (key: keyof PaneSelection, title: string): HTMLElement => {
    const boxes = offered[key].map(([name, label]) =>
      checkbox(label, namesIn(start[key]).includes(name), (isChecked) => {
        const others = namesIn(selection[key]).filter((each) => each !== name);
        selection = { ...selection, [key]: (isChecked ? [...others, name] : others).join() };
        // With no view, the link would fall back to the usual ones.
        onChange({ ...selection, panes: selection.panes || 'world' });
      }),
    );
    return el('fieldset', {}, el('legend', {}, title), ...boxes);
  };
  return el('div', { class: 'selection' }, group('panes', 'Views'), group('controls', 'Controls'));
}
