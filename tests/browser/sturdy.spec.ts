import fc from 'fast-check';
import { readFixture } from '../support/cameras.ts';
import { differingShare, findPixels, pictureBox } from '../support/images.ts';
import { dropFiles, expect, pasteText, test } from '../support/page.ts';
import { binaryPly, cloud, colmapBinary, drive, kitti, NERF_LENS, nerf, orbit } from '../support/sets.ts';
import { soak, takeStock } from '../support/soak.ts';

const WORKSPACES = [
  ['Explore', 'fovy=40', 'hand-written'],
  ['Pipeline', 'in=pipeline&stage=3.6', 'hand-written'],
  ['Depth', 'in=depth&gap=0.0003', 'depth-a'],
  ['Inspect', 'in=inspect&inspecttopic=break&mistake=top-bottom', 'suspect'],
  ['Lessons', 'in=lessons&lesson=fisheye', 'lesson-1'],
];
const drawnPixels = (image) => findPixels(image, (r, g, b) => r + g + b < 765).length;

for (const [name, keys, view] of WORKSPACES) {
  test(`${name} draws nothing at rest, and comes back whole from a lost context`, async ({ lab, page }) => {
    await lab.open(keys);
    const [before, link] = [[await lab.pixels('world'), await lab.pixels(view)], await lab.link()];
    const drawn = await lab.count(/^(draw|blit)/);
    await page.waitForTimeout(500);
    expect(await lab.count(/^(draw|blit)/)).toBe(drawn);
    const control = await page.evaluateHandle(() => window.spy.contexts[0].getExtension('WEBGL_lose_context'));
    await control.evaluate((extension) => extension.loseContext());
    await expect(lab.alert).toContainText('WebGL context');
    await control.evaluate((extension) => extension.restoreContext());
    await expect(lab.alert).toBeHidden();
    expect([
      differingShare(before[0], await lab.pixels('world')),
      differingShare(before[1], await lab.pixels(view)),
    ]).toEqual([0, 0]);
    expect(await lab.link()).toEqual(link);
  });
}

test('each tab shows its pictures at once, and keeps the camera', async ({ lab }) => {
  await lab.open('fovy=41');
  for (const [name, , view] of [WORKSPACES[2], WORKSPACES[1], WORKSPACES[0], WORKSPACES[3]]) {
    await lab.pixels('world');
    await lab.button(name).click();
    expect(drawnPixels(await lab.pixels(view))).toBeGreaterThan(30_000);
    if (name === 'Inspect') await lab.button('Sliders').click();
    await expect(lab.field('fovy')).toHaveValue('41°');
  }
});

test('resizing, a new pixel ratio and a container of no size are all followed', async ({ lab, page }) => {
  const canvasRatio = () =>
    page.locator('#canvas').evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width);
  await lab.open('fovy=50');
  const before = await lab.pixels('hand-written');
  for (const [width, height] of [
    [1001, 613],
    [600, 800],
    [1917, 1041],
  ]) {
    await page.setViewportSize({ width, height });
    const box = pictureBox(await lab.pixels('gl-matrix'));
    expect(Math.abs(box.width - 1.5 * box.height)).toBeLessThan(2);
    await expect(page.locator('[data-verdict]')).toContainText('The pictures are the same');
  }
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const display of ['none', '']) {
    await page.locator('main').evaluate((main, value) => main.style.setProperty('display', value), display);
    await lab.go(`fovy=${display ? 20 : 50}`);
  }
  expect(differingShare(before, await lab.pixels('hand-written'))).toBe(0);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 853,
    height: 480,
    deviceScaleFactor: 1.5,
    mobile: false,
  });
  await expect.poll(canvasRatio).toBeCloseTo(1.5, 2);
});

test('on a slow GPU a drag is drawn coarser, and sharpens at rest', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { viewport } = WebGL2RenderingContext.prototype;
    window.heights = [];
    WebGL2RenderingContext.prototype.viewport = function (...values) {
      window.heights.push(values[3]);
      for (const start = performance.now(); performance.now() - start < 20; );
      return viewport.apply(this, values);
    };
  });
  const lastHeight = () => page.evaluate(() => window.heights.at(-1));
  await lab.open();
  const [before, full] = [await lab.pixels('world'), await lastHeight()];
  await lab.slider('fovy').evaluate(async (slider) => {
    for (let step = 0; step < 16; step++) {
      slider.dispatchEvent(new KeyboardEvent('keydown', { key: step % 2 ? 'ArrowLeft' : 'ArrowRight' }));
      await new Promise(requestAnimationFrame);
    }
    window.coarse = window.heights.at(-1);
  });
  expect(await page.evaluate(() => window.coarse)).toBeLessThan(0.75 * full);
  expect(differingShare(before, await lab.pixels('world'))).toBe(0);
  expect(await lastHeight()).toBe(full);
});

test('a workspace that fails to load says so, and can be retried', async ({ lab, page }) => {
  await lab.open('fovy=37');
  await page.route('**/assets/depth-*', (route) => route.abort());
  await lab.button('Depth').click();
  await expect(lab.alert).toContainText('Depth could not be loaded');
  await expect(lab.cells('projection')).toHaveCount(16);
  await page.unrouteAll();
  expect(lab.faults.splice(0).join()).toContain('ERR_FAILED');
  await lab.button('Try again').click();
  await expect(page.locator('.plot')).toBeVisible();
  await expect(lab.field('fovy')).toHaveValue('37°');
});

test('a retry keeps an open model, and a paste that no link holds', async ({ lab, page }) => {
  await lab.open();
  await dropFiles(page, { 'cloud.ply': binaryPly(cloud()) });
  await expect(page.getByText('60 points')).toBeVisible();
  const retry = async (name) => {
    await expect(lab.alert).toContainText(`${name} could not be loaded`);
    await page.unrouteAll();
    expect(lab.faults.splice(0).join()).toContain('ERR_FAILED');
    await Promise.all([page.waitForEvent('load'), lab.button('Try again').click()]);
  };
  await page.route('**/assets/inspect-*', (route) => route.abort());
  await pasteText(page, `${' '.repeat(21_000)}\n1.5 0 0 0 0 2 0 0 0 0 -1.1 -1 0 0 -2.1 0`);
  await retry('Inspect');
  await expect(page.locator('[data-report="lens"]')).toContainText('near 1');
  await page.route('**/assets/depth-*', (route) => route.abort());
  await lab.button('Depth').click();
  await retry('Depth');
  await expect(page.getByText('60 points')).toBeVisible();
  await expect(page.locator('.plot')).toBeVisible();
  await lab.button('Inspect').click();
  await expect(page.locator('[data-report="lens"]')).toContainText('near 1');
});

test('a model that reopens late leaves the user in the workspace that they have gone to', async ({ lab, page }) => {
  await lab.open();
  await dropFiles(page, { 'cloud.ply': binaryPly(cloud()) });
  await expect(page.getByText('60 points')).toBeVisible();
  await page.route('**/assets/depth-*', (route) => route.abort());
  await lab.button('Depth').click();
  await expect(lab.alert).toContainText('Depth could not be loaded');
  await page.unrouteAll();
  expect(lab.faults.splice(0).join()).toContain('ERR_FAILED');
  const held = new Promise((resolve) => page.route('**/assets/files-worker-*', resolve));
  await lab.button('Try again').click();
  const worker = await held;
  await lab.button('Pipeline').click();
  await lab.nextFrames();
  await worker.continue();
  await page.unrouteAll();
  await expect(page.getByText('60 points')).toBeVisible();
  expect((await lab.link()).in).toBe('pipeline');
});

test('a style sheet that never comes is named, and no black picture is drawn', async ({ lab, page }) => {
  await page.route('**/index-*.css', (route) => route.abort());
  await page.goto(process.env.SITE_URL);
  await expect(lab.alert).toContainText('style sheet could not be loaded');
  expect(await lab.count(/^draw/)).toBe(0);
  expect(lab.faults.splice(0).join()).toContain('ERR_FAILED');
});

test('the Content-Security-Policy stops injected script and eval', async ({ lab, page }) => {
  await lab.open();
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const seen = [];
        document.addEventListener(
          'securitypolicyviolation',
          ({ blockedURI }) => seen.push(blockedURI) === 2 && resolve(seen),
        );
        document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
        setTimeout('window.ran = true');
      }),
  );
  expect(blocked.sort()).toEqual(['eval', 'inline']);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(lab.faults.splice(0).join()).toContain('Content Security Policy');
});

test('GPU objects, listeners and nodes level off over 2,000 slider steps and 100 workspace switches', {
  tag: '@soak',
}, async ({ lab, page }) => {
  // An earlier test may have left the pointer over something that loads when it is pointed at.
  await page.mouse.move(0, 0);
  await lab.open('lesson=mirror');
  await soak(lab, 40, 10);
  const before = await takeStock(lab);
  await soak(lab, 2000, 100);
  const after = await takeStock(lab);
  expect(before.gpuObjects).toBeGreaterThan(20);
  expect([after.gpuObjects, after.listeners]).toEqual([before.gpuObjects, before.listeners]);
  expect(after.nodes).toBeLessThan(1.02 * before.nodes);
});

const TEXTS = ['0', '-1', '1e-9', '1e9', '1e25', 'inf', 'x', '0.5', '3', '90', '179.9', '1,5', ''];
const LINKS = [
  'lens=oblique&near=-3&alpha=5',
  'lens=intrinsics&cx=-900&far=inf',
  'route=orbit&pitch=-90&handedness=left&axes=flip-z',
  'eye=0,0,0&near=x',
  'near=1e-6&far=1e12&reversed=1&depth=0..1',
  'lens=box&near=-9&far=-2',
  'fovy=179.99&aspect=500',
  'eye=1e6,3,6&target=1e6,0,0',
  'near=5&far=5.001',
];
const PLACES = [
  'in=explore',
  'in=pipeline&stage=3.2',
  'in=pipeline&topic=probe&stage=5',
  'in=pipeline&topic=flat',
  'in=pipeline&topic=depth',
  'in=pipeline&topic=course',
  'in=depth',
  'in=depth&depthtopic=curve&pin=1,100',
  'in=depth&depthtopic=advice',
  'in=depth&depthtopic=origin',
  'in=inspect&inspecttopic=break',
  'in=inspect&inspecttopic=compare&paste=1.5,0,0,0,0,2,0,0,0,0,-1.1,-1,0,0,-0.2,0',
  'in=inspect&paste=1,0,0,0,0,1,0,0,0,0,1,0,1,2,3,1',
  'code=1',
  'in=lessons&lesson=wall',
  'in=lessons&lesson=dolly',
  'in=lessons&lesson=vanishing',
  'embed=1&panes=world,above,projection&controls=shear,fovy,near',
  'present=1',
  'in=lessons&lesson=divide&set=task:1',
  'in=lessons&lesson=box',
  'in=lessons&lesson=practice',
];
const CODE = readFixture('code.jsonl').map(({ text }) => text);
const DROPS = [
  colmapBinary(orbit()),
  { '00.txt': kitti(drive().map((camera, turn) => (turn ? camera : { pose: camera.pose.with(12, Number.NaN) }))) },
  {
    'transforms.json': nerf(orbit(), { shared: { ...NERF_LENS, camera_model: 'OPENCV_FISHEYE', fl_x: 150, k1: 0.2 } }),
    'a.ply': binaryPly(cloud()),
  },
];
const oneAt = (list, share) => list[Math.floor(share * list.length)];

/** Uses the control at a share of the way through those on show. */
async function poke({ which, how, text }) {
  const all = [
    ...document.querySelectorAll(
      'main :is(button, summary, select, input, [role="slider"], [data-handle], .editable td), header button',
    ),
  ];
  const usable = all.filter(
    (each) =>
      each.checkVisibility() &&
      !/Share|Present|Copy|Open( a file)?…|Convert|Show…|Print|Folder|Measure|Play|Sway|^\?$/.test(each.textContent),
  );
  const control = usable[Math.floor(which * usable.length)];
  const fire = (type) => control.dispatchEvent(new Event(type, { bubbles: true }));
  const press = (key) =>
    ['keydown', 'keyup'].map((type) => control.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true })));
  if (control.matches('select')) control.selectedIndex = Math.floor(how * control.options.length);
  else if (control.matches('[type="range"]')) control.value = 6 * how;
  else if (control.matches('[type="text"], [type="number"]'))
    control.value = control.type === 'text' ? text : 1 + Math.round(900 * how);
  else if (control.matches('[data-handle]'))
    for (let step = 0; step < 12; step++)
      press(['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'][Math.floor(4 * how)]);
  else if (control.matches('td')) {
    control.click();
    Object.assign(control.querySelector('input'), { value: text }).dispatchEvent(
      new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }),
    );
  } else if (control.matches('[role="slider"]')) press(['Home', 'End', 'PageUp', 'PageDown'][Math.floor(4 * how)]);
  else control.click();
  if (control.matches('select, input:not([type="checkbox"], [type="radio"])'))
    [fire('input'), fire('change'), press('Enter')];
  await new Promise(requestAnimationFrame);
}

/** gl-matrix's NaN and the user's own matrices are shown on purpose. */
function findNaN() {
  const ours = [...document.querySelectorAll('td[data-value]:not([data-source="gl-matrix"] *, .inspect *)')].filter(
    (cell) => cell.dataset.value === 'NaN',
  );
  const texts = [
    ...document.querySelectorAll(
      '#panel, .plot, .probe, .label, .world-note, [data-advice], [data-reading], .lesson, .derivation, .chapter, .practice, .tiles, .diagram, [data-handle]',
    ),
  ];
  const broken = texts.filter((each) => /NaN|undefined/.test(each.outerHTML));
  const error = window.spy.contexts[0].getError();
  return [...ours, ...broken]
    .map((each) => each.outerHTML.slice(0, 300))
    .concat(error ? `GL error ${error}` : [], /NaN/.test(location.hash) ? 'link' : []);
}

test('a seeded random walk ends with no exception, GL error or NaN', { tag: '@soak' }, async ({ lab, page }) => {
  test.setTimeout(600_000);
  const share = fc.noBias(fc.integer({ min: 0, max: 9999 })).map((value) => value / 10_000);
  const step = fc.record({ which: share, how: share, text: fc.noBias(fc.constantFrom(...TEXTS)) });
  const steps = fc.sample(step, { seed: Number(process.env.WALK_SEED ?? 1), numRuns: 500 });
  await page.setViewportSize({ width: 900, height: 560 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open();
  for (const [index, each] of steps.entries()) {
    if (index % 50 === 21) await pasteText(page, oneAt(CODE, each.which));
    else if (index % 50 === 41) await dropFiles(page, oneAt(DROPS, each.which));
    else if (index % 10) await page.evaluate(poke, each);
    else
      await lab.go(`${LINKS[Math.floor(each.how * LINKS.length)]}&${PLACES[(index / 10) % PLACES.length]}&windowy=up`);
    expect([...(await page.evaluate(findNaN)), ...lab.faults], `step ${index} at ${page.url()}`).toEqual([]);
  }
});
