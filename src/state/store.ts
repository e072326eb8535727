import { batch, computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { buildCamera, type Camera } from '../camera/camera.ts';
import type { CameraSettings } from '../camera/settings.ts';
import { type Refusal, withFallbacks } from './fallback.ts';
import {
  CAMERA_KEYS,
  CODE_KEYS,
  DEFAULTS,
  FIELDS,
  FIRST_VISIT,
  isInUse,
  isSame,
  pick,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
} from './schema.ts';

const PASSIVE_KEYS = SETTING_KEYS.filter((key) => FIELDS[key].passive);
const RESET_KEYS = SETTING_KEYS.filter((key) => !FIELDS[key].passive && key !== 'blank' && !CODE_KEYS.includes(key));
const HISTORY_LENGTH = 200;
const FRAMED = pick(DEFAULTS, ['zoom', 'pan']);

const differ = (a: Settings, b: Settings): boolean =>
  SETTING_KEYS.some((key) => !FIELDS[key].passive && !isSame(a[key], b[key]));

/** A list that equals the one it replaces is left in place, so that signals can compare by identity. */
function withChanges(settings: Settings, patch: Partial<Settings>): Settings {
  const changed = Object.entries(patch).filter(([key, value]) => !isSame(settings[key as SettingKey], value));
  return { ...settings, ...Object.fromEntries(changed) };
}

/** The one camera and scene, with their history. */
export class Store {
  private readonly state = signal({ asked: DEFAULTS, settings: DEFAULTS, refusals: [] as Refusal[] });
  private readonly history = signal({ past: [] as Settings[], present: DEFAULTS, future: [] as Settings[] });

  private readonly detours = new WeakMap<Settings, Record<'before' | 'after', Partial<Settings>>>();
  /** The settings before the gesture that is under way. */
  private rested = DEFAULTS;

  /** What Reset returns to: a first visit's camera, one that frames an open model, or an embed as its author made it. */
  start = FIRST_VISIT;

  /** What the fields say, impossible values included: they wait there until another change makes them possible. */
  readonly asked: ReadonlySignal<Settings> = computed(() => this.state.value.asked);
  /** What is drawn and linked: always a possible camera. */
  readonly settings: ReadonlySignal<Settings> = computed(() => this.state.value.settings);
  readonly refusals: ReadonlySignal<Refusal[]> = computed(() => this.state.value.refusals);
  readonly cameraSettings: ReadonlySignal<CameraSettings> = this.select(...CAMERA_KEYS);
  readonly camera: ReadonlySignal<Camera> = computed(() => buildCamera(this.cameraSettings.value));
  readonly canUndo: ReadonlySignal<boolean> = computed(() => this.history.value.past.length > 0);
  readonly canRedo: ReadonlySignal<boolean> = computed(() => this.history.value.future.length > 0);
  /** From a gesture's first step to its end. */
  readonly inGesture = signal(false);
  /** Counts finished gestures. */
  readonly commits = signal(0);
  /** Counts the times that a whole other camera arrived, which World then frames by `zoom` and `pan`. */
  readonly loads = signal(0);

  constructor(settings: Settings = DEFAULTS) {
    this.show(settings);
    this.rested = settings;
    this.history.value = { past: [], present: settings, future: [] };
  }

  /** One setting, as a signal that is quiet while the others change. */
  setting<Key extends SettingKey>(key: Key): ReadonlySignal<Settings[Key]> {
    return computed(() => this.settings.value[key]);
  }

  /** The same for several. */
  select<Key extends SettingKey>(...keys: Key[]): ReadonlySignal<Pick<Settings, Key>> {
    const parts = keys.map((key) => [key, this.setting(key)] as const);
    return computed(() => Object.fromEntries(parts.map(([key, part]) => [key, part.value])) as Pick<Settings, Key>);
  }

  /** One step of a gesture. */
  change(patch: Partial<Settings>): void {
    const good = this.settings.peek();
    const { workspace = good.workspace, lesson = good.lesson } = patch;
    // Another tab or lesson has other things to show, so it starts with them framed and in their places.
    const isElsewhere = workspace !== good.workspace || lesson !== good.lesson;
    const merged = withChanges(this.asked.peek(), isElsewhere ? { ...FRAMED, enlarged: '', ...patch } : patch);
    // A refused value is dropped with the form that it belonged to.
    const asked = {
      ...merged,
      ...pick(
        good,
        CAMERA_KEYS.filter((key) => !(key in patch) && !isInUse(key, merged)),
      ),
    };
    batch(() => {
      this.inGesture.value = true;
      if (isElsewhere) this.loads.value = this.loads.peek() + 1;
      this.state.value = { asked, ...withFallbacks(asked, good) };
    });
  }

  /** Ends a gesture, which becomes one step of undo. */
  commit(): void {
    const { past, present } = this.history.peek();
    const settings = this.settings.peek();
    batch(() => {
      if (differ(settings, present)) {
        this.history.value = { past: [...past.slice(1 - HISTORY_LENGTH), present], present: settings, future: [] };
      }
      this.rested = settings;
      this.inGesture.value = false;
      this.commits.value = this.commits.peek() + 1;
    });
  }

  /** A whole gesture at once. */
  apply(patch: Partial<Settings>): void {
    batch(() => {
      this.change(patch);
      this.commit();
    });
  }

  /** Notes something that is no step of undo, such as where World has come to rest. */
  amend(patch: Partial<Settings>): void {
    const { asked, settings, refusals } = this.state.peek();
    const history = this.history.peek();
    const present = withChanges(history.present, patch);
    const detour = this.detours.get(history.present);
    if (detour) this.detours.set(present, detour);
    this.rested = withChanges(this.rested, patch);
    batch(() => {
      this.history.value = { ...history, present };
      this.state.value = { asked: withChanges(asked, patch), settings: withChanges(settings, patch), refusals };
    });
  }

  /** One step of a gesture that takes on another camera. Refused values are forgotten, and World frames it. */
  jump(patch: Partial<Settings>): void {
    batch(() => {
      this.dropRefused();
      this.change({ ...FRAMED, ...patch });
      this.loads.value = this.loads.peek() + 1;
    });
  }

  /** The same as a whole gesture, for a link or a file. */
  load(patch: Partial<Settings>): void {
    batch(() => {
      this.jump(patch);
      this.commit();
    });
  }

  /** Restores the observer and the given settings, or else all of the starting camera and scene. */
  reset(keys?: SettingKey[]): void {
    this.load(
      keys
        ? { ...pick(DEFAULTS, keys), observer: this.settings.peek().home }
        : pick(this.start, [...RESET_KEYS, 'observer', 'home']),
    );
  }

  /** Ends a gesture that also leads somewhere else, such as to another tab. Undoing it leads back. */
  detour(patch: Partial<Settings>): void {
    const [before, step] = [this.rested, this.history.peek().present];
    this.apply(patch);
    const [after, { present }] = [this.settings.peek(), this.history.peek()];
    const moved = PASSIVE_KEYS.filter((key) => !isSame(before[key], after[key]));
    if (differ(present, step)) this.detours.set(present, { before: pick(before, moved), after: pick(after, moved) });
  }

  /** Puts the fields back to what is drawn. */
  dropRefused(): void {
    this.show(this.settings.peek());
  }

  undo(): void {
    this.commit();
    const { past, present, future } = this.history.peek();
    if (this.refusals.peek().length) this.dropRefused();
    else if (past.length)
      this.travel(past.slice(0, -1), past[past.length - 1], [present, ...future], this.detours.get(present)?.before);
  }

  redo(): void {
    this.commit();
    const { past, present, future } = this.history.peek();
    if (future.length) this.travel([...past, present], future[0], future.slice(1), this.detours.get(future[0])?.after);
  }

  private travel(past: Settings[], present: Settings, future: Settings[], detour?: Partial<Settings>): void {
    batch(() => {
      this.history.value = { past, present, future };
      this.show({ ...present, ...pick(this.settings.peek(), PASSIVE_KEYS), ...detour });
      if (detour) this.loads.value = this.loads.peek() + 1;
      this.commit();
    });
  }

  private show(settings: Settings): void {
    this.state.value = { asked: settings, settings, refusals: [] };
  }
}
