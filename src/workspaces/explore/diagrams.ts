import { computed } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import { button, el } from '../../ui/dom.ts';
import { PHONE, watchMedia } from '../../ui/media.ts';
import { createDiagram } from '../../viewer/diagram.ts';
import { DIAGRAMS } from '../../viewer/diagram-shapes.ts';

/** From this width, World keeps two fifths of the window with the diagrams beside it. */
const ROOMY = '(min-width: 1600px)';
const VIEWS = [
  ['world', 'World', 'The scene and the frustum, seen from outside.'],
  ['diagrams', 'Diagrams', 'The frustum from above and from the side, as a textbook draws it.'],
  ['both', 'Both', 'World, with the two diagrams beside it.'],
] as const;

/** The two diagrams, and the switch that puts them in World's place or beside it. */
export function createDiagrams(app: AppContext, watch: Watch): HTMLElement {
  const { store } = app;
  const [chosen, isRoomy, isPhone] = [store.setting('views'), watchMedia(ROOMY), watchMedia(PHONE)];
  const shown = computed(() => {
    const wanted = chosen.value === 'auto' ? (isRoomy.value ? 'both' : 'world') : chosen.value;
    return wanted === 'both' && isPhone.value ? 'world' : wanted;
  });
  const buttons = VIEWS.map(([views, label, hint]) => {
    const element = button(label, () => store.apply({ views }), { 'data-hint': hint });
    watch(() => {
      element.ariaPressed = String(shown.value === views);
      element.hidden = views === 'both' && isPhone.value;
    });
    return element;
  });
  watch(() => {
    document.body.dataset.views = shown.value;
    return () => delete document.body.dataset.views;
  });
  return el(
    'div',
    {},
    el('div', { class: 'switch', role: 'group', 'aria-label': 'Show World or the diagrams' }, ...buttons),
    el('div', { class: 'panes' }, ...Object.keys(DIAGRAMS).map((name) => createDiagram(app, name, watch))),
  );
}
