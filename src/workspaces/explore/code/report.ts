// The lines under the editor: whether the code is right, what is wrong with it, and what it logged.

import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Watch } from '../../../app/workspace.ts';
import { button, type Child, el, fill, setAttributes, setText } from '../../../ui/dom.ts';
import type { Finding } from './findings.ts';
import { worstOf } from './summary.ts';
import { TRIAL_COUNT } from './trials.ts';

export interface ReportActions {
  reveal(finding: Finding): void;
  showCamera(finding: Finding): void;
  add(finding: Finding, isBlank: boolean): void;
  /** An assignment leaves this function to the student. */
  isAssigned(finding: Finding): boolean;
}

const WAITING = 'This code came from a link, and has not been run. Read it, then press Run.';
const joined = (names: string[]): string => names.join(', ').replace(/, (?=[^,]*$)/, ' and ');

/** `findings` is undefined until the code has run. */
export function createReport(
  watch: Watch,
  findings: ReadonlySignal<Finding[] | undefined>,
  mayRun: ReadonlySignal<boolean>,
  logs: ReadonlySignal<string[]>,
  actions: ReportActions,
): HTMLElement {
  const [list, printed] = [
    el('div', { role: 'status' }),
    el('pre', { 'aria-label': 'What console.log printed', role: 'log' }),
  ];
  const element = el(
    'div',
    { class: 'report', tabindex: 0, role: 'region', 'aria-label': 'The check of your code' },
    list,
    printed,
  );
  const askedCures = signal<string[]>([]);
  const link = (label: string, act: () => void): HTMLElement => button(label, act, { class: 'text-link' });

  function rowOf(finding: Finding): HTMLElement {
    const { about, kind, words, line, cure, camera, isMissing } = finding;
    const isCured = cure !== undefined && askedCures.value.includes(cure);
    const links: Child[] = [
      line !== undefined && link(`Go to line ${line}`, () => actions.reveal(finding)),
      camera && link('Show the simplest such camera', () => actions.showCamera(finding)),
      cure !== undefined && !isCured && link('Show the cure', () => (askedCures.value = [...askedCures.value, cure])),
      isMissing && link(`Add a blank ${about}`, () => actions.add(finding, true)),
      isMissing && !actions.isAssigned(finding) && link('Add the textbook’s', () => actions.add(finding, false)),
    ];
    return el(
      'p',
      { 'data-kind': kind },
      el('b', {}, `${kind === 'note' ? '' : '✗ '}${about}: `),
      words,
      isCured && el('em', {}, ` ${cure}`),
      ...links,
    );
  }

  // A slider's step seldom changes what is said, and then nothing is built.
  const said = computed(() => JSON.stringify(findings.value));
  watch(() => {
    const all = said.value === undefined ? undefined : findings.peek();
    const right =
      all?.filter(({ kind }) => kind === 'same').map(({ about }) => (about === 'shader' ? 'the shader' : about)) ?? [];
    const [hadFocus, verb] = [list.contains(document.activeElement), right.length > 1 ? 'agree' : 'agrees'];
    setAttributes(element, { 'data-own': all && worstOf(all) });
    fill(
      list,
      !all && el('p', { 'data-kind': mayRun.value ? 'note' : 'waiting' }, mayRun.value ? 'Starting…' : WAITING),
      ...(all ?? []).filter(({ kind }) => kind !== 'same').map(rowOf),
      right.length > 0 &&
        el(
          'p',
          { 'data-kind': 'same' },
          el('b', {}, `✓ ${joined(right)} ${verb} with gl-matrix`),
          ` on ${TRIAL_COUNT} trial cameras${right.length > 1 ? ' each' : ''}.`,
        ),
    );
    if (hadFocus) element.focus();
  });
  watch(() => setText(printed, logs.value.join('\n')));
  return element;
}
