import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { HandleName } from '../camera/handles.ts';
import { movePoint } from '../camera/moves.ts';
import { isSheared } from '../camera/shear.ts';
import type { Vec2 } from '../math/vector.ts';
import { FIELDS } from '../state/schema.ts';
import { button, el, setAttributes, setText } from '../ui/dom.ts';
import { listenToGestures } from '../ui/gestures.ts';
import type { ViewerContext } from './context.ts';
import { frustumHandle, type Handle, type HandleHost, type Mount, pointHandle, showHandles } from './handles.ts';
import { isNear, USUAL_FONT } from './label-placement.ts';
import { LabelLayer, toScreen } from './labels.ts';
import { enlargeButton } from './layout.ts';
import type { Label } from './marks.ts';
import { watchMetrics } from './metrics.ts';
import { ObserverControls } from './observer-controls.ts';
import type { Pane } from './pane.ts';
import type { WorldContent } from './world-content.ts';

const SIDES: Record<string, Vec2> = { Top: [0, 90], Side: [90, 0], Front: [0, 0] };
const HINT =
  'Drag to orbit, Shift-drag to pan, scroll or pinch to zoom. With the keyboard: arrows, Shift+arrows, + and −.';
/** The window's handles stand on the far cap, where there is room, and where a drag has the finest hold on them. */
const MOUNTS: Record<HandleName, Mount> = {
  near: { shares: [0.5, 1], free: [0] },
  far: { shares: [0.5, 1], free: [0] },
  shear: { shares: [0.5, 0.5], free: [0, 1] },
  size: { shares: [1, 1], free: [0, 1] },
};

function createToolbar(lookFrom: (side?: Vec2) => void): HTMLElement {
  const sides = Object.entries(SIDES).map(([name, side]) =>
    button(name, () => lookFrom(side), {
      'data-hint': `Looks straight along an axis from the ${name.toLowerCase()}, without perspective.`,
    }),
  );
  const frame = button('Frame', () => lookFrom(), {
    'aria-label': 'Frame the frustum',
    'data-hint': 'Fits the frustum in this view.',
  });
  return el('div', { class: 'toolbar quiet' }, ...sides, frame);
}

function createHandles(context: ViewerContext, host: HandleHost): Handle[] {
  const points = (['eye', 'target'] as const).map((name) =>
    pointHandle(context, host, {
      name,
      hint: FIELDS[name].hint ?? '',
      at: () => host.frustum.value?.camera.pose[name],
      changes: (settings, point) => movePoint(settings, name, point),
    }),
  );
  return [
    ...points,
    ...Object.entries(MOUNTS).map(([name, mount]) => frustumHandle(context, host, name as HandleName, mount)),
  ];
}

/** In CSS pixels: how near to a line the pointer must be to point at it. */
const POINTER_REACH = 6;

/** Where the pointer is over an element, from its top left, while no button is down. */
function watchPointer(area: HTMLElement): ReadonlySignal<Vec2 | undefined> {
  const pointer = signal<Vec2 | undefined>(undefined);
  for (const type of ['pointermove', 'pointerleave'] as const) {
    area.addEventListener(type, ({ target, buttons, offsetX, offsetY }) => {
      pointer.value = type === 'pointermove' && target === area && !buttons ? [offsetX, offsetY] : undefined;
    });
  }
  return pointer;
}

/** The view from outside the camera. Returns its pane. */
export function createWorldView(
  container: HTMLElement,
  context: ViewerContext,
  content: ReadonlySignal<WorldContent>,
): ReadonlySignal<Pane> {
  const { store, palette, compositor, attention } = context;
  const labels = new LabelLayer();
  const area = el(
    'div',
    {
      'data-view': 'world',
      tabindex: 0,
      role: 'group',
      'aria-label': 'World view',
      'aria-describedby': 'world-description',
      'data-hint': HINT,
    },
    labels.element,
  );
  const note = el('p', { class: 'world-note' });
  const description = el('p', { id: 'world-description', hidden: true }, content.peek().description);
  const toolbar = createToolbar((side) => {
    if (side) observer.lookFrom(side);
    observer.frame();
    store.commit();
  });
  const turn = button(FIELDS.turned.label, () => store.apply({ turned: !store.settings.peek().turned }), {
    class: 'turn',
    'data-hint': FIELDS.turned.hint,
  });
  effect(() => {
    const { frustum } = content.value;
    setAttributes(turn, {
      hidden: !(frustum && isSheared(frustum.camera)),
      'aria-pressed': String(store.settings.value.turned),
    });
  });
  const overlays = [...container.children, turn, enlargeButton('World'), note, toolbar];
  container.append(area, ...overlays, description);
  const metrics = watchMetrics(area, overlays);
  metrics.measure();
  const size = computed(() => metrics.value.size);
  const lineScale = computed(() => metrics.value.fontSize / USUAL_FONT);
  const observer = new ObserverControls(store, content, size);

  const handles = createHandles(context, {
    area,
    frustum: computed(() => content.value.frustum),
    toScreen: (point) => toScreen(point, observer.camera.value.clipFromWorld, size.value),
    dragged: (point, by) => observer.dragged(point, by),
    hold: (isHeld) => observer.hold(isHeld),
  });
  listenToGestures(area, {
    drag: (by) => observer.orbit(by),
    pan: (by) => observer.pan(by),
    zoom: (factor) => observer.zoom(factor),
    tap: ([x, y]) => content.peek().tap?.([2 * x - 1, 1 - 2 * y], observer.camera.peek().clipFromWorld),
    end: () => store.commit(),
  });
  const pointer = watchPointer(area);
  const isCued = ({ at, cue }: Label): boolean => {
    if (!cue || cue.names.includes(attention.value?.name ?? '')) return true;
    const [from, to] = [cue.from, at].map((point) => toScreen(point, observer.camera.value.clipFromWorld, size.value));
    return Boolean(pointer.value && isNear(pointer.value, [from, to], POINTER_REACH));
  };
  effect(() => {
    const { labels: all, strokes = [], overlays: topmost = [] } = content.value;
    const boxes = [...metrics.value.boxes, ...showHandles(handles, size.value)];
    // Those that come and go are placed last, so that the others stay where they are.
    const shown = all.filter(isCued).sort((a, b) => Number(Boolean(a.cue)) - Number(Boolean(b.cue)));
    labels.show(shown, [...strokes, ...topmost], observer.camera.value.clipFromWorld, { ...metrics.value, boxes });
    setText(note, content.value.note ?? '');
  });
  // Nobody reads it in mid-drag.
  effect(() => {
    if (compositor.atRest.value) setText(description, content.value.description);
  });

  return computed(() => {
    const { eyeFromWorld, clipFromEye, system } = observer.camera.value;
    const { ground: background, exposure } = palette.value;
    return {
      id: 'world',
      area,
      lineScale: lineScale.value,
      shot: { ...content.value, eyeFromWorld, clipFromEye, system, background, exposure },
    };
  });
}
