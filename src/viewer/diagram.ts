import { computed, signal } from '@preact/signals-core';
import { polygonHull } from 'd3-polygon';
import { type Camera, rightOf } from '../camera/camera.ts';
import { directionIn, Y_UP } from '../camera/coordinate-system.ts';
import { pointAt, reachOf } from '../camera/frustum.ts';
import type { HandleName } from '../camera/handles.ts';
import { sectionAt } from '../camera/lens.ts';
import { clamp, roundTo } from '../math/scalar.ts';
import { AXES, along, dot, mapVec3, ORIGIN, scale, type Vec2, type Vec3 } from '../math/vector.ts';
import { outlinePoints } from '../scene/outlines.ts';
import { el } from '../ui/dom.ts';
import { Drawing, svg } from '../ui/svg.ts';
import { describeCamera } from './camera-world.ts';
import type { ViewerContext } from './context.ts';
import { type PathMark, toShape } from './diagram-marks.ts';
import { DIAGRAMS, type DiagramKind, type DiagramScale, diagramShapes, projector, sharesOf } from './diagram-shapes.ts';
import { frustumHandle, type HandleHost, type Mount, pointHandle, showHandles } from './handles.ts';
import { enlargeButton } from './layout.ts';
import { ghostOf } from './marks.ts';
import { type ViewMetrics, watchMetrics } from './metrics.ts';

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
const roomIn = ({ size, fontSize }: ViewMetrics): Vec2 => [(TITLE + INSET) * fontSize, size.height - INSET * fontSize];

function scaleFor(
  { axis, down, edges }: DiagramKind,
  { lens, pose }: Camera,
  end: number,
  metrics: ViewMetrics,
): DiagramScale {
  const { size, fontSize } = metrics;
  const [start, stop] = [Math.min(0, lens.near), Math.max(end, LEAST_SPAN * pose.distance)];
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

/** The frustum from above or from the side, with the same handles as in World. */
export function createDiagram(context: ViewerContext, name: string, watch: (run: () => void) => void): HTMLElement {
  const { store, scene, sceneScale, compositor } = context;
  const kind = DIAGRAMS[name];
  const drawing = new Drawing();
  const picture = svg('svg', { class: 'diagram', 'aria-hidden': 'true' }, drawing.element);
  const area = el('div', { 'data-view': name, role: 'group', 'aria-label': kind.title }, picture);
  const overlays = [el('h2', {}, kind.title), enlargeButton(kind.title)];
  const metrics = watchMetrics(area, overlays);

  const frustum = computed(() => ({
    camera: store.camera.value,
    end: reachOf(store.camera.value, scene.value.bounds),
  }));
  const heldScale = signal<DiagramScale | undefined>(undefined);
  const frame = computed(
    () => heldScale.value ?? scaleFor(kind, frustum.value.camera, frustum.value.end, metrics.value),
  );
  const onScreen = computed(() => projector(kind, store.camera.value, frame.value));
  const [chosenPoint, isTurned] = [store.setting('point'), store.setting('turned')];
  const world = computed(() => scene.value.world ?? Y_UP);
  const point = computed(() => scale(directionIn(world.value, chosenPoint.value), sceneScale.value));

  const host: HandleHost = {
    area,
    frustum,
    toScreen: (at) => onScreen.value(at),
    dragged(from, [x, y]): Vec3 {
      const [camera, { pixels }] = [store.camera.peek(), frame.peek()];
      return along(
        along(from, camera.pose.w, -x / pixels),
        kind.axis ? camera.pose.v : rightOf(camera),
        (kind.down * y) / pixels,
      );
    },
    hold(isHeld): void {
      heldScale.value = isHeld ? frame.peek() : undefined;
    },
  };
  const keep = ([x, y]: Vec2): Vec2 => [x, clamp(y, ...roomIn(metrics.value))];
  /** On a line from the eye, as far out as that stays in the view. */
  const onLine = (share: number): Mount => ({
    shares: sharesOf(kind, share),
    free: [kind.axis],
    distance(camera, end): number {
      const place = host.toScreen(pointAt(camera, sharesOf(kind, share), end));
      return end * Math.min(1, (keep(place)[1] - frame.value.y) / (place[1] - frame.value.y) || 1);
    },
  });
  const mounts: Record<HandleName, Mount> = {
    near: { shares: sharesOf(kind, 0), free: [0], keep },
    far: { shares: sharesOf(kind, 0.22), free: [0], keep },
    shear: onLine(0.5),
    size: onLine(1),
  };
  const handles = [
    ...Object.entries(mounts).map(([handle, mount]) => frustumHandle(context, host, handle as HandleName, mount)),
    pointHandle(context, host, {
      name: 'point',
      hint: 'The line from a point to the eye crosses the near plane at its image. The two triangles are similar, so x′ = n · x / d at a distance d, and the same for y.',
      at: () => point.value,
      changes: (_, to) => ({
        point: mapVec3(ORIGIN, (_, axis) =>
          roundTo(dot(to, directionIn(world.peek(), AXES[axis])) / sceneScale.peek(), 0.01),
        ),
      }),
    }),
  ];
  handles[handles.length - 1].element.classList.add('point');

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

  watch(() => {
    const { camera, end } = frustum.value;
    const boxes = [...metrics.value.boxes, ...showHandles(handles, metrics.value.size)];
    const content = { camera, end, ghost: ghostOf(camera, isTurned.value), point: point.value };
    const shapes = [outlines.value, ...diagramShapes(kind, content, frame.value, { ...metrics.value, boxes })];
    drawing.show(shapes.map(toShape));
  });
  watch(() => {
    if (compositor.atRest.value)
      area.setAttribute(
        'aria-description',
        `The frustum ${kind.title.toLowerCase()}, in eye space. ${describeCamera(store.camera.value)}`,
      );
  });
  return el('section', { class: 'pane flush', 'data-pane': name }, area, ...overlays);
}
