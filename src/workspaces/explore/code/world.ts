import { computed, type ReadonlySignal } from '@preact/signals-core';
import type { AppContext } from '../../../app/context.ts';
import type { Mat4 } from '../../../math/matrix.ts';
import { roundTo } from '../../../math/scalar.ts';
import { mapVec3, type Vec2, type Vec3 } from '../../../math/vector.ts';
import { pick } from '../../../scene/pick.ts';
import { dotAt } from '../../../viewer/marks.ts';
import type { WorldContent } from '../../../viewer/world-content.ts';
import type { Cells } from '../matrices.ts';
import { partsOf, realFrustum } from './marks.ts';
import type { Shown } from './shown.ts';

/** World with the user's real frustum, the parts that the `pointed` cells decide, and the shader's `vertex`. */
export function worldWithCode(
  { store, scene, palette }: AppContext,
  plain: ReadonlySignal<WorldContent>,
  shown: ReadonlySignal<Shown>,
  pointed: ReadonlySignal<Cells | undefined>,
  vertex: ReadonlySignal<Vec3 | undefined>,
): ReadonlySignal<WorldContent> {
  const chooseVertex = (ndc: Vec2, clipFromWorld: Mat4): void => {
    const hit = pick(scene.peek(), clipFromWorld, ndc);
    if (!hit) return;
    const isOnLetter = hit.part === scene.peek().movable;
    const resolution = 1e-3 * (isOnLetter ? 1 : store.camera.peek().pose.distance);
    store.apply({
      probe: mapVec3(isOnLetter ? hit.model : hit.world, (value) => roundTo(value, resolution)),
      probeSpace: isOnLetter ? 'model' : 'world',
    });
  };
  const wrongProduct = computed(() => shown.value.wrongProduct);
  return computed(() => {
    const [content, colors, camera] = [plain.value, palette.value, store.camera.value];
    const real = wrongProduct.value && realFrustum(wrongProduct.value, camera, colors);
    const parts = pointed.value
      ? partsOf(pointed.value.key, pointed.value.cells, camera, content.frustum?.end ?? camera.lens.far, colors)
      : [];
    const dot = vertex.value ? [dotAt(vertex.value, colors.ground, 12), dotAt(vertex.value, colors.probe, 8)] : [];
    return {
      ...content,
      overlays: [...(content.overlays ?? []), ...(real?.overlays ?? []), ...parts, ...dot],
      labels: [...content.labels, ...(real?.labels ?? [])],
      note: real?.note ?? content.note,
      tap: vertex.value && chooseVertex,
    };
  });
}
