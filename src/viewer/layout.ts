// Which panes fill the page: all in their usual places, one enlarged, or a chosen few.

import { effect, type ReadonlySignal, signal, untracked } from '@preact/signals-core';
import { clamp, range } from '../math/scalar.ts';
import type { Store } from '../state/store.ts';
import { el, hasDialog } from '../ui/dom.ts';
import type { Compositor } from './compositor.ts';

/** The names that a link's `panes` can hold, with each pane's title and where it usually is. */
export const PANES: Record<string, { label: string; selector: string }> = {
  world: { label: 'World', selector: '#world' },
  picture: { label: 'Picture', selector: '#pictures .pane' },
  reference: { label: 'Second picture', selector: '#pictures .pane + .pane' },
  above: { label: 'From above', selector: '[data-pane="above"]' },
  side: { label: 'From the side', selector: '[data-pane="side"]' },
  projection: { label: 'Projection matrix', selector: '[data-pane="projection"]' },
  view: { label: 'View matrix', selector: '[data-pane="view"]' },
  code: { label: 'Code', selector: '[data-pane="code"]' },
  details: { label: 'All details', selector: '#details > *' },
};

const PANE = '#world, .pane:not([hidden])';

export const enlargeButton = (title: string): HTMLElement =>
  el('button', {
    type: 'button',
    class: 'enlarge',
    'aria-label': `Enlarge ${title}`,
    'aria-pressed': 'false',
    'data-hint': 'Enlarges this view, as a double click does. Escape returns.',
  });

export class Layout {
  /** Names of `PANES`. With none, every pane is in its usual place. */
  readonly chosen = signal<string[]>([]);
  private readonly enlarged: ReadonlySignal<string>;
  private readonly container: HTMLElement;
  private readonly compositor: Compositor;
  /** Each pane that was taken from its usual place, and the mark left there. */
  private taken: [HTMLElement, Comment][] = [];

  constructor(container: HTMLElement, compositor: Compositor, store: Store) {
    this.container = container;
    this.compositor = compositor;
    this.enlarged = store.setting('enlarged');
    effect(() => {
      const [enlarged, chosen] = [this.enlarged.value, this.chosen.value];
      // Moving a pane fires focus events, and this must not come to depend on what their listeners read.
      untracked(() => this.arrange(enlarged, chosen));
    });
    const toggle = (inside: Element): void => {
      const view = inside.closest(PANE)?.querySelector<HTMLElement>('[data-view]')?.dataset.view ?? '';
      store.apply({ enlarged: view === this.enlarged.value ? '' : view });
    };
    document.addEventListener('click', ({ target }) => {
      if (target instanceof Element && target.matches('.enlarge')) toggle(target);
    });
    document.addEventListener('dblclick', ({ target }) => {
      if (target instanceof Element && target.closest('[data-view]')) toggle(target);
    });
    document.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && this.enlarged.value && !hasDialog()) store.apply({ enlarged: '' });
    });
  }

  /** Runs a change to the page's panes, with all of them in their usual places. */
  whileInPlace(change: () => void): void {
    untracked(() => this.arrange('', []));
    change();
    untracked(() => this.arrange(this.enlarged.peek(), this.chosen.peek()));
  }

  private arrange(enlargedView: string, names: string[]): void {
    const focused = document.activeElement;
    for (const [pane, mark] of this.taken.reverse()) mark.replaceWith(pane);
    const enlarged = document.querySelector(`[data-view="${CSS.escape(enlargedView)}"]`)?.closest<HTMLElement>(PANE);
    const panes = enlarged
      ? [enlarged]
      : names.flatMap((name) => document.querySelector<HTMLElement>(PANES[name].selector) ?? []);
    this.taken = panes.map((pane) => {
      const mark = new Comment();
      pane.replaceWith(mark);
      this.container.append(pane);
      return [pane, mark];
    });
    // The first pane has a column of its own, and the others share one or two.
    const columns = panes.length > 3 ? 2 : clamp(panes.length - 1, 0, 1);
    // A matrix needs no more than its own height, which leaves the rest to a picture above it.
    const others = range(columns && Math.ceil((panes.length - 1) / columns)).map((row) =>
      panes.slice(1 + row * columns, 1 + (row + 1) * columns),
    );
    const rows = others.map((row) =>
      others.length > 1 && row.every((pane) => pane.matches('.titled')) ? 'auto' : 'minmax(0, 1fr)',
    );
    this.container.style.cssText = `--columns: ${columns + 1}; --rows: ${rows.join(' ') || '100%'}`;
    document.body.toggleAttribute('data-arranged', panes.length > 0);
    for (const each of document.querySelectorAll('.enlarge'))
      each.ariaPressed = String(Boolean(enlarged?.contains(each)));
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    this.compositor.forgetLayout();
  }
}
