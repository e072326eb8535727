import { createAttributeSetters, createUniformSetters, type ProgramInfo } from 'twgl.js';

export type Uniforms = Record<string, unknown>;

/** Vectors end to end, for a uniform array. `Array.prototype.flat` is many times slower. */
export const endToEnd = (vectors: readonly (readonly number[])[]): number[] => ([] as number[]).concat(...vectors);

export interface ProgramSource {
  vertex: string;
  fragment: string;
  defines?: string[];
}

/** The GPU's driver refused a shader. The message is its log. */
export class ShaderError extends Error {}

/** Starts compiling and linking, and does not wait. `captured` names the outputs for transform feedback. */
export function createProgram(gl: WebGL2RenderingContext, source: ProgramSource, captured?: string[]): WebGLProgram {
  const program = gl.createProgram();
  const header = (source.defines ?? []).map((name) => `#define ${name}\n`).join('');
  for (const [type, text] of [
    [gl.VERTEX_SHADER, source.vertex],
    [gl.FRAGMENT_SHADER, source.fragment],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) continue;
    gl.shaderSource(shader, text.replace('\n', `\n${header}`));
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  if (captured) gl.transformFeedbackVaryings(program, captured, gl.INTERLEAVED_ATTRIBS);
  gl.linkProgram(program);
  return program;
}

export function deleteProgram(gl: WebGL2RenderingContext, program: WebGLProgram): void {
  for (const shader of gl.getAttachedShaders(program) ?? []) gl.deleteShader(shader);
  gl.deleteProgram(program);
}

export function logOf(gl: WebGL2RenderingContext, program: WebGLProgram): string {
  const logs = gl.getAttachedShaders(program)?.map((shader) => gl.getShaderInfoLog(shader));
  return `${logs?.join('')}${gl.getProgramInfoLog(program)}`;
}

/** One of the scene's programs, with `Shot.ownShader` in the place of its own product of matrices. */
export const withOwnShader = (source: ProgramSource, ownShader: string): ProgramSource => ({
  ...source,
  vertex: source.vertex + ownShader,
  defines: [...(source.defines ?? []), 'OWN_SHADER'],
});

interface Program {
  program: WebGLProgram;
  attributes?: ProgramInfo;
  setters?: Record<string, (value: unknown) => void>;
  /** The values last set. Arrays are never changed in place, so the same one need not be sent again. */
  held: Uniforms;
}

/**
 * Shader programs. Asking the GPU anything about one waits for all that it has been given, so compiling and asking
 * are separate steps: the page is built between them.
 */
export class Programs {
  private readonly gl: WebGL2RenderingContext;
  private readonly known = new Map<ProgramSource, Program>();
  private readonly variants = new Map<ProgramSource, { ownShader: string; variant: ProgramSource }>();
  private current?: Program;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  /** Starts compiling, and does not wait. */
  compile(source: ProgramSource): Program {
    const { gl } = this;
    const known = this.known.get(source);
    if (known) return known;
    const entry = { program: createProgram(gl, source), held: {} };
    this.known.set(source, entry);
    return entry;
  }

  /** `source` for a shot's `ownShader`, if it has one. Only the latest is kept. */
  variantOf(source: ProgramSource, ownShader?: string): ProgramSource {
    if (!ownShader) return source;
    const last = this.variants.get(source);
    if (last?.ownShader === ownShader) return last.variant;
    if (last) {
      deleteProgram(this.gl, this.compile(last.variant).program);
      this.known.delete(last.variant);
    }
    const variant = withOwnShader(source, ownShader);
    this.variants.set(source, { ownShader, variant });
    return variant;
  }

  /** Waits for every program that has been started. */
  finish(): void {
    const { gl } = this;
    for (const entry of this.known.values()) {
      if (entry.setters) continue;
      if (!gl.getProgramParameter(entry.program, gl.LINK_STATUS)) throw new ShaderError(logOf(gl, entry.program));
      entry.setters = createUniformSetters(gl, entry.program) as Program['setters'];
    }
  }

  /** What twgl needs to bind a program's attributes by name. */
  attributesOf(source: ProgramSource): ProgramInfo {
    const entry = this.ready(source);
    entry.attributes ??= { attribSetters: createAttributeSetters(this.gl, entry.program) } as ProgramInfo;
    return entry.attributes;
  }

  private ready(source: ProgramSource): Program {
    const entry = this.compile(source);
    if (!entry.setters) this.finish();
    return entry;
  }

  use(source: ProgramSource, ...uniforms: Uniforms[]): void {
    const entry = this.ready(source);
    const { gl } = this;
    if (entry !== this.current) gl.useProgram(entry.program);
    this.current = entry;
    const { setters = {}, held } = entry;
    for (const values of uniforms) {
      for (const name in values) {
        const value = values[name];
        // Texture units are shared between programs, so a texture is bound every time.
        if (held[name] === value && !(value instanceof WebGLTexture)) continue;
        held[name] = value;
        setters[name]?.(value);
      }
    }
  }
}
