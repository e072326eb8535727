import { effect, untracked } from '@preact/signals-core';
import { EXPORTER_GROUPS, exporterFor } from '../../export/exporters.ts';
import { SET_EXPORTERS } from '../../export/sets/export-set.ts';
import { matchingEngine } from '../../state/engine-choice.ts';
import { button, el, fill } from '../../ui/dom.ts';
import type { AppContext } from '../context.ts';
import { cameraEntry } from './camera-entry.ts';
import type { Entry } from './entry.ts';
import { createFigureOptions, figureEntries } from './figure-entries.ts';
import { setEntries } from './set-entries.ts';

/** It is remembered until another engine is chosen in the panel. */
let last = { choice: '', usual: '' };

/** The camera that is shown, as code, as a file or as a figure. */
export function createExportPage(app: AppContext): HTMLElement {
  const pasted = app.pasted.peek();
  const usual = pasted?.set
    ? SET_EXPORTERS[0]
    : pasted
      ? EXPORTER_GROUPS.Engines[0]
      : exporterFor(matchingEngine(app.store.settings.peek()));
  if (last.usual !== usual.name) last = { choice: '', usual: usual.name };
  const redraw = (): void => choose(last.choice in entries ? last.choice : usual.name);
  const figures = figureEntries(app);
  const groups: Record<string, Record<string, () => Entry>> = {
    ...(pasted?.set && { 'All the cameras': setEntries(pasted, redraw) }),
    ...Object.fromEntries(
      Object.entries(EXPORTER_GROUPS).map(([title, exporters]) => [
        title,
        Object.fromEntries(exporters.map((exporter) => [exporter.name, () => cameraEntry(app, exporter, redraw)])),
      ]),
    ),
    Figures: figures,
  };
  const entries: Record<string, () => Entry> = Object.assign({}, ...Object.values(groups));
  const [headBox, previewBox, noteBox, buttonBox] = ['head', 'preview', 'notes', 'buttons'].map((name) =>
    el('div', { class: name }),
  );
  const optionsBox = createFigureOptions(redraw);
  const list = el(
    'div',
    { class: 'choices', role: 'group', 'aria-label': 'Export as' },
    ...Object.entries(groups).map(([title, own]) =>
      el(
        'div',
        {},
        el('h3', {}, title),
        ...Object.keys(own).map((name) =>
          button(name, () => {
            last.choice = name;
            redraw();
          }),
        ),
      ),
    ),
  );
  function choose(name: string): void {
    for (const choice of list.querySelectorAll('button'))
      choice.setAttribute('aria-pressed', String(choice.textContent === name));
    const { head = [], preview, notes, buttons } = entries[name]();
    // The head's controls are made anew, so the focus goes to the one with the same name.
    const controls = (): HTMLElement[] => [...headBox.querySelectorAll<HTMLElement>('button, input, select')];
    const nameOf = (control?: HTMLElement): string | undefined =>
      control && (control.closest('label') ?? control).textContent?.slice(0, 12);
    const focused = nameOf(controls().find((control) => control === document.activeElement));
    fill(headBox, ...head);
    controls()
      .find((control) => nameOf(control) === focused)
      ?.focus();
    fill(previewBox, preview ?? el('p', { role: 'status' }, notes.join(' ')));
    fill(noteBox, ...(preview ? notes : []).map((note) => el('p', {}, note)));
    // Leaving a field redraws this between the press and the release of a click, which a replaced button would lose.
    if (buttonBox.lastChild !== buttons.at(-1)) fill(buttonBox, ...buttons);
    optionsBox.hidden = !(name in figures);
  }
  const page = el(
    'div',
    { class: 'export' },
    list,
    headBox,
    previewBox,
    el('div', { class: 'foot' }, optionsBox, noteBox, buttonBox),
  );
  redraw();
  // A pasted camera is read again when its engine is changed here.
  let isFirst = true;
  const stop = effect(() => {
    void app.pasted.value;
    if (page.isConnected) untracked(redraw);
    else if (!isFirst) stop();
    isFirst = false;
  });
  return page;
}
