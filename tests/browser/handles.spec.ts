import { centroid, differingShare, findPixels, MARKERS, pictureBox } from '../support/images.ts';
import { findCrossedWords } from '../support/layout.ts';
import { expect, swipe, test } from '../support/page.ts';

const SIDE = 'observer=-16,28&views=both';
const changedKeys = (before, after) => Object.keys(after).filter((key) => after[key] !== before[key]);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

test('in World and both diagrams, a handle follows the pointer, changes what it names, and is one step of undo', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 1600, height: 900 });
  await lab.open(SIDE);
  const start = await lab.cameraLink();
  for (const [view, name, by, keys, isFree] of [
    ['world', 'near', [-20, -6], ['near']],
    ['world', 'far', [30, 9], ['far']],
    ['world', 'shear', [-24, 31], ['shear'], true],
    ['world', 'size', [-14, 30], ['fovy', 'aspect'], true],
    ['above', 'near', [14, -10], ['near']],
    ['above', 'shear', [0, -25], ['shear'], true],
    ['above', 'size', [0, -25], ['aspect'], true],
    ['side', 'far', [-30, 0], ['far']],
    ['side', 'size', [0, 20], ['fovy'], true],
  ]) {
    const pointer = await lab.dragBy(lab.handle(view, name), by, { release: false });
    await lab.nextFrames();
    if (isFree)
      expect(apart(await lab.centre(lab.handle(view, name)), pointer), `${name} in ${view}`).toBeLessThan(2.5);
    await page.mouse.up();
    expect(changedKeys(start, await lab.cameraLink()), `${name} in ${view}`).toEqual(keys);
    await page.keyboard.press('Control+z');
    expect(await lab.cameraLink()).toEqual(start);
  }
});

test('the keyboard moves a handle in any lens form, and it lights its cells and sliders', async ({ lab, page }) => {
  const lit = () => page.locator('.lil-controller[data-driven] .lil-name:visible').allTextContents();
  await lab.open(SIDE);
  await lab.handle('side', 'shear').focus();
  expect(await lit()).toEqual(['shear y']);
  expect(
    await lab.cells('projection').evaluateAll((cells) => cells.findIndex((cell) => cell.hasAttribute('data-driven'))),
  ).toBe(6);
  await page.keyboard.press('Shift+ArrowUp');
  expect((await lab.cameraLink()).shear).toBe('0,0.2');
  for (const [lens, name, keys] of [
    ['intrinsics', 'shear', ['cx']],
    ['edges', 'size', ['left', 'right']],
    ['focal', 'shear', ['shift']],
    ['oblique', 'shear', ['alpha', 'phi']],
    ['ortho', 'near', ['near']],
  ]) {
    await lab.go(`${SIDE}&lens=${lens}`);
    const before = await lab.cameraLink();
    await lab.handle('world', name).press('ArrowRight');
    expect(changedKeys(before, await lab.cameraLink())).toEqual(keys);
  }
});

test('a diagram is to scale, names its parts clear of its lines, and shows the ghost under shear', async ({ lab }) => {
  await lab.open(SIDE);
  for (const [keys, view, words] of [
    ['fovy=50', 'above', ['l', 'r', 'n', 'f', 'eye', 'x', 'x′', '69.9°', '−z']],
    ['fovy=50', 'side', ['b', 't', 'n', 'f', 'eye', 'y', 'y′', '50°', '−z']],
    ['shear=0.4,0', 'above', ['no shear', '21.8°', '64.4°']],
    ['shear=0,-0.3&turned=1&handedness=left&far=1000', 'side', ['turned', '16.7°', '+z', 'f → 1000']],
  ]) {
    await lab.go(`${keys}&views=both`);
    expect(await lab.view(view).locator('text').allTextContents()).toEqual(expect.arrayContaining(words));
    expect(await lab.view(view).locator('svg').evaluate(findCrossedWords)).toEqual([]);
  }
  for (const keys of ['shear=0.6,-0.5', 'fovy=90']) {
    await lab.go(`${keys}&views=both`);
    for (const view of ['above', 'side']) {
      const [outer, far] = [
        await lab.view(view).boundingBox(),
        await lab.view(view).locator('[stroke="var(--far)"]').boundingBox(),
      ];
      expect([far.y > outer.y, far.y + far.height < outer.y + outer.height], `${keys}, ${view}`).toEqual([true, true]);
    }
  }
  await lab.go('fovy=40&near=3&far=9&views=diagrams');
  const [near, far, size, axis] = await Promise.all(
    ['near', 'far', 'size', 'shear'].map((name) => lab.centre(lab.handle('side', name))),
  );
  const pixels = (far[0] - near[0]) / 6;
  expect((axis[1] - size[1]) / (9 * pixels)).toBeCloseTo(Math.tan((20 * Math.PI) / 180), 1);
});

test('one click shows the turned camera: the same middle, and other edges', async ({ lab }) => {
  await lab.open('scene=markers&eye=0,0,5&shear=0.4,0&aspect=2');
  await lab.button('Compare with turning').click();
  const [sheared, turned] = [await lab.pixels('hand-written'), await lab.pixels('gl-matrix')];
  const [red, green] = MARKERS.map(({ matches }) =>
    [sheared, turned].map((image) => centroid(findPixels(image, matches))),
  );
  const box = pictureBox(sheared);
  expect(red.map((place) => apart(place, [box.left + box.width / 2, box.top + box.height / 2]) < 1)).toEqual([
    true,
    true,
  ]);
  expect(apart(...green)).toBeGreaterThan(3);
  // Under the turned picture stand its own matrices: no shear, and a line of sight that is 21.8° round.
  expect((await lab.matrix('projection', 'gl-matrix'))[8]).toBe(0);
  expect((await lab.matrix('view', 'gl-matrix'))[2]).toBeCloseTo(-0.4 / Math.hypot(0.4, 1), 9);
});

test('a typed cell moves the sliders, and one that no camera has opens in Inspect, one undo away', async ({
  lab,
  page,
}) => {
  const type = async (matrix, position, text) => {
    await lab.cells(matrix).nth(position).click();
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
  };
  await lab.open('fovy=50');
  await type('projection', 5, '1');
  await expect(lab.field('fovy')).toHaveValue('90°');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('1/4');
  await page.keyboard.press('Enter');
  await expect(lab.field('shear y')).toHaveValue('0.25');
  await type('view', 11, '-10');
  await expect.poll(async () => (await lab.matrix('view'))[14]).toBeCloseTo(-10, 9);
  await type('projection', 0, 'wide');
  await expect(lab.alert).toContainText('“wide” cannot go in the matrix');
  await page.keyboard.press('Escape');

  const [link, projection] = [await lab.cameraLink(), await lab.matrix('projection')];
  await type('projection', 1, '0.7');
  await expect(lab.alert).toContainText('0.7 at row 1, column 2');
  expect(differingShare(await lab.pixels('suspect'), await lab.pixels('reference'))).toBeGreaterThan(0.05);
  expect((await page.evaluate(() => window.spy.uniforms)).clipFromEye).toContainEqual(
    projection.with(4, 0.7).map(Math.fround),
  );
  await page.keyboard.press('Control+z');
  await expect(lab.cells('projection')).toHaveCount(16);
  expect(await lab.cameraLink()).toEqual(link);
  await expect(lab.alert).toBeHidden();
  await type('projection', 14, '0');
  await expect(page.locator('[data-finding="singular"]')).toContainText('w is 0 for every point');
  await expect(lab.button('Use its view only')).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a finger moves a handle, and a slider’s cells are in sight once it is held', async ({ lab, page }) => {
    await lab.open();
    await swipe(page, lab.handle('world', 'far'), [
      [0.5, 0.5],
      [-0.5, 0.7],
    ]);
    await expect.poll(async () => Number((await lab.cameraLink()).far)).toBeLessThan(11);
    for (const [name, matrix] of [
      ['far', 'projection'],
      ['eye x', 'view'],
    ]) {
      await lab.drag(lab.slider(name), [0.4, 0.5], [0.5, 0.5], { release: false });
      await expect(lab.cells(matrix).and(page.locator('[data-driven]')).last()).toBeInViewport({ ratio: 1 });
      await page.mouse.up();
      await lab.field(name).blur();
      await page.mouse.move(0, 0);
      await expect(lab.cells(matrix).last()).toBeInViewport({ ratio: 1 });
    }
    expect(await page.content()).not.toMatch(/point at/i);
  });
});
