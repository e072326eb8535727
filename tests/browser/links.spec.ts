// A link holds what is seen, and Back stays in the site.
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, pasteText, test } from '../support/page.ts';

const placesOfHandles = (lab) =>
  lab
    .view('world')
    .locator('.handle:visible, .label:visible')
    .evaluateAll((all) => all.flatMap((each) => [each.getBoundingClientRect().x, each.getBoundingClientRect().y]));

async function expectSameAfterReload(lab) {
  await lab.page.mouse.move(0, 0);
  await lab.page.evaluate(() => document.activeElement.blur());
  await lab.pixels('world');
  const [sent, address] = [await placesOfHandles(lab), lab.page.url()];
  await lab.page.reload();
  await lab.pixels('world');
  const read = await placesOfHandles(lab);
  expect(read.length).toBeGreaterThan(3);
  expect(Math.max(...read.map((value, index) => Math.abs(value - sent[index])))).toBeLessThanOrEqual(1);
  expect(lab.page.url()).toBe(address);
}

test('every change of place is one entry of history, and Back undoes it', async ({ lab, page }) => {
  const length = () => page.evaluate(() => history.length);
  const expectOneEntry = async (act, keys) => {
    const [before, address] = [await page.evaluate(() => navigation.currentEntry.index), page.url()];
    await act();
    await expect.poll(() => lab.link()).toMatchObject(keys);
    await lab.nextFrames();
    expect(await page.evaluate(() => navigation.currentEntry.index)).toBe(before + 1);
    await page.goBack();
    await lab.nextFrames();
    expect(page.url()).toBe(address);
  };
  await lab.open();
  const start = await length();
  await lab.drag(lab.slider('fovy'), [0.2, 0.5], [0.25, 0.5]);
  expect(await length()).toBe(start);
  await expectOneEntry(() => lab.button('Depth').click(), { in: 'depth' });
  await expectOneEntry(() => lab.button('Basics: what is near?').click(), { lesson: 'frustum' });
  await expectOneEntry(() => lab.button('Present').click(), { present: '1' });
  await expectOneEntry(
    async () => {
      await lab.cells('projection').nth(1).click();
      await page.keyboard.type('0.7\n');
    },
    { in: 'inspect' },
  );
  await pasteText(page, '1.5 0 0 0 0 2 0 0 0 0 -1.1 -1 0 0 -2.1 0');
  await lab.button('Use this camera').waitFor();
  await expectOneEntry(() => lab.button('Use this camera').click(), { near: '1' });
  await lab.go('in=lessons&lesson=box');
  await expectOneEntry(() => lab.button('Chapter 2').click(), { lesson: expect.not.stringMatching('box') });
  await expectOneEntry(() => lab.button('Try the task ›').click(), { set: expect.stringContaining('task:1') });
});

test('the reader of a link sees World as the sender did', async ({ lab }) => {
  await lab.open();
  for (const [name, value] of Object.entries({ fovy: '35', 'shear x': '0.3', 'eye x': '-3', far: '9' }))
    await lab.type(name, value);
  await expectSameAfterReload(lab);
  await lab.drag(lab.view('world'), [0.1, 0.3], [0.15, 0.35]);
  await lab.view('world').press('+');
  await lab.view('world').press('Shift+ArrowLeft');
  await expectSameAfterReload(lab);
  await lab.button('Enlarge World').click();
  await expectSameAfterReload(lab);
  await expect(lab.view('hand-written')).toBeHidden();
  await lab.button('Frame the frustum').click();
  expect(await lab.link()).toEqual(await lab.cameraLink());
  for (const keys of [
    'in=pipeline&stage=3',
    'in=lessons&lesson=stereo',
    'in=inspect&paste=1.5,0,0,0,0,2,0,0,0,0,-1.1,-1,0,0,-2.1,0',
  ]) {
    await lab.open(keys);
    await lab.pixels('world');
    await lab.view('world').press('-');
    await lab.view('world').press('Shift+ArrowUp');
    expect((await lab.link()).zoom).toBe('0.85');
    await expectSameAfterReload(lab);
  }
});

test('a slider stops short of an impossible value, in one step of undo', async ({ lab, page }) => {
  await lab.open('eye=0,3,0.1');
  await lab.drag(lab.slider('near'), [0.6, 0.5], [0.99, 0.5]);
  await expect(lab.field('near')).toHaveValue('11.9');
  await lab.slider('near').press('End');
  await lab.slider('near').press('ArrowRight');
  await expect(lab.alert).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect(lab.field('near')).toHaveValue('2');
  await lab.slider('far').press('Home');
  await expect(lab.field('far')).toHaveValue('2.01');
  // At z = 0 the eye would look along its own up.
  await lab.slider('eye z').press('ArrowLeft');
  await expect(lab.field('eye z')).toHaveValue('−0.1');
});

test('a double click resets a value in the world in use, and in an embed to its author’s', async ({ lab, page }) => {
  const reset = (name) => page.locator('.lil-name:visible').getByText(name, { exact: true }).dblclick();
  await lab.open();
  for (const [engine, value] of Object.entries({ Unreal: '800', Blender: '−8' })) {
    await lab.choose('engine', engine);
    await lab.type('eye y', '5');
    await reset('eye y');
    await expect(lab.field('eye y')).toHaveValue(value);
  }
  await lab.open('embed=1&controls=fovy,near&fovy=72&near=1&zoom=1.2');
  const authors = page.url();
  await lab.type('fovy', '20');
  await reset('fovy');
  await expect(lab.field('fovy')).toHaveValue('72°');
  await lab.type('near', '4');
  await lab.drag(lab.view('world'), [0.1, 0.3], [0.3, 0.4]);
  await lab.button('Reset').click();
  expect(page.url()).toBe(authors);
});

test('Share opens once, its link stays true, and Download takes the first click', async ({ lab, page }) => {
  await lab.open();
  await lab.type('fovy', '77');
  for (const delay of [0, 150]) {
    await page.keyboard.press('Escape');
    await lab.button('Share').dblclick({ delay });
    await lab.button('Picture as PNG').click();
    await expect(page.locator('dialog')).toHaveCount(1);
  }
  await page.keyboard.press('Control+z');
  await expect(lab.field('Link to this camera')).toHaveValue(page.url());
  expect((await lab.link()).fovy).toBe('77');
  await page.getByLabel('Longer side').fill('330');
  const [file] = await Promise.all([page.waitForEvent('download'), lab.button('Download').click({ delay: 50 })]);
  expect(PNG.sync.read(readFileSync(await file.path())).width).toBe(330);
});

test('dragging a field’s selected text is no drop', async ({ lab, page }) => {
  await lab.open();
  await page.evaluate(() => window.addEventListener('dragstart', () => Object.assign(window, { dragged: true })));
  await lab.field('far').focus();
  const { x, y, width, height } = await lab.field('far').boundingBox();
  await page.mouse.move(x + width - 12, y + height / 2);
  await page.mouse.down();
  await page.waitForTimeout(300);
  await page.mouse.move(400, 300, { steps: 8 });
  await page.mouse.up();
  expect(await page.evaluate(() => [window.dragged, document.body.className])).toEqual([true, '']);
  expect(await lab.link()).not.toHaveProperty('in');
});
