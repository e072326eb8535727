import { Fixture } from '../support/gltf.ts';
import { findOverlaps } from '../support/layout.ts';
import { dropFiles, expect, test } from '../support/page.ts';

const labelsOf = async (lab) => (await lab.view('world').locator('.label:visible').allTextContents()).sort();
const AT_REST = ['eye', 'far', 'near', 'target'];
const shareOfWindow = async (lab) => {
  const [{ width, height }, window] = [await lab.view('world').boundingBox(), lab.page.viewportSize()];
  return (width * height) / (window.width * window.height);
};

test('World leads with the eye on the left, and each picture stands under it beside its matrices', async ({
  lab,
  page,
}) => {
  await lab.open();
  const world = await lab.view('world').boundingBox();
  expect(await shareOfWindow(lab)).toBeGreaterThan(0.4);
  const [eye, corner] = [await lab.centre(lab.button('Move the eye')), await lab.centre(lab.handle('world', 'size'))];
  expect(corner[0] - eye[0]).toBeGreaterThan(world.width / 2);
  for (const source of ['hand-written', 'gl-matrix']) {
    const picture = await lab.view(source).boundingBox();
    expect(Math.min(picture.width, 1.5 * picture.height)).toBeGreaterThanOrEqual(260);
    expect(picture.y).toBeGreaterThan(world.y + world.height);
    for (const table of await page.locator(`[data-source="${source}"]`).all()) {
      const { x, y } = await table.boundingBox();
      expect([
        x - picture.x - picture.width > 0,
        x - picture.x - picture.width < 20,
        y > world.y + world.height,
      ]).toEqual([true, true, true]);
    }
  }
  expect((await page.locator('[data-verdict]').boundingBox()).height).toBeLessThan(26);
  await expect(page.getByText('Largest gap')).toBeHidden();
  await lab.openDetails();
  await expect(page.getByText('Largest gap')).toBeVisible();
});

test('World has four labels at rest, and the others while their thing is pointed at or in hand', async ({
  lab,
  page,
}) => {
  await lab.open('shear=0.3,0.1&observer=80,25');
  await page.mouse.move(0, 0);
  expect(await labelsOf(lab)).toEqual(AT_REST);
  await lab.button('Up').click();
  for (const [thing, more] of [
    [lab.handle('world', 'shear'), ['no shear', 'shear']],
    [lab.slider('eye x'), [...'xyz']],
    [lab.cells('view').first(), [...'uvw']],
    [lab.slider('up x'), [...'uvw', 'up']],
    [lab.slider('fovy'), []],
  ]) {
    await thing.hover();
    await expect.poll(() => labelsOf(lab)).toEqual([...AT_REST, ...more].sort());
  }
  // From the front, the y axis rises from the target, which is at the origin.
  await lab.go('observer=0,0');
  const [x, y] = await lab.centre(lab.button('Move the target'));
  await page.mouse.move(x, y - 30);
  await expect.poll(() => labelsOf(lab)).toContain('y');
});

test('one switch puts the diagrams in World’s place or beside it, and a wide window starts with both', async ({
  lab,
  page,
}) => {
  const shown = () => Promise.all(['world', 'above', 'side'].map((view) => lab.view(view).isVisible()));
  await lab.open();
  expect(await shown()).toEqual([true, false, false]);
  await lab.button('Diagrams').click();
  await page.reload();
  await expect.poll(shown).toEqual([false, true, true]);
  await lab.button('Both').click();
  expect(await shown()).toEqual([true, true, true]);
  expect(await page.evaluate(findOverlaps)).toEqual([]);
  for (const width of [1600, 1920]) {
    await page.setViewportSize({ width, height: (width * 9) / 16 });
    await lab.open();
    expect(await shown()).toEqual([true, true, true]);
    expect(await shareOfWindow(lab)).toBeGreaterThan(0.4);
  }
});

test('the projector stays inside the diagrams after a model is opened', async ({ lab, page }) => {
  for (const [keys, size] of [
    ['views=diagrams', 0.013],
    ['views=diagrams', 60],
    ['views=diagrams&fovy=20', 900],
  ]) {
    const fixture = new Fixture();
    fixture.node(fixture.terrain(200)).setScale([size, size, size]);
    await lab.open(keys);
    await dropFiles(page, { 'terrain.glb': await fixture.glb() });
    await page.locator('[data-census]').getByText('Objects').waitFor();
    for (const view of ['above', 'side']) {
      const outer = await lab.view(view).boundingBox();
      await expect(lab.view(view).locator('.handle.point')).toBeVisible();
      for (const path of await lab.view(view).locator('path[stroke="var(--probe)"]').all()) {
        const { x, y, width, height } = await path.boundingBox();
        const gaps = [x - outer.x, y - outer.y, outer.x + outer.width - x - width, outer.y + outer.height - y - height];
        expect(Math.min(...gaps), `${view} at ${size}`).toBeGreaterThan(0);
      }
    }
  }
});

test('the formula keeps its numbers during a drag, and moves nothing', async ({ lab, page }) => {
  const places = () =>
    page
      .locator('[data-view], table, .label, #panel')
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  await lab.open();
  await page.mouse.move(0, 0);
  const before = await places();
  await lab.slider('fovy').hover();
  await expect(page.locator('.formula')).toContainText('30°');
  expect(await places()).toEqual(before);
  await lab.drag(lab.slider('fovy'), [0.2, 0.5], [0.4, 0.5], { release: false });
  const fovy = await lab.field('fovy').inputValue();
  const scale = 1 / Math.tan((Number.parseFloat(fovy) * Math.PI) / 360);
  await expect(page.locator('.formula')).toContainText(`tan(${fovy}/2)=${Number(scale.toPrecision(6))}`);
  await page.mouse.up();
});

test('Tab and Enter reach the first slider', async ({ lab, page }) => {
  await lab.open();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(lab.slider('eye x')).toBeFocused();
});

test('the graphics APIs are in a menu on the first screen, and Export opens in the chosen one’s language', async ({
  lab,
  page,
}) => {
  await lab.open();
  await expect(page.getByRole('combobox', { name: 'engine' })).toBeInViewport();
  for (const [engine, code] of [
    ['Direct3D, left-handed', 'XMMatrixLookAtLH'],
    ['Vulkan', 'glm::perspectiveRH_ZO'],
    ['WebGPU, Metal', 'wgpu-matrix'],
    ['Unreal', 'import unreal'],
  ]) {
    await lab.choose('engine', engine);
    await lab.button('Share').click();
    await expect(page.locator('dialog pre')).toContainText(code);
    await lab.button('LaTeX').click();
    await page.keyboard.press('Escape');
  }
});

test('with left-handed Direct3D and shear, the verdict says one thing', async ({ lab, page }) => {
  await lab.open('shear=0.3,0');
  await lab.choose('engine', 'Direct3D, left-handed');
  await expect(page.locator('#panel')).toContainText('the picture is mirrored');
  await expect(page.locator('[data-verdict]')).toContainText(/^✓.*The pictures are the same/);
  await expect(page.locator('[data-verdict]')).not.toContainText('differ ');
});

test('a matrix in a 320 px embed never overprints itself', async ({ lab, page }) => {
  await page.setViewportSize({ width: 320, height: 700 });
  await lab.open();
  for (const panes of [
    'projection,view',
    'world,picture,projection,view',
    'picture,details',
    'world,above,side,projection,view',
  ]) {
    await lab.go(`embed=1&panes=${panes}&eye=-70,-99,-80&target=-1,-3,2&fovy=2&shear=-1,-1&near=40&far=90`);
    expect(await page.evaluate(findOverlaps), panes).toEqual([]);
    for (const table of await page.locator('table:visible').all()) {
      await table.scrollIntoViewIfNeeded();
      await expect(table, panes).toBeInViewport({ ratio: 0.98 });
    }
  }
});
