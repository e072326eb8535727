// The page as a presentation or as an embedded figure: some views, a strip of controls, and one bar.

import { computed, effect, untracked } from '@preact/signals-core';
import { ENGINES } from '../../camera/engines.ts';
import { quoted } from '../../math/number-text.ts';
import { matchingEngine } from '../../state/engine-choice.ts';
import { CODE_KEYS, DEFAULTS, pick, type SettingKey } from '../../state/schema.ts';
import { copyButton } from '../../ui/clipboard.ts';
import { showDialog } from '../../ui/dialog.ts';
import { button, byId, type Child, el, fill, hasDialog, isTextField } from '../../ui/dom.ts';
import { PANES } from '../../viewer/layout.ts';
import { linkTo } from '../address.ts';
import type { AppContext } from '../context.ts';
import { createCameraList } from './camera-list.ts';
import { CONTROL_KEYS, createSelectionChooser, LESSON_CONTROLS, namesIn, shownSelection } from './selection.ts';
import './present.css';

/** A row's effects last as long as the page, so each is made once. */
const groups = new Map<SettingKey, HTMLElement>();

function showSelection({ store, status, controls, layout }: AppContext, strip: HTMLElement): () => void {
  const selection = computed(() => JSON.stringify(shownSelection(store.settings.value)));
  const chosen = store.select('workspace', 'turned');
  const lessonPanel = byId('workspace-panel');
  const stop = effect(() => {
    const [panes, names] = Object.values<string>(JSON.parse(selection.value)).map(namesIn);
    const unknown = [
      ...panes.filter((name) => !Object.hasOwn(PANES, name)),
      ...names.filter((name) => name !== LESSON_CONTROLS && !CONTROL_KEYS.has(name)),
    ];
    const known = panes.filter((name) => Object.hasOwn(PANES, name));
    const cure = `the views are ${Object.keys(PANES).join(', ')}, and a control goes by its key in the link`;
    status.notify(
      'selection',
      unknown.length
        ? `The link asks to show ${unknown.slice(0, 3).map(quoted).join(', ')}, which is not here: ${cure}.`
        : '',
    );
    // The turned camera is in the second picture, so that comes with the first.
    const isComparing = chosen.value.turned && chosen.value.workspace === 'explore' && !known.includes('reference');
    const shown = known.flatMap((name) => (name === 'picture' && isComparing ? [name, 'reference'] : name));
    layout.chosen.value = shown.length ? shown : ['world'];
    const rows = names
      .flatMap((name) => CONTROL_KEYS.get(name) ?? [])
      .map(
        (key) =>
          groups.get(key) ??
          groups
            .set(
              key,
              untracked(() => controls.group(key)),
            )
            .get(key),
      );
    byId('panel').append(lessonPanel);
    fill(strip, ...rows, names.includes(LESSON_CONTROLS) && lessonPanel);
  });
  return () => {
    stop();
    byId('panel').append(lessonPanel);
    layout.chosen.value = [];
    status.notify('selection');
  };
}

/** A field that has been applied, and whatever the pointer has let go of. Each would keep the arrow keys for itself. */
const [APPLIED, RELEASED] = ['.lil-controller input[data-applied], td', '.handle, [role="slider"], [data-view]'];

function presenterBar(app: AppContext, ended: AbortSignal, footer: HTMLElement): Child[] {
  const { store } = app;
  const exit = (): void => store.apply({ present: false });
  const choose = (): void => {
    const settings = store.settings.peek();
    showDialog(
      'Show',
      createSelectionChooser(settings, shownSelection(settings), (selection) => store.apply(selection)),
    );
  };
  const takeKeys = (): void => footer.focus({ preventScroll: true });
  const takeKeysFrom = (selector: string): void => {
    if (document.activeElement?.matches(selector)) takeKeys();
  };
  // The list hears a key first, so that its glide has ended by the time Escape leaves.
  const list = createCameraList(app, ended, takeKeys);
  const onKey = ({ key, target }: KeyboardEvent): void => {
    const isTyping = isTextField(target) && !(target as Element).matches(APPLIED);
    if (key !== 'Escape' || hasDialog() || store.settings.peek().enlarged) return;
    if (store.refusals.peek().length) store.dropRefused();
    else if (!isTyping) exit();
    else if (list.contains(target as Node)) takeKeys();
  };
  // lil-gui stops key events from bubbling, so these are caught on the way down.
  const options = { capture: true, signal: ended };
  window.addEventListener('keydown', onKey, options);
  window.addEventListener(
    'keyup',
    ({ key }) => (key === 'Enter' || key === 'Escape') && takeKeysFrom(APPLIED),
    options,
  );
  window.addEventListener('pointerup', () => takeKeysFrom(RELEASED), { signal: ended });
  takeKeys();
  ended.addEventListener('abort', () => queueMicrotask(() => byId('present').focus()));
  const engine = el('span', { class: 'muted' });
  const stop = effect(() => {
    const key = matchingEngine(store.settings.value);
    const text = key === DEFAULTS.engine ? '' : key ? ENGINES[key].name : 'Custom conventions';
    if (engine.textContent !== text) engine.textContent = text;
  });
  ended.addEventListener('abort', stop);
  return [
    list,
    engine,
    button('Show…', choose),
    copyButton('Copy link', () => linkTo(store.settings.peek())),
    button('Exit', exit),
  ];
}

function embedBar({ store }: AppContext, ended: AbortSignal): Child[] {
  const link = el('a', { target: '_blank', rel: 'noopener' }, 'Open in Frustum Lab ↗');
  const stop = effect(() => {
    link.href = linkTo({ ...store.settings.value, ...pick(DEFAULTS, ['embed', 'present', 'panes', 'controls']) });
  });
  ended.addEventListener('abort', stop);
  // The reader is scrolling the page round it until they click in it, and again once they have clicked elsewhere.
  const setActive = (isActive: boolean) => (): void => void document.body.toggleAttribute('data-active', isActive);
  const options = { capture: true, signal: ended };
  window.addEventListener('pointerdown', setActive(true), options);
  window.addEventListener('blur', setActive(false), { signal: ended });
  window.addEventListener(
    'wheel',
    (event) => document.body.hasAttribute('data-active') || event.stopPropagation(),
    options,
  );
  const reset = (): void => store.load({ ...store.start, ...pick(store.settings.peek(), CODE_KEYS) });
  return [button('Reset', reset, { title: 'Back to the figure as its author made it' }), link];
}

/** The usual page comes back when `ended`. */
export function enter(app: AppContext, mode: 'embed' | 'present', ended: AbortSignal): void {
  const [strip, bar] = [el('div', { class: 'strip' }), el('div', { class: 'bar' })];
  const footer = el('div', { id: 'footer', tabindex: -1, role: 'group', 'aria-label': 'Controls' }, strip, bar);
  byId('main').append(footer);
  const restore = showSelection(app, strip);
  fill(bar, ...(mode === 'embed' ? embedBar(app, ended) : presenterBar(app, ended, footer)));
  ended.addEventListener('abort', () => {
    restore();
    footer.remove();
  });
}
