// Loads a model off the main thread. Cancelling is ending the worker.
import dracoUrl from 'draco3dgltf/draco_decoder_gltf.wasm?url';
import { type Decoders, loadModel } from './load.ts';
import type { Model, NamedFile } from './model.ts';

export type Reply = { step: string; share: number } | { model: Model } | { error: string };

const DECODERS: Decoders = {
  async draco(): Promise<unknown> {
    const [{ default: createDecoder }, response] = await Promise.all([
      import('draco3dgltf/draco_decoder_gltf_nodejs.js'),
      fetch(dracoUrl),
    ]);
    return createDecoder({ wasmBinary: await response.arrayBuffer() });
  },
  async meshopt(): Promise<unknown> {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    return MeshoptDecoder;
  },
};

const reply = (message: Reply, transfer: Transferable[] = []): void => postMessage(message, { transfer });

addEventListener('message', async ({ data }: MessageEvent<NamedFile[]>) => {
  let reported = -1;
  try {
    const model = await loadModel(data, DECODERS, (step, share) => {
      if (share - reported < 0.02) return;
      reported = share;
      reply({ step, share });
    });
    const arrays =
      model.scene?.parts.flatMap(({ mesh }) => [
        mesh.positions,
        mesh.normals,
        mesh.indices,
        mesh.colors ?? mesh.indices,
      ]) ?? [];
    reply({ model }, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))]);
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
