import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { PNG } from 'pngjs';
import { findPixels } from '../support/images.ts';
import { expect, test } from '../support/page.ts';

const viewsOf = (page) =>
  page.locator('[data-view]:visible').evaluateAll((views) => views.map((view) => view.dataset.view));

test('a lecturer saves cameras, steps through them with a glide, and finds them in the link', async ({ lab, page }) => {
  const save = async (name) => {
    await lab.field('Name of the camera').fill(name);
    await lab.button('Save camera').click();
  };
  await lab.open('fovy=50');
  await lab.button('Present').click();
  await save('<b>Start</b>');
  await lab.type('fovy', '100');
  await save('Wide');
  await page.reload();
  await lab.nextFrames();
  expect(await viewsOf(page)).toEqual(['world', 'hand-written']);
  await expect(lab.slider('eye x')).toBeHidden();
  await expect(page.getByRole('list', { name: 'Saved cameras' })).toHaveText('<b>Start</b>WideUpdate×');
  expect(
    await lab
      .cells('projection')
      .first()
      .evaluate((cell) => Number.parseFloat(getComputedStyle(cell).fontSize)),
  ).toBeGreaterThan(19);

  await lab.slider('fovy').evaluate((slider) => {
    window.seen = [];
    new MutationObserver(() => window.seen.push(Number(slider.ariaValueNow))).observe(slider, { attributes: true });
  });
  await page.keyboard.press('ArrowLeft');
  await expect(lab.field('fovy')).toHaveValue('50°');
  const seen = await page.evaluate(() => window.seen);
  expect(seen.some((fovy) => fovy > 51 && fovy < 99)).toBe(true);
  expect(seen).toEqual(seen.toSorted((a, b) => b - a));
  await lab.drag(lab.slider('near'), [0.5, 0.5], [0.4, 0.5]);
  await page.keyboard.press('ArrowRight');
  await expect(lab.field('fovy')).toHaveValue('100°');
  await lab.type('near', '3');
  await save('Wide');
  await expect(lab.button('Wide')).toHaveCount(1);
  await lab.field('near').press('PageUp');
  await expect(lab.field('fovy')).toHaveValue('50°');

  await lab.button('Show…').click();
  await page.getByRole('checkbox', { name: 'From above' }).check();
  await page.keyboard.press('Escape');
  expect(await viewsOf(page)).toEqual(['world', 'hand-written', 'above']);
  await page.keyboard.press('Escape');
  await expect(lab.slider('eye x')).toBeVisible();
  expect(await viewsOf(page)).toEqual(['world', 'hand-written', 'gl-matrix']);
  expect((await lab.link()).cameras).toMatch(/Wide\/fovy:100\/near:3\//);
});

test('the snippet works 320 px wide in a page of another origin, and takes the wheel only once clicked', async ({
  lab,
  page,
  browser,
}) => {
  await lab.open('shear=0.2,0&panes=world,picture&controls=shear');
  await lab.button('Share').click();
  await lab.button('Embed').click();
  await expect(page.frameLocator('dialog iframe').getByRole('slider')).toHaveCount(2);
  const snippet = await page.getByRole('region', { name: 'The iframe’s HTML' }).textContent();
  await page.goto('about:blank');

  const notes = createServer((_, response) =>
    response
      .setHeader('Content-Type', 'text/html')
      .end(`<!doctype html><body style="margin: 0; height: 3000px">${snippet}`),
  );
  await once(notes.listen(0, '127.0.0.1'), 'listening');
  const reader = await browser.newPage({ viewport: { width: 320, height: 740 } });
  try {
    await reader.goto(`http://127.0.0.1:${notes.address().port}/`);
    const embed = reader.frameLocator('iframe');
    await expect(embed.getByRole('slider')).toHaveCount(2);
    await embed.locator('#canvas[data-rest]').waitFor();
    expect(await viewsOf(embed)).toEqual(['world', 'hand-written']);
    expect(
      await embed.locator('html').evaluate((root) => [root.scrollWidth - innerWidth, root.scrollHeight - innerHeight]),
    ).toEqual([0, 0]);
    const picture = embed.locator('[data-view="hand-written"]');
    expect(
      findPixels(PNG.sync.read(await picture.screenshot()), (r, g, b) => r > g + 20 && g > b + 60).length,
    ).toBeGreaterThan(30);

    const link = embed.getByRole('link', { name: /Open in Frustum Lab/ });
    await picture.hover();
    await reader.mouse.wheel(0, 40);
    await expect.poll(() => reader.evaluate(() => scrollY)).toBe(40);
    await expect(link).toHaveAttribute('href', /#v=1&eye=4,3,6&.*shear=0.2,0$/);
    await picture.click();
    await reader.mouse.wheel(0, 100);
    await expect(link).not.toHaveAttribute('href', /eye=4,3,6/);
    expect(await reader.evaluate(() => scrollY)).toBe(40);
  } finally {
    await reader.close();
    notes.close();
  }
});

test('an embed names a view or a control that it does not know', async ({ lab, page }) => {
  await lab.open('embed=1&panes=side,wrold&controls=fovy,zoom');
  await expect(lab.alert).toContainText('“wrold”, “zoom”');
  expect(await viewsOf(page)).toEqual(['side']);
});

test('figures save at the chosen size, cropped and clear, and diagrams as SVG that stands alone', async ({
  lab,
  page,
}) => {
  const download = async () =>
    readFileSync(await (await Promise.all([page.waitForEvent('download'), lab.button('Download').click()]))[0].path());
  await lab.open('scene=markers&grid=0&shear=0.2,0.1');
  await lab.button('Share').click();
  await lab.button('World as PNG').click();
  await page.getByLabel('Longer side').fill('700');
  await page.getByLabel('Clear background').check();
  const world = PNG.sync.read(await download());
  const drawn = Array.from({ length: world.width * world.height }, (_, index) => index).filter(
    (index) => world.data[4 * index + 3] > 100,
  );
  const [columns, rows] = [
    drawn.map((index) => index % world.width),
    drawn.map((index) => Math.floor(index / world.width)),
  ];
  const margins = [
    Math.min(...columns),
    world.width - Math.max(...columns),
    Math.min(...rows),
    world.height - Math.max(...rows),
  ];
  expect([Math.max(world.width, world.height), world.data[3]]).toEqual([700, 0]);
  expect(margins.filter((margin) => margin < 3 || margin > 35)).toEqual([]);

  await lab.button('From the side as SVG').click();
  const svg = String(await download());
  expect(svg).toMatch(/^<svg xmlns=.*="700"/);
  expect(svg).not.toContain('var(');
  expect(svg).toMatch(/<path [^>]*stroke="#c9157a" stroke-width="8"/);
  await page.goto(`data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`);
  await expect(page.getByText('y′')).toBeVisible();
  expect(
    findPixels(PNG.sync.read(await page.screenshot()), (r, g, b) => r === 0x75 && g === 0x40 && b === 0xd0).length,
  ).toBeGreaterThan(500);
});
