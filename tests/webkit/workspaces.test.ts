// Every workspace in Safari's engine, which runs the script before a late style sheet has come.
import { By, Key, Origin, until } from 'selenium-webdriver';
import { afterAll, describe, expect, test } from 'vitest';
import { serveSite } from '../../scripts/site.js';
import { lookAt, multiply, perspective } from '../../src/index.ts';
import { compress } from '../../src/state/compressed-text.ts';
import { findPixels, markerErrors } from '../support/images.ts';
import { findOverlaps } from '../support/layout.ts';
import { codeCases, codeKeys } from '../support/own-code.ts';
import { nerf, orbit } from '../support/sets.ts';
import { launchWebKit } from '../support/webkit.ts';

const site = await serveSite('dist', { styleDelayMilliseconds: 300 });
const { driver, resize, pixels, close } = await launchWebKit();
afterAll(async () => {
  await close();
  site.close();
});

const [GROUND, SKY, GREEN] = [
  [0xf5, 0xf5, 0xf2],
  [0xdf, 0xe9, 0xf0],
  [51, 168, 158],
];
const PASTE = 'paste=1.4,0,0,0,0,2.1,0,0,0,0,-1.1,-1,0,0,-2.1,0';
const find = (selector) => driver.wait(until.elementLocated(By.css(selector)), 30_000);
const textOf = async (selector) => (await find(selector)).getAttribute('textContent');
const expectText = (selector, pattern) => expect.poll(() => textOf(selector), { timeout: 30_000 }).toMatch(pattern);

async function atRest(workspace) {
  await find(`[data-workspace="${workspace}"]`);
  await driver.sleep(200);
  await find('#canvas[data-rest]');
}

async function open(workspace, keys = '') {
  await driver.get('about:blank');
  await driver.get(`${site.url}#v=1&in=${workspace}&${keys}`);
  await atRest(workspace);
}

/** The share of a view that has just this colour. */
async function shareOf(view, color) {
  const image = await pixels(`[data-view="${view}"]`);
  const found = findPixels(image, (...drawn) => drawn.every((value, channel) => Math.abs(value - color[channel]) <= 1));
  return found.length / (image.width * image.height);
}

describe.each([
  [1280, 720],
  [1024, 768],
])('at %i×%i', (width, height) => {
  test.each([
    ['explore', '', { 'hand-written': SKY, 'gl-matrix': SKY }],
    ['pipeline', '', { 'hand-written': SKY }],
    ['depth', '', { 'depth-a': GREEN, 'depth-b': GREEN }],
    ['inspect', PASTE, { suspect: SKY }],
    ['inspect', `sliders=1&${PASTE}`, { suspect: SKY, reference: SKY }],
    ['inspect', `inspecttopic=compare&${PASTE}`, { suspect: SKY, reference: SKY }],
    ['lessons', 'lesson=view&set=task:1', { 'lesson-1': SKY, 'lesson-2': SKY }],
    ['inspect', `pastez=${compress(nerf(orbit()))}`, { through: SKY }],
    ['lessons', 'lesson=dolly', { 'lesson-1': SKY, 'lesson-2': SKY }],
  ])('%s, case %#, has its colours, and nothing overlaps', async (workspace, keys, colors) => {
    await resize(width, height);
    await open(workspace, keys);
    for (const [view, color] of Object.entries({ world: GROUND, ...colors })) {
      const share = await shareOf(view, color);
      expect(share, view).toBeGreaterThan(0.03);
      expect(share, view).toBeLessThan(0.99);
      expect(await shareOf(view, [0, 0, 0]), view).toBeLessThan(0.001);
    }
    expect(await driver.executeScript(findOverlaps)).toEqual([]);
    expect(await textOf('#problem p')).toBe('');
    expect(await textOf('main')).not.toContain('Nothing is drawn');
  });
});

test('a drag moves the picture to where project says', async () => {
  await resize(1280, 720);
  await open('explore', 'scene=markers&up=0.2,1,0&shear=0.1,-0.05');
  await driver
    .actions()
    .move({ origin: await find('[data-setting="fovy"] [role="slider"]'), x: -10 })
    .press()
    .move({ origin: Origin.POINTER, x: -13 })
    .release()
    .perform();
  await atRest('explore');
  const fovy = Number((await driver.getCurrentUrl()).match(/fovy=([\d.]+)/)[1]);
  expect(fovy).toBeLessThan(48);
  const lens = { fovyRadians: (fovy * Math.PI) / 180, aspect: 1.5, near: 2, far: 12, shear: [0.1, -0.05] };
  const clipFromWorld = multiply(perspective(lens), lookAt([4, 3, 6], [0, 0, 0], [0.2, 1, 0]));
  expect(Math.max(...markerErrors(await pixels('[data-view="hand-written"]'), clipFromWorld))).toBeLessThan(1);
});

test('a handle drags in World and in a diagram, and an embed shows its views', async () => {
  await open('explore', 'views=both');
  for (const [view, y] of [
    ['world', 0],
    ['side', -25],
  ]) {
    const origin = await find(`[data-view="${view}"] [data-handle="shear"]`);
    await driver
      .actions()
      .move({ origin })
      .press()
      .move({ origin: Origin.POINTER, x: y ? 0 : 20, y })
      .release()
      .perform();
  }
  expect(await driver.getCurrentUrl()).toMatch(/shear=-?0\.\d+,0\.\d+/);
  await open('explore', 'embed=1&panes=world,picture&controls=shear');
  expect(await shareOf('hand-written', SKY)).toBeGreaterThan(0.03);
  expect(await driver.executeScript(findOverlaps)).toEqual([]);
});

test('a paste anywhere is inspected and drawn', async () => {
  await open('explore');
  await driver.executeScript(
    (text) => {
      const field = document.body.appendChild(Object.assign(document.createElement('textarea'), { value: text }));
      field.addEventListener('copy', () => setTimeout(() => field.remove()));
      field.focus();
      field.select();
    },
    String(perspective({ fovyRadians: 0.7, aspect: 1.25, near: 0.5, far: 40 })),
  );
  for (const letter of 'cv') {
    await driver.actions().keyDown(Key.CONTROL).sendKeys(letter).keyUp(Key.CONTROL).perform();
    await driver.sleep(200);
  }
  await expectText('[data-report="lens"]', /aspect 1.25 · near 0.5 · far 40/);
  await atRest('inspect');
  expect(await shareOf('suspect', SKY)).toBeGreaterThan(0.03);
  expect(await driver.executeScript(findOverlaps)).toEqual([]);
});

test('Depth shows a fight, and the lessons’ index has its pictures', async () => {
  await open('depth');
  await expectText('[data-captions="A"]', /✗\d+%/);
  await driver.get(`${site.url}#v=1&in=lessons`);
  await find('[data-lesson="fisheye"] canvas');
  const image = await pixels('[data-lesson="dolly"] canvas');
  expect(findPixels(image, (r, g, b) => r > 150 && r > b + 80 && g > b).length).toBeGreaterThan(50);
});

test('a set steps, a task is solved, and a term is defined, by keyboard', async () => {
  await open('inspect', `pastez=${compress(nerf(orbit()))}`);
  await (await find('[data-view="through"]')).sendKeys(Key.ARROW_RIGHT);
  await expectText('#world', /image_1\.jpg/);
  await open('lessons', 'lesson=depth&set=task:1');
  await driver.executeScript('arguments[0].focus()', await find('.chapter input[type="text"]'));
  await driver.actions().keyDown(Key.CONTROL).sendKeys('a').keyUp(Key.CONTROL).sendKeys('2.4', Key.ENTER).perform();
  await expectText('.outcome', /Solved/);
  await open('lessons', 'lesson=box');
  await (await find('[data-term="NDC"]')).sendKeys(Key.ENTER);
  await expectText('#definition', /Normalised device/);
});

test.each(codeCases(site.url))('a link’s code is run and judged: case %#', async (settings, state, words) => {
  await open('explore', codeKeys(settings));
  await (await find('.code-bar button.primary')).click();
  await expectText(`[data-own="${state}"]`, words);
  await atRest('explore');
  if (state === 'same') await expectText('[data-verdict]', /Your matrices match.*The pictures are the same/);
  expect(await driver.executeScript(findOverlaps)).toEqual([]);
});
