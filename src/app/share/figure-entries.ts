// Export's pictures and diagrams.

import { clamp } from '../../math/scalar.ts';
import { checkbox } from '../../ui/checkbox.ts';
import { button, el } from '../../ui/dom.ts';
import { DIAGRAMS } from '../../viewer/diagram-shapes.ts';
import type { AppContext } from '../context.ts';
import { drawDiagram } from './diagram-figure.ts';
import type { Entry } from './entry.ts';
import { download } from './entry.ts';
import { drawFigure, type FigureOptions } from './figures.ts';

/** In pixels. Safari's canvases go no larger than this, squared. */
const [LEAST_SIZE, MOST_SIZE] = [64, 4096];

/** A figure and how to save it, or a sentence that says why there is none. */
type Figure = { element: Element; save(): void } | string;

function pictureFigure({ compositor }: AppContext, isWorld: boolean): Figure {
  const canvas = drawFigure(compositor, isWorld, options);
  if (typeof canvas === 'string') return canvas;
  const save = (): void => canvas.toBlob((blob) => blob && download(blob, isWorld ? 'world.png' : 'picture.png'));
  return { element: canvas, save };
}

function diagramFigure(app: AppContext, name: string): Figure {
  const element = drawDiagram(app, name, options);
  const save = (): void =>
    download(new Blob([new XMLSerializer().serializeToString(element)], { type: 'image/svg+xml' }), `${name}.svg`);
  return { element, save };
}

const options: FigureOptions = { size: 1600, isCropped: true, isClear: false };

export function createFigureOptions(redraw: () => void): HTMLElement {
  const size = el('input', { type: 'number', min: LEAST_SIZE, max: MOST_SIZE, value: options.size });
  size.addEventListener('change', () => {
    options.size = clamp(Math.round(size.valueAsNumber) || options.size, LEAST_SIZE, MOST_SIZE);
    size.valueAsNumber = options.size;
    redraw();
  });
  const flagFor = (label: string, key: 'isCropped' | 'isClear'): HTMLElement =>
    checkbox(label, options[key], (isChecked) => {
      options[key] = isChecked;
      redraw();
    });
  return el(
    'div',
    { class: 'options' },
    el('label', {}, 'Longer side', size),
    flagFor('Crop to content', 'isCropped'),
    flagFor('Clear background', 'isClear'),
  );
}

export function figureEntries(app: AppContext): Record<string, () => Entry> {
  let shown: Figure = '';
  const save = button('Download', () => typeof shown !== 'string' && shown.save(), { class: 'primary' });
  const entryOf = (figure: Figure): Entry => {
    shown = figure;
    if (typeof figure === 'string') return { notes: [figure], buttons: [] };
    const size = ['width', 'height'].map((side) => figure.element.getAttribute(side)).join(' × ');
    return { preview: figure.element, notes: [`${size} pixels.`], buttons: [save] };
  };
  return {
    'Picture as PNG': () => entryOf(pictureFigure(app, false)),
    'World as PNG': () => entryOf(pictureFigure(app, true)),
    ...Object.fromEntries(
      Object.entries(DIAGRAMS).map(([name, { title }]) => [`${title} as SVG`, () => entryOf(diagramFigure(app, name))]),
    ),
  };
}
