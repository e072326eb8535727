import { createTexture } from 'twgl.js';
import quadFragment from '../../shaders/quad.frag?raw';
import quadVertex from '../../shaders/quad.vert?raw';
import { termsOf } from '../camera/convention.ts';
import type { Size } from '../camera/viewport.ts';
import { multiply, scaling, translation } from '../math/matrix.ts';
import type { Scene } from '../scene/scene.ts';
import { type Sight, sightOf } from './culling.ts';
import type { Frame, FrameView } from './frame.ts';
import type { Painter } from './painter.ts';
import { endToEnd, type ProgramSource, Programs, type Uniforms } from './programs.ts';
import { RenderTarget } from './render-target.ts';
import { ScenePainter } from './scene-painter.ts';
import type { Quad, Shot } from './shot.ts';
import { StrokePainter } from './stroke-painter.ts';
import type { Pixels, View } from './view.ts';

const QUAD: ProgramSource = { vertex: quadVertex, fragment: quadFragment };

/** As quad.frag numbers them, after 0 for a tint and 1 for a picture. */
const BLEND_MODES = { difference: 2, anaglyph: 3 };

interface Drawn {
  target: RenderTarget;
  view?: FrameView;
  painter?: Painter;
}

const isSameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** Lists of numbers are compared by value, and all else by identity. */
const isSameValue = (a: unknown, b: unknown): boolean =>
  a === b ||
  (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((each, index) => each === b[index]));

function isSameView(a: View, b: View): boolean {
  const keys = Object.keys({ ...a.shot, ...b.shot }) as (keyof Shot)[];
  return (
    isSameSize(a.size, b.size) &&
    a.pixelRatio === b.pixelRatio &&
    keys.every((key) => isSameValue(a.shot[key], b.shot[key]))
  );
}

/** The two matrices go to the shaders as they are. `toWebGl` then does what the convention's own API would do with clip space. */
function cameraOf({ eyeFromWorld, clipFromEye, system }: Shot): { uniforms: Uniforms; sight: Sight } {
  const { upward, nearDepth, farDepth } = termsOf(system.clip);
  const [depthScale, depthOffset] = [2, -(farDepth + nearDepth)].map((term) => term / (farDepth - nearDepth));
  const webGlFromClip = multiply(translation([0, 0, depthOffset]), scaling([1, upward, depthScale]));
  return {
    uniforms: { eyeFromWorld, clipFromEye, toWebGl: [upward, depthScale, depthOffset] },
    sight: sightOf(multiply(webGlFromClip, clipFromEye), eyeFromWorld),
  };
}

/** Draws each view of a frame into a target of its own, and copies those to one canvas. */
export class Renderer {
  private readonly gl: WebGL2RenderingContext;
  readonly programs: Programs;
  private readonly scenePainter: ScenePainter;
  private readonly strokePainter: StrokePainter;
  /** For the samplers that a quad does not read. */
  private readonly blank: WebGLTexture;
  private readonly drawn = new Map<string, Drawn>();
  private scenes: Scene[] = [];

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.programs = new Programs(gl);
    this.scenePainter = new ScenePainter(gl, this.programs);
    this.strokePainter = new StrokePainter(gl, this.programs);
    this.programs.compile(QUAD);
    this.blank = createTexture(gl, { width: 1, height: 1, auto: false, minMag: gl.NEAREST });
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.flush();
  }

  /** Draws the views that have changed. `present` then puts them on the canvas. */
  render(frame: Frame): void {
    // Resizing the canvas waits for the GPU, which before the first frame has nothing to do.
    if (!this.drawn.size) this.fitCanvas(frame.size);
    this.programs.finish();
    this.release(frame);
    const redrawn = new Set<string | undefined>();
    for (const view of frame.views) {
      const entry = this.drawn.get(view.id) ?? this.allocate(view);
      this.drawn.set(view.id, entry);
      const showsRedrawn = view.shot.quads?.some((quad) => redrawn.has(quad.picture) || redrawn.has(quad.second));
      if (entry.view && !showsRedrawn && isSameView(entry.view, view)) continue;
      if (view.shot.scene) this.scenePainter.castShadows(view.shot.scene);
      entry.target.size = view.size;
      if (entry.painter) entry.painter.paint(view);
      else this.drawView(view, entry.target);
      entry.view = view;
      redrawn.add(view.id);
    }
  }

  /** The last picture drawn for a view. This waits for the GPU. */
  read(id: string): Pixels | undefined {
    return this.drawn.get(id)?.target.read();
  }

  private fitCanvas(size: Size): void {
    if (!isSameSize(this.gl.canvas, size)) Object.assign(this.gl.canvas, size);
  }

  private allocate({ capacity, painter: Type }: FrameView): Drawn {
    const { gl, programs, scenePainter } = this;
    const target = new RenderTarget(gl, capacity);
    const targetOf = (id: string): RenderTarget | undefined => this.drawn.get(id)?.target;
    return { target, painter: Type && new Type({ gl, programs, scenePainter, targetOf }, target) };
  }

  /** Frees what this frame no longer uses. */
  private release({ views }: Frame): void {
    for (const [id, { target, painter, view: last }] of this.drawn) {
      const next = views.find((view) => view.id === id);
      if (next && isSameSize(next.capacity, target.capacity) && next.painter === last?.painter) continue;
      // Deleting a texture of the framebuffer bound for reading makes Chromium drop the canvas's own for a frame.
      this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, null);
      painter?.dispose();
      target.dispose();
      this.drawn.delete(id);
    }
    const scenes = [...new Set(views.flatMap(({ shot }) => shot.scene ?? []))];
    if (this.scenes.some((scene) => !scenes.includes(scene))) this.scenePainter.keepOnly(scenes);
    this.scenes = scenes;
  }

  private drawView(view: View, target: RenderTarget): void {
    const { gl } = this;
    const { scene, background, quads = [], guides, strokes, overlays } = view.shot;
    const { uniforms: camera, sight } = cameraOf(view.shot);
    target.begin();
    if (view.shot.isClear) gl.clearColor(0, 0, 0, 0);
    else gl.clearColor(...background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (guides) {
      this.setTranslucent(true);
      this.strokePainter.draw('guides', view, camera);
      this.setTranslucent(false);
    }
    if (scene) this.scenePainter.draw(scene, view, camera, sight);
    if (quads.length || strokes || overlays) {
      this.setTranslucent(true);
      for (const quad of quads) this.drawQuad(quad, camera);
      this.strokePainter.draw('strokes', view, camera);
      this.strokePainter.draw('overlays', view, camera);
      this.setTranslucent(false);
    }
    target.finish();
  }

  private setTranslucent(isTranslucent: boolean): void {
    const { gl } = this;
    if (isTranslucent) gl.enable(gl.BLEND);
    else gl.disable(gl.BLEND);
    gl.depthMask(!isTranslucent);
  }

  private drawQuad({ corners, color, opacity, picture, second: secondId, blend }: Quad, camera: Uniforms): void {
    const { gl } = this;
    const [first, second] = [picture, secondId].map((id) => (id ? this.drawn.get(id)?.target : undefined));
    this.programs.use(QUAD, camera, {
      corners: endToEnd(corners),
      color: [...color, opacity],
      mode: blend ? BLEND_MODES[blend] : Number(Boolean(first)),
      first: first?.texture ?? this.blank,
      second: second?.texture ?? this.blank,
      pictureSize: [first?.size.width ?? 1, first?.size.height ?? 1],
    });
    gl.bindVertexArray(null);
    gl.drawArrays(gl.TRIANGLE_FAN, 0, 4);
  }

  present({ size, views }: Frame): void {
    const { gl } = this;
    this.fitCanvas(size);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clearColor(0, 0, 0, 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    for (const { id, place, size: source } of views) {
      if (!place) continue;
      const { x, width, height } = place;
      const y = size.height - place.y - height;
      const filter = isSameSize(place, source) ? gl.NEAREST : gl.LINEAR;
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.drawn.get(id)?.target.finished.framebuffer ?? null);
      gl.blitFramebuffer(0, 0, source.width, source.height, x, y, x + width, y + height, gl.COLOR_BUFFER_BIT, filter);
    }
  }
}
