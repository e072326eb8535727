import { computed, type ReadonlySignal } from '@preact/signals-core';
import type { AppContext } from '../../app/context.ts';
import { offer } from '../../app/context.ts';
import type { LinkedText } from '../../app/linked-text.ts';
import type { Watch } from '../../app/workspace.ts';
import { portableOf } from '../../inspect/cameras/portable.ts';
import { placedNote, placeFinder } from '../../inspect/lines.ts';
import { withEdits } from '../../inspect/pictures.ts';
import { length, ORIGIN } from '../../math/vector.ts';
import { namingEngine } from '../../state/engine-choice.ts';
import { button, el, fill, setText } from '../../ui/dom.ts';
import { onDemand } from '../../ui/on-demand.ts';
import { type Answer, createAnswering, type Part } from './answer.ts';
import { createAssumedValues } from './assumed-values.ts';
import { givenIn } from './context-fields.ts';
import { EXAMPLES } from './examples.ts';
import { createExhibits } from './paste-exhibits.ts';
import { createPasteInput } from './paste-input.ts';
import { Pointing } from './pointing.ts';
import { createReadings } from './readings.ts';
import type { Request } from './survey-worker.ts';
import type { Surveyor } from './surveyor.ts';
import type { InspectTopic } from './topic.ts';
import { type Actions, accountOf, findingsOf } from './verdict-view.ts';

const PARTS: Part[] = ['lens', 'view'];
/** An eye at these distances from the origin is outside a stand-in object, and among the built-in scene's things. */
const CLOSE = [1.8, 5.5];

/** The half of the camera that was pasted, but could not be read. */
const unreadIn = (answer?: Answer): Part | undefined =>
  PARTS.find((part) => answer?.selection[part] && !answer.selection[part].reading);

function createWelcome(linked: LinkedText): HTMLElement {
  return el(
    'div',
    { class: 'stack welcome' },
    el('p', { class: 'headline' }, 'Find the line that is wrong, or take a camera to another engine.'),
    el(
      'p',
      { class: 'muted' },
      'It reads code in C, C++, GLSL, HLSL, JavaScript, Python, Java, C#, Rust and Go; matrices in any print format; cameras from Blender, Unity, Unreal, Godot, three.js and Babylon.js; and calibrations from OpenCV or ROS; and whole sets of poses from COLMAP, NeRF, TUM, KITTI and others. Nothing leaves this page.',
    ),
    el(
      'div',
      { class: 'toolbar' },
      el('span', { class: 'muted' }, 'Try'),
      ...Object.entries(EXAMPLES).map(([name, text]) => button(name, () => linked.set(text))),
    ),
  );
}

function createUse(app: AppContext, watch: Watch, answer: ReadonlySignal<Answer | undefined>): HTMLElement {
  const { store, status, pasted } = app;
  const use = button(
    'Use this camera',
    () => {
      const { pair, verdict } = answer.peek() ?? {};
      const engine = pair?.lens?.engine ?? pair?.view?.engine;
      store.load({ ...verdict?.joined.settings, ...(engine && namingEngine(engine)), workspace: 'explore' });
    },
    { title: 'Opens it in Explore. What the text does not give stays as the sliders have it.' },
  );
  const obstacle = el('span', { class: 'muted' });
  const share = async (): Promise<void> =>
    (await onDemand(status, 'Export', () => import('../../app/share/index.ts')))?.openShare(app);
  const convert = button('Convert…', share, { title: 'Writes this camera for another engine or library.' });
  const element = el('div', { class: 'toolbar' }, use, convert, obstacle);
  watch(() => {
    const { selection, context, verdict, pair, remarks = [], text = '', survey } = answer.value ?? {};
    const placeOf = placeFinder(text, survey?.files ?? []);
    const leftOut = remarks.filter(({ isUnread }) => isUnread).map((remark) => placedNote(remark, placeOf));
    const source = (pair?.view ?? pair?.lens)?.engine ?? context?.api?.value;
    const own = selection &&
      context &&
      verdict && { source, leftOut, portable: computed(() => portableOf(selection, context, verdict)) };
    return offer(pasted, own);
  });
  watch(() => {
    const { settings, camera, problem } = answer.value?.verdict.joined ?? {};
    const unread = unreadIn(answer.value);
    element.hidden = !settings;
    use.disabled = !camera;
    setText(use, unread ? `Use its ${unread === 'lens' ? 'view' : 'lens'} only` : 'Use this camera');
    setText(obstacle, problem ? `The sliders cannot take it. ${problem.message}` : '');
  });
  return element;
}

export function createPasteTopic(
  app: AppContext,
  watch: Watch,
  linked: LinkedText,
  request: ReadonlySignal<Request>,
  surveyor: Surveyor,
  wayBack: HTMLElement,
): InspectTopic {
  const { store } = app;
  const read = givenIn(store);
  const given = computed(() => read.value.given);
  const answering = createAnswering(store, surveyor.result, given);
  const { answer } = answering;
  const pointing = new Pointing();
  const input = createPasteInput(app, watch, linked, answer, pointing);
  const actions: Actions = {
    goTo: (span) => input.editor.reveal(span, true),
    edit(edit): void {
      if (answer.peek()?.text !== linked.text.peek()) return;
      linked.edit(withEdits(linked.text.peek(), [{ edit }]));
      linked.flush();
      pointing.places.value = [{ start: edit.start, end: edit.start + edit.text.length }];
    },
    advise: ({ near, far, distance, gap, buffer }) =>
      store.detour({
        ...answer.peek()?.verdict.joined.settings,
        ...{ near, far, gap, depthDistance: distance, bufferA: buffer, infiniteA: false },
        ...{ workspace: 'depth', depthTopic: 'advice' },
      }),
  };

  const welcome = createWelcome(linked);
  const error = el('p', { role: 'alert', class: 'verdict bad' });
  const busy = el('p', { class: 'muted busy' }, 'Reading…');
  const findings = el('div', { class: 'stack tight', role: 'status', 'data-findings': true });
  const account = el('dl', { class: 'account' });
  const report = el(
    'div',
    { class: 'stack' },
    ...answering.pickers,
    findings,
    account,
    el('div', { class: 'halves' }, ...PARTS.map((part) => createReadings(part, watch, answering, pointing))),
    createAssumedValues(app, watch, answer),
    createUse(app, watch, answer),
  );
  watch(() => {
    const message = surveyor.result.value?.survey.error;
    welcome.hidden = /\S/.test(linked.text.value);
    busy.hidden = !surveyor.isBusy.value;
    setText(error, message ?? '');
    error.hidden = !message;
    report.hidden = !answer.value;
  });
  watch(() => {
    fill(findings, ...(answer.value ? findingsOf(answer.value, pointing, actions) : []));
    fill(account, ...(answer.value ? accountOf(answer.value, pointing, actions) : []));
  });
  linked.arrivals.subscribe(() => {
    pointing.places.value = [];
  });

  return {
    element: el('div', { class: 'stack tight paste' }, busy, welcome, error, wayBack, report),
    input: input.element,
    camera: computed(() => answer.value?.verdict.joined.camera),
    unread: computed(() => unreadIn(answer.value)),
    object: computed(() => answer.value?.context.object?.value),
    isClose: computed(() => {
      const { fixed, joined } = answer.value?.verdict ?? {};
      const away = length(fixed?.eye ?? ORIGIN) * (joined?.camera?.system.world.metresPerUnit ?? 1);
      return away > CLOSE[0] && away < CLOSE[1];
    }),
    exhibits: createExhibits(app, watch, answer, request, given),
  };
}
