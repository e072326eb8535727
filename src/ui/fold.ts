import { signal } from '@preact/signals-core';
import { type Child, el } from './dom.ts';

/** A section that folds away. Its content need only be kept up to date while `isOpen`. */
export class Fold {
  readonly element: HTMLDetailsElement;
  readonly isOpen = signal(false);

  constructor(title: string, ...children: Child[]) {
    this.element = el('details', {}, el('summary', {}, title), ...children);
    this.element.addEventListener('toggle', () => {
      this.isOpen.value = this.element.open;
    });
  }
}
