import jsep from 'jsep';
import { quoted } from './number-text.ts';

export type Operator = '+' | '-' | '*' | '/' | '^';

/** Arithmetic and nothing else: text is parsed into this and never executed. */
export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'negate'; operand: Expression }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'call'; name: string; operand: Expression };

export const MAX_LENGTH = 200;
const MAX_NESTING = 20;

const OPERATORS: Record<Operator, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '^': (left, right) => left ** right,
};

const FUNCTIONS = new Map<string, (value: number) => number>([
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sqrt', 'abs'] as const).map((name) => [name, Math[name]] as const),
  ['cot', (angle) => 1 / Math.tan(angle)],
  ['radians', (angle) => (angle * Math.PI) / 180],
  ['degrees', (angle) => (angle * 180) / Math.PI],
]);

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['inf', Infinity],
  ['infinity', Infinity],
]);

jsep.addBinaryOp('^', 11, true);
jsep.hooks.add('after-expression', ({ node }) => {
  if (node) node.bracketed = true;
});

function convert(parsed: jsep.Expression): Expression {
  const node = parsed as jsep.CoreExpression;
  if (node.type === 'Literal' && typeof node.value === 'number') return { kind: 'number', value: node.value };
  if (node.type === 'Identifier') return { kind: 'name', name: node.name };
  if (node.type === 'BinaryExpression' && node.operator in OPERATORS) {
    const operator = node.operator as Operator;
    // jsep reads −a^2 as (−a)^2; mathematics reads it as −(a^2).
    const left = node.left as jsep.CoreExpression;
    if (operator === '^' && left.type === 'UnaryExpression' && left.operator === '-' && !left.bracketed) {
      return { kind: 'negate', operand: convert({ ...node, left: left.argument }) };
    }
    return { kind: 'binary', operator, left: convert(node.left), right: convert(node.right) };
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.arguments.length === 1) {
    const name = String(node.callee.name);
    const operand = convert(node.arguments[0]);
    if (!FUNCTIONS.has(name)) throw new SyntaxError(`there is no function ${quoted(name)}`);
    return { kind: 'call', name, operand };
  }
  if (node.type === 'UnaryExpression' && node.operator === '-')
    return { kind: 'negate', operand: convert(node.argument) };
  if (node.type === 'UnaryExpression' && node.operator === '+') return convert(node.argument);
  throw new SyntaxError('only numbers, names and + − * / ^ are read, with an operator between each two');
}

/** Typeset and source-code spellings, rewritten in the plain ones. */
export function plainSpelling(text: string): string {
  return text
    .replaceAll('²', '^2')
    .normalize('NFKC')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/[×·⋅]/g, '*')
    .replace(/[÷⁄]/g, '/')
    .replaceAll('**', '^')
    .replace(/\b(?:Mathf?|np|numpy|math|std|glm)(?:\.|::)/g, '')
    .replace(/π|\b(?:M_)?PI\b|\bPi\b/g, 'pi')
    .replaceAll('∞', 'inf')
    .replace(/(?<![\w.])((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(?!e[-+]?\d)(?=[a-z(])/gi, '$1*')
    .trim();
}

/** Throws a SyntaxError whose message is a clause that says what is wrong. */
export function parseExpression(text: string): Expression {
  if (text.length > MAX_LENGTH) throw new SyntaxError(`it is longer than ${MAX_LENGTH} characters`);
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth > MAX_NESTING) throw new SyntaxError(`its brackets nest more than ${MAX_NESTING} deep`);
  }
  if (depth !== 0) throw new SyntaxError('its brackets do not pair up');
  const plain = plainSpelling(text);
  if (!plain) throw new SyntaxError('it is empty');
  let parsed: jsep.Expression;
  try {
    parsed = jsep(plain);
  } catch {
    throw new SyntaxError('it is not finished, or has a stray character');
  }
  return convert(parsed);
}

export function evaluate(node: Expression, variables: ReadonlyMap<string, number> = new Map()): number {
  const value = (operand: Expression): number => evaluate(operand, variables);
  switch (node.kind) {
    case 'number':
      return node.value;
    case 'negate':
      return -value(node.operand);
    case 'binary':
      return OPERATORS[node.operator](value(node.left), value(node.right));
    case 'call':
      return FUNCTIONS.get(node.name)?.(value(node.operand)) ?? Number.NaN;
    case 'name': {
      const known = variables.get(node.name) ?? CONSTANTS.get(node.name);
      if (known === undefined) throw new SyntaxError(`${quoted(node.name)} has no value`);
      return known;
    }
  }
}
