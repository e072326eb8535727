import { effect } from '@preact/signals-core';
import type { ChoiceField } from '../state/fields.ts';
import { FIELDS, type SettingKey } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import { button, el } from './dom.ts';
import './styles/workspace.css';

/** A choice setting as a row of buttons. */
export function createChooser(
  store: Store,
  key: SettingKey,
  className: 'tabs' | 'toolbar',
  labels?: Record<string, string>,
): HTMLElement {
  const { label, options } = FIELDS[key] as ChoiceField;
  const selected = store.select(key);
  const buttons = Object.entries(labels ?? options).map(([value, text]) => {
    const element = button(text, () => store.apply({ [key]: value }));
    effect(() => element.setAttribute('aria-pressed', String(selected.value[key] === value)));
    return element;
  });
  return el('div', { class: className, role: 'group', 'aria-label': label }, ...buttons);
}
