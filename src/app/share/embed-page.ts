import { computed, effect, signal } from '@preact/signals-core';
import { copyButton } from '../../ui/clipboard.ts';
import { el, setText } from '../../ui/dom.ts';
import type { AppContext } from '../context.ts';
import { createSelectionChooser, usualSelection } from '../present/selection.ts';
import { embedLink, embedSnippet } from './embed-snippet.ts';

/** An iframe for the user's own page, and the same iframe as its preview. */
export function createEmbedPage({ store }: AppContext): HTMLElement {
  const settings = store.settings.peek();
  const selection = signal(usualSelection(settings));
  const link = computed(() => embedLink({ ...settings, ...selection.value }));
  const snippet = computed(() => embedSnippet({ ...settings, ...selection.value }));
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
