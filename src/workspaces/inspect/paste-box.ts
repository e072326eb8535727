import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { inspect } from '../../inspect/inspect.ts';
import type { Inspection } from '../../inspect/types.ts';
import { counted } from '../../math/number-text.ts';
import type { TextField } from '../../state/fields.ts';
import { FIELDS } from '../../state/schema.ts';
import type { Store } from '../../state/store.ts';
import { el, setAttributes, setText } from '../../ui/dom.ts';

/** A text box takes seconds to lay out much more than this. */
const MOST_SHOWN = 30_000;
const TYPING_MILLISECONDS = 350;

/** A box for a matrix as text. A short text is kept in the link too. */
export class PasteBox {
  readonly element: HTMLElement;
  readonly inspection: ReadonlySignal<Inspection | undefined>;
  private readonly text = signal('');
  private readonly store: Store;
  private readonly key: 'paste' | 'versus';
  private readonly maxLength: number;

  constructor(store: Store, key: 'paste' | 'versus', placeholder: string) {
    const { label, maxLength } = FIELDS[key] as TextField;
    this.store = store;
    this.key = key;
    this.maxLength = maxLength;
    this.inspection = computed(() => (this.text.value.trim() ? inspect(this.text.value) : undefined));
    const area = el('textarea', {
      rows: 4,
      wrap: 'off',
      spellcheck: 'false',
      autocapitalize: 'off',
      'aria-label': label,
      placeholder,
    });
    const [error, aside] = [el('p', { role: 'alert', class: 'verdict bad' }), el('p', { class: 'muted' })];
    this.element = el('div', { class: 'stack tight paste-box' }, area, error, aside);

    let timer = 0;
    const take = (): void => {
      clearTimeout(timer);
      if (area.value !== this.text.peek() && !area.readOnly) this.set(area.value);
    };
    area.addEventListener('input', () => {
      clearTimeout(timer);
      timer = window.setTimeout(take, TYPING_MILLISECONDS);
    });
    area.addEventListener('blur', take);
    area.addEventListener('paste', (event) => {
      const pasted = event.clipboardData?.getData('text/plain') ?? '';
      if (pasted.length > MOST_SHOWN || area.readOnly) {
        event.preventDefault();
        this.set(pasted);
      } else setTimeout(take);
    });
    computed(() => store.settings.value[key]).subscribe((linked) => {
      if (linked !== this.linkable(this.text.peek())) this.text.value = linked;
    });
    effect(() => {
      const text = this.text.value;
      const message = this.inspection.value?.error ?? '';
      area.readOnly = text.length > MOST_SHOWN;
      if (area.value !== text) area.value = text.slice(0, MOST_SHOWN);
      setAttributes(area, { 'aria-invalid': Boolean(message) && 'true' });
      setText(error, message);
      setText(
        aside,
        `${counted(text.length, 'character')}: too many for the link${area.readOnly ? ', and only the start is shown' : ''}.`,
      );
      error.hidden = !message;
      aside.hidden = text.length <= maxLength;
    });
  }

  set(text: string): void {
    this.text.value = text;
    this.store.apply({ [this.key]: this.linkable(text) });
  }

  private linkable(text: string): string {
    return text.length > this.maxLength ? '' : text;
  }
}
