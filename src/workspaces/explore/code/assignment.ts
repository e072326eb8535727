import { computed, signal } from '@preact/signals-core';
import { linkTo } from '../../../app/address.ts';
import { embedSnippet } from '../../../app/share/embed-snippet.ts';
import { CODE_KEYS, DEFAULTS, pick, type Settings } from '../../../state/schema.ts';
import { checkbox } from '../../../ui/checkbox.ts';
import { copyButton } from '../../../ui/clipboard.ts';
import { showDialog } from '../../../ui/dialog.ts';
import { el } from '../../../ui/dom.ts';
import { FUNCTION_NAMES, type FunctionName } from './functions.ts';

/** A lecturer's link to this camera, with some functions left blank. */
export function openAssignment(settings: Settings, usual: FunctionName[]): void {
  const blank = signal(usual);
  const assignment = computed(
    (): Settings => ({
      ...settings,
      ...pick(DEFAULTS, [...CODE_KEYS, 'cameras', 'slide', 'present', 'panes', 'controls', 'enlarged']),
      blank: blank.value.join(),
    }),
  );
  const field = el('input', { type: 'text', readonly: true, 'aria-label': 'Link to the assignment' });
  field.addEventListener('focus', () => field.select());
  const stop = assignment.subscribe((chosen) => {
    field.value = linkTo(chosen);
  });
  const boxes = FUNCTION_NAMES.map((name) =>
    checkbox(name, usual.includes(name), (isChecked) => {
      blank.value = FUNCTION_NAMES.filter((each) => (each === name ? isChecked : blank.peek().includes(each)));
    }),
  );
  const content = el(
    'div',
    { class: 'selection assignment' },
    el(
      'p',
      {},
      'Students open this camera with the chosen functions blank. The page checks their work and gives hints. Your own code is not in the link.',
    ),
    el('fieldset', {}, el('legend', {}, 'Leave blank'), ...boxes),
    field,
    el(
      'div',
      { class: 'toolbar' },
      copyButton('Copy link', () => field.value),
      copyButton('Copy embed code', () => embedSnippet(assignment.peek())),
    ),
  );
  showDialog('Set an assignment', content).addEventListener('close', stop);
}
