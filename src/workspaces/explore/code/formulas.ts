// Released links hold a projection as sixteen formulas, in the key `own`. This writes them as a function.

import { type Expression, evaluate, parseExpression } from '../../../math/expression.ts';
import { range } from '../../../math/scalar.ts';
import { type FunctionName, PARAMETERS } from './functions.ts';
import { declared, returning } from './starter.ts';

const SHORT_NAMES = 'const [l, r, b, t, n, f] = [left, right, bottom, top, near, far];';
const ASPECT = 'const aspect = (right - left) / (top - bottom);';
/** What gives the formulas' names their values, in each function. */
const PREAMBLES: Record<string, string[]> = {
  perspective: [
    'const top = near * Math.tan(fovy / 2);',
    'const [left, right, bottom] = [-top * aspect, top * aspect, -top];',
    SHORT_NAMES,
  ],
  frustum: [SHORT_NAMES, ASPECT, 'const fovy = 2 * Math.atan((top - bottom) / (2 * near));'],
  ortho: [SHORT_NAMES, ASPECT],
};
const SPELLINGS: Record<string, (operand: string) => string> = {
  cot: (angle) => `(1 / Math.tan(${angle}))`,
  radians: (angle) => `((${angle}) * Math.PI / 180)`,
  degrees: (angle) => `((${angle}) * 180 / Math.PI)`,
};
const CONSTANTS = new Map(Object.entries({ pi: 'Math.PI', inf: 'Infinity', infinity: 'Infinity' }));
const RANKS = { '+': 1, '-': 1, '*': 2, '/': 2 };

/** `least` is the lowest rank of operator that needs no brackets here. */
function spelt(node: Expression, least = 0): string {
  switch (node.kind) {
    case 'number':
      return String(node.value);
    case 'name':
      return CONSTANTS.get(node.name) ?? node.name;
    case 'negate':
      return least > 2 ? `(-${spelt(node.operand, 3)})` : `-${spelt(node.operand, 3)}`;
    case 'call':
      return SPELLINGS[node.name]?.(spelt(node.operand)) ?? `Math.${node.name}(${spelt(node.operand)})`;
    case 'binary': {
      if (node.operator === '^') return `Math.pow(${spelt(node.left)}, ${spelt(node.right)})`;
      const rank = RANKS[node.operator];
      const text = `${spelt(node.left, rank)} ${node.operator} ${spelt(node.right, rank + 1)}`;
      return rank < least ? `(${text})` : text;
    }
  }
}

/** Only arithmetic on known names gets into the code, so it may run unasked. Any other formula is NaN, and is quoted in a comment. */
export function functionOfFormulas(name: FunctionName, own: string): string {
  const names = [...'lrbtnf', ...PARAMETERS.frustum, 'aspect', ...(name === 'ortho' ? [] : ['fovy'])];
  const comments: string[] = [];
  const cellAt = (row: number, column: number): string => {
    const formula = own.split(';')[4 * row + column]?.trim() || '0';
    try {
      const expression = parseExpression(formula);
      evaluate(expression, new Map(names.map((each) => [each, 1])));
      return spelt(expression);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      comments.push(
        `// Row ${row + 1}, column ${column + 1} was “${formula}”, but ${error.message}.`.replace(/\s+/g, ' '),
      );
      return 'NaN';
    }
  };
  const columns = range(4).map((column) => range(4).map((row) => cellAt(row, column)));
  return declared(name, [...PREAMBLES[name], ...comments, ...returning(...columns)]);
}
