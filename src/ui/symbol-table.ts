import { transpose } from '../math/matrix.ts';
import { range } from '../math/scalar.ts';
import { el, fill } from './dom.ts';
import { equation } from './mathml.ts';

/** A 4×4 matrix of formulas. */
export class SymbolTable {
  readonly element = el('table', { class: 'matrix symbols', 'aria-label': 'In symbols' });
  private cells?: string[];
  private rowVectors = false;

  /** The cells are in memory order. */
  show(cells: string[], rowVectors = false): void {
    if (cells === this.cells && rowVectors === this.rowVectors) return;
    this.cells = cells;
    this.rowVectors = rowVectors;
    const printed = rowVectors ? cells : transpose(range(16)).map((index) => cells[index]);

    const cell = (formula: string): HTMLElement =>
      el('td', { class: formula === '0' ? 'nought' : undefined }, equation(formula));
    fill(
      this.element,
      el('tbody', {}, ...range(4).map((row) => el('tr', {}, ...printed.slice(4 * row, 4 * row + 4).map(cell)))),
    );
  }
}
