import { batch, computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { counted } from '../math/number-text.ts';
import { compress, decompress, MOST_COMPRESSED } from '../state/compressed-text.ts';
import type { TextField } from '../state/fields.ts';
import { FIELDS, type Settings } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import type { AppContext } from './context.ts';

/** A pause this long ends one step of undo. */
const TYPING_MILLISECONDS = 350;
/** Up to this length the link stays readable. */
const MOST_PLAIN = 1000;

/** What the user said of one text does not hold for the next. */
const NO_CONTEXT = { symptom: '', windowSize: '', api: '', object: '', assumed: '' };

/** Each text's setting, with the one that holds it when it is long. */
const COMPRESSED = { paste: 'compressedPaste', versus: undefined, js: 'compressedJs', glsl: 'compressedGlsl' } as const;
type TextKey = keyof typeof COMPRESSED;

/** A typed or pasted text, which the link holds too if it is short enough. */
export class LinkedText {
  readonly text: ReadonlySignal<string>;
  readonly label: string;
  /** Counts the texts that arrived whole, and not by typing. */
  readonly arrivals = signal(0);
  private readonly current = signal('');
  private readonly store: Store;
  private readonly key: TextKey;
  private readonly mostLinked: number;
  private written = '';
  private timer = 0;

  constructor({ store, status }: AppContext, key: TextKey) {
    const { label, maxLength } = FIELDS[key] as TextField;
    this.text = this.current;
    this.label = label;
    this.store = store;
    this.key = key;
    this.mostLinked = COMPRESSED[key] ? MOST_COMPRESSED : maxLength;
    computed(() => this.linkedIn(store.settings.value)).subscribe((linked) => {
      if (linked === this.written) return;
      this.written = linked;
      status.notify(key);
      try {
        this.replace(store.settings.peek()[key] || (linked && decompress(linked)));
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        this.replace('');
        status.notify(key, `The link’s text was left out because ${error.message}: copy the whole link again.`);
      }
    });
  }

  /** Another text takes its place. */
  set(text: string, keepsContext = this.key !== 'paste'): void {
    batch(() => {
      this.replace(text);
      this.link(keepsContext ? {} : NO_CONTEXT);
    });
  }

  /** The link follows at the next pause. */
  edit(text: string): void {
    this.current.value = text;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.flush(), TYPING_MILLISECONDS);
  }

  flush(): void {
    if (this.timer) this.link();
  }

  /** Empty unless the link, or a box that shows `mostShown` characters, has less than all of it. */
  describeLength(mostShown: number): string {
    const { length } = this.text.value;
    if (length <= this.mostLinked) return '';
    return `${counted(length, 'character')}: too many for the link${length > mostShown ? ', and only the start is shown' : ''}.`;
  }

  private replace(text: string): void {
    clearTimeout(this.timer);
    this.timer = 0;
    batch(() => {
      // An editor counts every line break as one character.
      this.current.value = text.replace(/\r\n?/g, '\n');
      this.arrivals.value = this.arrivals.peek() + 1;
    });
  }

  private linkedIn(settings: Settings): string {
    return settings[this.key] || settings[COMPRESSED[this.key] ?? this.key];
  }

  private link(more: Partial<Settings> = {}): void {
    clearTimeout(this.timer);
    this.timer = 0;
    const text = this.text.peek().length > this.mostLinked ? '' : this.text.peek();
    const compressed = COMPRESSED[this.key];
    const isLong = compressed && text.length > MOST_PLAIN;
    const patch = { [this.key]: isLong ? '' : text, ...(compressed && { [compressed]: isLong ? compress(text) : '' }) };
    this.written = this.linkedIn({ ...this.store.settings.peek(), ...patch });
    this.store.apply({ ...patch, ...more });
  }
}
