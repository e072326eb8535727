import { batch, effect, untracked } from '@preact/signals-core';
import type { WorldAxes } from '../../camera/coordinate-system.ts';
import { directionIn, WORLDS, Y_UP } from '../../camera/coordinate-system.ts';
import type { CameraSettings } from '../../camera/settings.ts';
import { spread } from '../../inspect/sets/poses.ts';
import { transformPoint } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { mapVec3, ORIGIN } from '../../math/vector.ts';
import { LookLayer } from '../../render/look-layer.ts';
import { frameScene, scaleOf } from '../../scene/fit.ts';
import type { Model } from '../../scene/model.ts';
import { worldWithUp } from '../../scene/points.ts';
import type { Scene } from '../../scene/scene.ts';
import { carried } from '../../scene/scene.ts';
import { chooseWorld } from '../../state/engine-choice.ts';
import { CAMERA_KEYS, DEFAULTS, FIRST_VISIT, isSame, pick } from '../../state/schema.ts';
import { HEAVY_TRIANGLES } from '../../viewer/compositor.ts';
import type { AppContext } from '../context.ts';
import type { Opened } from '../files-worker.ts';
import { showProgress } from './loading.ts';
import { cameraMarks, createModelPanel } from './model-panel.ts';
import { chosenUp, openedModel, openedSet, showSet } from './opened.ts';
import { runSetJob } from './run-set-job.ts';

let isStarted = false;
/** The camera that framing last chose. One that the user has not touched since may be framed again. */
let framed: CameraSettings = DEFAULTS;

const isUntouched = ({ store }: AppContext): boolean =>
  [DEFAULTS, FIRST_VISIT, framed].some((known) =>
    CAMERA_KEYS.every((key) => isSame(store.settings.peek()[key], known[key])),
  );

/** A scene with an up of its own is carried here, so that its up goes along and is not put right on the way. */
function standing(scene: Scene, up: Vec3 | undefined, world: WorldAxes): Scene {
  const drawn = { ...scene, ...(scene.parts.some(({ mesh }) => mesh.look) && { layers: [LookLayer] }) };
  if (!up) return drawn;
  const own = worldWithUp(up);
  const [right, upward, front] = [own.right, own.up, own.front].map((axis) => directionIn(world, axis));
  return { ...carried(drawn, world), world: { ...world, right, up: upward, front } };
}

function start(app: AppContext): void {
  const { store, loaded, scene } = app;
  const world = store.setting('world');
  let last: Model | undefined;
  effect(() => {
    const [shown, up, { value: name }] = [openedModel.value, chosenUp.value, world];
    untracked(() =>
      batch(() => {
        const hadScene = loaded.peek();
        const own = shown?.scene ? standing(shown.scene, up, WORLDS[name]) : shown && hadScene?.scene;
        loaded.value = shown && {
          scene: own,
          scale: shown.scene ? scaleOf(shown.scene) : own ? (hadScene?.scale ?? 1) : 1,
          marks: cameraMarks(app, shown),
        };
        const wasOpen = Boolean(last);
        last = shown;
        if (shown ? !shown.scene : !wasOpen) return;
        const upright = scene.peek().world ?? Y_UP;
        const first = {
          ...DEFAULTS,
          ...chooseWorld(DEFAULTS, name),
          eye: directionIn(upright, DEFAULTS.eye),
          target: ORIGIN,
          up: upright.up,
        };
        const camera = pick(shown?.scene ? { ...first, ...frameScene(first, scene.peek()) } : FIRST_VISIT, CAMERA_KEYS);
        store.start = { ...FIRST_VISIT, ...camera };
        // "Why is my model clipped?" is a question about the user's own camera, so that one is kept.
        if (!isUntouched(app)) return;
        store.load(camera);
        framed = store.settings.peek();
      }),
    );
  });
  createModelPanel(app, openedModel);
}

/** A large scene can take the GPU many seconds, in which the old picture would stand with no sign of work. */
function announceDrawing({ compositor }: AppContext): void {
  const progress = showProgress('Drawing');
  const stop = effect(() => {
    if (!compositor.atRest.value && compositor.state.value === 'ready') return;
    progress.remove();
    queueMicrotask(() => stop());
  });
}

const MOST_WEIGHED = 300;

/** A scan is evidence too, for a set whose own contents leave a doubt. */
async function weighByScan(): Promise<void> {
  const [survey, { scene } = {}] = [openedSet.peek(), openedModel.peek()];
  if (!survey || !scene || survey.set.points || (survey.decision.isSure && !survey.decision.mismatch)) return;
  const parts = scene.parts.slice(0, MOST_WEIGHED);
  const scanned = parts.flatMap(({ mesh: { positions }, instances: [{ worldFromModel }] }) =>
    spread(positions.length / 3, Math.ceil(MOST_WEIGHED / parts.length)).flatMap((index) =>
      transformPoint(
        worldFromModel,
        mapVec3(ORIGIN, (_, axis) => positions[3 * index + axis]),
      ),
    ),
  );
  const weighed = await runSetJob(survey.set, 'weigh', survey.listing, Float64Array.from(scanned));
  if (openedSet.peek() === survey) showSet(weighed);
}

/** Shows what the files held. The scene or the set that was there stays unless there is a new one. */
export function showOpened(app: AppContext, { model, set }: Opened): void {
  const { store } = app;
  if (!isStarted) start(app);
  isStarted = true;
  batch(() => {
    if (set) showSet(set);
    // A scan beside cameras that are open is taken to be theirs.
    else if (model?.scene && !openedSet.peek()) chosenUp.value = model.up;
    if (model) openedModel.value = model;
    if (set) store.apply({ workspace: 'inspect', inspectTopic: 'paste' });
    else if (store.settings.peek().workspace === 'lessons') store.apply({ workspace: 'explore' });
  });
  void weighByScan();
  const { triangles = 0, points = 0 } = model?.scene ?? {};
  if (triangles + points + (set?.set.names.length ?? 0) > HEAVY_TRIANGLES) announceDrawing(app);
}
