import { buildCamera } from '../../src/camera/camera.ts';
import { project } from '../../src/index.ts';
import { MISTAKES } from '../../src/inspect/diagnose/mistakes.ts';
import { rowsOf } from '../../src/math/matrix.ts';
import { DEFAULTS } from '../../src/state/schema.ts';
import { centroid, differingShare, findPixels, MARKERS, pictureBox } from '../support/images.ts';
import { expect, test } from '../support/page.ts';
import { PRINT_FORMATS } from '../support/print-formats.ts';

const print = (matrix) => PRINT_FORMATS.numpy(rowsOf(matrix));
const camera = (patch) => buildCamera({ ...DEFAULTS, ...patch });

async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((value) => navigator.clipboard.writeText(value), text);
  await page.keyboard.press('Control+v');
}

test('from a paste anywhere to its picture, and into the sliders', async ({ lab, page }) => {
  const pasted = camera({
    eye: [5, 4, 7],
    up: [0.2, 1, 0],
    fovy: 35,
    shear: [0.05, 0.1],
    aspect: 1.25,
    near: 0.5,
    far: 40,
    depth: '0..1',
    yDown: true,
  });
  await lab.open('scene=markers');
  await paste(
    page,
    `proj = ${print(pasted.clipFromEye)}\nview = ${PRINT_FORMATS.css([0, 4, 8, 12].map((start) => pasted.eyeFromWorld.slice(start, start + 4)))}`,
  );
  await expect(page.locator('[data-report="lens"] .chosen')).toContainText(
    /depth 0 to 1, y down.*fovy 35°.*near 0.5.*Vulkan/,
  );
  await expect(page.locator('[data-report="view"]')).toContainText(
    /eye \(5, 4, 7\).*down the columns.*the first is a guess/,
  );
  const image = await lab.pixels('suspect');
  const box = pictureBox(image);
  for (const { at, matches } of MARKERS) {
    const [x, y] = project(at, pasted.clipFromWorld, box);
    const drawn = centroid(findPixels(image, matches));
    expect(Math.hypot(drawn[0] - box.left - x, drawn[1] - box.top - y)).toBeLessThan(1);
  }
  await lab.button('Use this camera').click();
  await lab.nextFrames();
  expect(await lab.link()).toMatchObject({
    eye: '5,4,7',
    fovy: '35',
    aspect: '1.25',
    near: '0.5',
    far: '40',
    shear: '0.05,0.1',
    depth: '0..1',
    ydown: '1',
  });
  expect(await lab.matrix('view')).toEqual(pasted.eyeFromWorld.map((value) => expect.closeTo(value, 4)));
});

test('a broken matrix gets its cause, an empty picture, and a link that keeps it', async ({ lab, page }) => {
  await lab.open('in=inspect');
  await lab.button('a black screen').click();
  await page.reload();
  await expect(page.locator('[data-finding="negative-w"]')).toContainText('negate all 16');
  await expect(lab.view('suspect')).toContainText('Nothing is drawn');
  await expect(lab.view('reference')).toBeVisible();
  await expect(lab.view('reference')).toHaveText('');
});

test('bad text is named and kept, and text is only ever text', async ({ lab, page }) => {
  await lab.open('in=inspect');
  await lab.field('Your matrix').fill('1 0 0 0 0 1 0 0 0 0 1 0 0 0 0');
  await expect(lab.alert).toContainText('found 15 numbers');
  await expect(lab.field('Your matrix')).toHaveText('1 0 0 0 0 1 0 0 0 0 1 0 0 0 0');
  const frames = ['<img src=x onerror=alert(1)>', '<b>b</b>'].map((file_path) => ({
    file_path,
    transform_matrix: rowsOf(camera({}).eyeFromWorld),
  }));
  await lab.field('Your matrix').fill(JSON.stringify({ frames }));
  await expect(page.getByRole('combobox', { name: 'Camera' })).toContainText('<img src=x onerror=alert(1)>');
  await expect(page.locator('main img')).toHaveCount(0);
});

test('a dropped UTF-16 file is read, and intrinsics without a size ask for it', async ({ lab, page }) => {
  await lab.open();
  const drop = (bytes) =>
    page.evaluate(
      (list) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(list)], 'k.txt'));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [...bytes],
    );
  await drop([1, 0, 0, 0, 2, 9, 9, 0, 0]);
  await expect(lab.alert).toContainText('“k.txt” is neither text nor glTF');
  await drop(Buffer.from('\ufeff500 0 319.5\r\n0 500 239.5\r\n0 0 1\r\n', 'utf16le'));
  await expect(lab.field('Window or image size')).toHaveAttribute('placeholder', 'a guess: 640 × 480');
  await lab.type('Window or image size', '640x400');
  await lab.button('Use this camera').click();
  expect(await lab.link()).toMatchObject({ lens: 'intrinsics', fx: '500', cy: '239.5', image: '640,400' });
});

test('a 5 MB transforms.json opens, and any frame can be chosen', async ({ lab, page }) => {
  const frames = Array.from({ length: 12_000 }, (_, index) => ({
    file_path: `r_${index}`,
    transform_matrix: [
      [1, 0, 0, 0],
      [0, 1, 0, 1],
      [0, 0, 1, index + 1],
      [0, 0, 0, 1],
    ],
  }));
  const buffer = Buffer.from(JSON.stringify({ camera_angle_x: 0.7, frames }, null, 4));
  expect(buffer.length).toBeGreaterThan(5e6);
  await lab.open('in=inspect');
  await page
    .locator('#input input[type="file"]')
    .setInputFiles({ name: 'transforms.json', mimeType: 'application/json', buffer });
  await page.getByLabel('Camera, by number').fill('11000');
  await expect(page.getByText('At (0, 1, 11000)')).toBeVisible();
  await expect(page.getByRole('combobox', { name: 'Camera', exact: true })).toHaveValue('11000. r_10999');
});

test('Compare names the difference, against the sliders or a second paste', async ({ lab, page }) => {
  await lab.open('in=inspect&inspecttopic=compare&near=5');
  await paste(page, print(camera({ near: 5, depth: '0..1' }).clipFromEye));
  await expect(page.locator('[data-difference]')).toContainText('Only the depth range');
  expect(differingShare(await lab.pixels('suspect'), await lab.pixels('reference'))).toBeGreaterThan(0.02);
  await lab.field('Compare with').fill(print(camera({ near: 5, depth: '0..1', yDown: true }).clipFromEye));
  await expect(page.locator('[data-difference]')).toContainText('Top and bottom swapped');
});

test('every mistake in Break it changes the matrix, once the lens suits it', async ({ lab, page }) => {
  await lab.open('in=inspect&inspecttopic=break');
  for (const { label } of Object.values(MISTAKES)) {
    await lab.choose('mistake', label);
    if (await lab.button('Use one').isVisible()) await lab.button('Use one').click();
    await expect(page.locator('[data-broken="left"] [data-differs]').first()).toBeVisible();
  }
  await lab.go('in=inspect&inspecttopic=break&mistake=negative-w');
  await expect(lab.view('suspect')).toContainText('Nothing is drawn');
});
