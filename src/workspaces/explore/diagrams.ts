import { computed } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import { button, el, setAttributes } from '../../ui/dom.ts';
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

/** The two diagrams and the code, with the switches that put them in World's place or beside it. */
export function createDiagrams(app: AppContext, watch: Watch, codePane: HTMLElement): HTMLElement {
  const { store } = app;
  const [chosen, isRoomy, isPhone] = [store.setting('views'), watchMedia(ROOMY), watchMedia(PHONE)];
  const showsCode = store.setting('code');
  const isTight = computed(() => isPhone.value || showsCode.value);
  const shown = computed(() => {
    const wanted = chosen.value === 'auto' ? (isRoomy.value ? 'both' : 'world') : chosen.value;
    return wanted === 'both' && isTight.value ? 'world' : wanted;
  });
  const buttons = VIEWS.map(([views, label, hint]) => {
    const element = button(label, () => store.apply({ views }), { 'data-hint': hint });
    watch(() => {
      element.ariaPressed = String(shown.value === views);
      element.hidden = views === 'both' && isTight.value;
    });
    return element;
  });
  const codeButton = button('Code', () => store.apply({ code: !showsCode.peek() }), {
    'data-hint': 'The code that makes these matrices and sends them to the shader. You can edit it, or write your own.',
  });
  watch(() => {
    setAttributes(document.body, { 'data-views': shown.value, 'data-code': showsCode.value });
    codeButton.ariaPressed = String(showsCode.value);
    return () => setAttributes(document.body, { 'data-views': false, 'data-code': false });
  });
  return el(
    'div',
    {},
    el(
      'div',
      { class: 'switches' },
      el('div', { class: 'switch', role: 'group', 'aria-label': 'Show World or the diagrams' }, ...buttons),
      codeButton,
    ),
    codePane,
    el('div', { class: 'panes' }, ...Object.keys(DIAGRAMS).map((name) => createDiagram(app, name, watch))),
  );
}
