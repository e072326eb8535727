import { computed } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import { LinkedText } from '../../app/linked-text.ts';
import type { Watch } from '../../app/workspace.ts';
import { aspectOf } from '../../camera/lens.ts';
import { drawnWith } from '../../inspect/cameras/join.ts';
import { compare } from '../../inspect/diagnose/compare.ts';
import { describeReading } from '../../inspect/readings/describe.ts';
import type { InspectedMatrix } from '../../inspect/types.ts';
import { counted } from '../../math/number-text.ts';
import { el, fill } from '../../ui/dom.ts';
import { createPasteBox } from './paste-box.ts';
import { createPicker, nameOfMatrix } from './picker.ts';
import { Surveyor } from './surveyor.ts';
import { card, type Exhibit, type InspectTopic, matrixPair } from './topic.ts';

const ROLE_WORDS = { projection: 'projection', view: 'view', combined: 'projection · view' };

const summary = (side: string, matrix: InspectedMatrix | undefined): HTMLElement | undefined =>
  matrix?.readings[0] && el('p', { class: 'muted' }, `${side}: ${describeReading(matrix.readings[0]).facts}.`);

export function createCompareTopic(
  app: AppContext,
  watch: Watch,
  linked: LinkedText,
  surveyor: Surveyor,
): InspectTopic {
  const { store } = app;
  const versus = new LinkedText(app, 'versus');
  const other = new Surveyor(
    app.status,
    computed(() => ({ text: versus.text.value, withMatrices: true })),
  );
  const boxes = [
    createPasteBox(
      watch,
      linked,
      surveyor,
      'Paste a matrix here, or press Ctrl+V anywhere, or drop a file on the page.',
    ),
    createPasteBox(watch, versus, other, 'A matrix that works. Leave this empty to compare with the sliders.'),
  ];
  const [first, second] = [surveyor, other].map(({ result }, index) =>
    createPicker(
      index ? 'Right' : 'Left',
      computed(() => result.value?.survey.matrices.filter(({ numbers }) => numbers.length > 9) ?? []),
      nameOfMatrix,
    ),
  );
  const comparison = computed(
    () => first.chosen.value && compare(first.chosen.value, second.chosen.value, store.cameraSettings.value),
  );
  const { element: matrices, tables } = matrixPair('compared');
  const verdict = el('div', { class: 'stack tight', 'data-difference': true });
  watch(() => {
    matrices.hidden = !comparison.value;
    if (!comparison.value) {
      fill(
        verdict,
        el(
          'p',
          { class: 'muted' },
          'Paste a 4×4 or 3×4 matrix on the left. Both pictures are drawn under one convention, and the difference is named.',
        ),
      );
      return;
    }
    const { suspect, reference, differs, differences } = comparison.value;
    tables[0].show(suspect);
    tables[1].show(reference);
    tables[0].mark('differs', differs);
    const named = differences.map(({ code, label, explanation }) => {
      const isHarmless = code === 'same' || code === 'scaled';
      const title =
        code === 'same'
          ? differences.length > 1
            ? 'Otherwise the same.'
            : 'The same.'
          : `${label[0].toUpperCase()}${label.slice(1)}.`;
      return card(title, explanation, !isHarmless, code);
    });
    const unexplained = [
      ...(first.chosen.value?.findings ?? []).map(({ code, message }) => card(`${code}:`, message, true, code)),
      card(
        `${counted(differs.filter(Boolean).length, 'cell differs', 'cells differ')}.`,
        'No one classic mistake explains that, so they may just be two cameras.',
        true,
      ),
      summary('Left', first.chosen.value),
      summary('Right', second.chosen.value),
    ];
    fill(verdict, ...(named.length ? named : unexplained));
  });
  return {
    element: el(
      'div',
      { class: 'stack tight' },
      el(
        'div',
        { class: 'columns top' },
        el('div', { class: 'stack tight' }, boxes[0], first.element),
        el('div', { class: 'stack tight' }, boxes[1], second.element),
      ),
      verdict,
      matrices,
    ),
    camera: computed(() => (second.chosen.value ? comparison.value?.camera : undefined)),
    exhibits: computed((): [Exhibit, Exhibit] => {
      const { camera = store.camera.value, role, suspect, reference } = comparison.value ?? {};
      const aspect = aspectOf(camera.lens);
      return [
        {
          title: role ? `Pasted, as the ${ROLE_WORDS[role]}` : 'Pasted',
          matrices: role && suspect && drawnWith(role, suspect, camera),
          aspect,
          message: 'Paste a matrix below.',
        },
        {
          title: second.chosen.value && role ? 'The second paste' : 'The sliders’ camera',
          matrices: role && reference ? drawnWith(role, reference, camera) : camera,
          aspect,
        },
      ];
    }),
  };
}
