import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';

/** Counts WebGL calls, keeps the mat4 uniforms, and tracks which GPU objects are alive. */
function spyOnWebGl() {
  const spy = { calls: {}, uniforms: {}, contexts: [] };
  window.spy = spy;
  const prototype = WebGL2RenderingContext.prototype;
  const names = new WeakMap();
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (!/^(draw(Arrays|Elements)|create|delete|blit|invalidate|getUniformLocation|uniformMatrix4fv)/.test(name))
      continue;
    const original = prototype[name];
    prototype[name] = function (...values) {
      if (!spy.contexts.includes(this)) spy.contexts.push(this);
      spy.calls[name] = (spy.calls[name] ?? 0) + 1;
      const result = original.apply(this, values);
      if (name === 'getUniformLocation' && result) names.set(result, values[1]);
      if (name === 'uniformMatrix4fv') {
        const key = names.get(values[0]);
        spy.uniforms[key] = [...(spy.uniforms[key] ?? []).slice(-30), Array.from(new Float32Array(values[2]))];
      }
      return result;
    };
  }
}

export class Lab {
  constructor(page) {
    this.page = page;
    this.alert = page.getByRole('alert');
  }

  async open(keys = '') {
    await this.page.goto('about:blank');
    await this.page.goto(process.env.SITE_URL + (keys && `#v=1&${keys}`));
    await this.nextFrames();
  }

  /** Edits the address of the open page. */
  async go(keys) {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          window.addEventListener('hashchange', () => resolve(undefined), { once: true });
          location.hash = hash;
        }),
      `#v=1&${keys}`,
    );
    await this.nextFrames();
  }

  /** Waits for the workspace in the link, and for its first frames. */
  async nextFrames() {
    await this.page.waitForFunction(
      () => document.body.dataset.workspace === (location.hash.match(/&in=(\w+)/)?.[1] ?? 'explore'),
    );
    await this.page.waitForFunction(() => !document.body.dataset.mode || document.getElementById('footer'));
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  field = (name) => this.page.getByRole('textbox', { name, exact: true });
  slider = (name) => this.page.getByRole('slider', { name, exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  view = (name) => this.page.locator(`[data-view="${name}"]`);
  cells = (matrix, source = 'hand-written') =>
    this.page.locator(`[data-matrix="${matrix}"][data-source="${source}"] td`);
  handle = (view, name) => this.view(view).locator(`[data-handle="${name}"]`);
  choose = (name, label) => this.page.getByRole('combobox', { name, exact: true }).selectOption({ label });

  openDetails = () => this.page.locator('[data-verdict] > summary').click();

  /** The link's keys, but for where World has come to rest. */
  async cameraLink() {
    const { zoom, pan, ...rest } = await this.link();
    return rest;
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async link() {
    return Object.fromEntries(new URLSearchParams(await this.page.evaluate(() => location.hash.slice(1))));
  }

  /** Column-major, if the page prints for column vectors. */
  async matrix(name, source) {
    const read = await this.cells(name, source).evaluateAll((cells) => cells.map((cell) => cell.dataset.value));
    return read.map((_, index) => Number(read[4 * (index % 4) + (index >> 2)]));
  }

  /** From and to are shares of the element's box. */
  async drag(locator, from, to, { steps = 6, release = true } = {}) {
    await locator.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await locator.boundingBox();
    await this.page.mouse.move(x + from[0] * width, y + from[1] * height);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to[0] * width, y + to[1] * height, { steps });
    if (release) await this.page.mouse.up();
  }

  async centre(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  /** By CSS pixels, from the element's centre. Returns where the pointer ends. */
  async dragBy(locator, [right, down], { release = true } = {}) {
    const [x, y] = await this.centre(locator);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 2 });
    if (release) await this.page.mouse.up();
    return [x + right, y + down];
  }

  /** What is really on the screen, once the picture is sharp. */
  async pixels(view) {
    await this.nextFrames();
    await this.page.waitForSelector('#canvas[data-rest]');
    const { x, y, width, height } = await this.view(view).boundingBox();
    const clip = { x: Math.round(x), y: Math.round(y), width: Math.floor(width), height: Math.floor(height) };
    await this.page.evaluate(() => document.activeElement?.closest('[data-view]')?.blur());
    return PNG.sync.read(await this.page.screenshot({ clip }));
  }

  count(pattern) {
    return this.page.evaluate(
      (source) =>
        Object.entries(window.spy.calls).reduce(
          (sum, [name, count]) => sum + (new RegExp(source).test(name) ? count : 0),
          0,
        ),
      pattern.source,
    );
  }
}

/** Every test also fails on an exception, a console error, a GL error, or a request to another origin. */
export const test = base.extend({
  lab: async ({ page }, use) => {
    const faults = [];
    const lab = Object.assign(new Lab(page), { faults });
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => {
      if (message.type() === 'error' || /GL_INVALID|WebGL: INVALID/.test(message.text())) faults.push(message.text());
    });
    page.on('request', (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(process.env.SITE_URL)) faults.push(request.url());
    });
    await page.addInitScript(spyOnWebGl);
    await use(lab);
    expect(faults.join('\n').replaceAll('    at ', '  in ')).toBe('');
  },
});

export { expect };

/** Each finger is a start and an end, as shares of the element. */
export async function swipe(page, locator, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const { x, y, width, height } = await locator.boundingBox();
  const touchPoints = (share) =>
    fingers.map(([from, to], id) => ({
      id,
      x: x + width * (from[0] + (to[0] - from[0]) * share),
      y: y + height * (from[1] + (to[1] - from[1]) * share),
    }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: touchPoints(0) });
  for (let step = 1; step <= 6; step++)
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: touchPoints(step / 6) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

/** By name, each a text or bytes. */
export const dropFiles = (page, files) =>
  page.evaluate(
    (list) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of list)
        dataTransfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')]),
  );

/** As Ctrl+V outside any field would, without the clipboard. */
export const pasteText = (page, text) =>
  page.evaluate((value) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', value);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
