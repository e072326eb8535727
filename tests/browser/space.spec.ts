import { differingShare, findPixels } from '../support/images.ts';
import { findOverlaps } from '../support/layout.ts';
import { expect, test } from '../support/page.ts';

const widthOf = async (locator) => (await locator.boundingBox()).width;
const isYellow = (r, g, b) => r > 150 && r > g + 20 && g > b + 60;

test('any view enlarges by a double click or its button, and Escape returns', async ({ lab, page }) => {
  await lab.open('near=4&views=both');
  const before = await lab.pixels('world');
  for (const view of ['gl-matrix', 'side']) {
    await lab.view(view).dblclick();
    expect(await widthOf(lab.view(view))).toBeGreaterThan(950);
    await expect(lab.slider('fovy')).toBeVisible();
    await page.keyboard.press('Escape');
  }
  await page.mouse.move(0, 0);
  expect(differingShare(before, await lab.pixels('world'))).toBe(0);
  await lab.button('Enlarge World').click();
  await expect(lab.view('hand-written')).toBeHidden();
  // The hidden picture is still on the near cap.
  const enlarged = await lab.pixels('world');
  await lab.go('near=4&cap=0&enlarged=world');
  expect(differingShare(enlarged, await lab.pixels('world'))).toBeGreaterThan(0.001);
  expect(findPixels(enlarged, (r, g, b) => r + g + b < 30)).toEqual([]);
  await lab.button('Depth').click();
  await expect(lab.view('depth-a')).toBeVisible();
});

test('dividers drag, and the page fills a large window', async ({ lab, page }) => {
  await lab.open();
  const divider = page.getByRole('separator', { name: 'Height of the pictures and matrices' });
  const heightOfWorld = async () => (await lab.view('world').boundingBox()).height;
  const before = await heightOfWorld();
  await lab.dragBy(divider, [0, -100]);
  expect(await heightOfWorld()).toBeCloseTo(before - 100, -1);
  await divider.dblclick();
  await page.setViewportSize({ width: 2560, height: 1440 });
  await lab.nextFrames();
  const { y, height } = await page.locator('#details summary:visible').boundingBox();
  expect(y + height).toBeGreaterThan(0.93 * 1440);
  expect(await widthOf(lab.view('hand-written'))).toBeGreaterThan(480);
  expect(await page.evaluate(findOverlaps)).toEqual([]);
});

test('World keeps the frustum in view, and the scene large when far is far', async ({ lab }) => {
  await lab.open();
  const usual = findPixels(await lab.pixels('world'), isYellow).length;
  for (const [name, text] of [
    ['fovy', '100'],
    ['eye x', '-15'],
    ['shear y', '0.8'],
  ]) {
    await lab.type(name, text);
    await expect(lab.view('world').locator('.handle:visible')).toHaveCount(6);
  }
  await lab.button('Reset').click();
  await lab.type('far', '100000');
  await expect(lab.view('world')).toContainText('far → 100000');
  expect(findPixels(await lab.pixels('world'), isYellow).length).toBeGreaterThan(usual / 2);
});

test('no label of World has a line of the frustum under it', async ({ lab, page }) => {
  await lab.open();
  for (const keys of ['observer=-16,28', 'shear=0.4,0.2', 'lens=ortho&observer=50,40']) {
    await lab.go(`${keys}&scene=markers&grid=0&cap=0`);
    await lab.pixels('world');
    const origin = await lab.view('world').boundingBox();
    const boxes = await Promise.all(
      (await page.locator('#world .label:visible').all()).map((label) => label.boundingBox()),
    );
    const layer = lab.view('world').locator('> [aria-hidden]');
    await layer.evaluate((element) => element.toggleAttribute('hidden'));
    // The blue marker is as dark as a line, and may lie under a label.
    const ink = findPixels(await lab.pixels('world'), (r, g, b) => r + g + b < 450 && !(b > 2 * r + 20 && b > g + 20));
    await layer.evaluate((element) => element.toggleAttribute('hidden'));
    const isUnder = ([x, y], box) =>
      x + origin.x > box.x + 1 &&
      x + origin.x < box.x + box.width - 1 &&
      Math.abs(y + origin.y - box.y - box.height / 2) < 5;
    expect(boxes.length).toBe(4);
    expect(
      boxes.filter((box) => ink.some((pixel) => isUnder(pixel, box))),
      keys,
    ).toEqual([]);
  }
});
