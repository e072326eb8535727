import { expect, test } from '../support/page.ts';

const save = async (lab, name = '') => {
  await lab.field('Name of the camera').fill(name);
  await lab.button('Save camera').click();
};
const list = (lab) => lab.page.getByRole('list', { name: 'Saved cameras' });
const names = (lab) => list(lab).locator('[aria-pressed]').allTextContents();
const expectLit = (lab, name) => expect(list(lab).locator('[aria-pressed="true"]')).toHaveText(name);

test('a saved camera is a slide, with its tab, lesson, engine, views and zoom', async ({ lab, page }) => {
  const slides = [];
  const present = async () => {
    await lab.button('Present').click();
    await save(lab);
    const { cameras, slide, ...seen } = await lab.link();
    slides.push(seen);
    await lab.button('Exit').click();
  };
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open('shear=0.2,0');
  await lab.view('world').press('+');
  await present();
  await lab.choose('engine', 'Direct3D, right-handed');
  await lab.button('Compare with turning').click();
  await present();
  await lab.button('Lessons').click();
  await page.locator('[data-lesson="stereo"]').click();
  await page.locator('#workspace-panel [role="slider"]').first().press('PageUp');
  await present();
  await lab.button('Present').click();
  for (const index of [0, 2, 1]) {
    await lab.button(`Camera ${index + 1}`).click();
    await lab.nextFrames();
    const { cameras, slide, ...seen } = await lab.link();
    expect(seen).toEqual(slides[index]);
    await expect(page.getByRole('slider').first()).toBeVisible();
  }
  await page.keyboard.press('Control+z');
  await expectLit(lab, 'Camera 3');
  expect((await lab.link()).in).toBe('lessons');
});

test('slides keep their order and distinct names, the right one is lit, and none is lost unseen', async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open();
  await lab.button('Present').click();
  for (let count = 0; count < 3; count++) await save(lab);
  await lab.button('Camera 1').click();
  await lab.button('Remove Camera 1').click();
  await lab.button('Camera 2').click();
  await save(lab);
  expect(await names(lab)).toEqual(['Camera 2', 'Camera 3', 'Camera 4']);
  await page.keyboard.press('ArrowLeft');
  await page.reload();
  await expectLit(lab, 'Camera 3');
  await lab.button('Remove Camera 3').click();
  await lab.button('Restore the old “Camera 3”').click();
  await lab.button('Camera 2').click();
  await page.goBack();
  await expect(lab.button('Present')).toBeVisible();
  for (let count = 0; count < 5; count++) await page.keyboard.press('Control+z');
  await lab.button('Present').click();
  await expect.poll(() => names(lab)).toEqual(['Camera 2', 'Camera 3', 'Camera 4']);
});

test('the keys work after typing, Escape ends a glide at its goal, and the focus is kept', async ({ lab, page }) => {
  await lab.open('cameras=Wide/fovy:100;Flat/lens:ortho');
  await lab.button('Present').press('Enter');
  await expect(page.locator('#footer')).toBeFocused();
  await lab.type('near', '1');
  await page.keyboard.press('ArrowDown');
  await expect(lab.field('fovy')).toHaveValue('100°');
  await lab.cells('projection').first().click();
  await page.keyboard.type('2\n');
  await page.keyboard.press('ArrowRight');
  await expect(lab.slider('height')).toBeVisible();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Escape');
  await expect(lab.button('Present')).toBeFocused();
  expect(await lab.link()).toMatchObject({ fovy: '100', eye: '4,3,6', near: '2' });
  await lab.button('Present').click();
  await lab.field('far').click();
  await page.keyboard.press('Escape');
  await expect(lab.button('Present')).toBeVisible();
});

test('chosen controls follow the lens', async ({ lab }) => {
  await lab.open('present=1&panes=world&controls=fovy,far&lens=focal');
  expect(await lab.page.locator('.lil-name:visible').allTextContents()).toEqual(['focal', 'far']);
});

test('with the network down, Present says so and the page stays', async ({ lab, page }) => {
  await lab.open();
  await page.route('**/assets/present-*', (route) => route.abort());
  await lab.button('Present').click();
  await expect(lab.alert).toContainText('Present could not be loaded');
  await lab.type('fovy', '44');
  expect(await lab.link()).not.toHaveProperty('present');
  await page.unrouteAll();
  expect(lab.faults.splice(0).join()).toContain('ERR_FAILED');
});

test('Ctrl+Z brings back a slide that was just removed or updated, and a long talk is all in sight', async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open();
  await lab.button('Present').click();
  for (let count = 0; count < 8; count++) await save(lab);
  const { cameras } = await lab.link();
  for (const each of await list(lab).getByRole('button').all()) await expect(each).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Home');
  await lab.button('Remove Camera 1').click();
  await expect(lab.button('Restore the old “Camera 1”')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Control+z');
  await lab.field('near').fill('2.5');
  await page.keyboard.press('Enter');
  await lab.button('Update').click();
  expect((await lab.link()).cameras).toContain('near:2.5');
  await page.keyboard.press('Control+z');
  expect((await lab.link()).cameras).toBe(cameras);
});

test('Present keeps the diagrams and names the engine, and Escape drops a refused value first', async ({
  lab,
  page,
}) => {
  await lab.open('views=diagrams');
  await lab.choose('engine', 'Vulkan');
  await lab.button('Present').click();
  await expect(page.locator('[data-pane="side"]')).toBeVisible();
  await expect(page.locator('#footer')).toContainText('Vulkan');
  await lab.field('near').fill('50');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect(lab.field('near')).not.toHaveValue('50');
  await expect(lab.button('Exit')).toBeVisible();
});
