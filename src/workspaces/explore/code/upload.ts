// The second part of the code: the two calls, and their results on the way to the GPU.

import type { ReadonlySignal, Signal } from '@preact/signals-core';
import type { Watch } from '../../../app/workspace.ts';
import type { MatrixKey } from '../../../camera/solve.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { short } from '../../../math/number-text.ts';
import { range } from '../../../math/scalar.ts';
import { el, onAttention, setText } from '../../../ui/dom.ts';
import { MatrixTable } from '../../../ui/matrix-table.ts';
import { type Cells, MATRICES } from '../matrices.ts';
import { type Calls, callText } from './functions.ts';

export const uploadLine = (name: string): string => `gl.uniformMatrix4fv(${name}Location, false, ${name});`;

/** `pointed` is set to the cells under the pointer, and `lit` are those to light. */
export function createUpload(
  watch: Watch,
  shown: ReadonlySignal<Record<MatrixKey, Mat4> & { calls: Calls }>,
  pointed: Signal<Cells | undefined>,
  lit: ReadonlySignal<Cells | undefined>,
): HTMLElement[] {
  const blocks = MATRICES.map(({ name, key }) => {
    const point = (cells?: number[]): void => {
      pointed.value = cells && { key, cells };
    };
    const code = el('pre');
    const numbers = range(16).map(() => el('span'));
    const table = new MatrixTable(`The ${name} matrix as printed`, { 'data-upload': name }, (index) =>
      point(index === undefined ? undefined : [index]),
    );
    const columns = range(4).map((column) => {
      const [first, own] = [4 * column, numbers.slice(4 * column, 4 * column + 4)];
      const label = el('small', {}, `[${first}] to [${first + 3}]`);
      onAttention(label, (isAttended) => point(isAttended ? range(4).map((row) => first + row) : undefined));
      return el('div', {}, label, ...own);
    });
    for (const [index, number] of numbers.entries())
      onAttention(number, (isAttended) => point(isAttended ? [index] : undefined));
    watch(() => {
      const { calls, [key]: matrix } = shown.value;
      const sheared = key === 'clipFromEye' && calls.shear ? ' /* times the oblique shear */' : '';
      setText(code, `const ${name} = ${callText(calls[key])}${sheared};\n${uploadLine(name)}`);
      table.show(matrix);
      for (const [index, number] of numbers.entries())
        setText(number, short(Math.abs(matrix[index]) < 1e-13 ? 0 : matrix[index]));
    });
    watch(() => {
      const flags = range(16).map((index) => lit.value?.key === key && lit.value.cells.includes(index));
      table.mark('driven', flags);
      for (const [index, number] of numbers.entries()) number.toggleAttribute('data-driven', flags[index]);
    });
    const figure = (caption: string, content: HTMLElement): HTMLElement =>
      el('figure', {}, el('figcaption', {}, caption), content);
    return el(
      'div',
      { class: 'upload' },
      code,
      figure('In memory, from first to last', el('div', { class: 'memory' }, ...columns)),
      figure('As a book prints it', table.element),
    );
  });
  const words =
    'The GPU reads the sixteen numbers column by column, which is called column-major order. So the first four are the left column, and a translation is at [12], [13] and [14]. The false means “do not transpose”.';
  return [el('p', {}, words), ...blocks];
}
