import type { Frame, Pixels } from './frame.ts';
import { Renderer } from './renderer.ts';

export type SurfaceState = 'ready' | 'lost' | 'unavailable';

/** A canvas's WebGL2 context through its life: it may be missing, and it may be lost and given back. */
export class Surface {
  state: SurfaceState;
  private readonly gl: WebGL2RenderingContext | null;
  private renderer?: Renderer;

  constructor(canvas: HTMLCanvasElement, onChange: (state: SurfaceState) => void) {
    this.gl = canvas.getContext('webgl2', { antialias: false, depth: false });
    this.state = this.gl ? 'ready' : 'unavailable';
    const enter =
      (state: SurfaceState) =>
      (event: Event): void => {
        // Without this, the browser never restores the context.
        event.preventDefault();
        this.renderer = undefined;
        this.state = state;
        onChange(state);
      };
    canvas.addEventListener('webglcontextlost', enter('lost'));
    canvas.addEventListener('webglcontextrestored', enter('ready'));
  }

  draw(frame: Frame): void {
    const { gl } = this;
    if (!gl || gl.isContextLost()) return;
    try {
      this.renderer ??= new Renderer(gl);
      this.renderer.draw(frame);
    } catch (error) {
      // A context lost in mid-frame fails in many ways; its event follows.
      if (!gl.isContextLost()) throw error;
    }
  }

  hasExtension(name: string): boolean {
    return Boolean(this.gl?.getExtension(name));
  }

  read(id: string): Pixels | undefined {
    return this.gl?.isContextLost() ? undefined : this.renderer?.read(id);
  }
}
