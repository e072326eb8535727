import { type ReadonlySignal, signal } from '@preact/signals-core';
import { el } from '../ui/dom.ts';
import type { Obstacles, ScreenBox } from './label-placement.ts';

/** A view's size, its type size, and the boxes of what lies over it, in CSS pixels. */
export type ViewMetrics = Omit<Obstacles, 'lines'>;

let ruler: OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D | null | undefined;

/** Measures labels, which are semibold, without laying out the page. */
export const rulerFor =
  (fontSize: number, fontFamily: string): ViewMetrics['widthOf'] =>
  (text) => {
    // Text on an element's own canvas would first bring the page's style up to date.
    ruler ??= 'OffscreenCanvas' in window ? new OffscreenCanvas(1, 1).getContext('2d') : el('canvas').getContext('2d');
    if (!ruler) return 0.6 * fontSize * text.length;
    ruler.font = `600 ${fontSize}px ${fontFamily}`;
    return ruler.measureText(text).width;
  };

/** Measures a view whenever it, or one of the captions and buttons over it, changes size. A hidden view keeps its last. */
export function watchMetrics(
  area: HTMLElement,
  overlays: Element[] = [],
): ReadonlySignal<ViewMetrics> & { measure(): void; isShown: ReadonlySignal<boolean> } {
  const metrics = signal<ViewMetrics>({ size: { width: 1, height: 1 }, fontSize: 13, widthOf: () => 0, boxes: [] });
  const isShown = signal(false);
  const measure = (): void => {
    const { x, y, width, height } = area.getBoundingClientRect();
    const boxes = overlays.flatMap((overlay): ScreenBox[] => {
      const box = overlay.getBoundingClientRect();
      return box.width
        ? [{ centre: [box.x - x + box.width / 2, box.y - y + box.height / 2], half: [box.width / 2, box.height / 2] }]
        : [];
    });
    const style = getComputedStyle(area);
    const fontSize = Number.parseFloat(style.fontSize);
    const next = { size: { width, height }, fontSize, widthOf: rulerFor(fontSize, style.fontFamily), boxes };
    if (width && height && JSON.stringify(next) !== JSON.stringify(metrics.peek())) metrics.value = next;
    isShown.value = width > 0 && height > 0;
  };
  const observer = new ResizeObserver(measure);
  for (const element of [area, ...overlays]) observer.observe(element);
  return Object.assign(metrics, { measure, isShown });
}
