import { computed, effect, signal } from '@preact/signals-core';
import { clamp } from '../../math/scalar.ts';
import type { TextField } from '../../state/fields.ts';
import {
  distinctName,
  readSavedCameras,
  type SavedCamera,
  slideOf,
  writeSavedCameras,
} from '../../state/saved-cameras.ts';
import { CAMERA_KEYS, FIELDS, isInUse, isSame, type Settings } from '../../state/schema.ts';
import { button, el, fill, hasDialog } from '../../ui/dom.ts';
import type { AppContext } from '../context.ts';
import { type Glide, glideTo } from './glide.ts';

const LONGEST_NAME = 40;
/** A presenter's remote sends the page keys. */
const KEY_STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};
const MODEL_NOTE =
  'The model is not saved with the camera. It shows on every slide while it is open, and must be opened again after a reload.';
const USES_PAGE_KEYS = 'select, textarea, dialog, [role="slider"]';
const USES_ARROWS = 'input:not([type="checkbox"]), select, textarea, td, dialog, .handle, [role="slider"], [data-view]';

/** The saved cameras in order, and the keys that step through them. It works until `ended`. */
export function createCameraList(
  { store, status, attention, loaded }: AppContext,
  ended: AbortSignal,
  onSaved: () => void,
): HTMLElement {
  const written = store.setting('cameras');
  const saved = computed(() => readSavedCameras(written.value));
  // A link need not say which one it is at, and then it is at the one whose camera it has.
  const current = computed(() => {
    const [{ cameras }, now] = [saved.value, store.settings.value];
    const named = cameras.findIndex(({ name }) => name === now.slide);
    const isShown = ({ settings }: SavedCamera): boolean =>
      (settings.workspace ?? now.workspace) === now.workspace &&
      CAMERA_KEYS.every((key) => !isInUse(key, now) || isSame(settings[key], now[key]));
    return named < 0 ? cameras.findIndex(isShown) : named;
  });
  let gliding: Glide | undefined;

  const go = (index: number): void => {
    const camera = saved.peek().cameras[index];
    if (!camera) return;
    gliding?.stop();
    const from = store.settings.peek();
    gliding = glideTo(store, { ...camera.settings, slide: camera.name });
    // The cells and sliders that this step changes stay lit after it.
    attention.value = { title: camera.name, hint: '', trials: () => [[from, { ...from, ...camera.settings }]] };
  };

  /** The store's undo leaves the list alone, so the list before a camera was removed or replaced is kept here. */
  const former = signal<{ name: string; cameras: SavedCamera[]; settings: Settings } | undefined>(undefined);
  const write = (cameras: SavedCamera[], slide: string, lost?: SavedCamera): void => {
    const text = writeSavedCameras(cameras);
    const fits = text.length <= (FIELDS.cameras as TextField).maxLength;
    status.notify('cameras', fits ? '' : 'The link has no room for this camera: remove another first.');
    if (!fits) return;
    const before = saved.peek().cameras;
    store.amend({ cameras: text, slide });
    former.value = lost && { name: lost.name, cameras: before, settings: store.settings.peek() };
  };
  const restore = (): void => {
    const lost = former.peek();
    if (lost) write(lost.cameras, lost.name);
  };

  const name = el('input', {
    type: 'text',
    maxlength: LONGEST_NAME,
    placeholder: 'Name',
    'aria-label': 'Name of the camera',
    autocomplete: 'off',
  });
  const save = (given = name.value.trim()): void => {
    const { cameras } = saved.peek();
    const camera = {
      name: given || distinctName(`Camera ${cameras.length + 1}`, cameras),
      settings: slideOf(store.settings.peek()),
    };
    const same = cameras.findIndex((each) => each.name === camera.name);
    write(same < 0 ? [...cameras, camera] : cameras.with(same, camera), camera.name, cameras[same]);
    if (loaded.peek()?.scene) status.notify('link', MODEL_NOTE);
    name.value = '';
    onSaved();
  };
  name.addEventListener('keydown', ({ key }) => key === 'Enter' && save());

  const list = el('ol', { 'aria-label': 'Saved cameras' });
  const stop = effect(() => {
    const [{ cameras, complaints }, lost] = [saved.value, former.value];
    const items = cameras.map((camera, index) => {
      const isCurrent = index === current.value;
      const remove = (): void => write(cameras.toSpliced(index, 1), '', camera);
      return el(
        'li',
        {},
        button(camera.name, () => go(index), { 'aria-pressed': String(isCurrent) }),
        isCurrent && button('Update', () => save(camera.name), { title: `Save what is shown now as ${camera.name}` }),
        isCurrent && button('×', remove, { 'aria-label': `Remove ${camera.name}` }),
      );
    });
    const hadFocus = list.contains(document.activeElement);
    fill(
      list,
      ...items,
      lost
        ? el('li', {}, button(`Restore the old “${lost.name}”`, restore, { class: 'text-link' }))
        : !items.length && el('li', { class: 'muted' }, 'Save cameras, then step through them with ← and →.'),
    );
    (lost ? list.lastElementChild : items[current.value])?.scrollIntoView({ block: 'nearest' });
    if (hadFocus) (items[current.value] ?? list).querySelector('button')?.focus();
    status.notify('cameras', complaints[0]);
  });

  const onKey = (event: KeyboardEvent): void => {
    const isOurs =
      event.key in KEY_STEPS &&
      !(event.altKey || event.ctrlKey || event.metaKey) &&
      !(event.target as Element).closest?.(event.key.startsWith('Page') ? USES_PAGE_KEYS : USES_ARROWS);
    const isUndo = event.key === 'z' && (event.ctrlKey || event.metaKey) && !hasDialog();
    if (isOurs) {
      event.preventDefault();
      const index = clamp(current.peek() + KEY_STEPS[event.key], 0, saved.peek().cameras.length - 1);
      if (index !== current.peek() || !Number.isFinite(KEY_STEPS[event.key])) go(index);
    } else if (isUndo && former.peek()?.settings === store.settings.peek()) {
      // Losing the camera was the last thing done, so it is what Ctrl+Z takes back.
      event.preventDefault();
      event.stopPropagation();
      restore();
    } else gliding?.finish();
  };
  // Any other key or click ends a glide at its goal, so that no half-way camera is left.
  window.addEventListener('keydown', onKey, { capture: true, signal: ended });
  window.addEventListener('pointerdown', () => gliding?.finish(), { capture: true, signal: ended });
  ended.addEventListener('abort', () => {
    stop();
    gliding?.stop();
    attention.value = undefined;
  });
  return el(
    'div',
    { class: 'cameras' },
    list,
    name,
    button('Save camera', () => save()),
  );
}
