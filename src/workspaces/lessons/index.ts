import { computed, signal, untracked } from '@preact/signals-core';
import { LESSON_CONTROLS, namesIn, shownSelection } from '../../app/present/selection.ts';
import type { CreateWorkspace, Watch } from '../../app/workspace.ts';
import { type Camera, placedAs, statedAs } from '../../camera/camera.ts';
import { quoted } from '../../math/number-text.ts';
import { roundTo } from '../../math/scalar.ts';
import type { Settings } from '../../state/schema.ts';
import { setDefinedText } from '../../ui/defined-text.ts';
import { button, byId, el, fill, setAttributes, setText } from '../../ui/dom.ts';
import { MatrixTable } from '../../ui/matrix-table.ts';
import type { Palette } from '../../ui/palette.ts';
import type { WorldContent } from '../../viewer/world-content.ts';
import type { ChapterContent } from './basics/chapter.ts';
import { withPartLit } from './basics/chapter.ts';
import { createChapterPage } from './basics/chapter-page.ts';
import { CHAPTERS } from './basics/chapters.ts';
import { createPracticePage, PRACTICE_KEY } from './practice/practice-page.ts';
import '../../ui/styles/workspace.css';
import { cameraWorld } from '../../viewer/camera-world.ts';
import { createGallery } from './gallery.ts';
import type { Lesson, LessonContent, Values } from './lesson.ts';
import { createLessonControls } from './lesson-panel.ts';
import { createLessonPictures } from './lesson-pictures.ts';
import './lessons.css';
import { LESSONS } from './lessons.ts';
import { createPlayer } from './playing.ts';
import { initialValues, readValues, writeValues } from './values.ts';

function settingsFor({ pose, lens }: Camera, settings: Settings): Partial<Settings> {
  const stated = statedAs(lens.kind === 'parallel' ? 'ortho' : 'fovy', lens, settings, pose.distance);
  return {
    ...placedAs('look-at', pose, settings),
    ...stated,
    handedness: 'right',
    eyeFlips: 'usual',
  };
}

function tryToBuild(lesson: Lesson, values: Values, palette: Palette): { content?: LessonContent; problem: string } {
  try {
    return { content: lesson.build(values, palette), problem: '' };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { problem: error.message };
  }
}

const ALL_LESSONS = new Map<string, Lesson>([...CHAPTERS, ...LESSONS]);

export const create: CreateWorkspace = (app, watch) => {
  const { store, status, palette, layout } = app;
  const key = store.setting('lesson');
  const written = store.setting('lessonValues');
  const lesson = computed(() => ALL_LESSONS.get(key.value));
  const isPractice = computed(() => key.value === PRACTICE_KEY);
  const read = computed(() => (lesson.value ? readValues(lesson.value, written.value) : { values: {}, complaint: '' }));
  const values = computed((): Values => read.value.values);
  const open = (name: string): void => {
    store.apply({ lesson: name, lessonValues: '', observer: store.settings.peek().home });
  };
  const change = (patch: Partial<Values>): void => {
    const current = lesson.peek();
    if (current) store.change({ lessonValues: writeValues(current, { ...values.peek(), ...(patch as Values) }) });
  };
  /** For values that come from a motion, and not from the user's own digits. */
  const move = (patch: Partial<Values>): void =>
    change(Object.fromEntries(Object.entries(patch).map(([name, value]) => [name, roundTo(Number(value), 0.01)])));

  const outcome = computed((): { content?: LessonContent; problem: string } => {
    if (!lesson.value)
      return {
        problem: key.value && !isPractice.value ? `There is no lesson ${quoted(key.value)}: choose one here.` : '',
      };
    return tryToBuild(lesson.value, values.value, palette.value);
  });
  const lastGood = signal<{ of?: Lesson; values: Values }>({ values: {} });
  watch(() => {
    if (outcome.value.content) lastGood.value = { of: lesson.value, values: values.value };
  });
  const content = computed(() => {
    if (outcome.value.content || !lesson.value) return outcome.value.content;
    const good = lastGood.value.of === lesson.value ? lastGood.value.values : initialValues(lesson.value);
    return lesson.value.build(good, palette.value);
  });
  watch(() => status.notify('lesson', `${read.value.complaint} ${outcome.value.problem}`.trim()));
  watch(() => () => status.notify('lesson'));

  const player = createPlayer(watch, lesson, values, move, () => store.commit());
  const byHand = (patch: Partial<Values>): void => {
    player.stop();
    change(patch);
  };
  const pictures = createLessonPictures(app, watch, content, (at) => {
    const followed = lesson.peek()?.follow?.(at);
    if (!followed) return;
    player.stop();
    move(followed);
  });

  const [title, controlSlot, figure] = [el('h2'), el('div'), el('div')];
  const [text, tryThis, reading] = [el('p'), el('span'), el('p', { class: 'muted', 'data-lesson-reading': true })];
  const tables = [0, 1].map(() => ({ heading: el('h3'), table: new MatrixTable('Matrix') }));
  const matrices = el(
    'div',
    { class: 'columns' },
    ...tables.map(({ heading, table }) => el('div', {}, heading, table.element)),
  );
  const page = el(
    'div',
    { class: 'stack lesson' },
    text,
    el('p', { class: 'try' }, el('b', {}, 'Try this. '), tryThis),
    reading,
    matrices,
    figure,
  );
  const toExplore = (): void => {
    const camera = content.peek()?.camera;
    if (camera)
      store.load({
        ...settingsFor(camera, store.settings.peek()),
        workspace: 'explore',
        observer: store.settings.peek().home,
      });
  };
  const links = [...LESSONS].map(([name, each]) => {
    const link = button(each.title, () => open(name));
    watch(() => setAttributes(link, { 'aria-current': key.value === name && 'page' }));
    return link;
  });
  const panel = el(
    'div',
    { class: 'stack lesson-panel' },
    title,
    controlSlot,
    el(
      'div',
      { class: 'toolbar' },
      player.element,
      button('Open in Explore', toExplore, { 'data-hint': 'Takes this lesson’s camera as your own.' }),
    ),
    el(
      'nav',
      { 'aria-label': 'Lessons' },
      button('‹ All lessons', () => open('')),
      ...links,
    ),
  );

  const details = el('div');
  const kind = computed(() =>
    CHAPTERS.has(key.value) ? 'chapter' : lesson.value ? 'lesson' : isPractice.value ? 'practice' : 'gallery',
  );
  const during =
    (name: string): Watch =>
    (run) =>
      watch(() => (kind.value === name ? run() : undefined));
  const set = (patch: Partial<Values>): void => {
    byHand(patch);
    store.commit();
  };
  const chapterContent = computed(() =>
    kind.value === 'chapter' ? (content.value as ChapterContent | undefined) : undefined,
  );
  const chapter = createChapterPage(app, during('chapter'), {
    key,
    values,
    content: chapterContent,
    open,
    set,
    toExplore,
  });
  const pages = {
    chapter: chapter.element,
    lesson: page,
    practice: createPracticePage(app, during('practice'), () => open('')),
    gallery: createGallery(app, during('gallery'), open),
  };
  // An embed or a presentation that asks for the controls takes them from the panel.
  const hasStrip = computed(() => {
    const settings = store.settings.value;
    return (settings.embed || settings.present) && namesIn(shownSelection(settings).controls).includes(LESSON_CONTROLS);
  });
  const idle = computed(() => content.value?.idle ?? []);
  const controls = new Map(
    [...ALL_LESSONS.values()].map((each) => [
      each,
      createLessonControls(app, each, {
        values: computed(() => (lesson.value === each ? values.value : {})),
        idle,
        change: byHand,
        isPossible: (patch) =>
          Boolean(tryToBuild(each, { ...values.peek(), ...(patch as Values) }, palette.peek()).content),
        start: () => readValues(each, store.start.lesson === key.peek() ? store.start.lessonValues : '').values,
      }),
    ]),
  );
  watch(() => {
    const current = lesson.value;
    fill(details, pages[kind.value]);
    for (const slot of [controlSlot, chapter.controlSlot]) fill(slot);
    fill(
      kind.value === 'chapter' && !hasStrip.value ? chapter.controlSlot : controlSlot,
      current && controls.get(current),
    );
    setText(title, current?.title ?? '');
    setDefinedText(text, kind.value === 'lesson' ? (current?.text ?? '') : '');
    setText(tryThis, current?.tryThis ?? '');
    for (const { table } of tables) table.forget();
    document.body.dataset.layout = current ? kind.value : 'gallery';
    untracked(() => layout.whileInPlace(() => undefined));
    return () => delete document.body.dataset.layout;
  });
  during('lesson')(() => {
    const listed = Object.entries(content.value?.matrices ?? {});
    setText(reading, content.value?.reading ?? '');
    matrices.hidden = !listed.length;
    listed.forEach(([name, matrix], index) => {
      setText(tables[index].heading, name);
      tables[index].table.element.ariaLabel = name;
      tables[index].table.show(matrix);
    });
    const hadFocus = figure.contains(document.activeElement);
    fill(figure, lesson.value?.figure?.(values.value, set));
    if (hadFocus) figure.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  });

  watch(() => {
    void key.value;
    for (const scroller of [window, byId('details')]) scroller.scrollTo(0, 0);
  });

  const ownWorld = cameraWorld(app, '');
  return {
    pictures: pictures.element,
    details,
    panel,
    panes: pictures.panes,
    world: computed((): WorldContent => {
      if (!content.value || !lesson.value) return ownWorld.value;
      const { scene, marks, subject, planes, reading: description } = content.value;
      return {
        ...(chapterContent.value && chapter.lit.value ? withPartLit(chapterContent.value, chapter.lit.value) : marks),
        planes,
        scene,
        subject,
        framing: { key: `lesson ${key.value}`, side: lesson.value.side },
        mirrored: false,
        description: `${lesson.value.summary} ${description}`,
      };
    }),
    toStart: () => open(''),
    // The user's camera is waiting for them.
    resets: ['lessonValues'],
    hint: 'The link keeps a lesson’s sliders, or a sheet’s number. Your own camera is back when you leave.',
  };
};
