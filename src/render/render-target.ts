import { createFramebufferInfo, type FramebufferInfo } from 'twgl.js';
import type { Size } from '../camera/viewport.ts';
import type { Pixels } from './view.ts';

/** WebGL2 promises at least this many. */
const SAMPLES = 4;

/** Frees a framebuffer and what is attached to it, but for `kept`. */
export function deleteFramebufferInfo(
  gl: WebGL2RenderingContext,
  { framebuffer, attachments }: FramebufferInfo,
  kept?: WebGLTexture,
): void {
  gl.deleteFramebuffer(framebuffer);
  for (const attachment of attachments) {
    if (attachment instanceof WebGLRenderbuffer) gl.deleteRenderbuffer(attachment);
    else if (attachment !== kept) gl.deleteTexture(attachment);
  }
}

/** Where a view is drawn: a multisampled buffer, and the texture that keeps the finished picture in its bottom left. */
export class RenderTarget {
  readonly capacity: Size;
  readonly texture: WebGLTexture;
  readonly finished: FramebufferInfo;
  size: Size;
  private readonly gl: WebGL2RenderingContext;
  private readonly multisampled: FramebufferInfo;

  constructor(gl: WebGL2RenderingContext, capacity: Size) {
    this.gl = gl;
    this.capacity = capacity;
    this.size = capacity;
    const { width, height } = capacity;
    this.finished = createFramebufferInfo(gl, [{ internalFormat: gl.RGBA8 }], width, height);
    [this.texture] = this.finished.attachments;
    const attachments = [gl.RGBA8, gl.DEPTH_COMPONENT24].map((format) => ({ format, samples: SAMPLES }));
    this.multisampled = createFramebufferInfo(gl, attachments, width, height);
  }

  begin(): void {
    const { gl, size } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.multisampled.framebuffer);
    gl.viewport(0, 0, size.width, size.height);
  }

  finish(): void {
    const { gl } = this;
    const { width, height } = this.size;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.multisampled.framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.finished.framebuffer);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    // A tiled GPU, as in phones and Macs, then need not write the samples to memory.
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0, gl.DEPTH_ATTACHMENT]);
  }

  /** Undefined if the GPU could not make buffers this large, in which case nothing was drawn. */
  read(): Pixels | undefined {
    const { gl } = this;
    for (const { framebuffer } of [this.multisampled, this.finished]) {
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
      if (gl.checkFramebufferStatus(gl.READ_FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) return undefined;
    }
    const { width, height } = this.size;
    const data = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return { width, height, data };
  }

  dispose(): void {
    for (const framebuffer of [this.finished, this.multisampled]) deleteFramebufferInfo(this.gl, framebuffer);
  }
}
