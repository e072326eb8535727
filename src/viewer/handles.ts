// The things in a view that can be grabbed, by mouse, touch and keyboard.

import { batch, type ReadonlySignal, untracked } from '@preact/signals-core';
import { buildCamera, type Camera } from '../camera/camera.ts';
import { pointAt } from '../camera/frustum.ts';
import { follow, type Grip, gripOf, type HandleName, rounded } from '../camera/handles.ts';
import type { Size } from '../camera/viewport.ts';
import { tidy } from '../math/scalar.ts';
import { ORIGIN, type Vec2, type Vec3 } from '../math/vector.ts';
import { CAMERA_KEYS, pick, type Settings } from '../state/schema.ts';
import type { Attention } from '../ui/controls.ts';
import { el, onAttention } from '../ui/dom.ts';
import { type Gestures, listenToGestures } from '../ui/gestures.ts';
import type { ViewerContext } from './context.ts';
import type { ScreenBox } from './label-placement.ts';
import { isWithin, moveTo } from './labels.ts';

/** A view, as far as its handles need to know it. */
export interface HandleHost {
  area: HTMLElement;
  /** The camera whose frustum is drawn, and how far. Without it there are no handles. */
  frustum: ReadonlySignal<{ camera: Camera; end: number } | undefined>;

  toScreen(point: Vec3): Vec2;
  /** A point after a drag, in the plane that faces the viewer. */
  dragged(point: Vec3, by: Vec2): Vec3;
  /** The view must hold still meanwhile, or the handle would slip from under the pointer. */
  hold(isHeld: boolean): void;
}

export interface Handle {
  element: HTMLElement;
  place(): Vec2 | undefined;
}

const HANDLE_RADIUS = 7;
/** Two handles closer than this could not both be grabbed, so the later one steps down. */
const LEAST_APART = 18;

function createHandle(
  { store, attention }: ViewerContext,
  host: HandleHost,
  label: string,
  about: Attention,
  gestures: Gestures,
): HTMLElement {
  const element = el(
    'div',
    { role: 'button', tabindex: 0, class: 'handle', 'aria-label': label, 'data-hint': about.hint },
    el('span'),
  );
  onAttention(element, (isAttended) => {
    attention.value = isAttended ? about : undefined;
  });
  listenToGestures(element, {
    ...gestures,
    drag(by): void {
      host.hold(true);
      gestures.drag(by);
    },
    end: () =>
      batch(() => {
        gestures.end?.();
        host.hold(false);
        store.commit();
      }),
  });
  return host.area.appendChild(element);
}

export interface MovablePoint {
  name: string;
  hint: string;
  at(): Vec3 | undefined;
  changes(settings: Settings, point: Vec3): Partial<Settings>;
}

export function pointHandle(
  context: ViewerContext,
  host: HandleHost,
  { name, hint, at, changes }: MovablePoint,
): Handle {
  const { store } = context;
  let held: Vec3 | undefined;
  const trials = (settings: Settings): [Settings, Settings][] => [
    [settings, { ...settings, ...changes(settings, host.dragged(at() ?? ORIGIN, [17, 11])) }],
  ];
  const element = createHandle(
    context,
    host,
    `Move the ${name}`,
    { name, title: name, hint, trials: (settings) => untracked(() => trials(settings)) },
    {
      drag(by): void {
        held = host.dragged(held ?? at() ?? ORIGIN, by);
        store.change(changes(store.settings.peek(), held));
      },
      end(): void {
        held = undefined;
      },
    },
  );
  const place = (): Vec2 | undefined => {
    const point = at();
    return point && host.toScreen(point);
  };
  return { element, place };
}

const WORDS: Record<HandleName, [label: string, hint: string]> = {
  near: ['Move the near plane', 'Anything closer than this plane is cut away.'],
  far: ['Move the far plane', 'Anything beyond this plane is cut away.'],
  shear: ['Slide the window', 'Slides the window’s centre off the line of sight. The camera does not turn.'],
  size: ['Resize the window', 'The window’s corner. Its height sets how much is seen, and its width the aspect.'],
};

/** Where a view puts a handle on the frustum, and what it lets it move. */
export interface Mount {
  /** Across and up the picture. */
  shares: Vec2;
  /** Which of the grip's values can be seen to move in this view. */
  free: number[];
  /** For the window's handles: their distance from the eye, if not the frustum's end. */
  distance?(camera: Camera, end: number): number;
  /** For a plane's handle that may slide along its plane: brings it into the view. */
  keep?(place: Vec2): Vec2;
}

export function frustumHandle(context: ViewerContext, host: HandleHost, name: HandleName, mount: Mount): Handle {
  const { store } = context;
  const { shares, free, keep = (place: Vec2): Vec2 => place } = mount;
  const isPlane = name === 'near' || name === 'far';
  const distanceOf = (camera: Camera, end: number): number => {
    if (isPlane) return name === 'near' ? camera.lens.near : end;
    const { lens, pose } = camera;
    // A parallel lens shears about its target's plane, where there is no lever.
    const isNearBetter = lens.kind === 'parallel' && pose.distance - lens.near > 2 * Math.abs(end - pose.distance);
    return isNearBetter ? lens.near : (mount.distance?.(camera, end) ?? end);
  };
  const placeAt = (camera: Camera, distance: number): Vec2 => keep(host.toScreen(pointAt(camera, shares, distance)));
  const gripNow = (settings: Settings): Grip => gripOf(name, settings, host.frustum.peek()?.end ?? settings.far);

  let held: { settings: Settings; grip: Grip; distance: number; values: number[]; goal: Vec2 } | undefined;
  const drag = ([x, y]: Vec2): void => {
    const shown = host.frustum.peek();
    if (!shown) return;
    if (!held) {
      const [settings, distance] = [store.settings.peek(), distanceOf(shown.camera, shown.end)];
      const grip = gripNow(settings);
      held = { settings, grip, distance, values: grip.values, goal: placeAt(shown.camera, distance) };
    }
    const { settings, grip, distance } = held;
    const placeOf = (values: number[]): Vec2 =>
      placeAt(
        name === 'far' ? shown.camera : buildCamera({ ...settings, ...grip.changes(grip.limit(values)) }),
        isPlane ? values[0] : distance,
      );
    held.goal = [held.goal[0] + x, held.goal[1] + y];
    held.values = follow(grip, held.values, free, placeOf, held.goal);
    store.change({ ...pick(settings, CAMERA_KEYS), ...grip.changes(rounded(grip, held.values)) });
  };
  const stepped = (settings: Settings, stepsOf: (index: number) => number): Partial<Settings> => {
    const grip = gripNow(settings);
    return grip.changes(
      grip.limit(
        grip.values.map((value, index) =>
          free.includes(index) ? tidy(value + stepsOf(index) * grip.steps[index], grip.steps[index]) : value,
        ),
      ),
    );
  };
  const step = ([x, y]: Vec2, isLarge: boolean): void => {
    // With one value, right and up add to it; but seen from above, the picture's right is down.
    const stepsOf = (index: number): number =>
      free.length > 1 ? [x, -y][index] : !isPlane && index === 0 ? x + y : x - y;
    store.change(stepped(store.settings.peek(), (index) => (isLarge ? 10 : 1) * stepsOf(index)));
  };
  const trials = (settings: Settings): [Settings, Settings][] =>
    free.map((moved) => [settings, { ...settings, ...stepped(settings, (index) => (index === moved ? -1 : 0)) }]);

  const [label, hint] = WORDS[name];
  const end = (): void => {
    held = undefined;
  };
  const element = createHandle(context, host, label, { name, title: name, hint, trials }, { drag, step, end });
  element.dataset.handle = name;
  const place = (): Vec2 | undefined => {
    const shown = host.frustum.value;
    return shown && placeAt(shown.camera, held && !isPlane ? held.distance : distanceOf(shown.camera, shown.end));
  };
  return { element, place };
}

/** Puts handles in their places, and returns the room that they take. Call this in an effect. */
export function showHandles(handles: Handle[], size: Size): ScreenBox[] {
  const boxes: ScreenBox[] = [];
  for (const { element, place } of handles) {
    let centre = place();
    for (const {
      centre: [x, y],
    } of boxes) {
      if (centre && Math.hypot(centre[0] - x, centre[1] - y) < LEAST_APART && !element.matches(':active'))
        centre = [centre[0], y + LEAST_APART];
    }
    const shown = centre && isWithin(centre, size) ? centre : undefined;
    moveTo(element, shown);
    if (shown) boxes.push({ centre: shown, half: [HANDLE_RADIUS, HANDLE_RADIUS] });
  }
  return boxes;
}
