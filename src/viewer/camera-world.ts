import { computed, type ReadonlySignal } from '@preact/signals-core';
import type { Camera } from '../camera/camera.ts';
import { isLeftHanded, isMirrored } from '../camera/coordinate-system.ts';
import { capAt, drawnFar, planesOf, reachOf } from '../camera/frustum.ts';
import { short, tuple } from '../math/number-text.ts';
import { along, type Vec3 } from '../math/vector.ts';
import type { ViewerContext } from './context.ts';
import { axisMarks, frustumMarks, ghostOf, gridStrokes, joinMarks, poseMarks, shearMarks, upMarks } from './marks.ts';
import type { WorldContent } from './world-content.ts';

const MIRROR_NOTE = 'Left-handed: the same numbers now have x on the other side, so the world is mirrored.';

export function describeCamera({ pose, lens }: Camera): string {
  const range = `from ${short(lens.near)} to ${short(lens.far)}`;
  return `A ${lens.kind} camera at ${tuple(pose.eye, 3)} looks at ${tuple(pose.target, 3)} and sees distances ${range}.`;
}

export function frustumPoints(camera: Camera, far = drawnFar(camera)): Vec3[] {
  const { eye, target, v, w, distance } = camera.pose;
  return [
    target,
    along(eye, v, 0.2 * distance),
    along(eye, w, 0.2 * distance),
    ...capAt(camera, camera.lens.near),
    ...capAt(camera, far),
  ];
}

/** World with the scene and a camera's frustum in it. `picture` is the pane to show on the near cap. */
export function cameraWorld(
  context: ViewerContext,
  picture: string,
  camera = context.store.camera,
): ReadonlySignal<WorldContent> {
  const { store, palette, scene, sceneScale } = context;
  const options = store.select('dim', 'cap', 'grid', 'turned');
  const world = computed(() => scene.value.world);
  const grid = computed(() => gridStrokes(sceneScale.value, palette.value, world.value));
  const upInHand = computed(() => (context.attention.value?.name === 'up' ? store.settings.value.up : undefined));
  return computed(() => {
    const shown = camera.value;
    const { dim, cap, grid: hasGrid, turned } = options.value;
    const end = reachOf(shown, scene.value.bounds);
    const shear = shearMarks(shown, end, turned, palette.value);
    const ghost = ghostOf(shown, turned);
    const fileMarks = context.loaded.value?.marks.value;
    const mirrored = isLeftHanded(shown.system);
    return {
      ...joinMarks(
        poseMarks(shown, palette.value),
        frustumMarks(shown, palette.value, { picture: cap ? picture : undefined, reach: end }),
        upInHand.value && upMarks(shown, upInHand.value, palette.value),
        shear,
        hasGrid && axisMarks(3.6 * sceneScale.value, palette.value),
        fileMarks,
      ),
      scene: scene.value,
      overlays: shear.overlays,
      planes: dim ? planesOf(shown) : undefined,
      guides: hasGrid ? grid.value : undefined,
      subject: [
        ...frustumPoints(shown, end),
        ...(ghost ? capAt(ghost.camera, end) : []),
        ...(fileMarks?.labels.map(({ at }) => at) ?? []),
      ],
      framing: { keepsInView: true, upright: world.value },
      mirrored,
      frustum: { camera: shown, end },
      note: isMirrored(shown.system.world) ? MIRROR_NOTE : undefined,
      description: `The scene and the camera’s frustum, from outside. ${describeCamera(shown)}`,
    };
  });
}
