import { type Expression, evaluate, parseExpression } from '../math/expression.ts';
import { type Mat4, transpose } from '../math/matrix.ts';

/** A matrix that is written once, as formulas, and so cannot disagree with its numbers. */
export interface WorkedMatrix {
  /** In memory order. */
  cells: string[];
  matrix: Mat4;
}

const parsed = new Map<string, Expression>();

/** Takes four rows, each of four formulas with spaces between. */
export function worked(rows: string[], variables: Record<string, number>): WorkedMatrix {
  const inReadingOrder = rows.flatMap((row) => row.trim().split(/\s+/));
  const cells = transpose(inReadingOrder.map((_, index) => index)).map((index) => inReadingOrder[index]);
  const values = new Map(Object.entries(variables));
  const matrix = cells.map((formula) => {
    const expression = parsed.get(formula) ?? parseExpression(formula);
    parsed.set(formula, expression);
    return evaluate(expression, values) + 0;
  });
  return { cells, matrix };
}

/** A formula times 1 or −1. */
export const signed = (sign: number, formula: string): string => (sign < 0 ? `-(${formula})` : formula);

export const named = (name: string, values: readonly number[]): Record<string, number> =>
  Object.fromEntries(values.map((value, axis) => [`${name}_${'xyz'[axis]}`, value]));
