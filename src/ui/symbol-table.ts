import { transpose } from '../math/matrix.ts';
import { range } from '../math/scalar.ts';
import { el, fill } from './dom.ts';
import { equation } from './mathml.ts';

/** A 4×4 matrix of formulas. */
export class SymbolTable {
  readonly element = el('table', { class: 'matrix symbols', 'aria-label': 'In symbols' });
  private shown = '';

  /** The cells are in memory order. */
  show(cells: string[], rowVectors = false): void {
    const printed = rowVectors ? cells : transpose(range(16)).map((index) => cells[index]);
    if (printed.join() === this.shown) return;
    this.shown = printed.join();
    const cell = (formula: string): HTMLElement =>
      el('td', { class: formula === '0' ? 'nought' : undefined }, equation(formula));
    fill(
      this.element,
      el('tbody', {}, ...range(4).map((row) => el('tr', {}, ...printed.slice(4 * row, 4 * row + 4).map(cell)))),
    );
  }
}
