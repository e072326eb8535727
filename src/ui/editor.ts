// The editor: CodeMirror, with marks on what was understood.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { LRLanguage, syntaxHighlighting } from '@codemirror/language';
import { Annotation, Compartment, EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
  WidgetType,
} from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import type { LRParser } from '@lezer/lr';
import { el, setText } from './dom.ts';
import './styles/editor.css';

interface Span {
  start: number;
  end: number;
}

export interface Mark extends Span {
  kind: 'read' | 'context' | 'unread' | 'fault';
  title: string;
}

export interface EditorListener {
  edit(text: string): void;
  /** A paste has taken the place of the whole text. */
  replace(text: string): void;
  leave(): void;
  /** Where the pointer or the cursor is. */
  point(index: number | undefined): void;
}

/** Of a longer text only the start is shown, and cannot be edited. */
export const MOST_SHOWN = 200_000;

const FROM_OUTSIDE = Annotation.define<true>();
const underline = (style: string): Record<string, string> => ({
  textDecoration: `underline ${style}`,
  textUnderlineOffset: '3px',
});

// biome-ignore format: a rule a line
const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit' },
  '.cm-content': { caretColor: 'var(--ink)', padding: '6px 0' },
  '.cm-gutters': { background: 'none', border: '0', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.6em', paddingRight: '0.5em' },
  '.cm-placeholder': { color: 'var(--muted)', whiteSpace: 'pre-wrap' },
  '.keyword': { color: 'var(--far)' },
  '.number': { color: 'var(--z)' },
  '.comment': { color: 'var(--muted)' },
  '[data-mark=read]': { background: 'color-mix(in srgb, var(--accent-wash) 55%, transparent)', borderRadius: '3px' },
  '[data-mark=context]': underline('solid var(--accent) 2px'),
  '[data-mark=unread]': underline('dotted var(--muted) 2px'),
  '[data-mark=fault]': { ...underline('wavy var(--bad)'), textDecorationSkipInk: 'none', background: 'var(--bad-wash)' },
  '.value': { float: 'right', marginLeft: '1.5em', paddingRight: '0.4em', color: 'var(--accent)', userSelect: 'none' },
  '.cm-line': { display: 'flow-root' },
  '[data-lit]': { background: 'var(--accent-wash)', boxShadow: 'inset 3px 0 var(--accent)' },
});

const SYNTAX = tagHighlighter([
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.number, class: 'number' },
  { tag: tags.comment, class: 'comment' },
]);

/** Decorations that are set from outside, and follow the edits until they are set again. */
function layer(): { field: StateField<DecorationSet>; set(decorations: DecorationSet): StateEffect<DecorationSet> } {
  const effect = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((each) => each.is(effect))?.value ?? old.map(changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { field, set: (decorations) => effect.of(decorations) };
}

/** Text at the end of a line, which is no part of the document. It can change without the editor being asked. */
class Annotated extends WidgetType {
  readonly element = el('span', { class: 'value', 'aria-hidden': 'true' });

  toDOM(): HTMLElement {
    return this.element;
  }
}

export class Editor {
  readonly element = el('div', { class: 'editor' });
  private readonly view: EditorView;
  private readonly marks = layer();
  private readonly lights = layer();
  private readonly values = layer();
  private annotated = { text: '', widgets: new Map<number, Annotated>() };
  private readonly language = new Compartment();
  private readonly access = new Compartment();
  private parser?: LRParser;
  private text = '';

  constructor(label: string, prompt: string, listener: EditorListener) {
    // In a shadow root CodeMirror adopts its style sheet, which the Content-Security-Policy allows, and injects none.
    const root = this.element.attachShadow({ mode: 'open' });
    const extensions = [
      THEME,
      history(),
      lineNumbers(),
      placeholder(prompt),
      syntaxHighlighting(SYNTAX),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      this.marks.field,
      this.lights.field,
      this.values.field,
      this.language.of([]),
      this.access.of([]),
      ...this.listenWith(listener),
    ];
    this.view = new EditorView({ root, parent: root, extensions });
  }

  show(text: string): void {
    if (text === this.text) return;
    this.text = text;
    const [shown, next] = [this.view.state.doc.toString(), text.slice(0, MOST_SHOWN)];
    // Only what differs is replaced, so that the cursor and the scroll stay.
    let [start, end] = [0, 0];
    const most = Math.min(shown.length, next.length);
    while (start < most && shown[start] === next[start]) start++;
    while (end < most - start && shown.at(-1 - end) === next.at(-1 - end)) end++;
    this.view.dispatch({
      changes: { from: start, to: shown.length - end, insert: next.slice(start, next.length - end) },
      effects: this.access.reconfigure(EditorState.readOnly.of(text.length > MOST_SHOWN)),
      annotations: FROM_OUTSIDE.of(true),
    });
  }

  mark(marks: Mark[], parser?: LRParser): void {
    const ranges = this.within(marks).map(({ start, end, kind, title }) =>
      Decoration.mark({ attributes: { 'data-mark': kind, title } }).range(start, end),
    );
    const effects: StateEffect<unknown>[] = [this.marks.set(Decoration.set(ranges, true))];
    if (parser !== this.parser) effects.push(this.language.reconfigure(parser ? LRLanguage.define({ parser }) : []));
    this.parser = parser;
    this.view.dispatch({ effects });
  }

  /** Lines are counted from 1. */
  lineAt(index: number): number {
    return this.view.state.doc.lineAt(index).number;
  }

  /** A line without its indent. */
  spanOf(line: number): Span {
    const { doc } = this.view.state;
    const { from, to, text } = doc.line(Math.min(line, doc.lines));
    return { start: to - (text.trimStart().length || to - from), end: to };
  }

  /** Puts the cursor at the end of a line. */
  goTo(line: number): void {
    const anchor = this.spanOf(line).end;
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    this.view.focus();
  }

  /** Shows a text beside each of these lines. */
  annotate(texts: Map<number, string>): void {
    const { text, widgets } = this.annotated;
    if (text !== this.text || [...widgets.keys()].join() !== [...texts.keys()].join()) {
      this.annotated = { text: this.text, widgets: new Map([...texts.keys()].map((line) => [line, new Annotated()])) };
      const ranges = [...this.annotated.widgets].map(([line, widget]) =>
        Decoration.widget({ widget, side: 1 }).range(this.spanOf(line).end),
      );
      this.view.dispatch({ effects: this.values.set(Decoration.set(ranges, true)) });
    }
    for (const [line, { element }] of this.annotated.widgets) setText(element, texts.get(line) ?? '');
  }

  /** Lights the lines of these spans. */
  light(spans: Span[]): void {
    // Each dispatch makes the browser lay the page out.
    if (!spans.length && !this.view.state.field(this.lights.field).size) return;
    const { doc } = this.view.state;
    const starts = new Set<number>();
    for (const { start, end } of this.within(spans))
      for (let line = doc.lineAt(start).number; line <= doc.lineAt(end - 1).number; line++)
        starts.add(doc.line(line).from);
    const lit = Decoration.line({ attributes: { 'data-lit': '' } });
    this.view.dispatch({
      effects: this.lights.set(
        Decoration.set(
          [...starts].map((from) => lit.range(from)),
          true,
        ),
      ),
    });
  }

  reveal(span: Span, isSelected = false): void {
    const [shown] = this.within([span]);
    if (!shown) return;
    if (isSelected) {
      this.view.dispatch({
        selection: { anchor: shown.start, head: shown.end },
        effects: EditorView.scrollIntoView(shown.start, { y: 'center' }),
      });
      this.view.focus();
      return;
    }
    // The page itself must not move under the pointer.
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(shown.start);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight)
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  private within<Item extends Span>(spans: Item[]): Item[] {
    const { length } = this.view.state.doc;
    return spans.map((span) => ({ ...span, end: Math.min(span.end, length) })).filter(({ start, end }) => start < end);
  }

  private listenWith(listener: EditorListener): Extension[] {
    const onUpdate = EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
      if (transactions.some((each) => each.annotation(FROM_OUTSIDE))) return;
      if (docChanged) {
        this.text = state.doc.toString();
        listener.edit(this.text);
      }
      if (selectionSet) listener.point(docChanged ? undefined : state.selection.main.head);
    });
    const onEvents = EditorView.domEventHandlers({
      paste: ({ clipboardData }, { state }): boolean => {
        const pasted = clipboardData?.getData('text/plain') ?? '';
        const { from, to } = state.selection.main;
        const isWhole = to - from === state.doc.length || state.readOnly || pasted.length > MOST_SHOWN;
        if (isWhole && pasted) listener.replace(pasted);
        return isWhole;
      },
      // Typed over a selection, Chromium would copy its colours into a style attribute, which the page's policy refuses.
      beforeinput: ({ inputType, data }, view): boolean => {
        const { state } = view;
        if (inputType !== 'insertText' || !data || state.selection.main.empty || state.readOnly) return false;
        view.dispatch(state.replaceSelection(data), { userEvent: 'input.type' });
        return true;
      },
      // The page takes dropped files.
      drop: ({ dataTransfer }): boolean => Boolean(dataTransfer?.files.length),
      blur: (): void => {
        listener.point(undefined);
        listener.leave();
      },
      mousemove: (event, view): void => {
        const isOnText = event.clientY - view.documentTop < view.lineBlockAt(view.state.doc.length).bottom;
        listener.point((isOnText ? view.posAtCoords(event) : undefined) ?? undefined);
      },
      mouseleave: (): void => listener.point(undefined),
    });
    return [onUpdate, onEvents];
  }
}
