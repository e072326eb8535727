// What runs in the worker before the user's script. It is sent there as text, so it may use nothing from outside itself.

import type { Call } from './functions.ts';

export interface Task extends Call {
  /** Reports each line's values, and what is logged. */
  isWatched?: boolean;
  /** Changes the values of this line a little, to see which cells follow. */
  nudged?: number;
}

export interface Outcome {
  /** The first entries, if it returned a list. Any but a number is given as its type. */
  entries?: (number | string)[];
  length?: number;
  /** The type of what it returned, if that is no list. */
  type?: string;
  error?: { message: string; stack: string };
  /** By line. */
  values: Record<number, (number | number[])[]>;
}

export type Message = { running: string } | { declared: string[] } | { outcomes: Outcome[]; logs: string[] };

type Declared = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** `start` runs the user's script, and returns its functions. */
export function harness(start: (see: (line: number, isCell: boolean, value: unknown) => unknown) => Declared): void {
  const [MOST_LOGS, MOST_LETTERS, PULSE_MILLISECONDS] = [30, 300, 100];
  let task: Partial<Task> = { isWatched: true };
  let values: Outcome['values'] = {};
  const logs: string[] = [];

  const listOf = (value: unknown): unknown[] | undefined =>
    Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]) : undefined;
  const textOf = (value: unknown): string => {
    const list = listOf(value);
    if (list)
      return `[${Array.from(list.slice(0, 32), (entry) => (entry === value ? '…' : textOf(entry))).join(', ')}]`;
    try {
      return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value) : String(value);
    } catch {
      return 'an object that holds itself';
    }
  };
  for (const level of ['log', 'info', 'warn', 'error', 'debug', 'table'] as const) {
    console[level] = (...parts: unknown[]): void => {
      if (!task.isWatched || logs.length > MOST_LOGS) return;
      logs.push(logs.length < MOST_LOGS ? parts.map(textOf).join(' ').slice(0, MOST_LETTERS) : '… and more');
    };
  }

  function see(line: number, isCell: boolean, value: unknown): unknown {
    const list = listOf(value);
    const isNumbers = list
      ? list.length <= 16 && list.every((entry) => typeof entry === 'number')
      : typeof value === 'number';
    if (!isNumbers) return value;
    if (task.isWatched)
      values[line] = [...(values[line] ?? []), list ? Array.from(list as number[]) : (value as number)];
    if (task.nudged !== line) return value;
    // A whole number may be a count or an index, which must stay as it is.
    const nudge = (entry: number, index: number): number =>
      isCell || !Number.isInteger(entry) ? 1.03 * entry + 0.011 * (index + 1) : entry;
    return list ? (list as number[]).map(nudge) : nudge(value as number, 0);
  }

  function describe(error: unknown): Outcome['error'] {
    return { message: textOf(error).slice(0, MOST_LETTERS), stack: String((error as Error | undefined)?.stack) };
  }

  function run(functions: Declared, next: Task): Outcome {
    [task, values] = [next, {}];
    try {
      const result = functions[next.name]?.(...next.args.map((each) => (typeof each === 'number' ? each : [...each])));
      const list = listOf(result);
      if (!list) return { type: result === null ? 'null' : typeof result, values };
      const entries = Array.from(list.slice(0, 16), (entry) =>
        typeof entry === 'number' ? entry : listOf(entry) ? 'list' : typeof entry,
      );
      return { entries, length: list.length, values };
    } catch (error) {
      return { error: describe(error), values };
    }
  }

  addEventListener('message', ({ ports: [port] }: MessageEvent) => {
    const send = (message: Message): void => port.postMessage(message);
    send({ running: '' });
    const functions = start(see);
    send({ declared: Object.keys(functions).filter((name) => functions[name]) });
    const first = logs.splice(0);
    port.onmessage = ({ data: tasks }: MessageEvent<Task[]>): void => {
      let last = { name: '', time: 0 };
      const outcomes = tasks.map((next) => {
        if (next.name !== last.name || Date.now() - last.time > PULSE_MILLISECONDS) {
          last = { name: next.name, time: Date.now() };
          send({ running: next.name });
        }
        return run(functions, next);
      });
      send({ outcomes, logs: [...first, ...logs.splice(0)] });
    };
  });
}
