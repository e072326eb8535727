import { setUniforms } from 'twgl.js';
import fragment from '../../shaders/stroke.frag?raw';
import vertex from '../../shaders/stroke.vert?raw';
import { interleave } from './attributes.ts';
import type { Stroke, View } from './frame.ts';
import type { ProgramSource, Programs, Uniforms } from './programs.ts';

const PROGRAM: ProgramSource = { vertex, fragment };
const FLOATS = 13;
const HIDDEN_OPACITY = 0.35;

/** Draws smooth wide lines, all of a list in one call. */
export class StrokePainter {
  private readonly gl: WebGL2RenderingContext;
  private readonly programs: Programs;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly buffer: WebGLBuffer;
  private data = new Float32Array(0);

  constructor(gl: WebGL2RenderingContext, programs: Programs) {
    this.gl = gl;
    this.programs = programs;
    this.vertexArray = gl.createVertexArray();
    this.buffer = gl.createBuffer();
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    interleave(gl, 0, [4, 4, 4, 1], true);
  }

  draw(strokes: Stroke[], { size, pixelRatio }: View, camera: Uniforms, showHidden: boolean): void {
    const { gl } = this;
    if (this.data.length < FLOATS * strokes.length) this.data = new Float32Array(2 * FLOATS * strokes.length);
    const { data } = this;
    strokes.forEach(({ from, to, color, width, opacity = 1, endOpacity = opacity, dash = 0 }, index) => {
      const start = FLOATS * index;
      for (let axis = 0; axis < 3; axis++) {
        data[start + axis] = from[axis];
        data[start + 4 + axis] = to[axis];
        data[start + 8 + axis] = color[axis];
      }
      data[start + 3] = opacity;
      data[start + 7] = endOpacity;
      data[start + 11] = width;
      data[start + 12] = dash;
    });
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.DYNAMIC_DRAW, 0, FLOATS * strokes.length);
    const halfSize = [size.width / 2, size.height / 2];
    const program = this.programs.use(PROGRAM, camera, { halfSize, pixelRatio, opacity: 1 });
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, strokes.length);
    if (!showHidden) return;
    setUniforms(program, { opacity: HIDDEN_OPACITY });
    gl.depthFunc(gl.GREATER);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, strokes.length);
    gl.depthFunc(gl.LEQUAL);
  }
}
