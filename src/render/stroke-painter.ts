import fragment from '../../shaders/stroke.frag?raw';
import vertex from '../../shaders/stroke.vert?raw';
import { Geometry } from './geometry.ts';
import type { ProgramSource, Programs, Uniforms } from './programs.ts';
import type { Stroke } from './shot.ts';
import type { View } from './view.ts';

const PROGRAM: ProgramSource = { vertex, fragment };
const SIZES = { start: 4, end: 4, paint: 4, dash: 1 };
const FLOATS = 13;
/** Each stroke is written out for every vertex of its quad. Without a GPU, instances this small cost far more. */
const VERTICES = 6;

const SORTED = { opacity: 1, isInFront: false };
/** The passes that draw each of a shot's lists. */
const PASSES = {
  guides: [SORTED],
  strokes: [{ opacity: 0.33, isInFront: true }, SORTED],
  overlays: [{ opacity: 1, isInFront: true }],
};

export type StrokeLayer = keyof typeof PASSES;

interface LayerBuffer {
  geometry: Geometry;
  uploaded?: Stroke[];
}

/** Draws smooth wide lines, all of a list in one call. Each layer has its buffer, so the grid is uploaded once. */
export class StrokePainter {
  private readonly gl: WebGL2RenderingContext;
  private readonly programs: Programs;
  private layers?: Record<StrokeLayer, LayerBuffer>;
  private data = new Float32Array(0);

  constructor(gl: WebGL2RenderingContext, programs: Programs) {
    this.gl = gl;
    this.programs = programs;
    programs.compile(PROGRAM);
  }

  draw(name: StrokeLayer, { shot, size, pixelRatio }: View, camera: Uniforms): void {
    const { gl, programs } = this;
    const strokes = shot[name];
    const create = (): LayerBuffer => ({
      geometry: new Geometry(gl, programs.attributesOf(PROGRAM), {}, SIZES, false),
    });
    this.layers ??= { guides: create(), strokes: create(), overlays: create() };
    const layer = this.layers[name];
    if (!strokes?.length) return;
    if (layer.uploaded !== strokes) this.upload(layer, strokes);
    programs.use(PROGRAM, camera, { halfSize: [size.width / 2, size.height / 2], pixelRatio });
    for (const pass of PASSES[name]) {
      programs.use(PROGRAM, pass);
      layer.geometry.draw(gl.TRIANGLES, { count: VERTICES * strokes.length });
    }
  }

  private upload(layer: LayerBuffer, strokes: Stroke[]): void {
    const size = VERTICES * FLOATS * strokes.length;
    if (this.data.length < size) this.data = new Float32Array(2 * size);
    const { data } = this;
    let start = 0;
    for (const { from, to, color, width, opacity = 1, endOpacity = opacity, dash = 0 } of strokes) {
      for (let axis = 0; axis < 3; axis++) {
        data[start + axis] = from[axis];
        data[start + 4 + axis] = to[axis];
        data[start + 8 + axis] = color[axis];
      }
      data[start + 3] = opacity;
      data[start + 7] = endOpacity;
      data[start + 11] = width;
      data[start + 12] = dash;
      for (let vertex = 1; vertex < VERTICES; vertex++) data.copyWithin(start + vertex * FLOATS, start, start + FLOATS);
      start += VERTICES * FLOATS;
    }
    layer.geometry.update(data.subarray(0, start));
    layer.uploaded = strokes;
  }
}
