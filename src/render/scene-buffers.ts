import type { Instance, Mesh, Scene } from '../scene/scene.ts';
import { interleave } from './attributes.ts';

interface MeshBuffers {
  vertexArray: WebGLVertexArrayObject;
  buffers: WebGLBuffer[];
  instanceBuffer: WebGLBuffer;
  uploaded?: Instance[];
}

const VERTEX_COLOR = 2;
const INSTANCE_SIZES = [3, 4, 4, 4, 4];
const INSTANCE_FLOATS = 19;

/** Meshes on the GPU. They are kept by mesh, so a scene whose parts only move creates nothing. */
export class SceneBuffers {
  private readonly gl: WebGL2RenderingContext;
  private readonly meshes = new Map<Mesh, MeshBuffers>();

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    gl.vertexAttrib3f(VERTEX_COLOR, 1, 1, 1);
  }

  /** Draws with the program in use: one call a part. */
  draw(scene: Scene): void {
    const { gl } = this;
    for (const { mesh, instances } of scene.parts) {
      const entry = this.meshes.get(mesh) ?? this.upload(mesh);
      gl.bindVertexArray(entry.vertexArray);
      if (entry.uploaded !== instances) {
        const data = new Float32Array(INSTANCE_FLOATS * instances.length);
        instances.forEach(({ color, worldFromModel }, index) => {
          data.set(color, INSTANCE_FLOATS * index);
          data.set(worldFromModel, INSTANCE_FLOATS * index + 3);
        });
        gl.bindBuffer(gl.ARRAY_BUFFER, entry.instanceBuffer);
        gl.bufferData(gl.ARRAY_BUFFER, data, gl.DYNAMIC_DRAW);
        entry.uploaded = instances;
      }
      gl.drawElementsInstanced(gl.TRIANGLES, mesh.indices.length, gl.UNSIGNED_INT, 0, instances.length);
    }
  }

  /** Frees every mesh that none of the scenes has. */
  keepOnly(scenes: Scene[]): void {
    const wanted = new Set(scenes.flatMap(({ parts }) => parts.map(({ mesh }) => mesh)));
    for (const [mesh, { vertexArray, buffers }] of this.meshes) {
      if (wanted.has(mesh)) continue;
      this.gl.deleteVertexArray(vertexArray);
      for (const buffer of buffers) this.gl.deleteBuffer(buffer);
      this.meshes.delete(mesh);
    }
  }

  private upload(mesh: Mesh): MeshBuffers {
    const { gl } = this;
    const vertexArray = gl.createVertexArray();
    const buffers: WebGLBuffer[] = [];
    const addBuffer = (binding: GLenum, data?: ArrayBufferView): WebGLBuffer => {
      const buffer = gl.createBuffer();
      buffers.push(buffer);
      gl.bindBuffer(binding, buffer);
      if (data) gl.bufferData(binding, data, gl.STATIC_DRAW);
      return buffer;
    };
    gl.bindVertexArray(vertexArray);
    [mesh.positions, mesh.normals, mesh.colors].forEach((data, location) => {
      if (!data) return;
      addBuffer(gl.ARRAY_BUFFER, data);
      interleave(gl, location, [3], false);
    });
    addBuffer(gl.ELEMENT_ARRAY_BUFFER, mesh.indices);
    const entry = { vertexArray, buffers, instanceBuffer: addBuffer(gl.ARRAY_BUFFER) };
    interleave(gl, VERTEX_COLOR + 1, INSTANCE_SIZES, true);
    this.meshes.set(mesh, entry);
    return entry;
  }
}
