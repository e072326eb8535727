import { type ReadonlySignal, signal } from '@preact/signals-core';

export function watchMedia(query: string): ReadonlySignal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener('change', () => {
    matches.value = list.matches;
  });
  return matches;
}

/** The width at which the style sheet stacks the page. */
export const PHONE = '(max-width: 800px)';
