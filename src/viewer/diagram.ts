import { computed, signal } from '@preact/signals-core';
import { rightOf } from '../camera/camera.ts';
import { directionIn, Y_UP } from '../camera/coordinate-system.ts';
import { pointAt } from '../camera/frustum.ts';
import type { HandleName } from '../camera/handles.ts';
import { clamp, roundTo } from '../math/scalar.ts';
import { AXES, along, dot, mapVec3, type Vec2, type Vec3 } from '../math/vector.ts';
import { el } from '../ui/dom.ts';
import { Drawing, svg } from '../ui/svg.ts';
import { describeCamera } from './camera-world.ts';
import type { ViewerContext } from './context.ts';
import { deriveDiagram, keptInView, roomIn } from './diagram-content.ts';
import { toShape } from './diagram-marks.ts';
import { DIAGRAMS, type DiagramScale, projector, sharesOf } from './diagram-shapes.ts';
import { frustumHandle, type HandleHost, type Mount, pointHandle, showHandles } from './handles.ts';
import { enlargeButton } from './layout.ts';
import { watchMetrics } from './metrics.ts';

/** The frustum from above or from the side, with the same handles as in World. */
export function createDiagram(context: ViewerContext, name: string, watch: (run: () => void) => void): HTMLElement {
  const { store, scene, sceneScale, compositor } = context;
  const kind = DIAGRAMS[name];
  const drawing = new Drawing();
  const picture = svg('svg', { class: 'diagram', 'aria-hidden': 'true' }, drawing.element);
  const area = el('div', { 'data-view': name, role: 'group', 'aria-label': kind.title }, picture);
  const overlays = [el('h2', {}, kind.title), enlargeButton(kind.title)];
  const metrics = watchMetrics(area, overlays);

  const heldScale = signal<DiagramScale | undefined>(undefined);
  const { frustum, frame, point, marks } = deriveDiagram(context, kind, metrics, heldScale);
  const onScreen = computed(() => projector(kind, store.camera.value, frame.value));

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
      changes(_, to) {
        const kept = keptInView(frustum.peek().camera, frustum.peek().end, to);
        const axes = AXES.map((axis) => directionIn(scene.peek().world ?? Y_UP, axis));
        return { point: mapVec3(kept, (_, axis) => roundTo(dot(kept, axes[axis]) / sceneScale.peek(), 0.01)) };
      },
    }),
  ];
  handles[handles.length - 1].element.classList.add('point');

  watch(() => {
    if (metrics.isShown.value)
      drawing.show(marks(showHandles(handles, metrics.value.size)).map((mark) => toShape(mark)));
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
