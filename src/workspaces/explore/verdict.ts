import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import type { Watch } from '../../app/workspace.ts';
import { counted, short } from '../../math/number-text.ts';
import { compareMatrices, comparePictures, type PictureComparison } from '../../reference/compare.ts';
import { FIELDS } from '../../state/schema.ts';
import { button, el, setText } from '../../ui/dom.ts';
import type { HandWritten } from './hand-written.ts';

const TOLERANCE =
  'It stores 32-bit floats and ours are doubles, so two entries agree when they are within 1e−5 of the largest in their row or column.';

function describePixels(count: number, areSame: boolean): string {
  if (!areSame) return `${counted(count, 'pixel differs', 'pixels differ')} between the two pictures.`;
  return count
    ? `The pictures are the same, apart from rounding in ${counted(count, 'pixel')}.`
    : 'The pictures are the same in every pixel.';
}

/** One line that says whether the two sides agree. It opens on the figures behind that, and on `more`. */
export function createVerdict(
  { store, compositor }: AppContext,
  watch: Watch,
  handWritten: ReadonlySignal<HandWritten>,
  isTurned: ReadonlySignal<boolean>,
  ...more: HTMLElement[]
): HTMLElement {
  const [claim, gap, pixelWords, notes] = [el('strong'), el('p'), el('span'), el('p')];
  const showsDifference = store.setting('difference');
  const toggle = button('Difference', () => store.apply({ difference: !showsDifference.peek(), turned: false }), {
    'data-hint': FIELDS.difference.hint,
  });
  const opener = el('span', { class: 'muted' });
  const summary = el('summary', {}, claim, opener);
  watch(() =>
    setText(opener, store.settings.value.poseForm === 'look-at' ? 'Details' : 'Details, and the pose’s matrices'),
  );
  const about = el(
    'p',
    { class: 'muted' },
    `gl-matrix is a widely used library, and is given the same camera. ${TOLERANCE}`,
  );
  const element = el(
    'details',
    { class: 'agreement', 'data-verdict': true },
    summary,
    el('div', { class: 'stack' }, gap, el('p', { class: 'pixels' }, pixelWords, toggle), notes, about, ...more),
  );
  element.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || !element.open) return;
    element.open = false;
    summary.focus();
  });

  // Pixels are read only at rest.
  const pixels = signal<PictureComparison | undefined>(undefined);
  watch(() => {
    const isReadable = compositor.state.value === 'ready' && compositor.atRest.value;
    const [ours, theirs] = isReadable ? [compositor.read('hand-written'), compositor.read('gl-matrix')] : [];
    pixels.value =
      ours && ours.data.length === theirs?.data.length ? comparePictures(ours.data, theirs.data) : undefined;
  });
  watch(() => {
    const { reference, isOwn, caveat, ownShader } = handWritten.value;
    const whose = isOwn ? 'Your' : 'Our';
    const both = (['clipFromEye', 'eyeFromWorld'] as const).map((key) =>
      compareMatrices(handWritten.value[key], reference[key]),
    );
    const largest = Math.max(...both.map(({ largestGap }) => largestGap));
    const agree = both.every(({ differs }) => !differs.includes(true));
    const isChanged = pixels.value?.areSame === false;
    const verdicts: [applies: boolean, words: string][] = [
      [Boolean(caveat), caveat?.verdict ?? ''],
      [isTurned.value, 'Shear changes only the projection, and a turn only the view'],
      [Number.isNaN(largest), `✗ gl-matrix cannot make this camera, so ${whose.toLowerCase()}s goes unchecked`],
      [!agree, `✗ ${whose} matrices differ from gl-matrix’s`],
      [
        isChanged,
        ownShader
          ? 'The matrices match, and your shader changes the picture'
          : `${whose} matrices match gl-matrix’s, but rounding changes the picture`,
      ],
      [true, `✓ ${whose} matrices match gl-matrix’s${isOwn ? ' for this camera' : ''}`],
    ];
    setText(claim, verdicts.find(([applies]) => applies)?.[1] ?? '');
    element.classList.toggle('bad', Boolean(caveat || (isChanged && ownShader)) || (!agree && !isTurned.value));
    setText(
      gap,
      Number.isNaN(largest)
        ? 'gl-matrix gives NaN.'
        : `Largest gap between ${whose.toLowerCase()} entries and gl-matrix’s: ${short(largest, 2)}.`,
    );
    setText(notes, reference.notes.length ? `gl-matrix: ${reference.notes.join(' ')}` : '');
    notes.hidden = !reference.notes.length;
  });
  watch(() => {
    const waiting = compositor.atRest.value ? 'The pictures were not compared.' : 'The pictures are compared at rest.';
    setText(pixelWords, pixels.value ? describePixels(pixels.value.count, pixels.value.areSame) : waiting);
  });
  watch(() => toggle.setAttribute('aria-pressed', String(showsDifference.value)));
  return element;
}
