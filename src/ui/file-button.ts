import { button, el } from './dom.ts';

/** A button that opens the system's file chooser. */
export function fileButton(
  label: string,
  onFiles: (files: File[]) => void,
  attributes: Record<string, string | boolean> = {},
): HTMLElement {
  const input = el('input', { type: 'file', multiple: true, hidden: true, ...attributes });
  input.addEventListener('change', () => {
    if (input.files?.length) onFiles([...input.files]);
    input.value = '';
  });
  return el(
    'span',
    {},
    button(label, () => input.click()),
    input,
  );
}
