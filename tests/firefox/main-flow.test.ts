// The main flow in Firefox, which Playwright cannot drive in Debian's build.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { PNG } from 'pngjs';
import puppeteer from 'puppeteer-core';
import { afterAll, expect, test } from 'vitest';
import { firefoxPath, withDisplay } from '../../scripts/browser.js';
import { serveSite } from '../../scripts/site.js';
import { lookAt, multiply, perspective } from '../../src/index.ts';
import { Fixture } from '../support/gltf.ts';
import { findPixels, MARKERS, markerErrors } from '../support/images.ts';
import { codeCases, codeKeys } from '../support/own-code.ts';
import { colmapBinary, orbit } from '../support/sets.ts';

const site = await serveSite();
const folder = mkdtempSync(join(tmpdir(), 'frustum-lab-'));
const display = await withDisplay();
const browser = await puppeteer.launch({
  browser: 'firefox',
  env: display.env,
  executablePath: firefoxPath(),
  extraPrefsFirefox: { 'webgl.force-enabled': true },
});
const page = await browser.newPage();
const faults = [];
page.on('pageerror', (error) => faults.push(error.message));
await page.setViewport({ width: 1280, height: 720 });
afterAll(async () => {
  await browser.close();
  display.close();
  site.close();
  rmSync(folder, { recursive: true });
});

const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
const expectText = (selector, pattern) =>
  expect.poll(() => textOf(selector).catch(() => ''), { timeout: 40_000 }).toMatch(pattern);
const click = (name) => page.locator(`button::-p-text(${name})`).click();

async function pixelsOf(view) {
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
  await page.waitForSelector('#canvas[data-rest]');
  return PNG.sync.read(Buffer.from(await (await page.$(`[data-view="${view}"]`)).screenshot()));
}

test.each(codeCases(site.url))('a link’s code is run and judged: case %#', async (settings, state, words) => {
  await page.goto(`${site.url}#v=1&${codeKeys(settings)}`);
  await page.locator('.code-bar button.primary').click();
  await expectText(`[data-own="${state}"]`, words);
  if (state === 'same') await expectText('[data-verdict]', /Your matrices match.*The pictures are the same/);
  await page.goto('about:blank');
  faults.splice(0, Infinity, ...faults.filter((fault) => !/Content-Security-Policy|expected expression/.test(fault)));
});

test('a slider moves the picture to where project says, and gl-matrix agrees', async () => {
  await page.goto(`${site.url}#v=1&scene=markers&up=0.2,1,0&shear=0.1,-0.05`);
  const { x, y, width, height } = await (
    await page.waitForSelector('[data-setting="fovy"] [role="slider"]')
  ).boundingBox();
  await page.mouse.move(x + 0.3 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.22 * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  const fovy = Number((await page.evaluate(() => location.hash)).match(/fovy=([\d.]+)/)[1]);
  expect(fovy).toBeLessThan(45);
  const image = await pixelsOf('hand-written');

  const lens = { fovyRadians: (fovy * Math.PI) / 180, aspect: 1.5, near: 2, far: 12, shear: [0.1, -0.05] };
  const clipFromWorld = multiply(perspective(lens), lookAt([4, 3, 6], [0, 0, 0], [0.2, 1, 0]));
  expect(Math.max(...markerErrors(image, clipFromWorld))).toBeLessThan(1);
  await expectText('[data-verdict]', /match.*The pictures are the same/);
});

test('Pipeline, Depth, Inspect and Lessons work', async () => {
  await click('Pipeline');
  await click('window');
  await expectText('.world-note', /camera’s picture/);
  await click('Depth');
  await expectText('[data-captions="A"]', /✗/);
  await click('Measure on this GPU');
  await expectText('[role="status"]', /A follows the model/);
  await click('Inspect');
  await click('a black screen');
  await expectText('[data-view="suspect"]', /Nothing is drawn/);
  await click('Lessons');
  await page.locator('[data-lesson="fisheye"]').click();
  expect(findPixels(await pixelsOf('lesson-1'), MARKERS[0].matches).length).toBeGreaterThan(100);
});

test('a task is solved by keyboard, and a set is drawn in its points and stepped through', async () => {
  await page.goto(`${site.url}#v=1&in=lessons&lesson=depth&set=task:1`);
  await (await page.waitForSelector('.chapter input')).focus();
  await page.keyboard.type('2.4\n');
  await expectText('.outcome', /Solved/);
  const paths = Object.entries(colmapBinary(orbit())).map(([name, bytes]) => {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  });
  await (await page.$('#panel input[type="file"]')).uploadFile(...paths);
  await expectText('.set', /14 cameras/);
  await page.keyboard.press('ArrowRight');
  await expectText('#world', /image_1\.jpg/);
  expect(findPixels(await pixelsOf('through'), (r, g, b) => r > 120 && g + b < 120).length).toBeGreaterThan(100);
});

test('a compressed glTF opens, and nothing has thrown', async () => {
  const fixture = new Fixture();
  fixture.node(fixture.terrain(800));
  fixture.document.createExtension(KHRDracoMeshCompression).setRequired(true);
  writeFileSync(join(folder, 'terrain.glb'), await fixture.glb());
  await click('Explore');
  await (await page.$('#panel input[type="file"]')).uploadFile(join(folder, 'terrain.glb'));
  await expectText('.model', /800 triangles/);
  expect(faults).toEqual([]);
});
