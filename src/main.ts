import { computed, signal } from '@preact/signals-core';
import { createActions } from './app/actions.ts';
import { syncAddress } from './app/address.ts';
import { listenForTerms } from './app/chapters.ts';
import type { AppContext } from './app/context.ts';
import { watchMode } from './app/mode.ts';
import { createPanel, createSkipLink } from './app/panel.ts';
import { keepInputs, listenForPasteAndDrop } from './app/paste-and-drop.ts';
import { announceSurface } from './app/surface-notice.ts';
import { createTabs } from './app/tabs.ts';
import { WORLDS } from './camera/coordinate-system.ts';
import { SCENES, withLetter } from './scene/built-in.ts';
import { carried } from './scene/scene.ts';
import { readLink } from './state/link.ts';
import { FIRST_VISIT } from './state/schema.ts';
import { Store } from './state/store.ts';
import { Controls } from './ui/controls.ts';
import { byId, el, fill } from './ui/dom.ts';
import { styleSheetLoaded, watchPalette } from './ui/palette.ts';
import { Status } from './ui/status.ts';
import { Compositor } from './viewer/compositor.ts';
import { createDividers } from './viewer/dividers.ts';
import { Layout } from './viewer/layout.ts';
import { createWorldView } from './viewer/world-view.ts';
import { create as explore } from './workspaces/explore/index.ts';

// Its shaders compile while the style sheet is on its way.
const compositor = new Compositor(byId('canvas') as HTMLCanvasElement);
function start(): void {
  const opened = readLink(location.hash);
  const store = new Store(opened.settings);
  const status = new Status(byId('status'), byId('hint'), store);
  const sceneName = store.select('scene');
  const parts = computed(() => SCENES[sceneName.value.scene].parts());
  const placement = store.select('modelPosition', 'modelTurn', 'modelScale');
  const loaded: AppContext['loaded'] = signal(undefined);
  const worldName = store.setting('world');
  const scene = computed(() =>
    carried(loaded.value?.scene ?? withLetter(parts.value, placement.value), WORLDS[worldName.value]),
  );
  const sceneScale = computed(() => (loaded.value?.scale ?? 1) / WORLDS[worldName.value].metresPerUnit);
  const attention: AppContext['attention'] = signal(undefined);
  const controls = new Controls(store, status, sceneScale, attention);
  const app: AppContext = {
    store,
    status,
    controls,
    attention,
    isFirstVisit: opened.settings === FIRST_VISIT,
    layout: new Layout(byId('arranged'), compositor, store),
    compositor,
    loaded,
    scene,
    sceneScale,
    palette: watchPalette(),
    inbox: signal(undefined),
    pasted: signal(undefined),
  };

  keepInputs(app);
  const workspace = createTabs(app, explore, {
    pipeline: () => import('./workspaces/pipeline/index.ts'),
    depth: () => import('./workspaces/depth/index.ts'),
    inspect: () => import('./workspaces/inspect/index.ts'),
    lessons: () => import('./workspaces/lessons/index.ts'),
  });
  const world = createWorldView(
    byId('world'),
    app,
    computed(() => workspace.value.world.value),
  );
  compositor.show(computed(() => [...workspace.value.panes.value, world.value]));

  // A link may enlarge World, which has its view only now.
  app.layout.whileInPlace(() => undefined);

  createPanel(byId('camera-panel'), app);
  createSkipLink();
  createActions(byId('actions'), app, () => store.reset(workspace.peek().resets));
  createDividers(byId('main'));
  watchMode(app);
  syncAddress(store, status, opened);
  announceSurface(byId('world'), app);
  listenForPasteAndDrop(app);
  listenForTerms(app);
  store.commits.subscribe(() => compositor.sharpen());
}

void styleSheetLoaded().then((isLoaded) => {
  const message = 'The style sheet could not be loaded: check the connection and reload. The address keeps the camera.';
  if (isLoaded) start();
  else fill(document.body, el('p', { role: 'alert' }, message));
});
