// A view that the GPU draws, as a picture for slides and notes.

import type { Size } from '../../camera/viewport.ts';
import { product, scaling, translation } from '../../math/matrix.ts';
import { range } from '../../math/scalar.ts';
import type { Shot } from '../../render/shot.ts';
import type { Pixels, Rectangle } from '../../render/view.ts';
import { type Compositor, IN_WORLD } from '../../viewer/compositor.ts';
import { letterbox } from '../../viewer/pane.ts';
import { toCanvas } from '../../viewer/snapshot.ts';

export interface FigureOptions {
  /** In pixels, along the longer side. */
  size: number;
  isCropped: boolean;
  isClear: boolean;
}

/** In CSS pixels, round what is drawn. */
const PADDING = 8;
/** Of 255. Fainter pixels are the ends of fading lines. */
const LEAST_OPACITY = 8;

/** The box round some boxes, with padding, or else the whole view. */
export function boxRound(boxes: Rectangle[], { width, height }: Size): Rectangle {
  if (!boxes.length) return { x: 0, y: 0, width, height };
  const [x, y] = [Math.min(...boxes.map((box) => box.x)) - PADDING, Math.min(...boxes.map((box) => box.y)) - PADDING];
  const right = Math.max(...boxes.map((box) => box.x + box.width)) + PADDING;
  const bottom = Math.max(...boxes.map((box) => box.y + box.height)) + PADDING;
  return { x, y, width: right - x, height: bottom - y };
}

/** Each row's run of drawn pixels. */
function drawnRows({ width, height, data }: Pixels): Rectangle[] {
  return range(height).flatMap((row) => {
    const drawn = range(width).filter((x) => data[4 * (row * width + x) + 3] > LEAST_OPACITY);
    return drawn.length
      ? { x: drawn[0], y: height - 1 - row, width: drawn[drawn.length - 1] + 1 - drawn[0], height: 1 }
      : [];
  });
}

/** From the area's top left. */
function boxIn(area: Element, element: Element): Rectangle {
  const [outer, { x, y, width, height }] = [area.getBoundingClientRect(), element.getBoundingClientRect()];
  return { x: x - outer.x, y: y - outer.y, width, height };
}

export const sizeFor = ({ width, height }: Size, size: number): Size =>
  letterbox({ width: size, height: size }, width / height);

function drawLabels(canvas: HTMLCanvasElement, area: Element, labels: Element[], region: Rectangle): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(canvas.width / region.width, canvas.height / region.height);
  context.translate(-region.x, -region.y);
  context.strokeStyle = getComputedStyle(area).getPropertyValue('--muted');
  context.stroke(new Path2D(area.querySelector('.leaders path')?.getAttribute('d') ?? ''));
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineWidth: 3, lineJoin: 'round' });
  for (const label of labels) {
    const [style, box] = [getComputedStyle(label), boxIn(area, label)];
    const at = [box.x + box.width / 2, box.y + box.height / 2] as const;
    context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.strokeStyle = style.getPropertyValue('--ground');
    context.fillStyle = style.color;
    context.strokeText(label.textContent, ...at);
    context.fillText(label.textContent, ...at);
  }
}

/**
 * World, or else the first picture. A picture's frame is its content, so only World is cropped.
 * A sentence says why there is no figure.
 */
export function drawFigure(
  compositor: Compositor,
  isWorld: boolean,
  { size, isCropped, isClear }: FigureOptions,
): HTMLCanvasElement | string {
  if (compositor.state.peek() !== 'ready') return 'The GPU is drawing no pictures, so there is nothing to save.';
  const panes = compositor.currentPanes();
  const index = isWorld ? panes.length - 1 : panes.findIndex(({ unseen }) => !unseen);
  const { area, aspect, shot } = panes[index];
  const outer = area.getBoundingClientRect();
  if (!outer.width) return 'That view is not on show, so there is nothing to save.';
  const whole = letterbox(outer, aspect);
  const earlier = panes
    .slice(0, index)
    .map((pane) => (isWorld ? { ...pane, fraction: IN_WORLD * (pane.fraction ?? 1) } : pane));
  const capture = (changes: Partial<Shot>, { width, height }: Size, pixelRatio: number): Pixels | undefined => {
    const box = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
    return compositor.capture(
      [...earlier, { ...panes[index], aspect: undefined, shot: { ...shot, ...changes } }],
      box,
      pixelRatio,
    );
  };

  const labels = [...area.querySelectorAll('.label:not([hidden])')].filter(
    (label) => getComputedStyle(label).visibility !== 'hidden',
  );
  const content = isWorld && isCropped && capture({ isClear: true, guides: undefined }, whole, 1);
  const region = content
    ? boxRound([...drawnRows(content), ...labels.map((label) => boxIn(area, label))], whole)
    : { x: 0, y: 0, ...whole };
  // The region is stretched over all of NDC.
  const [across, upward] = [
    (2 * region.x + region.width) / whole.width - 1,
    1 - (2 * region.y + region.height) / whole.height,
  ];
  const clipFromEye = product(
    scaling([whole.width / region.width, whole.height / region.height, 1]),
    translation([-across, -upward, 0]),
    shot.clipFromEye,
  );
  const pixels = capture({ isClear, clipFromEye }, sizeFor(region, size), size / Math.max(region.width, region.height));
  if (!pixels) return `This GPU could not draw a picture of ${size} pixels: choose a shorter side.`;
  const canvas = toCanvas(pixels);
  const inset = { x: region.x + (outer.width - whole.width) / 2, y: region.y + (outer.height - whole.height) / 2 };
  drawLabels(canvas, area, labels, { ...region, ...inset });
  return canvas;
}
