import { button, el, setText } from './dom.ts';

const CONFIRM_MILLISECONDS = 1500;

async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page served over plain HTTP has no clipboard API, but may still copy a selection.
    const focused = document.activeElement;
    const field = el('textarea', { class: 'unseen', readonly: true }, text);
    (focused?.closest('dialog') ?? document.body).append(field);
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}

export function copyButton(label: string, text: () => string, onDone?: (copied: boolean) => void): HTMLButtonElement {
  const element = button(
    label,
    async () => {
      const copied = await copyText(text());
      setText(element, copied ? 'Copied' : 'Not copied');
      setTimeout(() => setText(element, label), CONFIRM_MILLISECONDS);
      onDone?.(copied);
    },
    { class: 'primary copy', 'aria-live': 'polite' },
  );
  return element;
}
