// Where labels go, in CSS pixels from a view's top left.
import type { Size } from '../camera/viewport.ts';
import { clamp } from '../math/scalar.ts';
import type { Vec2 } from '../math/vector.ts';

export interface ScreenBox {
  centre: Vec2;
  half: Vec2;
}

export type Segment = readonly [Vec2, Vec2];

/** A step, and whether it is added to the label's own offset. */
type Nudge = [x: number, y: number, share: number];

export interface Obstacles {
  size: Size;
  fontSize: number;
  /** Of a label with this text. */
  widthOf(text: string): number;
  boxes: ScreenBox[];
  lines: Segment[];
}

/** In font sizes: half the height of a label's box. */
const HALF_HEIGHT = 0.55;
/** In font sizes: a label whose edge is further than this from its anchor gets a leader line. */
const MOST_UNLED = 1.5;
/** The font size that offsets and line widths are given for. */
export const USUAL_FONT = 13;
const rings = (radii: number[], share: number, turn = 0): Nudge[] =>
  radii.flatMap((radius) =>
    [2, 6, 0, 4, 1, 3, 5, 7].map((eighth): Nudge => {
      const angle = ((eighth + turn) * Math.PI) / 4;
      return [1.3 * radius * Math.cos(angle), radius * Math.sin(angle), share];
    }),
  );
/** The places that a label tries in turn: round its own, then round its anchor, and only then further off. */
const NUDGES = [
  ...rings([0, 5, 11], 1).slice(7),
  ...rings([18, 27], 0),
  ...rings([14, 22], 1, 0.5),
  ...rings([32], 0, 0.5),
  ...rings([38], 0),
  ...rings([27, 38], 1),
  ...rings([45, 56], 1, 0.5),
  ...rings([50, 62], 1),
];

const overlap = (a: ScreenBox, b: ScreenBox): boolean =>
  Math.abs(a.centre[0] - b.centre[0]) < a.half[0] + b.half[0] &&
  Math.abs(a.centre[1] - b.centre[1]) < a.half[1] + b.half[1];

/** They are apart if one of three axes parts them: x, y, or the segment's normal. */
function crosses({ 0: from, 1: to }: Segment, { centre, half }: ScreenBox): boolean {
  const dx = (to[0] - from[0]) / 2;
  const dy = (to[1] - from[1]) / 2;
  const x = from[0] + dx - centre[0];
  const y = from[1] + dy - centre[1];
  return (
    Math.abs(x) <= half[0] + Math.abs(dx) &&
    Math.abs(y) <= half[1] + Math.abs(dy) &&
    Math.abs(x * dy - y * dx) <= half[0] * Math.abs(dy) + half[1] * Math.abs(dx)
  );
}

export interface PlacedLabel extends ScreenBox {
  /** From the label towards its anchor, if it had to stand off. */
  leader?: Segment;
}

function leaderOf({ centre, half }: ScreenBox, anchor: Vec2, fontSize: number): Segment | undefined {
  const edge: Vec2 = [
    clamp(anchor[0], centre[0] - half[0], centre[0] + half[0]),
    clamp(anchor[1], centre[1] - half[1], centre[1] + half[1]),
  ];
  return Math.hypot(edge[0] - anchor[0], edge[1] - anchor[1]) > MOST_UNLED * fontSize ? [edge, anchor] : undefined;
}

/**
 * Each label's place inside the view, clear of the boxes and of earlier labels, and of the lines too if it can be.
 * It is undefined where the label has no anchor, or there is no room at all.
 */
export function placeLabels(
  labels: { text: string; anchor?: Vec2; offset?: Vec2 }[],
  { size, fontSize, widthOf, boxes, lines }: Obstacles,
): (PlacedLabel | undefined)[] {
  const taken = [...boxes];
  const zoom = fontSize / USUAL_FONT;
  return labels.map(({ text, anchor, offset = [0, 0] }) => {
    const half: Vec2 = [widthOf(text) / 2 + 2, HALF_HEIGHT * fontSize + 1];
    if (!anchor || 2 * half[0] > size.width) return undefined;
    for (const avoided of [lines, []]) {
      for (const nudge of NUDGES) {
        const x = clamp(anchor[0] + zoom * (nudge[2] * offset[0] + nudge[0]), half[0], size.width - half[0]);
        const y = clamp(anchor[1] + zoom * (nudge[2] * offset[1] + nudge[1]), half[1], size.height - half[1]);
        const box: ScreenBox = { centre: [x, y], half };
        if (taken.some((other) => overlap(box, other)) || avoided.some((line) => crosses(line, box))) continue;
        taken.push(box);
        return { ...box, leader: leaderOf(box, anchor, fontSize) };
      }
    }
    return undefined;
  });
}

/** Whether a point is within `reach` of a segment, each way. */
export const isNear = (point: Vec2, segment: Segment, reach: number): boolean =>
  crosses(segment, { centre: point, half: [reach, reach] });
