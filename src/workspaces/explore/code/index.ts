// Explore's code: the matrices, their upload and the vertex shader, to read and to write.

import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { AppContext } from '../../../app/context.ts';
import { download } from '../../../app/share/entry.ts';
import type { Watch } from '../../../app/workspace.ts';
import { range } from '../../../math/scalar.ts';
import { button, el, fill, setText } from '../../../ui/dom.ts';
import type { WorldContent } from '../../../viewer/world-content.ts';
import type { HandWritten } from '../hand-written.ts';
import { type Cells, MATRICES, type MatrixBlocks } from '../matrices.ts';
import { openAssignment } from './assignment.ts';
import { createEditors } from './editors.ts';
import type { FunctionName } from './functions.ts';
import { pageOf } from './page.ts';
import { createReport } from './report.ts';
import { runScript } from './script-run.ts';
import { runShader } from './shader-run.ts';
import { deriveShown } from './shown.ts';
import { blankOf } from './starter.ts';
import { createUpload } from './upload.ts';
import { createVertex } from './vertex.ts';
import { Work } from './work.ts';
import { worldWithCode } from './world.ts';
import '../../../ui/styles/workspace.css';
import './code.css';

export interface Code {
  handWritten: ReadonlySignal<HandWritten>;
  world: ReadonlySignal<WorldContent>;
}

/** One of the three parts, and the button that scrolls to it. `watch` runs only while it is in sight. */
function createPart(
  scroller: HTMLElement,
  outer: Watch,
  name: string,
  title: string,
): { element: HTMLElement; tab: HTMLElement; isInSight: ReadonlySignal<boolean>; watch: Watch } {
  const element = scroller.appendChild(el('section', {}, el('h3', {}, title)));
  const isInSight = signal(false);
  const tab = button(name, () => scroller.scrollTo({ top: element.offsetTop }));
  const notice = (entries: IntersectionObserverEntry[]): void => {
    isInSight.value = entries[entries.length - 1].isIntersecting;
  };
  new IntersectionObserver(notice, { root: scroller, rootMargin: '-2px' }).observe(element);
  return { element, tab, isInSight, watch: (run) => outer(() => (isInSight.value ? run() : undefined)) };
}

/** Fills `pane`. `watch` runs only while the code is on show. */
export function createCode(
  app: AppContext,
  watch: Watch,
  pane: HTMLElement,
  matrices: MatrixBlocks,
  world: ReadonlySignal<WorldContent>,
): Code {
  const { store } = app;
  const work = new Work(app);
  const runnable = (text: ReadonlySignal<string>): ReadonlySignal<string | undefined> =>
    computed(() => (work.mayRun.value ? text.value : undefined));
  const script = runScript(store, watch, runnable(work.script), work.runs);
  const shader = runShader(watch, runnable(work.shader), work.runs);
  const { shown, findings } = deriveShown(store, work, script, shader);

  const pointed = matrices.pointed;
  const asked = computed((): Cells | undefined => {
    const [cell, driven] = [matrices.cell.value, matrices.driven.value];
    const key = MATRICES.find((each) => driven?.[each.key].includes(true))?.key;
    return cell
      ? { key: cell.key, cells: [cell.index] }
      : key && { key, cells: range(16).filter((index) => driven?.[key][index]) };
  });
  const lit = computed(() => pointed.value ?? asked.value);
  watch(() => () => (pointed.value = undefined));
  const editors = createEditors(watch, work, script, findings, pointed, asked);

  const scroller = el('div', {
    class: 'parts',
    tabindex: 0,
    role: 'region',
    'aria-label': 'The three parts of the code',
  });
  const parts = [
    createPart(scroller, watch, '1 Matrices', '1. Make the matrices'),
    createPart(scroller, watch, '2 Upload', '2. Upload them as uniforms'),
    createPart(scroller, watch, '3 Shader', '3. Multiply each vertex by them'),
  ];
  const vertex = createVertex(app, parts[2].watch, shown, shader);
  const tooLong = el('p', { role: 'alert' });
  watch(() =>
    setText(
      tooLong,
      Object.values(work.linked)
        .map((linked) => linked.describeLength(Infinity))
        .join(' ')
        .trim(),
    ),
  );
  parts[0].element.append(
    editors.js.element,
    tooLong,
    el(
      'p',
      {},
      'You can edit this, and call subtract, cross, dot, normalize and console.log. fovy comes in radians. Your work is kept in the page’s address: bookmark it, or use Share.',
    ),
  );
  parts[1].element.append(...createUpload(parts[1].watch, shown, pointed, lit));
  parts[2].element.append(editors.glsl.element, ...vertex.elements);
  const markTab = (): void => {
    const isAtEnd = scroller.scrollTop > 0 && scroller.scrollTop + scroller.clientHeight > scroller.scrollHeight - 2;
    const current =
      parts.findLast(({ element }) => isAtEnd || element.offsetTop <= scroller.scrollTop + 40) ?? parts[0];
    for (const part of parts) part.tab.ariaPressed = String(part === current);
  };
  scroller.addEventListener('scroll', markTab);
  parts[0].tab.ariaPressed = 'true';

  const report = createReport(
    watch,
    findings,
    work.mayRun,
    computed(() => script.value?.logs ?? []),
    {
      reveal: ({ about, line = 1 }) => editors[about === 'shader' ? 'glsl' : 'js'].goTo(line),
      showCamera: ({ camera = {} }) => store.load(camera),
      add({ about }, isBlank): void {
        const [name, before] = [about as FunctionName, `${work.script.peek().trimEnd()}\n\n`];
        work.edit('js', before + (isBlank ? blankOf(name) : work.startOf(name)), true);
        editors.js.goTo(before.split('\n').length + 1);
      },
      isAssigned: ({ about }) => work.assigned.peek().includes(about as FunctionName),
    },
  );
  const savePage = (): void => {
    const page = pageOf(
      work.script.peek(),
      work.shader.peek(),
      script.peek()?.declared ?? [],
      store.cameraSettings.peek(),
    );
    download(new Blob([page], { type: 'text/html' }), 'camera.html');
  };
  const action = (label: string, hint: string, act: () => void): HTMLButtonElement =>
    button(label, act, { title: hint });
  const run = action('Run', 'Runs the code again. Code that you type runs by itself.', () => work.run());
  const save = action(
    'Download',
    'Saves one small WebGL2 page with this code, this camera and a simpler scene.',
    savePage,
  );
  const assign = action('Assign…', 'Makes a link for students, with some functions blank.', () =>
    openAssignment(store.settings.peek(), work.called.peek()),
  );
  watch(() => {
    run.classList.toggle('primary', !work.mayRun.value);
    save.disabled = !script.value || Boolean(script.value.halt);
    assign.hidden = store.settings.value.embed;
  });
  const actions = [
    run,
    action('Start blank', 'Leaves only the functions’ signatures, for you to write.', () => work.startBlank()),
    action('Restore', 'Brings back the starting functions and shader. Undo brings back yours.', () => work.restore()),
    save,
    assign,
  ];
  fill(
    pane,
    el(
      'div',
      { class: 'code-bar' },
      el('div', { class: 'tabs' }, ...parts.map(({ tab }) => tab)),
      el('div', { class: 'toolbar' }, ...actions),
    ),
    scroller,
    report,
  );
  const dot = computed(() => (parts[2].isInSight.value ? vertex.world.value : undefined));
  return { handWritten: shown, world: worldWithCode(app, world, shown, pointed, dot) };
}
