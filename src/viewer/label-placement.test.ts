import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, check } from '../../tests/support/cameras.ts';
import { placeLabels } from './label-placement.ts';

const size = { width: 300, height: 160 };
const point = fc.tuple(between(0, size.width), between(0, size.height));
const view = { size, fontSize: 13, widthOf: (text) => 8 * text.length, boxes: [] };

test('among any lines, four labels all find a place inside the view and apart, and one that is far off has a leader', () => {
  const anchors = fc.oneof(
    point.map((at) => Array(4).fill(at)),
    fc.array(point, { minLength: 4, maxLength: 4 }),
  );
  check(
    fc.property(anchors, fc.array(fc.tuple(point, point), { maxLength: 60, size: 'max' }), (places, lines) => {
      const labels = ['eye', 'target', 'near', 'far'].map((text, index) => ({ text, anchor: places[index] }));
      const boxes = placeLabels(labels, { ...view, lines }).map(({ centre: [x, y], leader }, index) => {
        const half = 4 * labels[index].text.length;
        if (Math.abs(x - places[index][0]) > half + 25 || Math.abs(y - places[index][1]) > 30)
          expect(leader[1]).toEqual(places[index]);
        return { left: x - half, right: x + half, top: y - 7, bottom: y + 7 };
      });
      for (const a of boxes) {
        expect([a.left, a.top, size.width - a.right, size.height - a.bottom].every((gap) => gap >= 0)).toBe(true);
        expect(
          boxes.filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
        ).toEqual([a]);
      }
    }),
  );
});
