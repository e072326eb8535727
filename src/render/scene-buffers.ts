import type { ProgramInfo } from 'twgl.js';
import type { Instance, Mesh, Part, Scene } from '../scene/scene.ts';
import { cull, type Sight } from './culling.ts';
import { type Arrays, Geometry } from './geometry.ts';

/** twgl cannot interleave a matrix with anything else, so the shaders take its columns. */
const INSTANCE_SIZES = { color: 3, modelX: 4, modelY: 4, modelZ: 4, modelOrigin: 4 };
const INSTANCE_FLOATS = 19;

/** Meshes on the GPU. They are kept by mesh, so a scene whose parts only move creates nothing. */
export class SceneBuffers {
  private readonly gl: WebGL2RenderingContext;
  private readonly attributes: () => ProgramInfo;
  private readonly meshes = new Map<Mesh, { geometry: Geometry; uploaded?: Instance[] }>();

  /** `attributes` is not asked until the first mesh, since it waits for the program to compile. */
  constructor(gl: WebGL2RenderingContext, attributes: () => ProgramInfo) {
    this.gl = gl;
    this.attributes = attributes;
  }

  /** Draws parts with the program in use, in one call each. With `sight`, it leaves out what cannot be seen. */
  draw(parts: Part[], sight?: Sight): void {
    const { gl } = this;
    for (const part of parts) {
      const { instances, winding } = sight ? cull(part, sight) : { instances: part.instances, winding: 0 };
      if (!instances.length) continue;
      if (winding) {
        gl.enable(gl.CULL_FACE);
        gl.frontFace(winding > 0 ? gl.CCW : gl.CW);
      }
      const seen = instances.length < part.instances.length ? { ...part, instances } : part;
      this.placed(seen).draw(gl.TRIANGLES, { instances: instances.length });
      if (winding) gl.disable(gl.CULL_FACE);
    }
  }

  /** A part's mesh with its instances. `more` is asked for once, when it is uploaded. */
  placed({ mesh, instances }: Part, more?: () => Arrays): Geometry {
    const entry = this.meshes.get(mesh) ?? { geometry: this.upload(mesh, more?.()) };
    if (entry.uploaded !== instances) {
      const data = new Float32Array(INSTANCE_FLOATS * instances.length);
      instances.forEach(({ color, worldFromModel }, index) => {
        data.set(color, INSTANCE_FLOATS * index);
        data.set(worldFromModel, INSTANCE_FLOATS * index + INSTANCE_SIZES.color);
      });
      entry.geometry.update(data);
      this.meshes.set(mesh, { ...entry, uploaded: instances });
    }
    return entry.geometry;
  }

  /** Frees every mesh that none of the scenes has. */
  keepOnly(scenes: Scene[]): void {
    const wanted = new Set(scenes.flatMap(({ parts }) => parts.map(({ mesh }) => mesh)));
    for (const [mesh, { geometry }] of this.meshes) {
      if (wanted.has(mesh)) continue;
      geometry.dispose();
      this.meshes.delete(mesh);
    }
  }

  private upload({ positions, normals, colors, indices }: Mesh, more?: Arrays): Geometry {
    const triples = (data: Float32Array): Arrays[string] => ({ data, numComponents: 3 });
    const arrays = {
      position: triples(positions),
      vertexColor: colors ? triples(colors) : { value: [1, 1, 1] },
      ...(indices.length && { normal: triples(normals), indices }),
      ...more,
    };
    return new Geometry(this.gl, this.attributes(), arrays, INSTANCE_SIZES, true);
  }
}
