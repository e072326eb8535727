// Textures, see-through surfaces, points and lines.

import dotsVertex from '../../shaders/dots.vert?raw';
import paintFragment from '../../shaders/paint.frag?raw';
import fragment from '../../shaders/scene.frag?raw';
import vertex from '../../shaders/scene.vert?raw';
import { IDENTITY, transformPoint } from '../math/matrix.ts';
import { clamp } from '../math/scalar.ts';
import { between } from '../math/vector.ts';
import type { Look, Part, Scene } from '../scene/scene.ts';
import type { Layer } from './layer.ts';
import type { ProgramSource, Programs, Uniforms } from './programs.ts';
import { SceneBuffers } from './scene-buffers.ts';
import type { View } from './view.ts';

const TEXTURED: ProgramSource = { vertex, fragment, defines: ['TEXTURED'] };
const TEXTURED_MORPHED: ProgramSource = { vertex, fragment, defines: ['TEXTURED', 'MORPHED'] };
const DOTS: ProgramSource = { vertex: dotsVertex, fragment: paintFragment };
const UNMORPHED = { morphedFromWorld: IDENTITY, reach: [1e30, 1e30, 1e30] };

type Texture = Extract<Look, { kind: 'surface' }>['texture'];

/** In CSS pixels. A sparse cloud needs larger points to be seen, and a dense one smaller. */
const pointSizeFor = (count: number, viewHeight: number): number => clamp(viewHeight / 2.5 / Math.sqrt(count), 1.5, 4);

export class LookLayer implements Layer {
  private readonly gl: WebGL2RenderingContext;
  private readonly programs: Programs;
  private readonly surfaces: SceneBuffers;
  private readonly dots: SceneBuffers;
  private readonly textures = new Map<Texture, WebGLTexture>();

  constructor(gl: WebGL2RenderingContext, programs: Programs) {
    this.gl = gl;
    this.programs = programs;
    [this.surfaces, this.dots] = [TEXTURED, DOTS].map(
      (source) => new SceneBuffers(gl, () => programs.attributesOf(source)),
    );
  }

  paint(scene: Scene, { shot, size, pixelRatio }: View, uniforms: Uniforms): void {
    const { gl, programs } = this;
    const depthOf = ({ mesh: { bounds }, instances: [first] }: Part): number =>
      Math.hypot(
        ...transformPoint(
          shot.eyeFromWorld,
          transformPoint(first.worldFromModel, between(bounds.min, bounds.max, 0.5)),
        ),
      );
    const isClear = ({ mesh: { look } }: Part): boolean => look?.kind === 'surface' && !look.isSolid;
    // What is seen through comes last, from the back.
    const parts = [
      ...scene.parts.filter((part) => !isClear(part)),
      ...scene.parts.filter(isClear).sort((a, b) => depthOf(b) - depthOf(a)),
    ];
    for (const part of parts) {
      const { mesh, instances } = part;
      const { look } = mesh;
      if (look?.kind === 'surface') {
        const geometry = this.surfaces.placed(part, () => ({ paintAt: { data: look.paint, numComponents: 3 } }));
        const { cutoff, isSolid, texture } = look;
        programs.use(shot.morph ? TEXTURED_MORPHED : programs.variantOf(TEXTURED, shot.ownShader), uniforms, {
          baseColor: this.textureOf(texture),
          cutoff,
          isSolid,
        });
        if (!isSolid) gl.enable(gl.BLEND);
        gl.depthMask(isSolid);
        geometry.draw(gl.TRIANGLES, { instances: instances.length });
      } else if (look) {
        const { kind, colors, order } = look;
        const geometry = this.dots.placed(part, () => ({
          ...(colors && { vertexColor: { data: colors, numComponents: 3, normalize: true } }),
          ...(order && { indices: order }),
        }));
        programs.use(programs.variantOf(DOTS, shot.ownShader), UNMORPHED, uniforms, {
          pointSize: pixelRatio * pointSizeFor(scene.points ?? 1, size.height / pixelRatio),
        });
        geometry.draw(kind === 'points' ? gl.POINTS : gl.LINES, {
          count: order?.length ?? mesh.positions.length / 3,
          instances: instances.length,
        });
      }
    }
    gl.disable(gl.BLEND);
    gl.depthMask(true);
  }

  keepOnly(scenes: Scene[]): void {
    for (const buffers of [this.surfaces, this.dots]) buffers.keepOnly(scenes);
    const wanted = new Set(
      scenes.flatMap(({ parts }) => parts.map(({ mesh: { look } }) => look?.kind === 'surface' && look.texture)),
    );
    for (const [source, texture] of this.textures) {
      if (wanted.has(source)) continue;
      this.gl.deleteTexture(texture);
      this.textures.delete(source);
    }
  }

  /** White, for a surface that has none. */
  private textureOf(source: Texture): WebGLTexture {
    const { gl } = this;
    const known = this.textures.get(source);
    if (known) return known;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    if (source) gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, source.image);
    else gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4).fill(255));
    gl.generateMipmap(gl.TEXTURE_2D);
    const [wrapS, wrapT] = source?.wraps ?? [gl.REPEAT, gl.REPEAT];
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrapS);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrapT);
    this.textures.set(source, texture);
    return texture;
  }
}
