import { effect } from '@preact/signals-core';
import { button, hasDialog, isTextField } from '../ui/dom.ts';
import { onDemand } from '../ui/on-demand.ts';
import type { AppContext } from './context.ts';

/** The header's buttons, and their keys. */
export function createActions(container: HTMLElement, app: AppContext, reset: () => void): void {
  const { store, status } = app;
  const undo = button('↶', () => store.undo(), {
    class: 'icon',
    'aria-label': 'Undo',
    'data-hint': 'Undo the last gesture (Ctrl+Z).',
  });
  const redo = button('↷', () => store.redo(), {
    class: 'icon',
    'aria-label': 'Redo',
    'data-hint': 'Redo (Ctrl+Shift+Z).',
  });
  effect(() => {
    undo.toggleAttribute('disabled', !store.canUndo.value && !store.refusals.value.length);
    redo.toggleAttribute('disabled', !store.canRedo.value);
  });

  const share = async (): Promise<void> =>
    (await onDemand(status, 'Share', () => import('./share/index.ts')))?.openShare(app);
  const showKeys = async (): Promise<void> =>
    (await onDemand(status, 'The list of keys', () => import('./key-list.ts')))?.showKeys();
  container.append(
    button('?', showKeys, {
      class: 'icon keys-button',
      'aria-label': 'Keys',
      'data-hint': 'Lists the keys. Everything works by keyboard.',
    }),
    undo,
    redo,
    button('Share', share, {
      class: 'primary',
      'data-hint': 'A link to this camera; its code and pictures; or a figure to embed in your own page.',
    }),
    button('Present', () => store.apply({ present: true, enlarged: '' }), {
      id: 'present',
      'data-hint': 'Shows only the views and controls that you choose, in large type, with a list of saved cameras.',
    }),
    button('Reset', reset, {
      'data-hint': 'Back to the first camera. Double-click a slider’s name to reset only that.',
    }),
  );
  // lil-gui stops key events from bubbling, so these are caught on the way down.
  const onKey = (event: KeyboardEvent): void => {
    // What a dialog shows was made from the camera as it is.
    if (hasDialog()) return;
    const key = event.key.toLowerCase();
    if (key === '?' && !isTextField(event.target)) void showKeys();
    const isEditingText = isTextField(event.target) && !(event.target as Element).hasAttribute('data-applied');
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || isEditingText) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) store.redo();
    else store.undo();
  };
  document.addEventListener('keydown', onKey, { capture: true });
}
