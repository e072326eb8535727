import type { LinkedText } from '../../app/linked-text.ts';
import type { Watch } from '../../app/workspace.ts';
import { el, setAttributes, setText } from '../../ui/dom.ts';
import type { Surveyor } from './surveyor.ts';

/** A text box takes seconds to lay out much more than this. */
const MOST_SHOWN = 30_000;

/** A small, plain box for a text. */
export function createPasteBox(watch: Watch, linked: LinkedText, surveyor: Surveyor, placeholder: string): HTMLElement {
  const area = el('textarea', {
    rows: 4,
    wrap: 'off',
    spellcheck: 'false',
    autocapitalize: 'off',
    'aria-label': linked.label,
    placeholder,
  });
  const [error, aside] = [el('p', { role: 'alert', class: 'verdict bad' }), el('p', { class: 'muted' })];
  area.addEventListener('input', () => linked.edit(area.value));
  area.addEventListener('blur', () => linked.flush());
  area.addEventListener('paste', (event) => {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (pasted.length <= MOST_SHOWN && !area.readOnly) return;
    event.preventDefault();
    linked.set(pasted);
  });
  watch(() => {
    const text = linked.text.value;
    const message = surveyor.result.value?.survey.error ?? '';
    area.readOnly = text.length > MOST_SHOWN;
    if (area.value !== text) area.value = text.slice(0, MOST_SHOWN);
    setAttributes(area, { 'aria-invalid': Boolean(message) && 'true' });
    setText(error, message);
    setText(aside, linked.describeLength(MOST_SHOWN));
    error.hidden = !message;
    aside.hidden = !aside.textContent;
  });
  return el('div', { class: 'stack tight paste-box' }, area, error, aside);
}
