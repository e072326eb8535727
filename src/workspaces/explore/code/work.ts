// The user's two texts: what they are, where they are kept, and whether they may run.

import { batch, computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { AppContext } from '../../../app/context.ts';
import { LinkedText } from '../../../app/linked-text.ts';
import { namesIn } from '../../../app/present/selection.ts';
import { writeLink } from '../../../state/link.ts';
import { CODE_KEYS, DEFAULTS, pick } from '../../../state/schema.ts';
import type { Store } from '../../../state/store.ts';
import { functionOfFormulas } from './formulas.ts';
import { callsFor, FUNCTION_NAMES, type FunctionName } from './functions.ts';
import { blankOf, STARTER_SHADER, starterOf } from './starter.ts';

/** What was last typed in this tab is kept under this key, followed by an embed's own link. */
const STORAGE_KEY = 'frustum-lab-code';

/** Storage can be refused, as in another site's frame. The link still holds the work. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export class Work {
  readonly script: ReadonlySignal<string>;
  readonly shader: ReadonlySignal<string>;
  /** The functions that the camera calls. */
  readonly called: ReadonlySignal<FunctionName[]>;
  /** The functions that an assignment leaves to the student. */
  readonly assigned: ReadonlySignal<FunctionName[]>;
  /** Something other than the starting code is shown. */
  readonly isOwn: ReadonlySignal<boolean>;
  /** False for a link's code, until Run. */
  readonly mayRun: ReadonlySignal<boolean>;
  readonly runs = signal(0);
  readonly linked: Record<'js' | 'glsl', LinkedText>;
  private readonly store: Store;
  /** The texts that were typed here or run here. An empty one stands for the starting code. */
  private readonly trusted = signal(new Set(['']));

  constructor(app: AppContext) {
    const { store } = app;
    this.store = store;
    this.linked = { js: new LinkedText(app, 'js'), glsl: new LinkedText(app, 'glsl') };
    const lens = computed(() => callsFor(store.cameraSettings.value).clipFromEye.name);
    const [blank, old] = [store.setting('blank'), store.select('formulas', 'own')];
    this.called = computed(() => ['lookAt', lens.value]);
    this.assigned = computed(() => FUNCTION_NAMES.filter((name) => namesIn(blank.value).includes(name)));
    effect(() => {
      const unknown = namesIn(blank.value).length > this.assigned.value.length;
      app.status.notify(
        'blank',
        unknown ? `The link’s blank names something other than ${FUNCTION_NAMES.join(', ')}: check the spelling.` : '',
      );
    });
    const starter = computed(() =>
      FUNCTION_NAMES.filter((name) => [...this.called.value, ...this.assigned.value].includes(name))
        .map((name) =>
          old.value.formulas && name === lens.value ? functionOfFormulas(name, old.value.own) : this.startOf(name),
        )
        .join('\n'),
    );
    this.script = computed(() => this.linked.js.text.value || starter.value);
    this.shader = computed(() => this.linked.glsl.text.value || STARTER_SHADER);
    this.isOwn = computed(() => this.texts().some(Boolean) || this.assigned.value.length > 0 || old.value.formulas);
    this.mayRun = computed(() => this.texts().every((text) => this.trusted.value.has(text)));
    this.recall();
  }

  /** One function as it starts: blank if it is assigned, and otherwise the textbook's. */
  startOf(name: FunctionName): string {
    const { system, lens } = this.store.camera.value;
    return this.assigned.value.includes(name) ? blankOf(name) : starterOf(name, system, lens.far === Infinity);
  }

  /** An edit to a link's code is no consent to run it. `isWhole` makes it a step of undo at once. */
  edit(key: 'js' | 'glsl', typed: string, isWhole = false): void {
    const [text, mayRun] = [typed || '\n', this.mayRun.peek()];
    batch(() => {
      if (isWhole) this.linked[key].set(text);
      else this.linked[key].edit(text);
      if (mayRun) this.trust();
    });
    if (mayRun) withStorage((storage) => storage.setItem(STORAGE_KEY + this.embed(), JSON.stringify(this.texts())));
  }

  run(): void {
    batch(() => {
      this.trust();
      this.runs.value++;
    });
  }

  /** Puts the typing that is under way in the link. */
  flush(): void {
    for (const linked of Object.values(this.linked)) linked.flush();
  }

  startBlank(): void {
    const names = FUNCTION_NAMES.filter((name) => [...this.called.peek(), ...this.assigned.peek()].includes(name));
    const text = names.map(blankOf).join('\n');
    this.flush();
    this.trust([text]);
    this.edit('js', text, true);
  }

  /** Back to the starting code, or in an embed to its author's. */
  restore(): void {
    this.flush();
    withStorage((storage) => storage.removeItem(STORAGE_KEY + this.embed()));
    this.store.apply(pick(this.embed() ? this.store.start : DEFAULTS, CODE_KEYS));
  }

  private texts(): string[] {
    return Object.values(this.linked).map(({ text }) => text.value);
  }

  private trust(texts = this.texts()): void {
    this.trusted.value = new Set([...this.trusted.peek(), ...texts]);
  }

  private embed(): string {
    return this.store.settings.peek().embed ? writeLink(this.store.start) : '';
  }

  /** After a reload, the user's own code runs unasked. An embed reloads at its author's address, so there it is also put back. */
  private recall(): void {
    const kept = withStorage((storage): string[] => JSON.parse(storage.getItem(STORAGE_KEY + this.embed()) ?? ''));
    if (!kept) return;
    this.trust(kept);
    if (this.embed()) for (const [index, linked] of Object.values(this.linked).entries()) linked.set(kept[index]);
  }
}
