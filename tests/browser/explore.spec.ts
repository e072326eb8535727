import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { ALL_CONVENTIONS } from '../../src/camera/known-conventions.ts';
import { lookAt, multiply, perspective, project } from '../../src/index.ts';
import { centroid, differingShare, findPixels, MARKERS, markerErrors, pictureBox } from '../support/images.ts';
import { expect, test } from '../support/page.ts';

const LOPSIDED = 'eye=5,3.5,6&target=0.4,0.5,0.2&up=0.2,1,-0.1&shear=0.08,-0.05&aspect=1.3&near=1&far=30';

test('after a slider is dragged, each marker is drawn within 1 px of where project puts it', async ({ lab }) => {
  await lab.open(`${LOPSIDED}&scene=markers`);
  await lab.drag(lab.slider('fovy'), [0.3, 0.5], [0.19, 0.5]);
  const fovy = Number((await lab.link()).fovy);
  expect(fovy).toBeLessThan(40);
  const clipFromEye = perspective({
    fovyRadians: (fovy * Math.PI) / 180,
    aspect: 1.3,
    near: 1,
    far: 30,
    shear: [0.08, -0.05],
  });
  const clipFromWorld = multiply(clipFromEye, lookAt([5, 3.5, 6], [0.4, 0.5, 0.2], [0.2, 1, -0.1]));
  for (const view of ['hand-written', 'gl-matrix']) {
    const image = await lab.pixels(view);
    const box = pictureBox(image);
    expect(Math.abs(box.width - 1.3 * box.height)).toBeLessThan(1.5);
    expect(Math.max(...markerErrors(image, clipFromWorld))).toBeLessThan(1);
  }
});

test('all 16 conventions draw with the matrices shown: one picture, mirrored when left-handed', async ({
  lab,
  page,
}) => {
  const camera = 'eye=5,3.5,6&up=0.2,1,-0.1&near=4';
  await lab.open(`${camera}&shear=0.1,0.15`);
  const [picture, world] = [await lab.pixels('hand-written'), await lab.pixels('world')];
  expect(differingShare(picture, picture, { mirror: true })).toBeGreaterThan(0.2);
  for (const { handedness, depth, reversedZ, yDown } of ALL_CONVENTIONS.slice(1)) {
    const mirror = handedness === 'left';
    await lab.go(
      `${camera}&shear=${mirror ? -0.1 : 0.1},0.15&handedness=${handedness}&depth=${depth}&reversed=${reversedZ}&ydown=${yDown}`,
    );
    const uniforms = await page.evaluate(() => window.spy.uniforms);
    expect(uniforms.clipFromEye).toContainEqual((await lab.matrix('projection')).map(Math.fround));
    expect(uniforms.eyeFromWorld).toContainEqual((await lab.matrix('view')).map(Math.fround));
    const tolerance = { mirror, threshold: mirror ? 60 : 24 };
    expect(differingShare(picture, await lab.pixels('hand-written'), tolerance)).toBeLessThan(mirror ? 0.01 : 0.001);
    expect(differingShare(world, await lab.pixels('world'), tolerance)).toBeLessThan(mirror ? 0.04 : 0.001);
    await expect(page.locator('[data-verdict]')).toContainText('Our matrices match');
    await expect(page.getByText('the world is mirrored')).toHaveCount(Number(mirror));
  }
});

test('the verdict counts pixels, and reports gl-matrix’s NaN without hiding it', async ({ lab, page }) => {
  const yellow = async () =>
    findPixels(await lab.pixels('gl-matrix'), (r, g, b) => r > 250 && g > 220 && b < 60).length;
  await lab.open('difference=1');
  await expect(page.locator('[data-verdict]')).toContainText(/match.*Largest gap.*: \d.*the same in every pixel/);
  expect(await yellow()).toBe(0);
  await lab.go('shear=0.2,0&far=inf&difference=1');
  await expect(page.locator('[data-verdict]')).toContainText(
    /cannot make this camera.*gl-matrix gives NaN\.[\d,]{5,} pixels differ/,
  );
  const count = Number(
    (await page.locator('[data-verdict]').textContent()).match(/([\d,]+) pixels/)[1].replace(/,/g, ''),
  );
  expect(await yellow()).toBe(count);
  expect((await lab.matrix('projection', 'gl-matrix')).some(Number.isNaN)).toBe(true);
  expect((await lab.matrix('projection')).every(Number.isFinite)).toBe(true);
  await expect(page.getByText('multiply an infinite far by 0')).toBeHidden();
  await lab.openDetails();
  await expect(page.getByText('multiply an infinite far by 0')).toBeVisible();
});

test('cells explain themselves, light up, and are marked by the control that drives them', async ({ lab, page }) => {
  const flagged = (name) =>
    lab
      .cells('projection')
      .evaluateAll((cells, flag) => cells.flatMap((cell, index) => (cell.hasAttribute(flag) ? [index] : [])), name);
  await lab.open('fovy=50');
  await lab.cells('projection').nth(11).hover();
  await expect(page.locator('.formula')).toHaveText('P34=−2⋅f⋅nf−n=−2⋅12⋅212−2=−4.8');
  await lab.cells('projection').first().focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(page.locator('.formula')).toContainText('50°');
  await lab.slider('near').hover();
  expect(await flagged('data-driven')).toEqual([10, 11]);
  await expect(page.locator('[data-explanation]')).toContainText(/^near: Anything closer.*P34=/);
  await lab.slider('shear y').hover();
  expect(await flagged('data-driven')).toEqual([6]);
  const lit = await lab.slider('fovy').evaluate((slider) => {
    slider.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
    return [...document.querySelectorAll('[data-source="hand-written"] [data-changed]')].map((cell) => cell.cellIndex);
  });
  expect(lit).toEqual([0, 1]);
  await expect.poll(() => flagged('data-changed')).toEqual([]);
});

test('row vectors print the transpose and keep the memory order', async ({ lab, page }) => {
  await lab.open(LOPSIDED);
  await lab.openDetails();
  await page.getByText('the numbers in memory').click();
  await expect(page.locator('[data-calls]')).toContainText('mat4.frustum(P,');
  const [columns, memory] = [await lab.matrix('view'), await page.locator('[data-memory]').textContent()];
  await lab.go(`${LOPSIDED}&vectors=row`);
  expect(await lab.cells('view').evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.value)))).toEqual(
    columns,
  );
  await expect(page.locator('[data-memory]')).toHaveText(memory);
});

test('World dims exactly what the frustum clips, and shows the picture on the near cap', async ({ lab }) => {
  const seen = async (keys) => {
    await lab.go(`scene=markers&grid=0&eye=0,0,8&observer=60,25&${keys}`);
    const image = await lab.pixels('world');
    return MARKERS.map(({ matches }) => findPixels(image, matches).length);
  };
  await lab.open();
  const [whole, halved, outside] = [
    await seen('far=9&cap=0'),
    await seen('far=9&near=7&cap=0'),
    await seen('far=9&near=7&dim=0&cap=0'),
  ];
  expect(whole[2]).toBeGreaterThan(0);
  expect(outside[2] - halved[2]).toBeGreaterThan(25);
  expect(halved[1]).toBe(outside[1]);
  await lab.go('near=4&cap=0');
  const bare = await lab.pixels('world');
  await lab.go('near=4');
  expect(differingShare(bare, await lab.pixels('world'))).toBeGreaterThan(0.003);
});

test('the observer orbits, pans and zooms without touching the camera', async ({ lab, page }) => {
  await lab.open('fovy=50');
  const view = await lab.matrix('view');
  const eye = async () => JSON.stringify(await lab.button('Move the eye').boundingBox());
  const places = [await eye()];
  for (const act of [
    () => lab.drag(lab.view('world'), [0.5, 0.85], [0.6, 0.87]),
    () => page.mouse.wheel(0, 200),
    () => lab.view('world').press('ArrowUp'),
    () => lab.view('world').press('Shift+ArrowRight'),
    () => lab.view('world').press('-'),
    () => lab.button('Frame the frustum').click(),
    ...['Top', 'Side', 'Front'].map((name) => () => lab.button(name).click()),
  ]) {
    await act();
    await expect.poll(eye).not.toBe(places.at(-1));
    places.push(await eye());
  }
  expect(await lab.matrix('view')).toEqual(view);
});

test('the eye and the target stay under the pointer, and the picture orbits the camera', async ({ lab }) => {
  await lab.open();
  for (const name of ['eye', 'target']) {
    const handle = lab.button(`Move the ${name}`);
    const [before, { [name]: value }] = [await handle.boundingBox(), await lab.link()];
    await lab.drag(handle, [0.5, 0.5], [1.5, -1.5], { release: false });
    const after = await handle.boundingBox();
    await lab.page.mouse.up();
    expect(Math.hypot(after.x - before.x - before.width, after.y - before.y + 2 * before.height)).toBeLessThan(2);
    expect((await lab.link())[name]).not.toBe(value);
  }
  await lab.go('eye=0,0,8');
  await lab.drag(lab.view('hand-written'), [0.5, 0.5], [0.3, 0.6]);
  const eye = (await lab.link()).eye.split(',').map(Number);
  expect(Math.hypot(...eye)).toBeCloseTo(8, 1);
  expect(Math.min(eye[0], eye[1])).toBeGreaterThan(0.5);
});

test('nothing is drawn at rest, nothing is created in a drag, and many changes make one frame', async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.pixels('world');
  const [created, drawn] = [await lab.count(/^create/), await lab.count(/^draw/)];
  await lab.cells('view').first().hover();
  await page.waitForTimeout(500);
  expect(await lab.count(/^draw/)).toBe(drawn);
  const press = async (times) => {
    const before = await lab.count(/^draw/);
    await lab.slider('fovy').evaluate(async (slider, count) => {
      for (let step = 0; step < count; step++)
        slider.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
    }, times);
    await lab.pixels('world');
    return (await lab.count(/^draw/)) - before;
  };
  const once = await press(1);
  expect(once).toBeGreaterThan(0);
  expect(await press(20)).toBe(once);
  for (const name of ['aspect', 'far', 'eye x']) await lab.drag(lab.slider(name), [0.6, 0.5], [0.05, 0.5]);
  await lab.drag(lab.view('world'), [0.1, 0.9], [0.4, 0.8]);
  await lab.pixels('world');
  expect(await lab.count(/^create/)).toBe(created);
});

test('the first screen is at most 100 kB gzipped, and fits 1280×720', async ({ lab, page }) => {
  const bodies = [];
  page.on('response', (response) => bodies.push(response.body()));
  await lab.open();
  await lab.pixels('world');
  const size = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`First screen: ${size} bytes gzipped`);
  expect(size).toBeGreaterThan(30_000);
  expect(size).toBeLessThanOrEqual(100_000);
  const scrolling = await page.evaluate(() =>
    ['html', '#panel', '#details'].filter((selector) => {
      const { scrollHeight, clientHeight, scrollWidth, clientWidth } = document.querySelector(selector);
      return scrollHeight > clientHeight || scrollWidth > clientWidth;
    }),
  );
  expect(scrolling).toEqual([]);
});

test('without WebGL2 the page says so, and the matrices still work', async ({ lab, page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await lab.open();
  await expect(lab.alert).toContainText('no WebGL2');
  await lab.type('fovy', '90');
  expect((await lab.matrix('projection'))[5]).toBeCloseTo(1, 12);
  await expect(page.locator('[data-verdict]')).toContainText('Our matrices match');
});

test('Export gives code that WebGL compiles, and both views as PNG', async ({ lab, page }) => {
  const download = async (name) => {
    await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
    const [file] = await Promise.all([page.waitForEvent('download'), lab.button('Download').click()]);
    return readFileSync(await file.path());
  };
  await lab.open(`${LOPSIDED}&scene=markers`);
  const before = await lab.pixels('world');
  await lab.button('Share').click();
  const log = await page.evaluate(
    (source) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const shader = gl.createShader(gl.VERTEX_SHADER);
      gl.shaderSource(shader, `#version 300 es\n${source}\nvoid main() { gl_Position = toClip(vec3(1.0)); }`);
      gl.compileShader(shader);
      return gl.getShaderParameter(shader, gl.COMPILE_STATUS) || gl.getShaderInfoLog(shader);
    },
    String(await download('GLSL')),
  );
  expect(log).toBe(true);
  const { projection, view } = JSON.parse(String(await download('JSON')));
  expect(projection).toEqual(await lab.matrix('projection'));
  const picture = PNG.sync.read(await download('Picture as PNG'));
  const [x, y] = project(MARKERS[1].at, multiply(projection, view), picture);
  const drawn = centroid(findPixels(picture, MARKERS[1].matches));
  expect(Math.hypot(drawn[0] - x, drawn[1] - (picture.height - y))).toBeLessThan(1);
  const world = PNG.sync.read(await download('World as PNG'));
  expect(findPixels(world, MARKERS[0].matches).length).toBeGreaterThan(100);
  await page.keyboard.press('Escape');
  expect(differingShare(before, await lab.pixels('world'))).toBe(0);
});

test('a ratio shapes the sensor of a lens in millimetres, and keeps its width', async ({ lab }) => {
  await lab.open('lens=focal');
  await lab.button('16:9').click();
  await expect(lab.button('16:9')).toHaveAttribute('aria-pressed', 'true');
  expect((await lab.link()).sensor).toBe('36,20.25');
});
