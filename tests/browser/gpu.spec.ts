import { differingShare } from '../support/images.ts';
import { expect, test } from '../support/page.ts';

test('culling back faces changes no picture', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { enable } = WebGL2RenderingContext.prototype;
    window.culls = 0;
    WebGL2RenderingContext.prototype.enable = function (what) {
      window.culls += Number(what === this.CULL_FACE);
      if (what !== this.CULL_FACE || !window.keepsBackFaces) enable.call(this, what);
    };
  });
  await lab.open();
  for (const keys of [
    'eye=2,1,5&near=3.2',
    'eye=3,-2,5&handedness=left&ydown=1&reversed=1&depth=0..1',
    'world=unity&handedness=left&axes=flip-z&lens=ortho&near=7',
    'in=inspect&inspecttopic=break&mistake=top-bottom',
  ]) {
    const pictures = [];
    for (const keepsBackFaces of [false, true]) {
      await page.evaluate((value) => Object.assign(window, { keepsBackFaces: value, culls: 0 }) && 0, keepsBackFaces);
      await lab.go('scene=markers');
      await lab.go(keys);
      pictures.push(await lab.pixels(keys.includes('inspect') ? 'suspect' : 'hand-written'));
    }
    expect(await page.evaluate(() => window.culls)).toBeGreaterThan(0);
    // Along an outline, a back face can win a sample from the front one.
    expect(differingShare(...pictures), keys).toBeLessThan(0.003);
  }
});

test('only the views that changed are drawn again', async ({ lab }) => {
  const resolvedBy = async (act) => {
    await lab.pixels('world');
    const before = await lab.count(/^invalidate/);
    await act();
    await lab.pixels('world');
    return (await lab.count(/^invalidate/)) - before;
  };
  await lab.open('fovy=40');
  expect(await resolvedBy(() => lab.go('fovy=41'))).toBe(3);
  expect(await resolvedBy(() => lab.go('fovy=41&grid=0'))).toBe(1);
  expect(await resolvedBy(() => lab.go('fovy=41&grid=0&observer=10,30'))).toBe(1);
});

test('a shader that fails to link leaves a message and working matrices', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, text) {
      shaderSource.call(this, shader, text.replace('in vec3 place;', 'in vec2 place;'));
    };
  });
  await lab.open();
  await expect(lab.alert).toContainText('there are no pictures');
  await lab.type('fovy', '90');
  expect((await lab.matrix('projection'))[5]).toBeCloseTo(1, 12);
  await expect(page.locator('[data-verdict]')).toContainText('Our matrices match');
});

for (const [cause, limit] of [
  ['is over the GPU’s limit', true],
  ['gets no memory', false],
]) {
  test(`a figure that ${cause} is refused`, async ({ lab, page }) => {
    await page.addInitScript((isLimited) => {
      const prototype = WebGL2RenderingContext.prototype;
      const { getParameter, renderbufferStorageMultisample: store } = prototype;
      prototype.getParameter = function (name) {
        return isLimited && name === this.MAX_RENDERBUFFER_SIZE ? 2048 : getParameter.call(this, name);
      };
      prototype.renderbufferStorageMultisample = function (...values) {
        if (values[3] <= 2048) store.apply(this, values);
      };
    }, limit);
    await lab.open();
    await lab.button('Share').click();
    await lab.button('Picture as PNG').click();
    await page.getByLabel('Longer side').fill('2100');
    await page.keyboard.press('Tab');
    await expect(page.getByRole('dialog')).toContainText('could not draw a picture of 2100 pixels');
    await expect(lab.button('Download')).toHaveCount(0);
    await page.getByLabel('Longer side').fill('300');
    await page.keyboard.press('Tab');
    await expect(page.getByRole('dialog')).toContainText('300 × 200 pixels');
    // The draws into a buffer with no memory are GL errors.
    if (!limit) lab.faults.length = 0;
  });
}
