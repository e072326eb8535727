// A user's vertex shader: made into a function that the scene's shaders can call, and run by itself to read gl_Position.

import dotsVertex from '../../shaders/dots.vert?raw';
import sceneFragment from '../../shaders/scene.frag?raw';
import sceneVertex from '../../shaders/scene.vert?raw';
import type { Mat4 } from '../math/matrix.ts';
import type { Vec3, Vec4 } from '../math/vector.ts';
import { createProgram, deleteProgram, logOf, type ProgramSource, withOwnShader } from './programs.ts';

/** A GPU cannot be interrupted, so all of a vertex's loops together end after this many turns. */
export const MOST_TURNS = 1000;
const GIVEN = ['projection', 'view', 'model'] as const;

/** The names that the scene's shaders have taken at their top level. */
const TAKEN = new RegExp(
  `\\b(${[...(sceneVertex + dotsVertex).matchAll(/^(?:layout.*?\) )?(?:uniform |in |out )?(?:vec\d|mat\d|float) (?!position)(\w+)/gm)].map(([, name]) => name).join('|')})\\b`,
  'g',
);

const blank = (text: string): string => text.replace(/./g, ' ');

/** The user's text with `main` renamed and its loops bounded, and without what it is given. Every line is where it was. */
function asFunction(source: string): string {
  const body = source
    .replace(/\/\/.*|\/\*[\s\S]*?\*\/|^[ \t]*#version.*/gm, blank)
    .replace(/(?:layout\s*\([^)]*\)\s*)?\bin\s+(?:\w+p\s+)?vec3\s+position\s*;/g, blank)
    .replace(/\buniform\s+(?:\w+p\s+)?mat4\s+([\w\s,]+);/g, (whole, list: string) => {
      const others = list.split(',').filter((name) => !GIVEN.some((given) => given === name.trim()));
      return others.length
        ? `uniform mat4 ${others.join().replaceAll('\n', ' ')};${whole.replace(/.+/g, '')}`
        : blank(whole);
    })
    .replace(
      /\bfor(\s*\([^;]*;)([^;]*);/g,
      (_, start: string, test: string) => `for${start} mayLoop() && (${test.trim() ? test : `true${test}`});`,
    );
  return `int loopTurns = 0;
bool mayLoop() { return loopTurns++ < ${MOST_TURNS}; }
#define while(test) while (mayLoop() && (test))
#define main ownMain
#line 1
${body}`;
}

/** For `Shot.ownShader`. */
export const sceneFunctionOf = (source: string): string => `
mat4 projection, view, model;
void ownMain();
vec4 ownClip(mat4 p, mat4 v, mat4 m) { projection = p; view = v; model = m; ownMain(); return gl_Position; }
${asFunction(source).replace(TAKEN, 'own_$1')}`;

const aloneOf = (source: string): string => `#version 300 es
uniform mat4 projection, view, model;
layout(location = 0) in vec3 position;
out vec4 ownResult;
out float ownTurns;
${asFunction(source)}
#undef main
void main() { gl_Position = vec4(0.0); ownMain(); ownResult = gl_Position; ownTurns = float(loopTurns); }`;

const NO_FRAGMENT = '#version 300 es\nvoid main() {}';
const FLOATS = 5;
const POLL_MILLISECONDS = 4;

export interface ShaderInput extends Record<(typeof GIVEN)[number], Mat4> {
  position: Vec3;
}

export interface ShaderOutput {
  clip: Vec4;
  /** A loop was cut short. */
  isStopped: boolean;
}

/** Runs a vertex shader by transform feedback, in a context of its own so that a bad one cannot disturb the pictures. */
export class ShaderRunner {
  private readonly gl: WebGL2RenderingContext;
  private program?: WebGLProgram;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    gl.enable(gl.RASTERIZER_DISCARD);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  }

  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  /** Returns the compiler's log if it fails, and otherwise the uniforms and attributes that nothing sets. */
  compile(source: string): { log: string } | { unset: string[] } {
    const { gl } = this;
    const alone = this.link({ vertex: aloneOf(source), fragment: NO_FRAGMENT }, ['ownResult', 'ownTurns']);
    if (typeof alone === 'string') return { log: alone.replaceAll('ownMain', 'main') };
    const inScene = this.link(withOwnShader({ vertex: sceneVertex, fragment: sceneFragment }, sceneFunctionOf(source)));
    deleteProgram(gl, typeof inScene === 'string' ? alone : inScene);
    if (typeof inScene === 'string') return { log: inScene };
    gl.useProgram(alone);
    if (this.program) deleteProgram(gl, this.program);
    this.program = alone;
    const namesOf = (count: GLenum, get: 'getActiveUniform' | 'getActiveAttrib'): string[] =>
      Array.from({ length: gl.getProgramParameter(alone, count) }, (_, index) => gl[get](alone, index)?.name ?? '');
    const active = [
      ...namesOf(gl.ACTIVE_UNIFORMS, 'getActiveUniform'),
      ...namesOf(gl.ACTIVE_ATTRIBUTES, 'getActiveAttrib'),
    ];
    return { unset: active.filter((name) => ![...GIVEN, 'position'].includes(name) && !name.startsWith('gl_')) };
  }

  /** With the shader that last compiled. The page does not wait for the GPU meanwhile. */
  async run(inputs: ShaderInput[]): Promise<ShaderOutput[]> {
    const { gl, program } = this;
    if (!program) return [];
    const [floats, buffer] = [new Float32Array(FLOATS * inputs.length), gl.createBuffer()];
    const places = GIVEN.map((name) => gl.getUniformLocation(program, name));
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(inputs.flatMap(({ position }) => position)), gl.STREAM_DRAW);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, floats.byteLength, gl.STREAM_READ);
    gl.beginTransformFeedback(gl.POINTS);
    inputs.forEach((input, index) => {
      for (const [which, name] of GIVEN.entries()) gl.uniformMatrix4fv(places[which], false, input[name]);
      gl.drawArrays(gl.POINTS, index, 1);
    });
    gl.endTransformFeedback();
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, null);
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    gl.bindBuffer(gl.COPY_READ_BUFFER, buffer);
    gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, floats);
    gl.deleteSync(fence);
    gl.deleteBuffer(buffer);
    return inputs.map((_, index) => {
      const [x, y, z, w, turns] = floats.subarray(FLOATS * index);
      return { clip: [x, y, z, w], isStopped: turns > MOST_TURNS };
    });
  }

  /** The program, or the log of why there is none. */
  private link(source: ProgramSource, captured?: string[]): WebGLProgram | string {
    const { gl } = this;
    const program = createProgram(gl, source, captured);
    if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program;
    const log = logOf(gl, program);
    deleteProgram(gl, program);
    return log;
  }
}
