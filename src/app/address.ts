import { effect } from '@preact/signals-core';
import { type LinkReading, linkKey, readLink, writeLink } from '../state/link.ts';
import { CODE_KEYS, pick, type Settings } from '../state/schema.ts';
import type { Store } from '../state/store.ts';
import { describeRefusal, type Status } from '../ui/status.ts';

/** Safari allows a page 100 history calls in 30 seconds. */
const WRITE_MILLISECONDS = 320;
const MOST_COMPLAINTS = 5;

function describe({ complaints, refusals }: LinkReading): string {
  const refused = refusals.map(
    (refusal) =>
      `The link’s ${refusal.refused.map(linkKey).join(' and ')} was left out. ${complaints.length + refusals.length > 1 ? refusal.message : describeRefusal(refusal)}`,
  );
  const all = [...complaints, ...refused];
  const rest = all.length - MOST_COMPLAINTS;
  return [
    ...all.slice(0, MOST_COMPLAINTS),
    ...(rest > 0 ? [`So ${rest === 1 ? 'was 1 more value' : `were ${rest} more values`}.`] : []),
  ].join(' ');
}

export const linkTo = (settings: Settings): string => new URL(writeLink(settings), location.href).href;

/** Where in the site the user is. A chapter's task is a page of its own. */
function placeOf({
  workspace,
  lesson,
  lessonValues,
  present,
  pipelineTopic,
  depthTopic,
  inspectTopic,
}: Settings): string {
  const lessons = `${lesson} ${/\btask:(1|true)/.test(lessonValues)}`;
  const within = { explore: '', pipeline: pipelineTopic, depth: depthTopic, inspect: inspectTopic, lessons };
  return `${workspace} ${within[workspace]} ${present}`;
}

/** Keeps the address and the store equal. A change of place adds an entry to the browser's history, and nothing else does. */
export function syncAddress(store: Store, status: Status, opened: LinkReading): void {
  let written = location.hash;
  let place = placeOf(opened.settings);
  /** Marks the entries that came from one link, by whatever was done after opening it. */
  let visit: number = history.state?.visit ?? Math.random();
  let timer = 0;
  const write = (): void => {
    clearTimeout(timer);
    timer = 0;
    // An edit to the address may be waiting for its event.
    if (location.hash !== written) return;
    const settings = store.settings.peek();
    const link = writeLink(settings);
    try {
      // An embed shares its history with the page round it.
      if (placeOf(settings) !== place && !settings.embed) history.pushState({ visit }, '', link);
      else if (link !== written || history.state?.visit !== visit) history.replaceState({ visit }, '', link);
      written = location.hash;
      place = placeOf(settings);
    } catch {
      timer = window.setTimeout(write, 10 * WRITE_MILLISECONDS);
    }
  };
  // A drag is written when it pauses or ends, since a write costs as much as a tenth of a step.
  let changedAt = 0;
  const writeOnPause = (): void => {
    if (performance.now() - changedAt < WRITE_MILLISECONDS / 2)
      timer = window.setTimeout(writeOnPause, WRITE_MILLISECONDS);
    else write();
  };
  effect(() => {
    void store.settings.value;
    changedAt = performance.now();
    if (store.inGesture.value) timer ||= window.setTimeout(writeOnPause, WRITE_MILLISECONDS);
    else write();
  });
  store.commits.subscribe(() => {
    status.notify('link');
    status.notify('cell');
  });
  const announce = (reading: LinkReading): void => {
    if (reading.settings.embed) store.start = reading.settings;
    status.notify('link', describe(reading));
  };
  announce(opened);
  window.addEventListener('hashchange', () => {
    const current = store.settings.peek();
    const reading = readLink(location.hash, current);
    // Back does not take away the cameras that were saved since, or the code that was written.
    const kept = history.state?.visit === visit && pick(current, ['cameras', ...CODE_KEYS]);
    written = location.hash;
    place = placeOf(reading.settings);
    visit = history.state?.visit ?? Math.random();
    document.querySelector('dialog')?.close();
    store.load({ ...reading.settings, ...kept });
    announce(reading);
  });
}
