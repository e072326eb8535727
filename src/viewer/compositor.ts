import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Size } from '../camera/viewport.ts';
import type { Frame, FrameView } from '../render/frame.ts';
import type { ProgramSource } from '../render/programs.ts';
import type { Quad } from '../render/shot.ts';
import { Surface, type SurfaceState } from '../render/surface.ts';
import type { Pixels, Rectangle } from '../render/view.ts';
import { Pacing } from './pacing.ts';
import { coarser, type Pane, viewIn } from './pane.ts';

const MOST_PIXEL_RATIO = 2;
const REST_MILLISECONDS = 160;
const POLL_MILLISECONDS = 4;
export const HEAVY_TRIANGLES = 50_000;

/** The pictures that World shows are small in it, so this share of its size is enough for them. */
export const IN_WORLD = 0.4;

/** A scene with layers also has their pipelines to build. */
const isHeavy = ({ shot: { scene } }: FrameView): boolean =>
  Boolean(scene?.layers) || (scene?.triangles ?? 0) > HEAVY_TRIANGLES;

/** Turns panes into frames: at most one an animation frame, and none while nothing changes. */
export class Compositor {
  readonly state = signal<SurfaceState>('ready');
  /** Whether the last frame is drawn and no other has followed for a moment. */
  readonly atRest = signal(false);
  private readonly canvas: HTMLCanvasElement;
  private readonly surface: Surface;
  private readonly resizes = new ResizeObserver(() => this.forgetLayout());
  private readonly layout = new Map<Element, DOMRect>();
  private readonly observed = new WeakSet<Element>();
  private panes?: ReadonlySignal<Pane[]>;
  private readonly pacing = new Pacing();
  private isSharp = true;
  private request = 0;
  private restTimer = 0;
  private presentTimer = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    this.surface = new Surface(canvas, (state) => {
      this.state.value = state;
      this.invalidate();
    });
    this.atRest.subscribe((isAtRest) => canvas.toggleAttribute('data-rest', isAtRest));
    this.watchPixelRatio();
  }

  show(panes: ReadonlySignal<Pane[]>): void {
    this.panes = panes;
    panes.subscribe(() => this.invalidate());
    // The GPU can work on the first frame while the panel is built.
    this.draw();
  }

  /** Starts on a program that a frame will soon need, so that the frame need not wait for it. */
  compile(source: ProgramSource): void {
    this.surface.use(({ programs }) => programs.compile(source));
  }

  hasExtension(name: string): boolean {
    return this.surface.hasExtension(name);
  }

  /** A pane's picture as it is now. This waits for the GPU. */
  read(id: string): Pixels | undefined {
    if (this.request || !this.isSharp) this.draw();
    return this.surface.use((renderer) => renderer.read(id));
  }

  /** Draws panes off the page, each fitted in `box` device pixels, and returns the last one's picture. It is undefined if the GPU cannot draw that. */
  capture(panes: Omit<Pane, 'area'>[], box: Size, pixelRatio: number): Pixels | undefined {
    if (Math.max(box.width, box.height) > this.surface.largestSide) return undefined;
    const views = panes.map((pane) => viewIn(pane, box, pixelRatio));
    const pixels = this.surface.use((renderer) => {
      renderer.render({ size: this.canvas, views });
      return renderer.read(panes[panes.length - 1].id);
    });
    this.draw();
    return pixels;
  }

  /** In the order in which they are drawn, which ends with World. */
  currentPanes(): Pane[] {
    return this.panes?.peek() ?? [];
  }

  /** A gesture has ended, so the next frame is at full resolution. */
  sharpen(): void {
    this.pacing.endRun();
    if (!this.isSharp) this.invalidate();
  }

  /** Boxes are measured once, and again only after this. */
  forgetLayout(): void {
    this.layout.clear();
    this.invalidate();
  }

  private watchPixelRatio(): void {
    const onChange = (): void => {
      this.forgetLayout();
      this.watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { once: true });
  }

  private invalidate(): void {
    this.atRest.value = false;
    clearTimeout(this.restTimer);
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      if (this.presentTimer) this.invalidate();
      else this.draw(this.pacing.next());
    });
  }

  /** In CSS pixels from the canvas's top left. */
  private measure(element: Element): DOMRect {
    let box = this.layout.get(element);
    if (!box) {
      const [own, origin] = [element, this.canvas].map((each) => each.getBoundingClientRect());
      // The browser puts the canvas on whole pixels.
      const [left, top] = [origin.x, origin.y].map((at) => Math.round(at * devicePixelRatio) / devicePixelRatio);
      box = new DOMRect(own.x - left, own.y - top, own.width, own.height);
      this.layout.set(element, box);
      if (!this.observed.has(element)) this.resizes.observe(element);
      this.observed.add(element);
    }
    return box;
  }

  /** A pane whose area is hidden is drawn all the same if a later one shows its picture, in that one's area. */
  private viewsOf(panes: Pane[], pixelRatio: number): FrameView[] {
    const needed: Pane[] = [];
    for (const pane of panes.toReversed()) {
      const shows = ({ picture, second }: Quad): boolean => picture === pane.id || second === pane.id;
      const user = needed.find(({ shot }) => shot.quads?.some(shows));
      if (this.measure(pane.area).width) needed.unshift(pane);
      else if (user)
        needed.unshift({
          ...pane,
          area: user.area,
          unseen: true,
          fraction: user.id === 'world' ? IN_WORLD : (pane.fraction ?? user.fraction),
        });
    }
    return needed.flatMap((pane) => this.viewOf(pane, pixelRatio));
  }

  private viewOf(pane: Pane, pixelRatio: number): FrameView[] {
    const box = this.measure(pane.area);
    // Equal columns can differ by a sixty-fourth of a pixel, and their pictures must still be one size.
    const [width, height] = [box.width, box.height].map((length) => Math.floor(length * pixelRatio + 0.13));
    if (width < 1 || height < 1) return [];
    const view = viewIn(pane, { width, height }, pixelRatio);
    const place: Rectangle = {
      x: Math.round(box.x * pixelRatio) + Math.floor((width - view.size.width) / 2),
      y: Math.round(box.y * pixelRatio) + Math.floor((height - view.size.height) / 2),
      ...view.size,
    };
    return [pane.unseen ? view : { ...view, place }];
  }

  private draw(sharpness = 1): void {
    cancelAnimationFrame(this.request);
    clearTimeout(this.restTimer);
    clearTimeout(this.presentTimer);
    this.request = 0;
    const { width, height } = this.measure(this.canvas);
    const pixelRatio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO, this.surface.largestSide / Math.max(width, height));
    const size = { width: Math.round(width * pixelRatio), height: Math.round(height * pixelRatio) };
    const panes = size.width && size.height ? this.currentPanes() : [];
    const views = this.viewsOf(panes, pixelRatio);
    this.isSharp = sharpness === 1;
    const frame = { size, views: this.isSharp ? views : views.map((view) => coarser(view, sharpness)) };
    const start = performance.now();
    if (views.length) this.surface.use((renderer) => renderer.render(frame));
    this.present(frame, start, views.some(isHeavy));
  }

  /**
   * Without GPU compositing, the browser waits on the main thread for whatever is put on the canvas.
   * So a heavy frame goes there only once it is finished, and no other is begun meanwhile.
   */
  private present(frame: Frame, start: number, mustWait: boolean): void {
    this.presentTimer = 0;
    if (mustWait && !this.surface.isIdle()) {
      this.presentTimer = window.setTimeout(() => this.present(frame, start, true), POLL_MILLISECONDS);
      return;
    }
    if (frame.views.length) this.surface.use((renderer) => renderer.present(frame));
    // The browser would wait for the next frame too, unless it takes this one first.
    if (mustWait && this.request) {
      cancelAnimationFrame(this.request);
      this.request = requestAnimationFrame(() => {
        this.request = 0;
        this.invalidate();
      });
    }
    if (this.pacing.wantsSample()) requestAnimationFrame(() => this.pacing.record(performance.now() - start));
    if (!this.request)
      this.restTimer = window.setTimeout(() => this.comeToRest(), REST_MILLISECONDS + this.pacing.frameTime());
  }

  /** Rest is announced only once the GPU is done, so that reading pixels then does not freeze the page. */
  private comeToRest(): void {
    this.pacing.endRun();
    if (!this.isSharp) this.draw();
    else if (!this.surface.isIdle()) this.restTimer = window.setTimeout(() => this.comeToRest(), POLL_MILLISECONDS);
    else this.atRest.value = true;
  }
}
