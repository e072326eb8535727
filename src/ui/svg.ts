import { type Child, present, setAttributes, setText } from './dom.ts';

type Attributes = Record<string, string | number | undefined>;

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(element, attributes);
  element.append(...present(children));
  return element;
}

export interface Shape {
  tag: string;
  attributes: Attributes;
  text?: string;
}

export const shape = (tag: string, attributes: Attributes, text?: string): Shape => ({ tag, attributes, text });

/** A group of shapes that is drawn again at every step of a drag. It touches only what has changed. */
export class Drawing {
  readonly element = svg('g');
  private shown: { shape: Shape; element: SVGElement }[] = [];

  show(shapes: Shape[]): void {
    for (const { element } of this.shown.slice(shapes.length)) element.remove();
    this.shown = shapes.map((next, index) => {
      const last = this.shown[index];
      if (last?.shape.tag !== next.tag) {
        const element = svg(next.tag, next.attributes, next.text);
        if (last) last.element.replaceWith(element);
        else this.element.append(element);
        return { shape: next, element };
      }
      for (const name of Object.keys({ ...last.shape.attributes, ...next.attributes })) {
        if (last.shape.attributes[name] !== next.attributes[name])
          setAttributes(last.element, { [name]: next.attributes[name] });
      }
      if (last.shape.text !== next.text) setText(last.element, next.text ?? '');
      return { shape: next, element: last.element };
    });
  }
}

const tenths = (value: number): number => Math.round(10 * value) / 10;

export const pathThrough = (points: readonly (readonly number[])[]): string =>
  points.map(([x, y], index) => `${index ? 'L' : 'M'}${tenths(x)} ${tenths(y)}`).join('');
