import { batch, computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals-core';
import type { Camera } from '../camera/camera.ts';
import type { WorldAxes } from '../camera/coordinate-system.ts';
import { handOf, Y_UP } from '../camera/coordinate-system.ts';
import type { Size } from '../camera/viewport.ts';
import { clamp, mix, roundTo, tidy, wrapDegrees } from '../math/scalar.ts';
import {
  along,
  dot,
  length,
  mapVec3,
  ORIGIN,
  type Sphere,
  scale,
  subtract,
  type Vec2,
  type Vec3,
} from '../math/vector.ts';
import type { NumberField } from '../state/fields.ts';
import { FIELDS, isSame } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import { DEGREES_PER_PIXEL } from '../ui/gestures.ts';
import { fitSubject, observe, panned, radiusToHold } from './observer.ts';
import type { WorldContent } from './world-content.ts';

/** The share of the view, each way, that leaves room for the buttons and the labels. */
const CLEAR_SHARE = 0.86;
/** A subject that has shrunk to under this share of the view is framed afresh. */
const LEAST_FILL = 0.5;
/** A subject that is over this many times as large as the view has been zoomed into on purpose. */
const CLOSE_UP = 1.3;
const UNADJUSTED: Sphere = { centre: ORIGIN, radius: 1 };
const [LEAST_ZOOM, MOST_ZOOM] = (FIELDS.zoom as NumberField).range;
const MOST_PAN = (FIELDS.pan as NumberField).range[1];

interface Framed {
  points: Vec3[];
  side: Vec2;
}

/**
 * Where World is seen from: the framing that fits its subject, and then a pan and a zoom.
 * The view holds still while the camera is changed. Afterwards it is restated as a pan and a zoom from the new
 * subject's framing, and those go in the link, so that whoever opens it sees the same.
 */
export class ObserverControls {
  readonly camera: ReadonlySignal<Camera>;
  private readonly store: Store;
  private readonly content: ReadonlySignal<WorldContent>;
  private readonly size: ReadonlySignal<Size>;
  /** The subject and the side as they were before the gesture under way. */
  private readonly framed = signal<Framed>({ points: [ORIGIN], side: [0, 0] });
  /** The pan and the zoom, in radii of that framing. */
  private readonly adjusted = signal(UNADJUSTED);
  private readonly isHeld = signal(false);
  /** The user's orbit away from a face-on view. */
  private readonly offFace = signal<Vec2>([0, 0]);
  /** From the observer in the link to the side that is looked from. */
  private readonly turn: ReadonlySignal<number[]>;
  private readonly side: ReadonlySignal<Vec2>;
  private readonly upright: ReadonlySignal<WorldAxes>;
  private readonly aspect: ReadonlySignal<number>;
  /** What fills the view's shorter side. */
  private readonly seen: ReadonlySignal<Sphere>;

  constructor(store: Store, content: ReadonlySignal<WorldContent>, size: ReadonlySignal<Size>) {
    this.store = store;
    this.content = content;
    this.size = size;
    const [chosen, home] = [store.setting('observer'), store.setting('home')];
    const framing = computed(() => content.value.framing ?? {});
    this.aspect = computed(() => size.value.width / size.value.height);
    this.upright = computed(() => framing.value.upright ?? content.value.scene?.world ?? Y_UP);
    this.turn = computed(() => framing.value.side?.map((angle, axis) => angle - home.value[axis]) ?? [0, 0]);
    this.side = computed(() => {
      const [turn, { faceOn = 0 }] = [this.turn.value, framing.value];
      const [azimuth, elevation] = chosen.value.map((angle, axis) => tidy(wrapDegrees(angle + turn[axis]), 100));
      return [mix(azimuth, this.offFace.value[0], faceOn), mix(elevation, this.offFace.value[1], faceOn)];
    });
    this.seen = computed(() => {
      const framed = framing.value.follows ? this.now() : this.framed.value;
      const [fitted, adjusted] = [this.fit(framed), this.adjusted.value];
      const [centre, radius] = [along(fitted.centre, adjusted.centre, fitted.radius), fitted.radius * adjusted.radius];
      if (!framing.value.keepsInView || this.isHeld.value) return { centre, radius };
      const [before, now] = [framed.points, content.value.subject].map((points) =>
        radiusToHold(points, framed.side, this.aspect.value, centre, this.upright.value),
      );
      return {
        centre,
        radius: before > CLOSE_UP * radius ? radius : radius * Math.max(1, now / Math.max(radius, before)),
      };
    });
    this.camera = computed(() =>
      observe(
        this.seen.value,
        this.side.value,
        this.aspect.value,
        content.value.mirrored,
        framing.value.within,
        this.upright.value,
      ),
    );
    computed(() => Boolean(framing.value.faceOn)).subscribe(() => {
      this.offFace.value = [0, 0];
    });
    const [key, world] = [computed(() => framing.value.key), computed(() => this.upright.value.name)];
    this.followStore(computed(() => [key.value, world.value]));
  }

  /** Fits the subject in the view. */
  frame(): void {
    this.place(UNADJUSTED);
  }

  /** While a handle is dragged the view does not even back away, or the handle would slip from under the pointer. */
  hold(isHeld: boolean): void {
    this.isHeld.value = isHeld;
  }

  private now(): Framed {
    return { points: this.content.value.subject, side: this.side.value };
  }

  private fit({ points, side }: Framed): Sphere {
    return fitSubject(points, side, this.aspect.value, CLEAR_SHARE, this.upright.value);
  }

  /** `topic` changes when World turns to another subject. */
  private followStore(topic: ReadonlySignal<unknown>): void {
    const { store } = this;
    const shape = computed(() => Object.values(this.now()).join());
    let last = { loads: -1, commits: -1, topic: topic.peek() };
    // A link's pan and zoom hold until the user does something, since its workspace may still be loading.
    let isAsLoaded = true;
    effect(() => {
      void shape.value;
      const [next, isMoving] = [
        { loads: store.loads.value, commits: store.commits.value, topic: topic.value },
        store.inGesture.value,
      ];
      isAsLoaded = next.loads !== last.loads || (isAsLoaded && !isMoving && next.commits === last.commits);
      untracked(() => {
        const { pan, zoom } = store.settings.value;
        if (isAsLoaded) this.place({ centre: pan, radius: 1 / zoom }, false);
        else if (next.topic !== last.topic) this.frame();
        else if (!isMoving) this.settle();
      });
      last = next;
    });
  }

  /** Restates the view from the framing of the subject as it is now. A subject that has just become small is framed. */
  private settle(): void {
    const [before, now, seen] = [this.framed.value, this.now(), this.seen.value];
    const isSmall = ({ points }: Framed): boolean => this.fit({ ...before, points }).radius < LEAST_FILL * seen.radius;
    const { centre, radius } = this.fit(now);
    const adjusted = { centre: scale(subtract(seen.centre, centre), 1 / radius), radius: seen.radius / radius };
    const isLinkable =
      length(adjusted.centre) < MOST_PAN &&
      clamp(1 / adjusted.radius, LEAST_ZOOM / 2, 2 * MOST_ZOOM) === 1 / adjusted.radius;
    const hasShrunk = this.content.value.framing?.keepsInView && isSmall(now) && !isSmall(before);
    this.place(isLinkable && !hasShrunk ? adjusted : UNADJUSTED);
  }

  private place(adjusted: Sphere, isNews = true): void {
    // The link's digits place things to a fifth of a pixel in a view 400 pixels high.
    const zoom = clamp(Number((1 / adjusted.radius).toPrecision(4)), LEAST_ZOOM, MOST_ZOOM);
    const pan = mapVec3(adjusted.centre, (offset) => roundTo(offset, 0.001 / Math.max(1, zoom / 3)));
    const linked = this.store.settings.peek();
    batch(() => {
      this.framed.value = this.now();
      this.adjusted.value = adjusted;
      if (isNews && !(zoom === linked.zoom && isSame(pan, linked.pan))) this.store.amend({ zoom, pan });
    });
  }

  lookFrom([azimuth, elevation]: Vec2): void {
    const [turn, faceOn] = [this.turn.peek(), this.content.peek().framing?.faceOn];
    if (faceOn) this.offFace.value = [azimuth, elevation];
    if (faceOn !== 1)
      this.store.change({ observer: [tidy(wrapDegrees(azimuth - turn[0]), 100), tidy(elevation - turn[1], 100)] });
  }

  /** Like all that follow, it takes CSS pixels, x to the right and y down. */
  orbit([x, y]: Vec2): void {
    const [azimuth, elevation] = this.side.peek();
    const turned = wrapDegrees(
      azimuth - x * DEGREES_PER_PIXEL * handOf(this.camera.peek().system.world) * handOf(this.upright.peek()),
    );
    this.lookFrom([roundTo(turned, 0.1), roundTo(clamp(elevation + y * DEGREES_PER_PIXEL, -90, 90), 0.1)]);
  }

  pan([x, y]: Vec2): void {
    this.store.inGesture.value = true;
    this.adjusted.value = panned(this.adjusted.peek(), this.camera.peek(), this.inRadii([-x, -y]));
  }

  zoom(factor: number): void {
    const { centre, radius } = this.adjusted.peek();
    this.store.inGesture.value = true;
    this.adjusted.value = { centre, radius: clamp(radius * factor, 1 / MOST_ZOOM, 1 / LEAST_ZOOM) };
  }

  /** The point moves in the plane that faces the observer, and so stays under the pointer. */
  dragged(point: Vec3, by: Vec2): Vec3 {
    const observer = this.camera.peek();
    const { pose, lens } = observer;
    const nearness = lens.kind === 'parallel' ? 1 : dot(subtract(pose.eye, point), pose.w) / pose.distance;
    return panned({ centre: point, radius: this.seen.peek().radius * nearness }, observer, this.inRadii(by)).centre;
  }

  /** Rightward and upward. */
  private inRadii([x, y]: Vec2): Vec2 {
    const { width, height } = this.size.peek();
    return [(2 * x) / Math.min(width, height), (-2 * y) / Math.min(width, height)];
  }
}
