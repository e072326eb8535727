// The script's and the shader's editors, with their values, their marks and their lit lines.

import { parser } from '@lezer/javascript';
import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals-core';
import type { Watch } from '../../../app/workspace.ts';
import { short } from '../../../math/number-text.ts';
import { Editor } from '../../../ui/editor.ts';
import type { Cells } from '../matrices.ts';
import type { Finding } from './findings.ts';
import { keyOf } from './functions.ts';
import type { ScriptRun } from './script-run.ts';
import type { Work } from './work.ts';

const MOST_NUMBERS = 4;

function valueText(seen: (number | number[])[]): string {
  const number = (value: number): string => short(Math.abs(value) < 1e-13 ? 0 : value, 3);
  const listed = (texts: string[]): string =>
    texts.slice(0, MOST_NUMBERS).join(', ') + (texts.length > MOST_NUMBERS ? ', …' : '');
  return listed(seen.map((value) => (typeof value === 'number' ? number(value) : `[${listed(value.map(number))}]`)));
}

/** `pointed` is set to the cells of the line under the pointer or the cursor. The lines of the `asked` cells are lit. */
export function createEditors(
  watch: Watch,
  work: Work,
  run: ReadonlySignal<ScriptRun | undefined>,
  findings: ReadonlySignal<Finding[] | undefined>,
  pointed: Signal<Cells | undefined>,
  asked: ReadonlySignal<Cells | undefined>,
): Record<'js' | 'glsl', Editor> {
  const pointedLine = signal<number | undefined>(undefined);
  const create = (key: 'js' | 'glsl', label: string, text: ReadonlySignal<string>): Editor => {
    const editor: Editor = new Editor(label, '', {
      edit: (typed) => work.edit(key, typed),
      replace: (pasted) => work.edit(key, pasted.replace(/\r\n?/g, '\n'), true),
      leave: () => work.flush(),
      point(index): void {
        if (key === 'js') pointedLine.value = index === undefined ? undefined : editor.lineAt(index);
      },
    });
    const faults = computed(() =>
      JSON.stringify(
        (findings.value ?? []).filter(({ about, line }) => line && (about === 'shader') === (key === 'glsl')),
      ),
    );
    watch(() => editor.show(text.value));
    watch(() => {
      const marks = (JSON.parse(faults.value) as Finding[]).map(({ line = 1, words }) => ({
        ...editor.spanOf(line),
        kind: 'fault' as const,
        title: words,
      }));
      // JavaScript's grammar finds GLSL's comments and numbers too.
      editor.mark(marks, parser);
    });
    return editor;
  };
  const editors = {
    js: create('js', 'Your matrices, in JavaScript', work.script),
    glsl: create('glsl', 'Your vertex shader, in GLSL', work.shader),
  };

  watch(() =>
    editors.js.annotate(
      new Map(Object.entries(run.value?.values ?? {}).map(([line, seen]) => [Number(line), valueText(seen)])),
    ),
  );
  const called = computed(() => run.value?.tried.lines);
  const lines = computed(() => called.value?.filter(({ name }) => work.called.value.includes(name)) ?? []);
  watch(() => {
    const found = lines.value.find(({ line }) => line === pointedLine.value);
    pointed.value = found && { key: keyOf(found.name), cells: found.cells };
  });
  watch(() => {
    const isAsked = ({ name, line, cells }: (typeof lines.value)[number]): boolean =>
      line === pointedLine.value ||
      (keyOf(name) === asked.value?.key && cells.some((cell) => asked.value?.cells.includes(cell)));
    editors.js.light(lines.value.filter(isAsked).map(({ line }) => editors.js.spanOf(line)));
  });
  return editors;
}
