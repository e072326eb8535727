import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { InspectedMatrix } from '../../inspect/types.ts';
import { el, fill } from '../../ui/dom.ts';

/** A menu this long is the most that a browser opens without a pause. */
const MOST_LISTED = 2000;

export interface Picker {
  element: HTMLElement;
  chosen: ReadonlySignal<InspectedMatrix | undefined>;
}

/** A menu of a text's matrices, hidden unless there is a choice. Past its length, they are chosen by number. */
export function createPicker(label: string, matrices: ReadonlySignal<InspectedMatrix[]>): Picker {
  const index = signal(0);
  const menu = el('select', { 'aria-label': label });
  const number = el('input', { type: 'number', min: 1, 'aria-label': `${label}, by number` });
  const element = el('div', { class: 'picker' }, el('span', {}, label), menu, number);
  menu.addEventListener('change', () => {
    index.value = menu.selectedIndex;
  });
  number.addEventListener('input', () => {
    if (matrices.peek()[number.valueAsNumber - 1]) index.value = number.valueAsNumber - 1;
  });
  matrices.subscribe((list) => {
    const options = list
      .slice(0, MOST_LISTED)
      .map(({ name, readings }, position) =>
        el('option', {}, `${position + 1}. ${name || readings[0]?.kind || 'matrix'}`),
      );
    fill(menu, ...options);
    element.hidden = list.length < 2;
    number.hidden = list.length <= MOST_LISTED;
    number.max = String(list.length);
    index.value = 0;
  });
  effect(() => {
    menu.selectedIndex = index.value;
    number.valueAsNumber = index.value + 1;
  });
  return { element, chosen: computed(() => matrices.value[index.value]) };
}
