import './styles/dialog.css';
import { button, el } from './dom.ts';

/** Shows a modal dialog, which leaves the page when it is closed. */
export function showDialog(title: string, content: HTMLElement): void {
  const close = button('×', () => dialog.close(), { 'aria-label': 'Close' });
  const dialog = el(
    'dialog',
    { 'aria-label': title },
    el('div', { class: 'dialog-title' }, el('h2', {}, title), close),
    content,
  );
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('pointerdown', ({ target }) => {
    if (target === dialog) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
}
