// What a diagram shows and at what scale, whether it is on the page or being exported.

import { computed, type ReadonlySignal } from '@preact/signals-core';
import { polygonHull } from 'd3-polygon';
import { type Camera, rightOf } from '../camera/camera.ts';
import { directionIn, Y_UP } from '../camera/coordinate-system.ts';
import { pointAt, reachOf } from '../camera/frustum.ts';
import { sectionAt } from '../camera/lens.ts';
import { clamp, mix } from '../math/scalar.ts';
import { AXES, along, distance, dot, ORIGIN, scale, subtract, type Vec2, type Vec3 } from '../math/vector.ts';
import { outlinePoints } from '../scene/outlines.ts';
import type { ViewerContext } from './context.ts';
import type { DiagramMark, PathMark } from './diagram-marks.ts';
import { DIAGRAMS, type DiagramKind, type DiagramScale, diagramShapes, projector } from './diagram-shapes.ts';
import type { ScreenBox } from './label-placement.ts';
import { ghostOf } from './marks.ts';
import type { ViewMetrics } from './metrics.ts';

/** In type sizes: left of the eye, right of the far plane, and what a handle keeps from the top and the bottom. */
const [BEFORE, BEYOND, INSET] = [1.7, 1.6, 0.9];
/** In distances of the target. Bringing far in from here does not change the scale. */
const LEAST_SPAN = 1.55;
/** The slope that always has room, from above and from the side. Within it, the scale holds still as the lens changes. */
const FITTED_SLOPES = [0.7, 0.55];
/** Steeper edges leave the view, or the drawing would shrink to a sliver. */
const STEEPEST = 1.6;

/** In type sizes, at the top. */
const TITLE = 1.2;

/** The highest and the lowest place for a handle. */
export const roomIn = ({ size, fontSize }: ViewMetrics): Vec2 => [
  (TITLE + INSET) * fontSize,
  size.height - INSET * fontSize,
];

const spanOf = ({ pose }: Camera, end: number): number => Math.max(end, LEAST_SPAN * pose.distance);

function scaleFor({ axis, down, edges }: DiagramKind, camera: Camera, end: number, metrics: ViewMetrics): DiagramScale {
  const [{ lens }, { size, fontSize }] = [camera, metrics];
  const [start, stop] = [Math.min(0, lens.near), spanOf(camera, end)];
  const [low, high] = edges.map((edge) => down * sectionAt(lens, end)[edge]);
  // The ghost has the same width, about the axis.
  const half = Math.max(FITTED_SLOPES[axis] * stop, Math.abs(high - low) / 2);
  const limit = lens.kind === 'parallel' ? Infinity : STEEPEST * stop;
  const across = [-half, half, low, high, ...edges.map((edge) => down * lens[edge])];
  const [top, bottom] = [Math.max(-limit, Math.min(...across)), Math.min(limit, Math.max(...across))];
  const [room, [highest, lowest]] = [size.width - (BEFORE + BEYOND) * fontSize, roomIn(metrics)];
  const pixels = Math.max(1e-9, Math.min(room / (stop - start), (lowest - highest) / (bottom - top)));
  return {
    x: BEFORE * fontSize + (room - pixels * (stop - start)) / 2 - pixels * start,
    y: (highest + lowest - pixels * (top + bottom)) / 2,
    pixels,
  };
}

/** The nearest point that both diagrams have room for, together with its image on the near plane. */
export function keptInView(camera: Camera, end: number, point: Vec3): Vec3 {
  const { pose, lens } = camera;
  const [span, offset] = [spanOf(camera, end), subtract(point, pose.eye)];
  const ahead = clamp(-dot(offset, pose.w), Math.min(0, lens.near) + span / 50, span);
  // The image of a point before the near plane lies further out than the point.
  const room = span * (lens.kind === 'perspective' ? Math.min(1, ahead / lens.near) : 1);
  return Object.values(DIAGRAMS).reduce(
    (kept, { axis, edges }) => {
      const direction = axis ? pose.v : rightOf(camera);
      const [low, high] = edges.map((edge) =>
        clamp(sectionAt(lens, Math.min(ahead, end))[edge], -STEEPEST * room, STEEPEST * room),
      );
      const most = FITTED_SLOPES[axis] * room;
      return along(kept, direction, clamp(dot(offset, direction), Math.min(low, -most), Math.max(high, most)));
    },
    along(pose.eye, pose.w, -ahead),
  );
}

export interface DiagramState {
  frustum: ReadonlySignal<{ camera: Camera; end: number }>;
  frame: ReadonlySignal<DiagramScale>;
  /** The point that is projected, in the world. */
  point: ReadonlySignal<Vec3>;
  /** The scene's outlines come first. Labels keep clear of `handles`. */
  marks(handles: ScreenBox[]): DiagramMark[];
}

/** `heldScale` holds the drawing still while a handle is dragged. */
export function deriveDiagram(
  { store, scene, sceneScale }: ViewerContext,
  kind: DiagramKind,
  metrics: ReadonlySignal<ViewMetrics>,
  heldScale?: ReadonlySignal<DiagramScale | undefined>,
): DiagramState {
  const frustum = computed(() => ({
    camera: store.camera.value,
    end: reachOf(store.camera.value, scene.value.bounds),
  }));
  const frame = computed(
    () => heldScale?.value ?? scaleFor(kind, frustum.value.camera, frustum.value.end, metrics.value),
  );
  const [chosenPoint, isTurned] = [store.setting('point'), store.setting('turned')];
  const point = computed(() => {
    const { camera, end } = frustum.value;
    const chosen = scale(directionIn(scene.value.world ?? Y_UP, chosenPoint.value), sceneScale.value);
    const kept = keptInView(camera, end, chosen);
    // One that is far out of sight, as after a model is opened, gives way to a point inside the frustum.
    const isLost = distance(kept, chosen) > spanOf(camera, end) / 20;
    return isLost ? pointAt(camera, [0.75, 0.8], mix(camera.lens.near, end, 0.6)) : kept;
  });

  // The hulls are in units, so a change of the lens only scales them.
  const inUnits = computed(() => projector(kind, store.camera.value, { x: 0, y: 0, pixels: 1 }));
  const placement = computed(() => [ORIGIN, ...AXES].map(inUnits.value).join());
  const objects = computed(() => outlinePoints(scene.value));
  const hulls = computed(() => {
    void placement.value;
    return objects.value.map((points) => polygonHull(points.map(inUnits.peek()) as [number, number][]) ?? []);
  });
  const scaled = computed(() => Object.values(frame.value).join());
  const outlines = computed((): PathMark => {
    void scaled.value;
    const { x, y, pixels } = frame.peek();
    const paths = hulls.value.map((hull) =>
      hull.concat(hull.slice(0, 1)).map(([ahead, across]): Vec2 => [x + pixels * ahead, y + pixels * across]),
    );
    return { color: 'muted', paths, width: 1, opacity: 0.25 };
  });

  const marks = (handles: ScreenBox[]): DiagramMark[] => {
    const { camera, end } = frustum.value;
    const content = { camera, end, ghost: ghostOf(camera, isTurned.value), point: point.value };
    const boxes = [...metrics.value.boxes, ...handles];
    return [outlines.value, ...diagramShapes(kind, content, frame.value, { ...metrics.value, boxes })];
  };
  return { frustum, frame, point, marks };
}
