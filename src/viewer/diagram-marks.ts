// What a diagram is made of, in CSS pixels from its top left.

import type { Vec2 } from '../math/vector.ts';
import type { ColorName } from '../ui/palette.ts';
import { pathThrough, type Shape, shape } from '../ui/svg.ts';

export interface PathMark {
  color: ColorName;
  paths: readonly (readonly Vec2[])[];
  /** Without it, the paths are filled. */
  width?: number;
  opacity?: number;
  dash?: number[];
}

export interface TextMark {
  color: ColorName;
  text: string;
  centre: Vec2;
}

export type DiagramMark = PathMark | TextMark;

export function toShape(mark: DiagramMark, color = `var(--${mark.color})`): Shape {
  if ('text' in mark) {
    const [x, y] = mark.centre;
    return shape('text', { x, y, fill: color, 'text-anchor': 'middle', 'dominant-baseline': 'central' }, mark.text);
  }
  const { paths, width, opacity, dash } = mark;
  const paint = width ? 'stroke' : 'fill';
  return shape('path', {
    d: paths.map(pathThrough).join(''),
    [paint]: color,
    [`${paint}-opacity`]: opacity,
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
  });
}
