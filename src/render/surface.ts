import { ShaderError } from './programs.ts';
import { Renderer } from './renderer.ts';

export type SurfaceState = 'ready' | 'lost' | 'unavailable' | 'failed';

/** Views bring their own multisampling and depth, so the canvas needs neither. */
export const CONTEXT_OPTIONS: WebGLContextAttributes = { antialias: false, depth: false };

/** A canvas's WebGL2 context through its life: it may be missing, refuse a shader, or be lost and given back. */
export class Surface {
  /** In pixels, the longest side of a view that this GPU can draw. */
  readonly largestSide: number;
  private readonly gl: WebGL2RenderingContext | null;
  private readonly onChange: (state: SurfaceState) => void;
  private renderer?: Renderer;
  private fence?: WebGLSync;

  constructor(canvas: HTMLCanvasElement, onChange: (state: SurfaceState) => void) {
    const gl = canvas.getContext('webgl2', CONTEXT_OPTIONS);
    this.gl = gl;
    this.onChange = onChange;
    const limits = gl ? [gl.MAX_RENDERBUFFER_SIZE, gl.MAX_TEXTURE_SIZE].map((name) => gl.getParameter(name)) : [];
    this.largestSide = Math.min(...limits) || Infinity;
    // Its shaders compile while the rest of the page is built.
    this.enter(gl ? 'ready' : 'unavailable');
    canvas.addEventListener('webglcontextlost', (event) => {
      // Without this, the browser never restores the context.
      event.preventDefault();
      this.enter('lost');
    });
    canvas.addEventListener('webglcontextrestored', () => this.enter('ready'));
  }

  /** Does some work with the renderer, if there is one that works. */
  use<Result>(work: (renderer: Renderer) => Result): Result | undefined {
    const { gl, renderer } = this;
    if (!gl || !renderer || gl.isContextLost()) return undefined;
    if (this.fence) gl.deleteSync(this.fence);
    this.fence = undefined;
    try {
      return work(renderer);
    } catch (error) {
      // A context lost in mid-frame fails in many ways; its event follows.
      if (gl.isContextLost()) return undefined;
      if (!(error instanceof ShaderError)) throw error;
      console.warn(`A shader did not compile or link: ${error.message}`);
      this.enter('failed');
      return undefined;
    }
  }

  /** Whether the GPU has finished all that was drawn before the first time of asking. It never waits. */
  isIdle(): boolean {
    const { gl } = this;
    if (!gl || gl.isContextLost()) return true;
    this.fence ??= gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) ?? undefined;
    gl.flush();
    return !this.fence || gl.getSyncParameter(this.fence, gl.SYNC_STATUS) === gl.SIGNALED;
  }

  hasExtension(name: string): boolean {
    return Boolean(this.gl?.getExtension(name));
  }

  private enter(state: SurfaceState): void {
    const { gl } = this;
    this.fence = undefined;
    this.renderer = state === 'ready' && gl && !gl.isContextLost() ? new Renderer(gl) : undefined;
    this.onChange(state);
  }
}
