import { computed, effect, signal } from '@preact/signals-core';
import { copyButton } from '../../ui/clipboard.ts';
import { el, setText } from '../../ui/dom.ts';
import { linkTo } from '../address.ts';
import type { AppContext } from '../context.ts';
import { createSelectionChooser, showsChapter, usualSelection } from '../present/selection.ts';

const [HEIGHT, CHAPTER_HEIGHT] = [420, 660];
/** On a phone the views stack, so the frame grows by up to 280 pixels as the screen narrows from 680. */
const heightFrom = (least: number): string => `clamp(${least}px, ${least + 680}px - 100vw, ${least + 280}px)`;

/** An iframe for the user's own page, and the same iframe as its preview. */
export function createEmbedPage({ store }: AppContext): HTMLElement {
  const settings = store.settings.peek();
  const selection = signal(usualSelection(settings));
  const link = computed(() =>
    linkTo({ ...settings, ...selection.value, embed: true, present: false, cameras: '', slide: '', enlarged: '' }),
  );
  const snippet = computed(
    () =>
      `<iframe src="${link.value.replaceAll('&', '&amp;')}" title="Frustum Lab" loading="lazy" style="width: 100%; height: ${heightFrom(showsChapter(settings) ? CHAPTER_HEIGHT : HEIGHT)}; border: 1px solid #8884"></iframe>`,
  );
  const preview = el('iframe', { title: 'Preview of the embedded figure' });
  const code = el('pre', { tabindex: 0, role: 'region', 'aria-label': 'The iframe’s HTML' });
  effect(() => {
    setText(code, snippet.value);
    // Setting its address would add to the page's history at every tick.
    if (preview.contentWindow) preview.contentWindow.location.replace(link.value);
    else preview.src = link.value;
  });
  const chooser = createSelectionChooser(settings, selection.peek(), (changed) => {
    selection.value = changed;
  });
  if (settings.cameras)
    chooser.append(el('p', { class: 'muted' }, 'Saved cameras are left out. Present’s link has them.'));
  return el(
    'div',
    { class: 'embed' },
    chooser,
    preview,
    el(
      'div',
      { class: 'foot' },
      code,
      copyButton('Copy', () => snippet.peek()),
    ),
  );
}
