import { expectClose, readFixture } from '../support/cameras.ts';
import { expect, test } from '../support/page.ts';

const ROWS = readFixture('engines.jsonl');

/** The share of pixels that differ by more than an edge's shading would. */
function shareChanged({ data }, { data: other }) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    count += Number([0, 1, 2].some((part) => Math.abs(data[at + part] - other[at + part]) > 24));
  return count / (data.length / 4);
}

test('an engine brings its world, and the picture stays', async ({ lab, page }) => {
  await lab.open('shear=0.2,0.1&up=0.2,1,0');
  const before = await lab.pixels('hand-written');
  for (const [name, eye] of [
    ['Blender', '4,-6,3'],
    ['Unity', '-4,3,6'],
    ['Unreal', '400,600,300'],
  ]) {
    await lab.choose('engine', name);
    await expect.poll(async () => (await lab.link()).eye).toBe(eye);
    // Unreal has no far plane, so it draws more of the distance.
    expect(shareChanged(before, await lab.pixels('hand-written')), name).toBeLessThan(name === 'Unreal' ? 0.1 : 0.002);
    // Nor can gl-matrix make a sheared frustum without one.
    if (name !== 'Unreal') await expect(page.getByText('Our matrices match')).toBeVisible();
  }
  await page.reload();
  await expect(lab.field('pitch')).toHaveValue('−22.589°');
});

test('a link with an engine and no world means what it meant', async ({ lab }) => {
  await lab.open('fovy=50');
  const [view, picture] = [await lab.matrix('view'), await lab.pixels('hand-written')];
  await lab.open('engine=blender');
  expect(await lab.matrix('view')).toEqual(view);
  expect(shareChanged(picture, await lab.pixels('hand-written'))).toBe(0);
});

test('Blender’s own fields turn the camera as they do there', async ({ lab }) => {
  const { camera } = ROWS[0];
  await lab.open(`engine=blender&world=blender&eye=${camera.eye}&up=0,0,1`);
  for (const [name, value] of Object.entries({ 'about x': '84.1', 'about y': '14.9', 'about z': '149.1' }))
    await lab.type(name, value);
  const view = await lab.matrix('view');
  expectClose(
    [1, 5, 9].map((index) => view[index]),
    camera.up,
    1e-6,
  );
  expectClose(
    [2, 6, 10].map((index) => -view[index]),
    camera.forward,
    1e-6,
  );
  await lab.type('about y', '120');
  await expect(lab.field('about y')).toHaveValue('120');
});

test('a pasted camera is exported in the target’s world, or in its own coordinates', async ({ lab, page }) => {
  await lab.open(`in=inspect&paste=${encodeURIComponent(ROWS[0].text)}`);
  await expect(page.getByRole('combobox', { name: 'API or engine' })).toHaveValue('blender');
  await lab.button('Convert…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.locator('pre')).toContainText('position.set(3.97, 3.44, 7.72)');
  await expect(dialog.getByRole('table', { name: 'Change of basis' })).toHaveText('1000010−10');
  await dialog.getByRole('checkbox', { name: 'Keep the coordinates' }).check();
  await expect(dialog.locator('pre')).toContainText('position.set(3.97, -7.72, 3.44)');
  await expect(dialog.getByRole('checkbox')).toBeFocused();
  await dialog.getByRole('checkbox').uncheck();
  await lab.button('Unity').click();
  await lab.button('Editor’s fields').click();
  await expect(dialog.getByRole('row', { name: 'Position' })).toContainText('X -3.97, Y 3.44, Z 7.72');
  await page.keyboard.press('Escape');
  await lab.button('Use this camera').click();
  await expect(lab.field('about z')).toHaveValue('149.1°');
  expect(await lab.link()).toMatchObject({ world: 'blender', engine: 'blender' });
});

test('where the text does not tell its engine, the dialog asks', async ({ lab, page }) => {
  await lab.open(
    `in=inspect&paste=${encodeURIComponent('Position (1, 2, 3)\nRotation (20, 30, 0)\nField of View 50')}`,
  );
  await lab.button('Convert…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('does not say which engine');
  await lab.choose('Your text is from', 'Unity');
  await expect(dialog.locator('pre')).toContainText('position.set(-1, 2, 3)');
});
