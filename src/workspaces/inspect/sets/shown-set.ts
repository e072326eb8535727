// Which set is on show: from files or from the pasted text, under the likeliest reading or the user's.

import { batch, computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals-core';
import type { AppContext } from '../../../app/context.ts';
import type { LinkedText } from '../../../app/linked-text.ts';
import { chosenUp, openedSet, showSet } from '../../../app/model/opened.ts';
import { runSetJob } from '../../../app/model/run-set-job.ts';
import type { SetReading } from '../../../inspect/sets/listing.ts';
import type { SetSurvey } from '../../../inspect/sets/survey-set.ts';
import { FRUSTA_PROGRAM } from '../../../render/frusta-layer.ts';
import type { Surveyor } from '../surveyor.ts';
import { placed } from './drawn-set.ts';

/** From this many cameras, making the drawing and showing it are separate tasks. */
const LEAST_LARGE = 5000;

export class ShownSet {
  /** Undefined while its text is shown instead. */
  readonly current: ReadonlySignal<{ survey: SetSurvey; reading: SetReading } | undefined>;
  readonly isOfText: ReadonlySignal<boolean>;
  readonly showsText = signal(false);
  /** The open set, once it is ready to be drawn. */
  readonly opened = signal<SetSurvey | undefined>(undefined);
  private readonly chosen = signal<{ of: SetSurvey; survey: SetSurvey; reading: SetReading } | undefined>(undefined);
  private asked?: SetReading;

  constructor({ compositor }: AppContext, linked: LinkedText, surveyor: Surveyor) {
    const ofText = computed(() => surveyor.result.value?.survey.set);
    this.isOfText = computed(() => openedSet.value !== undefined && openedSet.value === ofText.value);
    // A text that arrives whole is shown as its cameras. One that is being typed stays in sight.
    let last = { arrivals: linked.arrivals.peek(), text: linked.text.peek(), set: undefined as SetSurvey | undefined };
    effect(() => {
      const next = { arrivals: linked.arrivals.value, text: linked.text.value, set: ofText.value };
      const hasArrived = next.arrivals !== last.arrivals;
      untracked(() => {
        if (hasArrived || next.text !== last.text) this.showsText.value = !hasArrived;
        if (next.set !== last.set || (hasArrived && openedSet.value)) showSet(next.set);
      });
      last = next;
    });
    effect(() => {
      const opened = openedSet.value;
      if (opened) compositor.compile(FRUSTA_PROGRAM);
      if (!opened || opened.set.names.length < LEAST_LARGE) {
        this.opened.value = opened;
        return undefined;
      }
      let timer = window.setTimeout(() => {
        placed(opened);
        timer = window.setTimeout(() => (this.opened.value = opened));
      });
      return () => clearTimeout(timer);
    });
    this.current = computed(() => {
      const [opened, chosen] = [this.opened.value, this.chosen.value];
      if (!opened || (this.isOfText.value && this.showsText.value)) return undefined;
      return chosen?.of === opened ? chosen : { survey: opened, reading: opened.decision.readings[0].reading };
    });
  }

  async choose(reading: SetReading): Promise<void> {
    const of = openedSet.peek();
    if (!of) return;
    this.asked = reading;
    const survey = await runSetJob(of.set, 'reread', of.listing, of.decision, reading);
    if (this.asked !== reading || openedSet.peek() !== of) return;
    batch(() => {
      this.chosen.value = { of, survey, reading };
      chosenUp.value = survey.up;
    });
  }
}
