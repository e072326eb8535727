import './styles/dialog.css';
import { button, el } from './dom.ts';

/** Shows a modal dialog, which leaves the page when it is closed. */
export function showDialog(title: string, content: HTMLElement): HTMLDialogElement {
  const close = button('×', () => dialog.close(), { 'aria-label': 'Close' });
  const dialog = el(
    'dialog',
    { 'aria-label': title },
    el('div', { class: 'dialog-title' }, el('h2', {}, title), close),
    content,
  );
  dialog.addEventListener('close', () => dialog.remove());
  // The second half of a double click on the button that opened it lands on the backdrop.
  dialog.addEventListener('mousedown', ({ target, detail }) => {
    if (target === dialog && detail < 2) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
