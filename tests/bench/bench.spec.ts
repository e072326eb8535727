// Prints figures and judges nothing: timings vary too much to be tests. docs/performance.md has the method.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { serveSite } from '../../scripts/site.js';
import { writeLink } from '../../src/state/link.ts';
import { FIRST_VISIT } from '../../src/state/schema.ts';
import { Fixture } from '../support/gltf.ts';
import { SCRIPT } from '../support/own-code.ts';
import { test } from '../support/page.ts';
import { soak, takeStock } from '../support/soak.ts';

const FOLDER = 'node_modules/.cache/bench';
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = (measure, figures) => console.log(`${measure.padEnd(50)}${figures}`);
const compare = (measure, [ours, other]) =>
  report(measure, `${ours.toFixed(2)} ms against ${other.toFixed(2)} ms: ${(ours / other).toFixed(2)} ×`);

/** The commit whose renderer and meshes draw the same frames for comparison. */
const BASELINE = process.env.BASELINE ?? '8ca0f0b';
const BASELINE_FOLDER = 'node_modules/.cache/baseline';

let site = { url: '', close: () => undefined };

test.beforeAll(async ({ browser }) => {
  mkdirSync(BASELINE_FOLDER, { recursive: true });
  execSync(`git archive ${BASELINE} src shaders | tar -x -C ${BASELINE_FOLDER}`);
  for (const [name, page] of [
    ['ours', 'ours'],
    ['twin', 'twin'],
    ['baseline', 'ours'],
  ]) {
    const options = {
      outDir: `../../${FOLDER}/${name}`,
      emptyOutDir: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: `tests/bench/${page}.html` },
    };
    const own = (folder) => [`../../src/${folder}`, resolve(BASELINE_FOLDER, 'src', folder)];
    const alias = Object.fromEntries(name === 'baseline' ? ['render', 'scene'].map(own) : []);
    await build({
      configFile: false,
      root: 'tests/bench',
      base: './',
      logLevel: 'warn',
      resolve: { alias },
      build: options,
    });
  }
  // Both sites are served compressed, as a host would.
  cpSync('dist', `${FOLDER}/lab`, { recursive: true });
  for (const file of readdirSync(FOLDER, { recursive: true }).filter((name) => /\.(js|css|html)$/.test(name))) {
    writeFileSync(`${FOLDER}/${file}.gz`, gzipSync(readFileSync(`${FOLDER}/${file}`)));
  }
  site = await serveSite(FOLDER, { isIsolated: true });
  console.log(`Chromium ${browser.version()} on its software renderer; ${cpus().length} × ${cpus()[0].model}`);
});
test.afterAll(() => site.close());

test('a frame', async ({ page }) => {
  const pages = ['ours/ours', 'baseline/ours', 'twin/twin'];
  const samples = pages.map(() => []);
  for (let round = 0; round < 8; round++) {
    for (const [side, name] of pages.entries()) {
      await page.goto(`${site.url}${name}.html`);
      const timed = await page.evaluate(async () => {
        const steps = [];
        for (let step = 0; step < 40; step++) steps.push(await window.timeStep(25 + (step % 20)));
        return steps.slice(20);
      });
      samples[side].push(...timed);
      await page.screenshot({ path: `${FOLDER}/${name}.png` });
    }
  }
  for (const [measure, key] of [
    ['Main-thread render time', 'mainThread'],
    ['Whole frame', 'wholeFrame'],
  ]) {
    const [ours, baseline, twin] = samples.map((steps) => median(steps.map((step) => step[key])));
    compare(`${measure}, against ${BASELINE}`, [ours, baseline]);
    compare(`${measure}, against three.js`, [ours, twin]);
  }
});

/** Notes when the page is painted and the GPU has finished the first frame with the scene in it. */
function markFirstPicture() {
  const prototype = WebGL2RenderingContext.prototype;
  const draw = prototype.drawElementsInstanced;
  window.picture = new Promise((done) => {
    prototype.drawElementsInstanced = function (...values) {
      prototype.drawElementsInstanced = draw;
      requestAnimationFrame(() =>
        setTimeout(() => {
          this.bindFramebuffer(this.READ_FRAMEBUFFER, null);
          this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
          done(performance.now());
        }),
      );
      return draw.apply(this, values);
    };
  });
}

test('the first picture', async ({ browser }) => {
  for (const [network, conditions] of [
    ['loopback', undefined],
    ['10 Mbit/s, 40 ms', { offline: false, latency: 40, downloadThroughput: 1.25e6, uploadThroughput: 1.25e6 }],
  ]) {
    const [samples, sizes] = [
      [[], []],
      [0, 0],
    ];
    for (let round = 0; round < 9; round++) {
      for (const [side, url] of [`${site.url}lab/`, `${site.url}twin/twin.html`].entries()) {
        const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
        const bodies = [];
        page.on('response', (response) => bodies.push(response.body().catch(() => '')));
        await page.addInitScript(markFirstPicture);
        if (conditions)
          await (await page.context().newCDPSession(page)).send('Network.emulateNetworkConditions', conditions);
        await page.goto(url);
        samples[side].push(await page.evaluate(() => window.picture));
        sizes[side] = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
        await page.close();
      }
    }
    compare(`First picture, ${network}`, samples.map(median));
    if (conditions)
      report(
        'First screen, gzipped',
        `${(sizes[0] / 1000).toFixed(1)} kB against ${(sizes[1] / 1000).toFixed(1)} kB (target ≤ 100)`,
      );
  }
});

const NEXT_PAINT = 'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))';

test('a whole slider step', async ({ page }) => {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    const total = (pattern) =>
      1000 * metrics.filter(({ name }) => pattern.test(name)).reduce((sum, { value }) => sum + value, 0);
    return [total(/^(Script|RecalcStyle|Layout)Duration$/), total(/^TaskDuration$/)];
  };
  for (const [workspace, name, views = 'auto', js = ''] of [
    ['explore', 'fovy'],
    ['explore', 'fovy', 'both'],
    ['explore', 'eye x', 'both'],
    ['explore', 'eye x'],
    ['explore', 'shear x'],
    ['explore', 'shear handle'],
    ['explore', 'fovy', 'auto', SCRIPT],
    ['explore', 'eye x', 'auto', SCRIPT],
    ['pipeline', 'fovy'],
    ['depth', 'near'],
    ['inspect', 'fovy'],
  ]) {
    await page.goto('about:blank');
    await page.goto(
      process.env.SITE_URL + writeLink({ ...FIRST_VISIT, workspace, views, js, code: js !== '', sliders: true }),
    );
    if (js) {
      await page.getByRole('button', { name: 'Run' }).click();
      await page.waitForSelector('[data-own]');
    }
    await page.waitForSelector(`[data-workspace="${workspace}"] #canvas[data-rest]`);
    const { x, y, width, height } = await (name.endsWith('handle')
      ? page.locator('[data-handle="shear"]').first()
      : page.getByRole('slider', { name, exact: true })
    ).boundingBox();
    await page.mouse.move(x + 0.3 * width, y + height / 2);
    await page.mouse.down();
    const [samples, link] = [[], page.url()];
    for (let step = 0; step < 120; step++) {
      const before = await spent();
      // Playwright's own mouse and evaluate run scripts in the page, which would be counted.
      const at = { x: x + 0.3 * width + 1 + (step % 20), y: y + height / 2 };
      await session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', button: 'left', buttons: 1, ...at });
      await session.send('Runtime.evaluate', { expression: NEXT_PAINT, awaitPromise: true });
      samples.push((await spent()).map((after, count) => after - before[count]));
    }
    await page.mouse.up();
    // A drag that missed would be timed as very quick.
    await page.waitForURL((url) => url.href !== link, { timeout: 5000 });
    const [counted, whole] = [0, 1].map((count) => median(samples.slice(40).map((each) => each[count])).toFixed(2));
    report(
      `Script, style and layout: ${workspace}, ${name}${views === 'both' ? ', diagrams' : js && ', code'}`,
      `${counted} ms (target ≤ 8); all tasks ${whole} ms`,
    );
  }
});

test('a large model', async ({ lab, page }) => {
  const results = [];
  for (const triangles of [1e5, 1e6]) {
    const fixture = new Fixture();
    fixture.node(fixture.terrain(triangles));
    const path = `${FOLDER}/terrain.glb`;
    writeFileSync(path, await fixture.glb());
    const runs = [];
    for (let round = 0; round < 3; round++) {
      await lab.open();
      await page.waitForSelector('#canvas[data-rest]');
      const before = await takeStock(lab);
      await page.evaluate(() => {
        window.longest = 0;
        new PerformanceObserver((list) => {
          window.longest = Math.max(window.longest, ...list.getEntries().map(({ duration }) => duration));
        }).observe({ type: 'longtask' });
      });
      const start = performance.now();
      await page.locator('#panel input[type="file"]').first().setInputFiles(path);
      await page.getByText(/\d inside/).waitFor({ timeout: 120_000 });
      await page.waitForSelector('#canvas[data-rest]', { timeout: 120_000 });
      const time = performance.now() - start;
      const after = await takeStock(lab);
      const memory = after.heapBytes + after.arrayBytes - before.heapBytes - before.arrayBytes;
      runs.push({ time, memory, longest: await page.evaluate(() => window.longest) });
    }
    results.push(Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))])));
  }
  const growth = (key, unit, divisor) =>
    `${results.map((result) => (result[key] / divisor).toFixed(1)).join(' → ')} ${unit}: ${(results[1][key] / results[0][key]).toFixed(1)} × (target ≤ 12)`;
  report('100,000 → 1,000,000 triangles: load', growth('time', 's', 1000));
  report('100,000 → 1,000,000 triangles: memory', growth('memory', 'MB', 1e6));
  report('Longest main-thread task in that load', results[1].longest ? `${results[1].longest} ms` : 'under 50 ms');
});

test('a long use', async ({ lab }) => {
  await lab.open('lesson=mirror');
  const stocks = [];
  for (let round = 0; round < 3; round++) {
    await soak(lab, 2000, 100);
    stocks.push(await takeStock(lab));
  }
  const listed = (key, divisor = 1) => stocks.map((stock) => Number((stock[key] / divisor).toFixed(2))).join(', ');
  report(
    'After each 2,000 steps and 100 switches',
    `GPU objects ${listed('gpuObjects')}; listeners ${listed('listeners')}; heap ${listed('heapBytes', 1e6)} MB`,
  );
});
