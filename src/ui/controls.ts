import { computed, effect, type ReadonlySignal, type Signal } from '@preact/signals-core';
import { Controller, GUI } from 'lil-gui';
import { findProblem } from '../camera/camera.ts';
import { describeFailure } from '../reference/reference.ts';
import { restatedLike } from '../state/engine-choice.ts';
import type { ChoiceField, NumberField } from '../state/fields.ts';
import { FIELDS, isInUse, type SettingKey, type Settings } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import { trialsOf } from '../state/trials.ts';
import { readNumber } from '../state/values.ts';
import { type Child, el, onAttention, present, setAttributes } from './dom.ts';
import { NumberRow } from './number-row.ts';
import { sliderScale } from './slider-scale.ts';
import type { Status } from './status.ts';

type Shown = (settings: Settings) => boolean;

/** The control or handle that the pointer or the focus is on. */
export interface Attention {
  /** A setting's key, or a handle's or a matrix's name. World shows the labels that go with it. */
  name?: string;
  title: string;
  hint?: string;
  /** Pairs of settings that differ as they would if it moved. */
  trials(settings: Settings): [Settings, Settings][];
}

export interface Choice {
  label: string;
  hint?: string;
  /** Labels by value. It follows whatever signals it reads. */
  options(): Record<string, string>;
  /** A value that is not among the options is displayed as it is. */
  current(settings: Settings): string;
  choose(value: string, settings: Settings): void;
}

export function createGui(container: HTMLElement): GUI {
  const gui = new GUI({ container, injectStyles: false });
  gui.$title.remove();
  return gui;
}

export function addFolder(gui: GUI, title: string, isOpen = true): GUI {
  const folder = gui.addFolder(title).open(isOpen);
  // lil-gui's animation ends on a transition from its own style sheet, which is not used.
  folder.openAnimated = folder.open;
  return folder;
}

/** Makes lil-gui rows that stay equal to the store. */
export class Controls {
  readonly attention: Signal<Attention | undefined>;
  private readonly guis = new WeakMap<HTMLElement, GUI>();
  private readonly moved: ReadonlySignal<[Settings, Settings][]>;
  private readonly forms: ReadonlySignal<Pick<Settings, 'poseForm' | 'lens'>>;
  private readonly store: Store;
  private readonly status: Status;
  private readonly sceneScale: ReadonlySignal<number>;

  constructor(
    store: Store,
    status: Status,
    sceneScale: ReadonlySignal<number>,
    attention: Signal<Attention | undefined>,
  ) {
    this.attention = attention;
    this.store = store;
    this.status = status;
    this.forms = store.select('poseForm', 'lens');
    this.sceneScale = sceneScale;
    this.moved = computed(() => attention.value?.trials(store.settings.peek()) ?? []);
  }

  /** The row or rows that a setting's declaration calls for. */
  add(gui: GUI, key: SettingKey, shown?: Shown): Controller[] {
    const field = FIELDS[key];
    const rows =
      field.kind === 'numbers'
        ? (field.parts ?? ['']).map((_, part) => this.numberRow(gui, key, field, part))
        : [field.kind === 'choice' ? this.choiceRow(gui, key, field) : this.plainRow(gui, key)];
    rows.forEach((row, part) => {
      setAttributes(row.domElement, { 'data-hint': field.hint, 'data-setting': key });
      this.attend(row, key, part);
      if (shown) this.showWhen(row, shown);
      else effect(() => void row.show(isInUse(key, this.forms.value)));
    });
    return rows;
  }

  /** A box of rows, for use outside the panel. */
  group(...keys: SettingKey[]): HTMLElement {
    const container = el('div');
    const gui = createGui(container);
    this.guis.set(container, gui);
    for (const key of keys) this.add(gui, key);
    return container;
  }

  /** For adding more to a `group`. */
  guiOf(group: HTMLElement): GUI {
    return this.guis.get(group) ?? createGui(group);
  }

  attend(row: Controller, key: SettingKey, part = 0): void {
    onAttention(row.domElement, (isAttended) => {
      const trials = (settings: Settings): [Settings, Settings][] => trialsOf(settings, key, part);
      this.attention.value =
        isAttended && key in this.store.cameraSettings.peek()
          ? { name: key, title: row._name || FIELDS[key].label, hint: FIELDS[key].hint, trials }
          : undefined;
    });
  }

  /** A menu that need not stand for one setting. */
  addChoice(gui: GUI, { label, hint, options, current, choose }: Choice): Controller {
    const { settings } = this.store;
    const state = { value: '' };
    const row = gui.add(state, 'value', {}).name(label);
    const listed = computed(() => JSON.stringify(Object.entries(options()).map(([value, text]) => [text, value])));
    const chosen = computed(() => current(settings.value));
    const refresh = (): void => {
      state.value = chosen.value;
      row.updateDisplay();
    };
    effect(() => void row.options(Object.fromEntries(JSON.parse(listed.value))));
    effect(refresh);
    setAttributes(row.domElement, { 'data-hint': hint });
    return row.onChange((value: string) => {
      choose(value, settings.peek());
      queueMicrotask(refresh);
    });
  }

  /** A row of anything else. */
  addCustom(gui: GUI, label: string, className: string, ...children: Child[]): Controller {
    const row = new Controller(gui, {}, label, className);
    row.$widget.append(...present(children));
    return row;
  }

  showWhen(row: Controller | GUI, shown: Shown): void {
    const isShown = computed(() => shown(this.store.settings.value));
    effect(() => void row.show(isShown.value));
  }

  private choiceRow(gui: GUI, key: SettingKey, { label, options }: ChoiceField): Controller {
    return this.addChoice(gui, {
      label,
      options: () => options,
      current: (settings) => String(settings[key]),
      choose: (value) => this.store.apply({ [key]: value }),
    });
  }

  private plainRow(gui: GUI, key: SettingKey): Controller {
    const selected = this.store.select(key);
    const state = { value: selected.peek()[key] as boolean };
    const row = gui.add(state, 'value').name(FIELDS[key].label);
    effect(() => {
      state.value = selected.value[key] as boolean;
      row.updateDisplay();
    });
    return row.onFinishChange((value: boolean) => this.store.apply({ [key]: value }));
  }

  private numberRow(gui: GUI, key: SettingKey, field: NumberField, part: number): NumberRow {
    const { store, status } = this;
    const label = field.parts ? `${field.label} ${field.parts[part]}` : field.label;
    const entryOf = (settings: Settings): number =>
      field.parts ? (settings[key] as readonly number[])[part] : Number(settings[key]);
    const scale = computed(() => {
      const factor = field.unit === 'length' ? this.sceneScale.value : 1;
      return sliderScale([field.range[0] * factor, field.range[1] * factor], field.logarithmic);
    });
    const patchFor = (value: number): Partial<Settings> => ({
      [key]: field.parts ? (store.asked.peek()[key] as readonly number[]).with(part, value) : value,
    });
    const change = (value: number): void => {
      const asked = store.asked.peek();
      if (value !== entryOf(asked)) store.change(patchFor(value));
    };
    const row = new NumberRow(gui, {
      label,
      suffix: field.unit === 'degrees' ? '°' : '',
      scale: () => scale.value,
      read: (text) => readNumber(field, text),
      isPossible: (value) => !findProblem({ ...store.settings.peek(), ...patchFor(value) }),
      initial: () => entryOf(restatedLike(store.start, store.settings.peek())),
      change,
      commit: () => store.commit(),
      complain(message, isNotANumber): void {
        const outcome =
          isNotANumber &&
          key in store.cameraSettings.peek() &&
          describeFailure({ ...store.settings.peek(), ...patchFor(Number.NaN) }, key);
        status.notify(label, outcome ? `${message} ${outcome}` : message);
      },
    });
    effect(() => {
      const value = entryOf(store.asked.value);
      row.display(value, value !== entryOf(store.settings.value));
    });
    effect(() => {
      const isMoved = this.moved.value.some(([before, after]) => entryOf(before) !== entryOf(after));
      row.domElement.toggleAttribute('data-driven', isMoved);
    });
    // Text that could not be read goes when another camera arrives, or when its message is dismissed.
    effect(() => {
      if (store.loads.value + status.dismissals.value) queueMicrotask(() => row.dropDraft());
    });
    return row;
  }
}

/** A setting's own menu, whose choice does more than set it. */
export function menuOf(key: SettingKey, choose: Choice['choose']): Choice {
  const { label, hint, options } = FIELDS[key] as ChoiceField;
  return { label, hint, options: () => options, current: (settings) => String(settings[key]), choose };
}
