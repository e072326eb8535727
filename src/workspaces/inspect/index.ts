import { computed, effect, untracked } from '@preact/signals-core';
import { createTopics } from '../../app/topics.ts';
import type { CreateWorkspace, Watch } from '../../app/workspace.ts';
import { isMirrored, WORLDS } from '../../camera/coordinate-system.ts';
import { closeFar } from '../../camera/frustum.ts';
import { readGiven } from '../../inspect/given.ts';
import { IDENTITY, scaling } from '../../math/matrix.ts';
import { mapVec3, ORIGIN } from '../../math/vector.ts';
import { carried } from '../../scene/scene.ts';
import { standInAt } from '../../scene/stand-in.ts';
import { DEFAULTS } from '../../state/schema.ts';
import { button, el, fill, setAttributes, setText } from '../../ui/dom.ts';
import { KEPT_PASTE, keepers } from '../../ui/on-demand.ts';
import { cameraWorld, frustumPoints } from '../../viewer/camera-world.ts';
import type { Pane } from '../../viewer/pane.ts';
import { PictureBox, pictureShot } from '../../viewer/picture.ts';
import type { WorldContent } from '../../viewer/world-content.ts';
import { valuesIn } from './assumed-values.ts';
import { createBreakTopic } from './break-topic.ts';
import { createCompareTopic } from './compare-topic.ts';
import { givenIn } from './context-fields.ts';
import { createSetView, createWayBack } from './sets/set-view.ts';
import { ShownSet } from './sets/shown-set.ts';
import './inspect.css';
import { LinkedText } from '../../app/linked-text.ts';
import { withObject } from './object-marks.ts';
import './paste.css';
import { createPasteTopic } from './paste-topic.ts';
import { fetchServedInput } from './served-input.ts';
import { Surveyor } from './surveyor.ts';
import type { InspectTopic } from './topic.ts';

const SIDES = ['suspect', 'reference'];

export const create: CreateWorkspace = (app, watch) => {
  const { store, compositor, inbox } = app;
  const linked = new LinkedText(app, 'paste');
  effect(() => {
    const text = inbox.value;
    if (text === undefined) return;
    inbox.value = undefined;
    untracked(() => linked.set(text));
  });
  keepers.push(() => {
    linked.flush();
    if (linked.describeLength(0)) sessionStorage.setItem(KEPT_PASTE, linked.text.peek());
  });
  // The command's flags are in the link already, and stay.
  if (!linked.text.peek()) void fetchServedInput(app).then((text) => text && linked.set(text, true));
  const [given, values] = [givenIn(store), valuesIn(store)];
  const api = computed(() => (given.value.given.api === null ? '' : given.value.given.api));
  const size = store.setting('windowSize');
  const window = computed(() => readGiven({ window: size.value }).given.window ?? undefined);
  const topicName = store.setting('inspectTopic');
  const isComparing = computed(() => topicName.value === 'compare');
  const request = computed(() => ({
    text: linked.text.value,
    api: api.value,
    window: window.value,
    values: values.value,
    withMatrices: isComparing.value,
  }));
  const surveyor = new Surveyor(app.status, request);

  const shownSet = new ShownSet(app, linked, surveyor);

  const hasSet = computed(() => topicName.value === 'paste' && shownSet.current.value !== undefined);
  const when =
    (outer: Watch, isSet: boolean): Watch =>
    (run) =>
      outer(() => (hasSet.value === isSet ? run() : undefined));
  const setView = createSetView(app, when(watch, true), shownSet);

  const makers: Record<string, (inTopic: Watch) => InspectTopic> = {
    paste: (inTopic) =>
      createPasteTopic(app, when(inTopic, false), linked, request, surveyor, createWayBack(inTopic, shownSet)),
    compare: (inTopic) => createCompareTopic(app, inTopic, linked, surveyor),
    break: (inTopic) => createBreakTopic(app, inTopic),
  };
  const topics: Record<string, InspectTopic> = {};
  const keep = (name: string, topic: InspectTopic): HTMLElement => {
    topics[name] = topic;
    return topic.element;
  };
  const [tabs, body] = createTopics(
    app,
    watch,
    'inspectTopic',
    Object.fromEntries(
      Object.entries(makers).map(([name, make]) => [name, (inTopic: Watch) => keep(name, make(inTopic))]),
    ),
  );
  const topic = computed(() => topics[store.settings.value.inspectTopic]);
  const hasSliders = store.setting('sliders');
  const sliders = button('Sliders', () => store.apply({ sliders: !hasSliders.peek() }), {
    title: 'The sliders supply what the text does not give.',
  });
  watch(() => {
    sliders.hidden = !topic.value.input || hasSet.value;

    setAttributes(sliders, { 'aria-pressed': String(hasSliders.value) });
    setAttributes(document.body, { 'data-input': !sliders.hidden && (hasSliders.value ? 'with-sliders' : 'alone') });
    untracked(() => compositor.forgetLayout());
    return () => document.body.removeAttribute('data-input');
  });

  const pasted = computed(() => topic.value.camera?.value);
  const camera = computed(() => pasted.value ?? store.camera.value);
  const worldName = computed(() => camera.value.system.world.name);
  const object = computed(() => topic.value.object?.value);
  const unitCube = computed(() => scaling(mapVec3(ORIGIN, () => 1 / WORLDS[worldName.value].metresPerUnit)));
  // A pasted view that stands among the built-in scene's things would see only the nearest.
  const subject = computed(() => {
    const isCrowded = topic.value.isClose?.value && store.settings.value.scene === DEFAULTS.scene;
    return app.loaded.value ? undefined : (object.value?.worldFromModel ?? (isCrowded ? unitCube.value : undefined));
  });
  const placement = computed(() => subject.value?.join() ?? '');
  const scene = computed(() => {
    const world = WORLDS[worldName.value];
    return placement.value ? standInAt(subject.peek() ?? IDENTITY, world) : carried(app.scene.value, world);
  });
  const sceneScale = computed(() => (app.loaded.value?.scale ?? 1) / WORLDS[worldName.value].metresPerUnit);
  const viewer = { ...app, scene, sceneScale };

  const pictures = SIDES.map((view) => new PictureBox(view, view).orbitOnDrag(store));
  const panes = computed(() =>
    hasSet.value
      ? setView.panes.value
      : topic.value.exhibits.value.map(({ matrices, aspect }, index): Pane => {
          const shot = pictureShot(viewer, matrices ?? store.camera.value);
          return {
            id: SIDES[index],
            area: pictures[index].area,
            aspect: aspect > 0 && aspect < Infinity ? aspect : 1,
            shot: matrices ? shot : { ...shot, scene: undefined },
          };
        }),
  );
  pictures.forEach((picture, index) => {
    const exhibit = computed(() => topic.value.exhibits.value[index]);
    const isHidden = computed(() => Boolean(exhibit.value.isHidden));
    watch(() => {
      picture.element.hidden = isHidden.value;
      untracked(() => compositor.forgetLayout());
    });
    when(
      watch,
      false,
    )(() => {
      const { title, matrices, message, whyBlank = 'Nothing is drawn: the screen stays empty.' } = exhibit.value;
      const pixels = compositor.atRest.value && matrices ? compositor.read(SIDES[index])?.data : undefined;
      const isBlank = pixels?.every((value, at) => value === pixels[at % 4]);
      const words = matrices ? (isBlank ? whyBlank : '') : (message ?? '');
      setText(picture.title, title);
      picture.say(words);
      picture.describe(`${title}. ${words}`);
    });
  });

  const worlds = SIDES.map((side) => cameraWorld(viewer, side, camera));
  const world = computed((): WorldContent => {
    if (hasSet.value && setView.world.value) return setView.world.value;
    const isSmall = Boolean(topic.value.input);
    const content = worlds[isSmall && pasted.value ? 0 : 1].value;
    const labels = isSmall ? content.labels.filter(({ text }) => text !== 'target') : content.labels;
    if (!pasted.value && !isSmall) return content;
    const unread = topic.value.unread?.value;
    const whose = unread
      ? `The sliders’ ${unread} stands in for yours.`
      : pasted.value
        ? isMirrored(camera.value.system.world)
          ? 'Left-handed, so this scene is mirrored.'
          : undefined
        : 'The sliders’ camera.';
    const key = `${linked.arrivals.value} ${surveyor.isBusy.value} ${placement.value}`;
    const shown: WorldContent = {
      ...content,
      labels,
      // In a small view, far gives way to what is at the target.
      subject: isSmall ? frustumPoints(camera.value, closeFar(camera.value)) : content.subject,
      frustum: undefined,
      note: isSmall ? whose : `The second paste’s camera. ${content.note ?? ''}`,
      framing: { keepsInView: true, key },
    };
    return object.value && placement.value ? withObject(shown, camera.value, object.value, app.palette.value) : shown;
  });

  const [pictureBoxes, details] = [el('div', { class: 'panes' }), el('div')];
  hasSet.subscribe((isSet) =>
    app.layout.whileInPlace(() => {
      fill(pictureBoxes, ...(isSet ? [setView.picture] : pictures.map(({ element }) => element)));
      fill(details, isSet ? setView.element : body);
    }),
  );

  return {
    input: topics.paste.input,
    pictures: pictureBoxes,
    details: el(
      'div',
      { class: 'stack tight inspect' },
      el('div', { class: 'topics toolbar' }, tabs, sliders),
      details,
    ),
    panes,
    world,
    hint: 'Black screen? Paste your code or the matrix that it prints, to see the camera that it is and what is wrong with it.',
  };
};
