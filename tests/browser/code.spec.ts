import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { lookAt, multiply, perspective, project } from '../../src/index.ts';
import { differingShare, findPixels, markerErrors } from '../support/images.ts';
import { codeCases, codeKeys, SCRIPT, shaderWith } from '../support/own-code.ts';
import { expect, test } from '../support/page.ts';

const report = (page) => page.locator('.report');
const expectOwn = (page, state) => expect(report(page)).toHaveAttribute('data-own', state);
const editor = (page, language = 'JavaScript') => page.getByRole('textbox', { name: new RegExp(`in ${language}`) });
const line = (page, text) => page.locator('.cm-line', { hasText: text });
const gap = async (lab) => differingShare(await lab.pixels('hand-written'), await lab.pixels('gl-matrix'));
const lit = (lab, name) =>
  lab.cells(name).evaluateAll((cells) => cells.flatMap((cell, at) => (cell.hasAttribute('data-driven') ? at : [])));

async function write(page, text, language) {
  await editor(page, language).focus();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(text);
}

async function openCode(lab, keys = '') {
  await lab.open(`code=1&${keys}`);
  await expectOwn(lab.page, 'same');
}

test('Code shows live values, and a line and its cells light each other', async ({ lab, page }) => {
  await lab.open('fovy=90&up=0.2,1,0');
  await lab.button('Code').click();
  await expectOwn(page, 'same');
  for (const each of [lab.view('world'), lab.view('gl-matrix'), lab.slider('far'), lab.cells('view').last()])
    await expect(each).toBeInViewport({ ratio: 0.99 });
  await lab.type('aspect', '4');
  await expect(line(page, 'const scaleX').locator('.value')).toHaveText('0.25');
  await line(page, 'const u =').hover();
  await expect.poll(() => lit(lab, 'view')).toEqual([0, 1, 2]);
  await lab.cells('projection').nth(11).hover();
  await expect(line(page, 'const B =')).toHaveAttribute('data-lit');
  await expect(line(page, 'const A =')).not.toHaveAttribute('data-lit');
  await lab.button('2 Upload').click();
  await expect(page.locator('.memory span').nth(11)).toHaveText('−1');
  await lab.button('3 Shader').click();
  const row = (index) => page.locator('.vertex tbody tr').nth(index).locator('td');
  await expect.poll(async () => (await row(4).allTextContents()).join()).toMatch(/\d/);
  expect(await row(4).allTextContents()).toEqual(await row(3).allTextContents());
});

codeCases('').forEach((_, index) => {
  test(`a link’s code waits for Run, and is then judged: case ${index}`, async ({ lab, page }) => {
    const [settings, state, words] = codeCases(process.env.SITE_URL)[index];
    const workers = [];
    page.on('worker', (worker) => workers.push(worker));
    await lab.open(codeKeys(settings));
    await expect(report(page)).toContainText('has not been run');
    await expect(page.locator('[data-verdict] summary').first()).not.toContainText('match');
    expect(workers).toEqual([]);
    await lab.button('Run').click();
    await expectOwn(page, state);
    await expect(report(page)).toContainText(words);
    expect((await gap(lab)) > 0.01 || state === 'error').toBe(state !== 'same');
    await lab.button('Restore').click();
    await expectOwn(page, 'same');
    lab.faults.splice(
      0,
      Infinity,
      ...lab.faults.filter((fault) => !/Content Security Policy|SyntaxError|Unexpected token/.test(fault)),
    );
  });
});

test('wrong matrices are drawn as they are, follow the sliders, and stay as old while the code is broken', async ({
  lab,
  page,
}) => {
  await openCode(lab, 'scene=markers&up=0.2,1,0');
  const wrong = SCRIPT.replace('m[5] / aspect', 'm[5] / 2.5');
  await write(page, wrong);
  await expectOwn(page, 'differs');
  await lab.type('fovy', '60');
  const lens = perspective({ fovyRadians: Math.PI / 3, aspect: 2.5, near: 2, far: 12 });
  await expect.poll(async () => (await lab.matrix('projection'))[0]).toBeCloseTo(lens[0], 5);
  await expect(page.locator('[data-matrix] [data-differs]')).toHaveCount(1);
  await expect(page.locator('#world')).toContainText('your frustum');
  const clipFromWorld = multiply(lens, lookAt([4, 3, 6], [0, 0, 0], [0.2, 1, 0]));
  expect(Math.max(...markerErrors(await lab.pixels('hand-written'), clipFromWorld))).toBeLessThan(1);
  await write(page, wrong.replace('m[11] = -1', 'm[11] = aspect.x * 2'));
  await expectOwn(page, 'error');
  await expect(page.locator('[data-mark="fault"]').first()).toContainText('m[11]');
  await expect(page.locator('#pictures')).toContainText('an old picture');
  expect((await lab.matrix('projection'))[0]).toBeCloseTo(lens[0], 5);
});

test('a fault that this camera hides is found, shown on a click, and cured on request', async ({ lab, page }) => {
  await openCode(lab, 'aspect=1');
  await write(page, SCRIPT.replace('m[5] / aspect', 'm[5] * aspect'));
  await expectOwn(page, 'differs');
  expect(await gap(lab)).toBe(0);
  await expect(report(page)).not.toContainText('divided by the aspect');
  await lab.button('Show the cure').click();
  await expect(report(page)).toContainText('divided by the aspect');
  await lab.button('Show the simplest such camera').click();
  await expect.poll(() => gap(lab)).toBeGreaterThan(0.1);
  await lab.type('shear x', '0.2');
  await expectOwn(page, 'error');
  await expect(page.locator('[data-verdict]')).toContainText('Your code has no frustum');
  await lab.button('Add the textbook’s').click();
  await expect(report(page)).toContainText('frustum and the shader agree');
});

test('a shader’s endless loop is stopped, and its own names do not clash with the scene’s', async ({ lab, page }) => {
  await openCode(lab);
  await write(page, shaderWith('gl_Position = vec4(0); for (;;) gl_Position.x += 1.0;'), 'GLSL');
  await expect(report(page)).toContainText('A loop was stopped');
  const source = shaderWith('color = position; gl_Position = projection * view * model * vec4(position, 1.0);');
  await write(page, source.replace('void main', 'out vec3 color;\nvoid main'), 'GLSL');
  await expectOwn(page, 'same');
  expect(await gap(lab)).toBeLessThan(0.002);
});

test('work survives a tab, Back, Reset and a reload, and Restore is one step of undo', async ({ lab, page }) => {
  await openCode(lab);
  await lab.button('Start blank').click();
  await expect(report(page)).toContainText('not written yet');
  await lab.button('Depth').click();
  await lab.button('Explore').click();
  await write(page, `// mine\n${SCRIPT}${'// padding\n'.repeat(60)}`);
  await lab.button('Reset').click();
  await page.goBack();
  await page.goBack();
  await expect.poll(async () => (await lab.link()).jsz).toBeTruthy();
  await page.reload();
  await expectOwn(page, 'same');
  await lab.button('Restore').click();
  await expect(editor(page)).not.toContainText('// mine');
  await lab.button('Undo').click();
  await expect(editor(page)).toContainText('// mine');
  await expectOwn(page, 'same');
});

test('an assignment leaves the chosen functions blank, embeds, and keeps the student’s work', async ({
  lab,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openCode(lab);
  await lab.button('Assign…').click();
  await page.getByRole('checkbox', { name: 'lookAt' }).uncheck();
  await lab.button('Copy embed code').click();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  const course = `${process.env.SITE_URL}course.html`;
  await page.route(course, (route) => route.fulfill({ contentType: 'text/html', body: snippet }));
  await page.goto(course);
  const frame = page.frameLocator('iframe');
  await expect(report(frame)).toContainText(/perspective: It is not written yet.*lookAt and the shader agree/);
  await editor(frame).press('Control+a');
  await page.keyboard.insertText(SCRIPT);
  await expectOwn(frame, 'same');
  await page.reload();
  await expectOwn(frame, 'same');
  await expect(editor(frame)).toContainText('Float32Array');
});

test('a released link to Write your own opens its matrix in the code', async ({ lab, page }) => {
  await page.goto(
    `${process.env.SITE_URL}#v=1&in=inspect&inspecttopic=own&shear=0.3,0&own=aspect;0;0;0;0;n;0;0;0;0;-1;-f;0;0;-1;0`,
  );
  await expectOwn(page, 'differs');
  expect(await lab.matrix('projection')).toEqual(
    [1.5, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1, -1, 0, 0, -12, 0].map((value) => expect.closeTo(value, 9)),
  );
});

for (const [name, keys] of [
  ['OpenGL', ''],
  ['y down and reversed depth', 'depth=0..1&reversed=1&ydown=1'],
]) {
  test(`Download draws the same view from a file, for ${name}`, async ({ lab, page }, { outputDir }) => {
    await openCode(lab, `eye=5,4,6&target=0.3,0.5,0&up=0.2,1,0&shear=0.1,-0.05&${keys}`);
    await expect(lab.alert.filter({ hasText: /./ })).toHaveCount(0);
    const [download] = await Promise.all([page.waitForEvent('download'), lab.button('Download').click()]);
    const path = `${outputDir}/camera.html`;
    await download.saveAs(path);
    await page.goto(pathToFileURL(path).href);
    const image = PNG.sync.read(await page.locator('canvas').screenshot());
    const lens = perspective({ fovyRadians: (50 * Math.PI) / 180, aspect: 1.5, near: 2, far: 12, shear: [0.1, -0.05] });
    const clipFromWorld = multiply(lens, lookAt([5, 4, 6], [0.3, 0.5, 0], [0.2, 1, 0]));
    for (const axis of [0, 1, 2]) {
      const found = findPixels(image, (...rgb) =>
        rgb.slice(0, 3).every((value, channel) => channel === axis || rgb[axis] > 2.5 * value),
      );
      const [x, y] = project([0, 0, 0].with(axis, 2), clipFromWorld, image);
      const [drawnX, drawnY] = [0, 1].map((part) => found.reduce((sum, at) => sum + at[part], 0) / found.length);
      expect(Math.hypot(drawnX - x, image.height - drawnY - y)).toBeLessThan(2);
    }
  });
}
