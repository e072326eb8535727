import { computed } from '@preact/signals-core';
import type { ChoiceField } from '../state/fields.ts';
import { FIELDS, type SettingKey } from '../state/schema.ts';
import { createChooser } from '../ui/chooser.ts';
import { el, fill } from '../ui/dom.ts';
import type { AppContext } from './context.ts';
import type { Watch } from './workspace.ts';

export type Topic = (watch: Watch) => HTMLElement;

/** Tabs within a workspace, chosen by a setting. A topic does no work while another is shown. */
export function createTopics(
  { store }: AppContext,
  watch: Watch,
  key: SettingKey,
  topics: Record<string, Topic>,
): HTMLElement[] {
  const chosen = computed(() => String(store.settings.value[key]));
  const body = el('div');
  for (const [name, create] of Object.entries(topics)) {
    const watchTopic: Watch = (run) => watch(() => (chosen.value === name ? run() : undefined));
    const element = create(watchTopic);
    watchTopic(() => fill(body, element));
  }
  const { options } = FIELDS[key] as ChoiceField;
  const labels = Object.fromEntries(Object.entries(options).filter(([name]) => name in topics));
  return [createChooser(store, key, 'tabs', labels), body];
}
