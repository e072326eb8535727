// The textbook's two drawings of a frustum, in eye space. The eye is at the left and looks to the right.

import { type Camera, rightOf } from '../camera/camera.ts';
import { pointAt } from '../camera/frustum.ts';
import { shearOf } from '../camera/lens.ts';
import type { Edges } from '../camera/projection.ts';
import { short } from '../math/number-text.ts';
import { degrees, mix, range, tidy } from '../math/scalar.ts';
import { dot, scale, type Vec2, type Vec3 } from '../math/vector.ts';
import type { ColorName } from '../ui/palette.ts';
import type { DiagramMark, PathMark } from './diagram-marks.ts';
import { placeLabels, type Segment, USUAL_FONT } from './label-placement.ts';
import type { ViewMetrics } from './metrics.ts';

export interface DiagramKind {
  title: string;
  /** Which of eye space's x and y it shows. */
  axis: 0 | 1;
  /** The sign of that axis down the screen. Seen from above, the camera's right is down. */
  down: number;
  edges: [low: keyof Edges, high: keyof Edges];
}

export const DIAGRAMS: Record<string, DiagramKind> = {
  above: { title: 'From above', axis: 0, down: 1, edges: ['left', 'right'] },
  side: { title: 'From the side', axis: 1, down: -1, edges: ['bottom', 'top'] },
};

/** Where the eye is on the screen, and how many pixels a unit is, both ways. */
export interface DiagramScale {
  x: number;
  y: number;
  pixels: number;
}

/** World → the screen. */
export function projector(kind: DiagramKind, camera: Camera, { x, y, pixels }: DiagramScale): (point: Vec3) => Vec2 {
  const { eye, v, w } = camera.pose;
  const [ahead, across] = [scale(w, -pixels), scale(kind.axis ? v : rightOf(camera), kind.down * pixels)];
  const [left, top] = [x - dot(eye, ahead), y - dot(eye, across)];
  return (point) => [left + dot(point, ahead), top + dot(point, across)];
}

/** The middle of a picture's edge or of the picture, for a share across this diagram. */
export const sharesOf = ({ axis }: DiagramKind, share: number): Vec2 => (axis ? [0.5, share] : [share, 0.5]);

export interface DiagramContent {
  camera: Camera;
  /** How far the frustum is drawn. */
  end: number;
  ghost?: { camera: Camera; name: string };
  /** In the world. */
  point: Vec3;
}

interface DiagramLabel {
  text: string;
  anchor: Vec2;
  offset: Vec2;
  color: ColorName;
}

/** From this width in type sizes, there is room for the numbers beside the names. */
const ROOMY = 26;

export function diagramShapes(
  kind: DiagramKind,
  { camera, end, ghost, point }: DiagramContent,
  frame: DiagramScale,
  metrics: ViewMetrics,
): DiagramMark[] {
  const { lens, system } = camera;
  const { size, fontSize } = metrics;
  const isPerspective = lens.kind === 'perspective';
  const onScreen = projector(kind, camera, frame);
  const at = (share: number, distance: number, of = camera): Vec2 =>
    onScreen(pointAt(of, sharesOf(kind, share), distance));
  const [lines, texts]: [Segment[], DiagramLabel[]] = [[], []];
  const stroke = (color: ColorName, width: number, paths: Segment[], opacity?: number, dash?: number[]): PathMark => {
    lines.push(...paths);
    return { color, paths, width: (width * fontSize) / USUAL_FONT, opacity, dash };
  };
  const area = (color: ColorName, opacity: number, ...paths: Vec2[][]): PathMark => ({ color, paths, opacity });
  const label = (text: string, anchor: Vec2, offset: Vec2, color: ColorName): void =>
    void texts.push({ text, anchor, offset, color });
  const isRoomy = size.width > ROOMY * fontSize;
  const named = (name: string, value: number): string =>
    isRoomy ? `${name} = ${short(tidy(value, lens.near), 3)}` : name;

  const eye: Vec2 = [frame.x, frame.y];
  const start = Math.min(0, lens.near);
  const [low, high] = [0, 1].map((share) => [start, lens.near, end].map((distance) => at(share, distance)));
  kind.edges.forEach((edge, index) => {
    label(named(edge[0], lens[edge]), [low, high][index][1], [-3, (index ? 11 : -11) * kind.down], 'near');
  });
  label(named('n', lens.near), [low[1][0], frame.y], [-8, 9 * kind.down], 'near');
  label(end < lens.far ? `f → ${short(lens.far)}` : named('f', lens.far), [low[2][0], frame.y], [13, -13], 'far');
  label('eye', eye, [-8, 15], 'ink');

  // The point, its image on the near plane, and the two similar triangles that they make with the axis.
  const spot = onScreen(point);
  const isAhead = !isPerspective || spot[0] > frame.x + 1;
  const slope = isPerspective ? (spot[1] - frame.y) / (spot[0] - frame.x) : kind.down * lens.shear[kind.axis];
  const image: Vec2 = [low[1][0], spot[1] - slope * (spot[0] - low[1][0])];
  const foot = ([x]: Vec2): Vec2 => [x, frame.y];
  const triangles = isAhead && isPerspective ? [spot, image].map((corner) => [eye, foot(corner), corner]) : [];
  const name = 'xy'[kind.axis];

  // The angle between the two planes, on an arc just beyond near; under shear, also the centre line's.
  const bearing = ([x, y]: Vec2): number => Math.atan2(y - frame.y, x - frame.x);
  const polar = (radius: number, angle: number): Vec2 => [
    frame.x + radius * Math.cos(angle),
    frame.y + radius * Math.sin(angle),
  ];
  const arc = (radius: number, from: number, to: number): Segment[] =>
    range(8).map((step) => [polar(radius, mix(from, to, step / 8)), polar(radius, mix(from, to, (step + 1) / 8))]);
  const inDegrees = (angle: number): string => `${short(Math.abs(degrees(angle)), 3)}°`;
  const [first, last, middle] = [low[2], high[2], at(0.5, end)].map(bearing);
  const span = low[2][0] - frame.x;
  const radius = Math.min(0.32 * (size.width - frame.x), 0.42 * span);
  const isBent = isPerspective && Math.abs(middle) > 1e-4;
  const extent = isRoomy ? [' wide', ' high'][kind.axis] : '';
  if (isPerspective) label(inDegrees(last - first) + extent, polar(radius, mix(first, last, 0.22)), [18, 0], 'ink');
  if (isBent) label(inDegrees(middle), polar(0.75 * span, middle / 2), [18, 0], 'accent');
  if (isAhead) label(name, [spot[0], (spot[1] + frame.y) / 2], [8, 0], 'probe');
  if (isAhead) label(`${name}′`, image, [9, 7 * Math.sign(image[1] - frame.y)], 'probe');
  label(system.eye.forward < 0 ? '−z' : '+z', [size.width, frame.y], [-8, 11], 'muted');

  const outlineOf = (other: Camera): Segment[] => {
    const corners = [at(0, lens.near, other), at(0, end, other), at(1, end, other), at(1, lens.near, other)];
    const behind = Math.sign(middle * kind.down) < 0 ? 2 : 1;
    label(
      ghost?.name ?? '',
      [mix(corners[behind][0], frame.x, 0.3), mix(corners[behind][1], frame.y, 0.3)],
      [-14, 12 * Math.sign(corners[behind][1] - frame.y)],
      'muted',
    );
    return corners.map((corner, index) => [corner, corners[(index + 1) % 4]]);
  };
  const isShifted = ghost && Math.abs(shearOf(lens)[kind.axis]) > 1e-9;
  const shapes = [
    area('far', 0.06, [low[1], low[2], high[2], high[1]]),
    stroke('muted', 1, isShifted ? outlineOf(ghost.camera) : [], 1, [4, 4]),
    stroke(
      'muted',
      1,
      [
        [
          [0, frame.y],
          [size.width, frame.y],
        ],
      ],
      0.7,
    ),
    area('probe', 0.12, ...triangles.slice(0, 1)),
    area('probe', 0.25, ...triangles.slice(1)),
    stroke('ink', 1, isPerspective ? arc(radius, first, last) : [], 0.5),
    stroke(
      'ink',
      1.3,
      [
        [low[0], low[2]],
        [high[0], high[2]],
      ],
      0.8,
    ),
    stroke('accent', 2, isShifted ? [[at(0.5, start), at(0.5, end)]] : []),
    stroke('accent', 1, isBent ? arc(0.75 * span, 0, middle) : []),
    stroke(
      'probe',
      1.3,
      isAhead
        ? [
            [isPerspective ? eye : image, spot],
            [spot, foot(spot)],
            [spot, image],
          ]
        : [],
    ),
    stroke('far', end < lens.far ? 1 : 2.5, [[low[2], high[2]]], 1, end < lens.far ? [3, 4] : undefined),
    stroke('near', 2.5, [[low[1], high[1]]]),
    stroke('ink', 7, [[eye, eye]]),
    stroke('probe', 6, isAhead ? [[image, image]] : []),
  ];
  const places = placeLabels(texts, { ...metrics, lines });
  return [
    ...shapes,
    { color: 'muted', width: 1, opacity: 0.6, paths: places.flatMap((place) => (place?.leader ? [place.leader] : [])) },
    ...texts.flatMap(({ text, color }, index) => {
      const centre = places[index]?.centre;
      return centre ? { color, text, centre: [Math.round(centre[0]), Math.round(centre[1])] as const } : [];
    }),
  ];
}
