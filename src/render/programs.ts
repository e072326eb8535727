import { createProgramInfo, type ProgramInfo, setUniforms } from 'twgl.js';

export type Uniforms = Record<string, unknown>;

export interface ProgramSource {
  vertex: string;
  fragment: string;
  defines?: string[];
}

/** Compiles each program on its first use. */
export class Programs {
  private readonly gl: WebGL2RenderingContext;
  private readonly compiled = new Map<ProgramSource, ProgramInfo>();

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  prepare(source: ProgramSource): ProgramInfo {
    const known = this.compiled.get(source);
    if (known) return known;
    const header = (source.defines ?? []).map((name) => `#define ${name}\n`).join('');
    const stages = [source.vertex, source.fragment].map((text) => text.replace('\n', `\n${header}`));
    let log = '';
    const info: ProgramInfo | null = createProgramInfo(this.gl, stages, (message: string) => {
      log = message;
    });
    if (!info) throw new Error(`A shader did not compile: ${log}`);
    this.compiled.set(source, info);
    return info;
  }

  use(source: ProgramSource, ...uniforms: Uniforms[]): ProgramInfo {
    const info = this.prepare(source);
    const { gl } = this;
    gl.useProgram(info.program);
    for (const values of uniforms) setUniforms(info, values);
    return info;
  }
}
