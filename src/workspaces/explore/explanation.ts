import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import { copyInto, el, setText } from '../../ui/dom.ts';
import type { explainCell } from './cell-tools.ts';
import type { DrivenCells } from './driven-cells.ts';
import type { HandWritten } from './hand-written.ts';
import { loadCellTools } from './load-cell-tools.ts';
import { MATRICES, type MatrixBlocks, type MatrixCell } from './matrices.ts';

const TYPE_HERE = 'Type a number, and the camera follows.';

/** The cell whose formula says most about a control: a scale on the diagonal if it drives one, or else the last. */
function mainCell(driven: DrivenCells | undefined): MatrixCell | undefined {
  const found = MATRICES.find(({ key }) => driven?.[key].includes(true));
  if (!found || !driven) return undefined;
  const cells = driven[found.key];
  const scale = found.key === 'clipFromEye' ? [5, 0].find((index) => cells[index]) : undefined;
  return { key: found.key, index: scale ?? cells.lastIndexOf(true), isOurs: true };
}

/** What the thing in hand does, with its formula and its numbers. */
export function createExplanation(
  app: AppContext,
  watch: Watch,
  { cell, driven }: MatrixBlocks,
  handWritten: ReadonlySignal<HandWritten>,
): HTMLElement {
  const { store, status, attention } = app;
  const [title, words, formula] = [el('b'), el('span'), el('div', { class: 'formula' }, el('div'))];
  const element = el('div', { class: 'explanation', 'data-explanation': true }, el('p', {}, title, words), formula);
  const explain = signal<typeof explainCell | undefined>(undefined);
  // The library's formulas do not describe the user's code, and would give an assignment away.
  const isOwn = computed(() => handWritten.value.isOwn);
  const shown = computed(() => (isOwn.value ? undefined : (cell.value ?? mainCell(driven.value))));
  computed(() => Boolean(shown.value)).subscribe(async (isWanted) => {
    if (isWanted && !explain.peek()) explain.value = (await loadCellTools(app))?.explainCell;
  });
  watch(() => {
    const about = shown.value;
    const { sides = [], meaning = '' } =
      (about &&
        explain.value?.(
          store.cameraSettings.value,
          store.camera.value,
          about.key,
          about.index,
          (about.isOurs ? store.camera.value : handWritten.value.reference)[about.key][about.index],
          store.settings.value.vectors === 'row',
        )) ||
      {};
    element.toggleAttribute('data-formula', sides.length > 0);
    const control = cell.value ? undefined : attention.value;
    setText(title, control ? `${control.title}: ` : '');
    setText(
      words,
      cell.value
        ? `${meaning} ${cell.value.isOurs ? TYPE_HERE : ''}`
        : control?.hint || status.hint.value || status.idle.value,
    );
    copyInto(formula.children[0], el('div', {}, ...sides));
  });
  return element;
}
