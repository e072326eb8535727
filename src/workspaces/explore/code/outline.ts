// Finds the user's functions in their script, and makes each line of them report its value.

import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/javascript';
import { FUNCTION_NAMES, type FunctionName } from './functions.ts';

/** Lines are counted from 1. */
export interface FunctionOutline {
  line: number;
  /** The lines that report a value. */
  watched: number[];
  returnLine?: number;
  loopLine?: number;
  isEmpty: boolean;
}

export interface Outline {
  /** The script with its calls to `__see`. Every line is where it was. */
  instrumented: string;
  /** The script without the word `export`, so that it runs as a plain script. */
  plain: string;
  functions: Partial<Record<FunctionName, FunctionOutline>>;
  /** Every name that it declares at its top level. */
  names: string[];
  /** Where the grammar first fails, for a browser that does not say. */
  errorLine?: number;
  /** The first loop anywhere. */
  loopLine?: number;
}

const LOOPS = new Set(['ForStatement', 'WhileStatement', 'DoStatement']);

function childrenOf(node?: SyntaxNode | null): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) if (!child.type.isSkipped) children.push(child);
  return children;
}

function descendantsOf(node: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  node.cursor().iterate((each) => void found.push(each.node));
  return found;
}

const isValue = (node?: SyntaxNode): boolean =>
  Boolean(node?.type.is('Expression')) && !/Function/.test(node?.name ?? '');

/** The values in a statement that are worth showing, and whether each is a cell of the matrix itself. */
function valuesIn(statement: SyntaxNode): [value: SyntaxNode, isCell: boolean][] {
  const parts = childrenOf(statement);
  if (statement.name === 'ReturnStatement') {
    const list = descendantsOf(statement).find(({ name }) => name === 'ArrayExpression');
    const entries = childrenOf(list).filter((each) => isValue(each) && each.prevSibling?.name !== 'Spread');
    return entries.map((entry) => [entry, true]);
  }
  if (statement.name === 'VariableDeclaration')
    return parts
      .filter((part, index) => parts[index - 1]?.name === 'Equals' && isValue(part))
      .map((part) => [part, false]);
  const [target, operator, value] = parts[0]?.name === 'AssignmentExpression' ? childrenOf(parts[0]) : [];
  return operator?.name === 'Equals' && isValue(value) ? [[value, target.name === 'MemberExpression']] : [];
}

export function outlineOf(script: string): Outline {
  const lineAt = (node: SyntaxNode): number => script.slice(0, node.from).split('\n').length;
  const loopIn = (node: SyntaxNode): number | undefined => {
    const loop = descendantsOf(node).find(({ name }) => LOOPS.has(name));
    return loop && lineAt(loop);
  };
  const root = parser.parse(script).topNode;
  const blanks = root
    .getChildren('ExportDeclaration')
    .map((node) => [
      node.from,
      (node.getChild('FunctionDeclaration') ?? node.getChild('VariableDeclaration') ?? node.nextSibling)?.from ??
        node.to,
    ]);
  const plain = blanks.reduce(
    (text, [from, to]) => text.slice(0, from) + text.slice(from, to).replace(/./g, ' ') + text.slice(to),
    script,
  );

  const definitions = childrenOf(root)
    .flatMap((node) => (node.name === 'ExportDeclaration' ? childrenOf(node) : node))
    .flatMap((node) => node.getChildren('VariableDefinition'));
  const names = definitions.map(({ from, to }) => script.slice(from, to));
  const insertions: [at: number, text: string][] = [];
  const functions: Outline['functions'] = {};
  for (const name of FUNCTION_NAMES.filter((each) => names.includes(each))) {
    const definition = definitions[names.lastIndexOf(name)];
    const holder =
      definition.parent?.name === 'FunctionDeclaration' ? definition.parent : definition.nextSibling?.nextSibling;
    const body = holder?.getChild('Block');
    // Statements inside loops and branches may run any number of times, so they are left alone.
    const statements = childrenOf(body).slice(1, -1);
    const values = statements.flatMap(valuesIn);
    for (const [value, isCell] of values)
      insertions.push([value.from, `__see(${lineAt(value)},${isCell},(`], [value.to, '))']);
    const returned = statements.find((statement) => statement.name === 'ReturnStatement');
    functions[name] = {
      line: lineAt(definition),
      watched: [...new Set(values.map(([value]) => lineAt(value)))],
      returnLine: returned && lineAt(returned),
      loopLine: body ? loopIn(body) : undefined,
      isEmpty: Boolean(body) && !statements.length,
    };
  }
  // A script with a mistake in it runs as it is, so that the browser's message is about the user's own text.
  const mistake = descendantsOf(root).find(({ type }) => type.isError);
  const instrumented = (mistake ? [] : insertions)
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), plain);
  return { instrumented, plain, functions, names, errorLine: mistake && lineAt(mistake), loopLine: loopIn(root) };
}
