// A diagram as an SVG file that needs no style sheet. It is drawn afresh, so it need not be on show.

import { signal } from '@preact/signals-core';
import type { Rectangle } from '../../render/view.ts';
import { svg } from '../../ui/svg.ts';
import { deriveDiagram } from '../../viewer/diagram-content.ts';
import { type DiagramMark, toShape } from '../../viewer/diagram-marks.ts';
import { DIAGRAMS, projector } from '../../viewer/diagram-shapes.ts';
import { USUAL_FONT } from '../../viewer/label-placement.ts';
import { rulerFor } from '../../viewer/metrics.ts';
import type { AppContext } from '../context.ts';
import { boxRound, type FigureOptions, sizeFor } from './figures.ts';

/** In CSS pixels. There is room in this for the numbers beside the names. */
const SIZE = { width: 520, height: 380 };

export function drawDiagram(app: AppContext, name: string, { size, isCropped, isClear }: FigureOptions): SVGElement {
  const style = getComputedStyle(document.body);
  const widthOf = rulerFor(USUAL_FONT, style.fontFamily);
  const diagram = deriveDiagram(app, DIAGRAMS[name], signal({ size: SIZE, fontSize: USUAL_FONT, widthOf, boxes: [] }));
  // On the page the point is a handle, and no part of the drawing.
  const spot = projector(DIAGRAMS[name], app.store.camera.peek(), diagram.frame.peek())(diagram.point.peek());
  const marks: DiagramMark[] = [
    ...diagram.marks([{ centre: spot, half: [5, 5] }]),
    { color: 'probe', width: 8, paths: [[spot, spot]] },
  ];
  const boxesOf = (mark: DiagramMark): Rectangle[] => {
    if ('paths' in mark) return mark.paths.flat().map(([x, y]) => ({ x, y, width: 0, height: 0 }));
    const [[x, y], width] = [mark.centre, widthOf(mark.text)];
    return [{ x: x - width / 2, y: y - USUAL_FONT / 2, width, height: USUAL_FONT }];
  };
  // All of the frustum, even where it would leave the view. The first mark is the scene, which is cut to fit.
  const region = boxRound(isCropped ? marks.slice(1).flatMap(boxesOf) : [], SIZE);
  const colorOf = (property: string): string => style.getPropertyValue(property).trim();
  const shapes = marks.map((mark) => {
    const { tag, attributes, text } = toShape(mark, colorOf(`--${mark.color}`));
    return svg(tag, attributes, text);
  });
  const { width, height } = sizeFor(region, size);
  return svg(
    'svg',
    {
      width: Math.round(width),
      height: Math.round(height),
      viewBox: `${region.x} ${region.y} ${region.width} ${region.height}`,
      fill: 'none',
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
      'font-family': style.fontFamily,
      'font-size': USUAL_FONT,
    },
    !isClear && svg('rect', { ...region, fill: colorOf('--ground') }),
    ...shapes,
  );
}
