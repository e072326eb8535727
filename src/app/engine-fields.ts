// The chosen engine's own fields for the camera's rotation. They are derived from the pose, and set it.

import { batch, computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type GUI from 'lil-gui';
import type { Camera } from '../camera/camera.ts';
import { buildCamera, placedAs } from '../camera/camera.ts';
import { ENGINES } from '../camera/engines.ts';
import type { TransformStyle } from '../camera/transforms.ts';
import { anglesOf, objectRotation, rotationOfAngles, sightOf } from '../camera/transforms.ts';
import { lookAtBasis } from '../camera/view.ts';
import type { Mat4 } from '../math/matrix.ts';
import { fromQuaternion, toQuaternion } from '../math/rotations.ts';
import { tidy } from '../math/scalar.ts';
import type { Vec2 } from '../math/vector.ts';
import { along, mapVec3, ORIGIN } from '../math/vector.ts';
import { matchingEngine, restatedLike } from '../state/engine-choice.ts';
import { numbers } from '../state/fields.ts';
import type { Settings } from '../state/schema.ts';
import { readNumber } from '../state/values.ts';
import { addFolder } from '../ui/controls.ts';
import { NumberRow } from '../ui/number-row.ts';
import { sliderScale } from '../ui/slider-scale.ts';
import type { AppContext } from './context.ts';

/** The rotation that some numbers state, and the numbers that state a camera's. */
interface RotationForm {
  names: readonly string[];
  range: Vec2;
  suffix: string;
  hint: string;
  of(camera: Camera): number[];
  /** Undefined if they state none. */
  rotation(values: number[]): Mat4 | undefined;
}

function formOf(style: TransformStyle): RotationForm {
  const { order, isRadians, names = [...'xyz'].map((axis) => `about ${axis}`) } = style;
  if (!order)
    return {
      names: [...'xyzw'].map((part) => `quat ${part}`),
      range: [-1, 1],
      suffix: '',
      hint: 'A part of its quaternion. The four are scaled to length 1.',
      of: (camera) => [...toQuaternion(objectRotation(camera, style))],
      rotation: (values) => (values.some(Boolean) ? fromQuaternion(values) : undefined),
    };
  const half = isRadians ? Math.PI : 180;
  const turns = [...order.toLowerCase()].map((axis) => `R${axis}`).join(' · ');
  return {
    names,
    range: isRadians ? [-3.15, 3.15] : [-180, 180],
    suffix: isRadians ? '' : '°',
    hint: `One of its Euler angles${isRadians ? ', in radians' : ''}. They turn the camera on the spot by ${turns}.`,
    of: (camera) => anglesOf(camera, style).map((angle) => tidy((angle * half) / Math.PI, half)),
    rotation: (values) =>
      rotationOfAngles(
        mapVec3(ORIGIN, (_, axis) => (values[axis] * Math.PI) / half),
        style,
      ),
  };
}

function addRows(
  folder: GUI,
  { store, status }: AppContext,
  style: TransformStyle,
  shown: ReadonlySignal<TransformStyle | undefined>,
): void {
  const form = formOf(style);
  const scale = sliderScale(form.range);
  // Many sets of numbers state one rotation, so those that were typed stay for as long as they hold.
  const typed = signal<number[] | undefined>(undefined);
  const values = computed(() => {
    const [own, rotation] = [objectRotation(store.camera.value, style), typed.value && form.rotation(typed.value)];
    const holds = rotation?.every((value, index) => Math.abs(value - own[index]) < 1e-9);
    return (holds && typed.value) || form.of(store.camera.value);
  });
  const turnTo = (next: number[]): void => {
    const rotation = form.rotation(next);
    if (!rotation) return;
    const { forward, up } = sightOf(rotation, style);
    const { eye, distance } = store.camera.peek().pose;
    const pose = { ...lookAtBasis(ORIGIN, forward, up), eye, target: along(eye, forward, distance), distance };
    batch(() => {
      typed.value = next;
      store.change(placedAs(store.settings.peek().poseForm, pose, store.settings.peek()));
    });
  };
  form.names.forEach((label, part) => {
    const row = new NumberRow(folder, {
      label,
      suffix: form.suffix,
      scale: () => scale,
      read: (text) => readNumber(numbers(label, 0, form.range, '', form.suffix ? { unit: 'degrees' } : {}), text),
      initial: () => form.of(buildCamera(restatedLike(store.start, store.settings.peek())))[part],
      change: (value) => turnTo(values.peek().with(part, value)),
      commit: () => store.commit(),
      complain: (message) => status.notify(label, message),
    });
    row.domElement.dataset.hint = form.hint;
    effect(() => {
      if (shown.value === style) row.display(values.value[part], false);
    });
  });
}

/** Only in the engine's own world do its fields mean what they do there. */
function shownStyle(settings: Settings): TransformStyle | undefined {
  const engine = ENGINES[matchingEngine(settings) ?? ''];
  return engine?.system.world.name === settings.world ? engine.transform : undefined;
}

export function addEngineFields(view: GUI, app: AppContext): void {
  const style = computed(() => shownStyle(app.store.settings.value));
  const made = new Set<TransformStyle>();
  style.subscribe((shown) => {
    if (!shown || made.has(shown)) return;
    made.add(shown);
    const folder = addFolder(view, `Rotation in ${shown.engine}`);
    app.controls.showWhen(folder, () => style.value === shown);
    addRows(folder, app, shown, style);
  });
}
