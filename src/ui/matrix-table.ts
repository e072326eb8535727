import { type Mat4Like, transpose } from '../math/matrix.ts';
import { fixed, typeset } from '../math/number-text.ts';
import { clamp, range } from '../math/scalar.ts';
import { el, onAttention, setText } from './dom.ts';

const FLASH_MILLISECONDS = 600;
const MEMORY_ORDER = range(16);
const READING_ORDER = transpose(MEMORY_ORDER);
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

export interface MatrixDisplay {
  /** Print the transpose. */
  rowVectors?: boolean;
  /** In memory order: the cells that hold the same whole number for every camera. By default, those at 0 or ±1. */
  structural?: boolean[];
}

/** A 4×4 matrix on the page. Callers speak in memory order, however it is printed. */
export class MatrixTable {
  readonly element: HTMLTableElement;
  private readonly cells = range(16).map(() => el('td'));
  private order = READING_ORDER;
  private shown?: Mat4Like;
  private readonly litUntil = range(16).fill(0);
  private timer = 0;

  /** With `onAttend`, cells take the focus and report their index when pointed at. */
  constructor(label: string, attributes: Record<string, string> = {}, onAttend?: (index: number | undefined) => void) {
    const rows = range(4).map((row) => el('tr', {}, ...this.cells.slice(4 * row, 4 * row + 4)));
    this.element = el('table', { class: 'matrix', 'aria-label': label, ...attributes }, el('tbody', {}, ...rows));
    if (onAttend) this.makeInteractive(onAttend);
  }

  show(matrix: Mat4Like, { rowVectors, structural }: MatrixDisplay = {}): void {
    const now = performance.now();
    this.order = rowVectors ? MEMORY_ORDER : READING_ORDER;
    this.cells.forEach((cell, position) => {
      const index = this.order[position];
      const value = matrix[index];
      const isWhole = (structural?.[index] ?? true) && (value === 0 || Math.abs(value) === 1);
      const kind = isWhole ? (value === 0 ? 'zero' : 'one') : '';
      if (cell.dataset.value !== String(value)) cell.dataset.value = String(value);
      if (cell.className !== kind) cell.className = kind;
      setText(cell, isWhole ? typeset(String(value)) : fixed(value));
      // A change in the last bits is rounding, not news.
      if (this.shown && Math.abs(value - this.shown[index]) > 1e-12 + 5e-7 * Math.abs(value)) {
        this.litUntil[position] = now + FLASH_MILLISECONDS;
      }
    });
    this.shown = matrix;
    this.updateLights();
  }

  /** The next matrix is another one, so its cells have not changed. */
  forget(): void {
    this.shown = undefined;
  }

  /** Sets `data-<name>` on the flagged cells, for the style sheet. */
  mark(name: 'driven' | 'differs' | 'twin', flags: readonly boolean[]): void {
    this.cells.forEach((cell, position) => {
      cell.toggleAttribute(`data-${name}`, Boolean(flags[this.order[position]]));
    });
  }

  private updateLights(): void {
    const now = performance.now();
    const lit = this.cells.filter((cell, position) =>
      cell.toggleAttribute('data-changed', this.litUntil[position] > now),
    );
    clearTimeout(this.timer);
    if (lit.length) this.timer = window.setTimeout(() => this.updateLights(), FLASH_MILLISECONDS + 20);
  }

  /** One tab stop for the table; arrows move within it. */
  private makeInteractive(onAttend: (index: number | undefined) => void): void {
    this.element.setAttribute('role', 'grid');
    this.cells.forEach((cell, position) => {
      cell.tabIndex = position === 0 ? 0 : -1;
      onAttention(cell, (isAttended) => onAttend(isAttended ? this.order[position] : undefined));
      cell.addEventListener('focus', () => {
        for (const other of this.cells) other.tabIndex = other === cell ? 0 : -1;
      });
      cell.addEventListener('keydown', (event) => {
        if (!(event.key in ARROWS)) return;
        const [down, right] = ARROWS[event.key];
        event.preventDefault();
        this.cells[4 * clamp((position >> 2) + down, 0, 3) + clamp((position & 3) + right, 0, 3)].focus();
      });
    });
  }
}
