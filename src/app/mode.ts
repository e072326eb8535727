import { computed, effect } from '@preact/signals-core';
import { setAttributes } from '../ui/dom.ts';
import { onDemand } from '../ui/on-demand.ts';
import type { AppContext } from './context.ts';

/** Embedding and presenting put the page's own parts away, and load what takes their place. */
export function watchMode(app: AppContext): void {
  const { store, status } = app;
  const mode = computed(() =>
    store.settings.value.embed ? 'embed' : store.settings.value.present ? 'present' : undefined,
  );
  effect(() => {
    const name = mode.value;
    // A presenter keeps the usual page until Present has loaded, since the way out comes with it.
    setAttributes(document.body, { 'data-mode': name === 'embed' && name });
    if (!name) return undefined;
    const ending = new AbortController();
    void onDemand(status, name === 'embed' ? 'This figure' : 'Present', () => import('./present/index.ts')).then(
      (module) => {
        if (ending.signal.aborted) return;
        if (module) {
          document.body.dataset.mode = name;
          module.enter(app, name, ending.signal);
        } else store.apply({ present: false });
      },
    );
    return () => {
      delete document.body.dataset.mode;
      ending.abort();
    };
  });
}
