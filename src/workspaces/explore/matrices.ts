import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import type { Camera } from '../../camera/camera.ts';
import type { MatrixKey } from '../../camera/solve.ts';
import { quoted } from '../../math/number-text.ts';
import { range } from '../../math/scalar.ts';
import { compareMatrices } from '../../reference/compare.ts';
import { type NumberField, numbers } from '../../state/fields.ts';
import { readNumber } from '../../state/values.ts';
import { el, setText } from '../../ui/dom.ts';
import { MatrixTable } from '../../ui/matrix-table.ts';
import { PHONE, watchMedia } from '../../ui/media.ts';
import { termSpan } from '../../ui/term.ts';
import { type DrivenCells, drivenCells } from './driven-cells.ts';
import type { HandWritten } from './hand-written.ts';
import { loadCellTools } from './load-cell-tools.ts';

export const MATRICES = [
  { name: 'projection', title: 'Projection', spaces: 'eye → clip', key: 'clipFromEye' },
  { name: 'view', title: 'View', spaces: 'world → eye', key: 'eyeFromWorld' },
] as const;
const SOURCES = ['hand-written', 'gl-matrix'] as const;

export interface MatrixCell {
  key: MatrixKey;
  /** In memory order. */
  index: number;
  isOurs: boolean;
}

export interface Cells {
  key: MatrixKey;
  /** In memory order. */
  cells: number[];
}

export interface MatrixBlocks {
  element: HTMLElement;
  /** The cell that the pointer or the focus is on. */
  cell: ReadonlySignal<MatrixCell | undefined>;
  /** The cells that the attended control or handle moves. */
  driven: ReadonlySignal<DrivenCells | undefined>;
  /** Lights cells from outside, such as those of a line of code. */
  pointed: Signal<Cells | undefined>;
}

/** The cells that are the same for every camera of a kind. With an infinite far, so is the depth scale. */
function structuralCells(key: MatrixKey, isParallel: boolean, isInfinite: boolean): boolean[] {
  const free = isParallel ? [0, 5, 8, 9, 10, 12, 13, 14] : [0, 5, 8, 9, 14, ...(isInfinite ? [] : [10])];
  return range(16).map((index) => (key === 'eyeFromWorld' ? index % 4 === 3 : !free.includes(index)));
}

/** Any number that float32 holds. */
const CELL: NumberField = numbers('cell', 0, [-1e30, 1e30], '', { bounded: true });

/** Returns false if the text is no number. */
function typeInCell(app: AppContext, key: MatrixKey, index: number, text: string): boolean {
  try {
    const value = readNumber(CELL, text);
    app.status.notify('cell');
    void loadCellTools(app).then((tools) => tools?.setCell(app, key, index, value));
    return true;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    app.status.notify(
      'cell',
      `${quoted(text)} cannot go in the matrix, because ${error.message}: type a number such as 0.5 or 16/9.`,
    );
    return false;
  }
}

/**
 * Both matrices from both sources, or beside those of the `turned` camera.
 * On a phone, the one last driven stands in `dock`, beside the picture, until the page is scrolled to all four.
 */
export function createMatrices(
  app: AppContext,
  watch: Watch,
  handWritten: ReadonlySignal<HandWritten>,
  turned: ReadonlySignal<Camera | undefined>,
  dock: HTMLElement,
): MatrixBlocks {
  const { store, attention } = app;
  const rowVectors = computed(() => store.settings.value.vectors === 'row');
  const forms = store.select('lens', 'poseForm', 'handedness', 'eyeFlips');
  const isParallel = computed(() => store.camera.value.lens.kind === 'parallel');
  const isInfinite = computed(() => store.settings.value.far === Infinity);
  const cell = signal<MatrixCell | undefined>(undefined);
  const pointed = signal<Cells | undefined>(undefined);
  const isOwn = computed(() => Boolean(handWritten.value.isOwn));
  const driven = computed(() => {
    // Worked out when the pointer arrives or a gesture ends, and not at every step of a drag.
    void [forms.value, store.commits.value];
    return attention.value && drivenCells(attention.value.trials(store.settings.peek()));
  });
  const isTurned = computed(() => Boolean(turned.value));
  const lastDriven = signal<MatrixKey>('clipFromEye');
  const drivenKey = computed(() => MATRICES.find((each) => driven.value?.[each.key].includes(true))?.key);
  watch(() => {
    if (drivenKey.value) lastDriven.value = drivenKey.value;
  });
  const [isPhone, isInSight, usual] = [
    watchMedia(PHONE),
    signal(false),
    store.select('difference', 'embed', 'present', 'enlarged'),
  ];
  const docked = computed(() => {
    const wantsPicture =
      isTurned.value || Object.values(usual.value).some(Boolean) || (isInSight.value && !drivenKey.value);
    return isPhone.value && !wantsPicture ? lastDriven.value : undefined;
  });

  const blocks = MATRICES.flatMap(({ name, title, spaces, key }) => {
    const structural = computed(() => structuralCells(key, isParallel.value, isInfinite.value));
    return SOURCES.map((source) => {
      const isOurs = source === 'hand-written';
      const matrix = computed(() => (isOurs ? handWritten.value : (turned.value ?? handWritten.value.reference))[key]);
      const standIn = computed(() => (isOurs ? handWritten.value.standIns?.[key] : undefined));
      const table = new MatrixTable(
        `${title} matrix, ${source}`,
        { 'data-matrix': name, 'data-source': source },
        (index) => {
          cell.value = index === undefined || (!isOurs && isTurned.peek()) ? undefined : { key, index, isOurs };
          attention.value = cell.value && { name: key, title, trials: () => [] };
        },
      );
      const aside = isOurs ? termSpan('', key === 'clipFromEye' ? 'clip space' : 'eye space') : el('span');
      aside.className = 'muted';
      const block = el(
        'div',
        { class: 'titled', 'data-pane': isOurs && name },
        el('h3', {}, isOurs ? termSpan(title, `${name} matrix`) : title, ' ', aside),
        table.element,
      );
      const place = el('div', { class: isOurs ? 'ours' : 'theirs' }, block);
      watch(() => {
        table.show(matrix.value, { rowVectors: rowVectors.value, structural: structural.value });
        // The cross goes on the user's cells, and otherwise on the reference's.
        const isJudged = isOurs === isOwn.value && !turned.value && !standIn.value;
        const other = turned.value ?? handWritten.value.reference;
        const { differs = [] } =
          isJudged || (turned.value && !isOurs) ? compareMatrices(handWritten.value[key], other[key]) : {};
        table.mark('differs', isJudged ? differs : []);
        table.mark('unlike', isJudged ? [] : differs);
      });
      watch(() => {
        const [whose, usually] = isOurs
          ? ['sheared', standIn.value ?? (isOwn.value ? 'by your code' : spaces)]
          : ['turned', 'by gl-matrix'];
        setText(aside, `${isTurned.value ? whose : usually}${rowVectors.value ? ', row vectors' : ''}`);
        block.classList.toggle('old', Boolean(standIn.value));
        const lit =
          pointed.value && range(16).map((index) => pointed.value?.key === key && pointed.value.cells.includes(index));
        table.mark('driven', lit ?? driven.value?.[key] ?? []);
        table.mark(
          'twin',
          range(16).map((index) => cell.value?.key === key && cell.value.index === index),
        );
      });
      if (!isOurs) return place;
      table.makeEditable((index, text) => {
        if (!isOwn.peek()) return typeInCell(app, key, index, text);
        app.status.notify(
          'cell',
          'Your code makes this matrix, so a cell cannot be typed: edit the code, or close it.',
        );
        return true;
      });
      watch(() => {
        if (docked.value !== key || block.parentElement !== place) return undefined;
        dock.append(block);
        // A presentation may have taken it since, and left its mark in the dock.
        return () => app.layout.whileInPlace(() => place.append(block));
      });
      return place;
    });
  });
  const element = el('div', { class: 'columns matrices' }, ...blocks);
  const notice = (entries: IntersectionObserverEntry[]): void => {
    isInSight.value = entries[entries.length - 1].intersectionRatio > 0.4;
  };
  new IntersectionObserver(notice, { threshold: 0.4 }).observe(element);
  return { element, cell, driven, pointed };
}
