import { effect } from '@preact/signals-core';
import { copyButton } from '../../ui/clipboard.ts';
import { showDialog } from '../../ui/dialog.ts';
import { button, el, fill, hasDialog, setText } from '../../ui/dom.ts';
import { linkTo } from '../address.ts';
import type { AppContext } from '../context.ts';
import { createEmbedPage } from './embed-page.ts';
import { createExportPage } from './export-page.ts';
import '../../ui/styles/workspace.css';
import './share.css';

const MODEL_NOTE = 'The link holds the camera, but the model is not in it: send the file too.';
const SET_NOTE = 'The cameras are not in the link: send their files too.';
const PAGES = { Export: createExportPage, Embed: createEmbedPage };

export function openShare(app: AppContext): void {
  // A double click asks twice while this file loads.
  if (hasDialog()) return;
  const [{ paste, compressedPaste }, set] = [app.store.settings.peek(), app.pasted.peek()?.set];
  const field = el('input', { type: 'text', readonly: true, 'aria-label': 'Link to this camera' });
  field.addEventListener('focus', () => field.select());
  const note = el(
    'p',
    { class: 'muted', role: 'status' },
    set && !paste && !compressedPaste ? SET_NOTE : app.loaded.peek()?.scene && MODEL_NOTE,
  );
  const copy = copyButton(
    'Copy link',
    () => field.value,
    (isCopied) => {
      if (!isCopied) setText(note, 'The browser refused to copy: select the link and copy it yourself.');
    },
  );
  copy.autofocus = true;

  const body = el('div', { class: 'page' });
  const tabs = Object.entries(PAGES).map(([name, create]) =>
    button(name, () => {
      for (const tab of tabs) tab.setAttribute('aria-pressed', String(tab.textContent === name));
      fill(body, create(app));
    }),
  );
  const isInLessons = app.store.settings.peek().workspace === 'lessons';
  tabs[Number(isInLessons)].click();
  const dialog = showDialog(
    isInLessons
      ? 'Share this lesson'
      : set
        ? 'Convert all the cameras, or the chosen one'
        : app.pasted.peek()
          ? 'Share your text, or export its camera'
          : app.store.settings.peek().workspace === 'inspect'
            ? 'Share your text, or export the sliders’ camera'
            : 'Share the sliders’ camera',
    el(
      'div',
      { class: 'share' },
      el('div', { class: 'link' }, field, copy),
      note,
      el('div', { class: 'tabs' }, ...tabs),
      body,
    ),
  );
  // Export can say which engine a paste is from, and that is in the link.
  const stop = effect(() => {
    field.value = linkTo(app.store.settings.value);
  });
  dialog.addEventListener('close', stop);
}
