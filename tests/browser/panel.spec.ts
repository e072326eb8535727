import { expect, test } from '../support/page.ts';

test('fields take what people type, on Enter or blur and not before', async ({ lab }) => {
  await lab.open('fovy=50');
  for (const [name, text, key, value] of [
    ['near', '0,5', 'near', '0.5'],
    ['aspect', '16/9', 'aspect', String(16 / 9)],
    ['aspect', '4:3', 'aspect', String(4 / 3)],
    ['near', '1e-3', 'near', '0.001'],
    ['eye x', '−5', 'eye', '-5,3,6'],
    ['fovy', '61°', 'fovy', '61'],
    ['fovy', 'pi/3', 'fovy', '60'],
    ['far', '123456.789', 'far', '123456.789'],
    ['far', 'inf', 'far', 'inf'],
  ]) {
    await lab.type(name, text);
    expect((await lab.link())[key]).toBe(value);
  }
  const before = await lab.matrix('projection');
  await lab.field('near').fill('');
  await lab.field('near').pressSequentially('0.05');
  expect(await lab.matrix('projection')).toEqual(before);
  await expect(lab.alert).toBeHidden();
  await lab.field('near').blur();
  expect((await lab.link()).near).toBe('0.05');
});

test('passing through a field does not round it', async ({ lab }) => {
  await lab.open('aspect=1.23456789012');
  await lab.field('aspect').focus();
  await lab.field('aspect').press('Enter');
  await lab.field('aspect').blur();
  expect((await lab.link()).aspect).toBe('1.23456789012');
});

test('sliders work by keyboard, and near slides logarithmically', async ({ lab }) => {
  await lab.open('fovy=50');
  await lab.slider('fovy').press('ArrowRight');
  await lab.slider('fovy').press('PageUp');
  await lab.slider('shear x').press('End');
  await lab.button('16:9').press('Enter');
  expect(await lab.link()).toMatchObject({ fovy: '61', shear: '1,0', aspect: String(16 / 9) });
  await lab.drag(lab.slider('near'), [0.6, 0.5], [0.25, 0.5]);
  expect(Number((await lab.link()).near)).toBeCloseTo(0.1, 1);
});

test('bad values get a sentence, keep their text, and leave the last good camera up', async ({ lab, page }) => {
  await lab.open('eye=0,3,6');
  await lab.button('Up').click();
  const before = [await lab.matrix('projection'), await lab.matrix('view')];
  for (const [name, text, message] of [
    ['near', '0', /near at 0.*greater than 0.*gl-matrix/],
    ['far', '1', /far \(1\) not beyond near.*gl-matrix/],
    ['fovy', '180', /fovy is 180°/],
    ['aspect', '-1', /aspect is −1/],
    ['up y', '0', /up vector is zero.*rows of zeros/],
    ['eye z', '0', /parallel.*rows of zeros/],
    ['fovy', 'NaN', /“NaN” cannot be fovy.*gl-matrix silently returns NaN/],
    ['near', '<img src=x>', /“<img src=x>” cannot be near/],
  ]) {
    await lab.type(name, text);
    await expect(lab.alert).toHaveText(message);
    await expect(lab.field(name)).toHaveValue(text.replace('-', '−'));
    await expect(lab.field(name)).toHaveAttribute('aria-invalid', 'true');
    expect([await lab.matrix('projection'), await lab.matrix('view')]).toEqual(before);
    await lab.button('Dismiss the message').click();
    await expect(lab.alert).toBeHidden();
    await expect(page.locator('[aria-invalid]')).toHaveCount(0);
  }
  await lab.go('eye=0,0,6');
  await lab.type('eye z', '0');
  await expect(lab.alert).toHaveText(/eye and the target.*the identity/);
});

test('the address follows a drag without adding history, and undo takes the drag back whole', async ({ lab, page }) => {
  await lab.open('fovy=50');
  const length = await page.evaluate(() => history.length);
  await lab.drag(lab.slider('fovy'), [0.3, 0.5], [0.6, 0.5], { steps: 12 });
  const { fovy } = await lab.link();
  expect(Number(fovy)).toBeGreaterThan(100);
  expect(await page.evaluate(() => history.length)).toBe(length);
  await page.keyboard.press('Control+z');
  expect((await lab.link()).fovy).toBe('50');
  await page.keyboard.press('Control+Shift+z');
  expect((await lab.link()).fovy).toBe(fovy);
  await lab.button('Reset').click();
  expect((await lab.link()).fovy).toBe('30');
  await lab.button('Undo').click();
  expect((await lab.link()).fovy).toBe(fovy);
});

test('editing the address updates the page, and a bad key is named', async ({ lab }) => {
  await lab.open('fovy=oops&near=1');
  await expect(lab.alert).toHaveText(/fovy=“oops”/);
  expect(await lab.link()).toMatchObject({ fovy: '50', near: '1' });
  await lab.go('fovy=90&aspect=2');
  await expect(lab.alert).toBeHidden();
  expect((await lab.matrix('projection'))[0]).toBeCloseTo(0.5, 12);
  await lab.go('fovy=400&aspect=4');
  await expect(lab.alert).toHaveText(/fovy was left out/);
  expect(await lab.link()).toMatchObject({ fovy: '90', aspect: '4' });
});

test('Copy link copies the address', async ({ lab, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.open('fovy=33');
  await lab.button('Share').click();
  await lab.button('Copy link').click();
  await expect(lab.button('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
});

test('the menus restate the camera without moving it, and show only what applies', async ({ lab, page }) => {
  await lab.open('shear=0.2,-0.1&up=0.2,1,0');
  const both = async () => [...(await lab.matrix('projection')), ...(await lab.matrix('view'))];
  const before = (await both()).map((value) => expect.closeTo(value, 9));
  await lab.button('Other poses and lenses').click();
  for (const [menu, label, shown] of [
    ['state lens by', 'four half-angles', 'angle left'],
    ['state lens by', 'focal length in mm', 'sensor x'],
    ['state lens by', 'intrinsics in pixels', 'cx'],
    ['first pixel', 'at 0.5 (COLMAP)', 'cx'],
    ['state lens by', 'left, right, bottom, top', 'left'],
    ['place by', 'orbit', 'yaw'],
  ]) {
    await lab.choose(menu, label);
    await expect(lab.slider(shown)).toBeVisible();
    await expect(lab.slider('fovy')).toBeHidden();
    expect(await both()).toEqual(before);
  }
  const values = (locator) => locator.evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.value)));
  await lab.openDetails();
  await expect(page.locator('[data-chain] table')).toHaveCount(7);
  const inverse = await values(page.locator('[data-chain] table').last().locator('td'));
  expect(inverse).toEqual((await values(lab.cells('view'))).map((value) => expect.closeTo(value, 9)));
  await lab.choose('preset', 'cabinet');
  await expect(lab.field('α')).toHaveValue('63.435°');
});

test('leaving an engine whose far is infinite brings back the user’s far', async ({ lab }) => {
  await lab.open('far=37');
  for (const [engine, far] of [
    ['Unreal', 'inf'],
    ['Bevy', 'inf'],
    ['OpenGL, WebGL', '37'],
  ]) {
    await lab.choose('engine', engine);
    expect((await lab.link()).far).toBe(far);
  }
});
