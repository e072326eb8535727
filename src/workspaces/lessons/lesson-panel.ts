import { computed, effect, type ReadonlySignal } from '@preact/signals-core';
import type { Controller, GUI } from 'lil-gui';
import type { AppContext } from '../../app/context.ts';
import { readNumber } from '../../state/values.ts';
import { createGui } from '../../ui/controls.ts';
import { el, setAttributes } from '../../ui/dom.ts';
import { NumberRow } from '../../ui/number-row.ts';
import { sliderScale } from '../../ui/slider-scale.ts';
import type { Control, Lesson, Values } from './lesson.ts';

export interface LessonState {
  values: ReadonlySignal<Values>;
  idle: ReadonlySignal<string[]>;
  change(values: Partial<Values>): void;
  isPossible(values: Partial<Values>): boolean;
  /** What a double click restores. */
  start(): Values;
}

function addRow(
  { store, status }: AppContext,
  gui: GUI,
  name: string,
  field: Control,
  { values, change, isPossible, start }: LessonState,
): Controller {
  const value = computed(() => values.value[name] ?? field.initial);
  if (field.kind === 'numbers') {
    const scale = sliderScale(field.range, field.logarithmic);
    const row = new NumberRow(gui, {
      label: field.label,
      suffix: field.unit === 'degrees' ? '°' : '',
      scale: () => scale,
      read: (text) => readNumber(field, text),
      isPossible: (changed) => isPossible({ [name]: changed }),
      initial: () => Number(start()[name]),
      change: (changed) => change({ [name]: changed }),
      commit: () => store.commit(),
      complain: (message) => status.notify('lesson field', message),
    });
    effect(() => row.display(Number(value.value), false));
    return row;
  }
  const state = { value: value.peek() };
  const options =
    field.kind === 'choice'
      ? Object.fromEntries(Object.entries(field.options).map(([key, label]) => [label, key]))
      : undefined;
  const row = gui.add(state, 'value', options).name(field.label);
  effect(() => {
    state.value = value.value;
    row.updateDisplay();
  });
  return row.onChange((changed: string | boolean) => {
    change({ [name]: changed });
    store.commit();
  });
}

/** The few controls of one lesson. */
export function createLessonControls(app: AppContext, lesson: Lesson, state: LessonState): HTMLElement {
  const container = el('div', { class: 'lesson-controls' });
  const gui = createGui(container);
  for (const [name, field] of Object.entries(lesson.controls)) {
    const row = addRow(app, gui, name, field, state);
    const isShown = computed(() => !state.idle.value.includes(name));
    setAttributes(row.domElement, { 'data-hint': field.hint });
    effect(() => void row.show(isShown.value));
  }
  return container;
}
