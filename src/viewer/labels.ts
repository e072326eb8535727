import type { Size } from '../camera/viewport.ts';
import { type Mat4, transform } from '../math/matrix.ts';
import type { Vec2, Vec3 } from '../math/vector.ts';
import type { Stroke } from '../render/shot.ts';
import { el, setAttributes, setText } from '../ui/dom.ts';
import { pathThrough, svg } from '../ui/svg.ts';
import { placeLabels, type Segment } from './label-placement.ts';
import type { Label } from './marks.ts';
import type { ViewMetrics } from './metrics.ts';

/** Thinner lines are a ruling, like the grid, which a label can be read over. */
const LEAST_LINE_WIDTH = 1.2;

/** In CSS pixels from the view's top left. It is NaN behind the observer. */
export function toScreen(point: Vec3, clipFromWorld: Mat4, { width, height }: Size): Vec2 {
  const [x, y, , w] = transform(clipFromWorld, [point[0], point[1], point[2], 1]);
  return w > 0 ? [((1 + x / w) * width) / 2, ((1 - y / w) * height) / 2] : [Number.NaN, Number.NaN];
}

export const isWithin = ([x, y]: Vec2, { width, height }: Size): boolean =>
  x >= 0 && x <= width && y >= 0 && y <= height;

/** Setting a style costs a parse even when it is the same. */
const transforms = new WeakMap<HTMLElement, string>();

export function moveTo(element: HTMLElement, at: Vec2 | undefined): void {
  const transform = at ? `translate(${Math.round(at[0])}px, ${Math.round(at[1])}px)` : '';
  const last = transforms.get(element);
  if (last === transform) return;
  transforms.set(element, transform);
  element.style.transform = transform;
  if (!last || !at) element.style.visibility = at ? '' : 'hidden';
}

/** Text over a view. A label that would lie on a line, a control or an earlier label steps aside, with a leader line if it goes far. */
export class LabelLayer {
  private readonly leaders = svg('path');
  readonly element = el('div', { 'aria-hidden': 'true' }, svg('svg', { class: 'leaders' }, this.leaders));
  private readonly spans: HTMLElement[] = [];

  show(labels: Label[], strokes: Stroke[], clipFromWorld: Mat4, metrics: ViewMetrics): void {
    const { size } = metrics;
    while (this.spans.length < labels.length) this.spans.push(this.element.appendChild(el('span', { class: 'label' })));
    const lines = strokes
      .filter(({ width }) => width >= LEAST_LINE_WIDTH)
      .map(({ from, to }): Segment => [toScreen(from, clipFromWorld, size), toScreen(to, clipFromWorld, size)]);
    const anchored = labels.map(({ text, at, offset }) => {
      const anchor = toScreen(at, clipFromWorld, size);
      return { text, offset, anchor: isWithin(anchor, size) ? anchor : undefined };
    });
    const places = placeLabels(anchored, { ...metrics, lines });
    setAttributes(this.leaders, { d: places.map((place) => pathThrough(place?.leader ?? [])).join('') });
    for (const [index, span] of this.spans.entries()) {
      const label = labels[index];
      moveTo(span, places[index]?.centre);
      setText(span, label?.text ?? '');
      setAttributes(span, { 'data-color': label?.color, hidden: !label });
    }
  }
}
