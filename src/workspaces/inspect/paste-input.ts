// The left of the Paste topic: the editor, and what goes with it.

import type { LRParser } from '@lezer/lr';
import { effect, type ReadonlySignal, untracked } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { LinkedText } from '../../app/linked-text.ts';
import { receiveFiles } from '../../app/paste-and-drop.ts';
import type { Watch } from '../../app/workspace.ts';
import { counted } from '../../math/number-text.ts';
import { HOLE, STARTERS } from '../../teaching/starters.ts';
import { button, el, setText } from '../../ui/dom.ts';
import { Editor, MOST_SHOWN } from '../../ui/editor.ts';
import { fileButton } from '../../ui/file-button.ts';
import type { Answer } from './answer.ts';
import { createContextFields } from './context-fields.ts';
import { marksOf } from './input-marks.ts';
import type { Pointing } from './pointing.ts';
import { codeTools } from './surveyor.ts';

const PROMPT = 'Paste camera code, a printed matrix or a whole question.\nOr drop a file on the page.';

function parserOf({ file }: Answer): LRParser | undefined {
  const tools = codeTools.value;
  const language = tools?.LANGUAGES.find(({ name }) => name === file?.code?.language);
  return language && tools?.GRAMMARS[language.grammar];
}

function starterMenu(linked: LinkedText, editor: Editor): HTMLElement {
  const names = ['Write one in…', ...Object.keys(STARTERS)];
  const menu = el('select', { 'aria-label': 'Starter code' }, ...names.map((name) => el('option', {}, name)));
  menu.addEventListener('change', () => {
    const text = STARTERS[menu.value];
    menu.selectedIndex = 0;
    if (!text) return;
    linked.set(text);
    const { index = 0, 0: hole = '' } = HOLE.exec(text) ?? {};
    editor.reveal({ start: index, end: index + hole.length }, true);
  });
  return menu;
}

export function createPasteInput(
  app: AppContext,
  watch: Watch,
  linked: LinkedText,
  answer: ReadonlySignal<Answer | undefined>,
  pointing: Pointing,
): { element: HTMLElement; editor: Editor } {
  const editor = new Editor(linked.label, PROMPT, {
    edit: (text) => linked.edit(text),
    replace: (text) => linked.set(text),
    leave: () => linked.flush(),
    point: (index) => pointing.pointInto(linked.text.peek(), index),
  });
  const clear = button('Clear', () => linked.set(''));
  const [language, aside] = [el('span', { class: 'muted' }), el('p', { class: 'muted' })];
  watch(() => {
    const text = linked.text.value;
    const current = answer.value?.text === text ? answer.value : undefined;
    const parser = current && parserOf(current);
    untracked(() => editor.show(text));
    // While a long text is being read again, its old marks move with it.
    if (current || !answer.value) editor.mark(current ? marksOf(current) : [], parser);
    clear.hidden = !text;
    setText(language, answer.value?.file?.code?.language ?? '');
    setText(aside, linked.describeLength(MOST_SHOWN));
    aside.hidden = !aside.textContent;
  });
  effect(() => {
    const places = pointing.places.value;
    editor.light(places);
    if (places.length) editor.reveal(places[0]);
  });
  const head = el(
    'div',
    { class: 'toolbar' },
    el('h2', {}, 'Your code or matrix'),
    language,
    el('span', { class: 'apart' }, clear),
    starterMenu(linked, editor),
    fileButton('Open a file…', (files) => receiveFiles(app, files)),
  );
  // On a phone the verdict is below the fold.
  const cue = button('', () => document.querySelector('[data-findings]')?.scrollIntoView({ block: 'center' }), {
    class: 'cue',
  });
  watch(() => {
    const count = answer.value?.faults.length;
    cue.hidden = count === undefined;
    cue.classList.toggle('bad', Boolean(count));
    setText(cue, count ? `✗ ${counted(count, 'fault')} found ↓` : 'See what was checked ↓');
  });
  const fields = createContextFields(app.store, watch, answer, pointing);
  return { element: el('div', { class: 'paste-input' }, head, editor.element, aside, cue, fields), editor };
}
