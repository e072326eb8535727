import axe from 'axe-core';
import { findOverlaps, findSmallText } from '../support/layout.ts';
import { dropFiles, expect, swipe, test } from '../support/page.ts';
import { nerf, orbit } from '../support/sets.ts';

const PLACES = [
  'route=orbit&shear=0.1,0&far=inf&fovy=x',
  'views=diagrams&eye=-99.5,1234,0.00001&near=0.00001',
  ...['steps', 'depth', 'probe', 'course', 'flat'].map((topic) => `in=pipeline&topic=${topic}`),
  ...['gaps', 'curve', 'advice', 'origin'].map((topic) => `in=depth&depthtopic=${topic}`),
  ...['paste', 'compare', 'break'].map(
    (topic) => `in=inspect&inspecttopic=${topic}&paste=-1.5,0,0,0,0,-2,0,0,0,0,1.1,1,0,0,0.2,0`,
  ),
  `in=inspect&paste=${encodeURIComponent('lens = glm::perspective(45.0f, aspect, 0.1f, 90.0f);')}`,
  'present=1&panes=world,side,view&controls=fovy&cameras=Wide/fovy:90',
  'embed=1&panes=above,picture&controls=shear',
  'in=lessons',
  'in=lessons&lesson=office',
  'in=lessons&lesson=depth&set=task:1',
  'in=lessons&lesson=practice',
  'in=lessons&lesson=dolly',
];

const openFolds = (page) =>
  page.evaluate(() => {
    for (const title of document.querySelectorAll('.lil-closed > .lil-title')) title.click();
    for (const fold of document.querySelectorAll('details')) fold.open = true;
  });

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds nothing serious, ${colorScheme}`, { tag: colorScheme === 'dark' ? '@soak' : [] }, async ({
    lab,
    page,
  }) => {
    const violations = [];
    const audit = async (place) => {
      const found = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      const serious = found.violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      violations.push(
        ...serious.flatMap(({ id, nodes }) =>
          nodes.slice(0, 2).map(({ html }) => `${place}: ${id} ${html.slice(0, 140)}`),
        ),
      );
    };
    await page.emulateMedia({ colorScheme });
    await lab.open();
    await page.evaluate(axe.source);
    for (const name of ['Share', 'Keys']) {
      await lab.button(name).click();
      await page.getByRole('dialog').waitFor();
      await audit(name);
      await page.keyboard.press('Escape');
    }
    for (const place of PLACES) {
      await lab.go(place);
      await openFolds(page);
      await lab.nextFrames();
      await audit(place);
      const undescribed = await page
        .locator('[data-view]:visible')
        .evaluateAll(
          (views) =>
            views.filter(
              (view) =>
                !(
                  view.getAttribute('aria-description') ||
                  document.getElementById(view.getAttribute('aria-describedby'))?.textContent
                ),
            ).length,
        );
      expect(undescribed, place).toBe(0);
    }
    expect(violations).toEqual([]);
  });
}

test('Tab reaches every control in every workspace, with a visible focus, and ? lists the keys', async ({
  lab,
  page,
}) => {
  for (const place of ['', 'in=pipeline', 'in=depth', 'in=inspect', 'in=lessons&lesson=stereo']) {
    await lab.open(place);
    const count = await page.evaluate(() => {
      const controls = document.querySelectorAll('button:enabled, select, input, textarea, summary, [tabindex="0"]');
      window.unvisited = new Set([...controls].filter((each) => each.checkVisibility({ visibilityProperty: true })));
      document.addEventListener('focusin', ({ target }) => {
        const ring = target.matches('.lil-option select') ? target.nextElementSibling : target;
        if (getComputedStyle(ring).outlineStyle !== 'none') window.unvisited.delete(target);
      });
      return window.unvisited.size;
    });
    for (let press = 0; press < count + 3; press++) await page.keyboard.press('Tab');
    expect(await page.evaluate(() => [...window.unvisited].map(({ outerHTML }) => outerHTML))).toEqual([]);
  }
  await lab.button('Reset').press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Ctrl+Z');
});

const sticksOut = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('header, header *, #details, #panel, #details table, .lil-controller')]
      .filter(
        (each) =>
          each.checkVisibility() &&
          (each.getBoundingClientRect().right > innerWidth + 1 || (each.id && each.scrollWidth > each.clientWidth + 1)),
      )
      .map(({ outerHTML }) => outerHTML.slice(0, 80)),
  );

test('from 1024×768 up, no part of the page lies over another, and no cell runs into the next', async ({
  lab,
  page,
}) => {
  await lab.open();
  for (const [width, height] of [
    [1024, 768],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    for (const place of PLACES) {
      await lab.go(place);
      expect(await page.evaluate(findOverlaps), `${place} at ${width}`).toEqual([]);
    }
  }
});

test('no text is under 12 px and no cell runs into the next, from a small phone up', async ({ lab, page }) => {
  await lab.open();
  const faults = [];
  for (const [width, height] of [
    [320, 640],
    [390, 844],
    [853, 480],
    [1024, 768],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    const look = async (place) => {
      const crowded = (await page.evaluate(findOverlaps)).filter((fault) => fault.startsWith('“'));
      faults.push(
        ...[...(await page.evaluate(findSmallText)), ...crowded].map((fault) => `${width} ${place}: ${fault}`),
      );
    };
    for (const place of [...PLACES, 'in=lessons&lesson=box', 'in=lessons&lesson=fisheye', 'engine=unreal']) {
      await lab.go(place);
      await openFolds(page);
      await look(place);
    }
    await lab.cells('projection').nth(2).focus();
    await page.locator('.formula math').first().waitFor();
    await lab.button('Share').click();
    await lab.button('Blender').click();
    await look('Share');
    await page.keyboard.press('Escape');
  }
  expect(faults).toEqual([]);
});

test.describe('at 150% zoom on a 1280×720 projector', () => {
  test.use({ viewport: { width: 853, height: 480 }, deviceScaleFactor: 1.5 });
  test('nothing runs off the side', async ({ lab, page }) => {
    await lab.open();
    for (const place of PLACES) {
      await lab.go(place);
      expect(await sticksOut(page), place).toEqual([]);
    }
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('touch orbits, pinches and slides, with the picture in sight of the sliders', async ({ lab, page }) => {
    const spread = async () => {
      const [eye, target] = [
        await lab.button('Move the eye').boundingBox(),
        await lab.button('Move the target').boundingBox(),
      ];
      return Math.hypot(eye.x - target.x, eye.y - target.y);
    };
    await lab.open();
    const before = await spread();
    await swipe(
      page,
      lab.view('world'),
      [
        [0.15, 0.85],
        [0.2, 0.85],
      ],
      [
        [0.45, 0.85],
        [0.4, 0.85],
      ],
    );
    await expect.poll(async () => (await spread()) / before).toBeCloseTo(2 / 3, 1);
    await swipe(page, lab.view('world'), [
      [0.8, 0.8],
      [0.9, 0.8],
    ]);
    await swipe(page, lab.view('hand-written'), [
      [0.3, 0.5],
      [0.6, 0.5],
    ]);
    await expect
      .poll(() => lab.link())
      .toMatchObject({ observer: expect.any(String), eye: expect.not.stringMatching('^1.5,2,8$') });
    await lab.slider('far').scrollIntoViewIfNeeded();
    await expect(lab.view('hand-written')).toBeInViewport({ ratio: 1 });
    await swipe(page, lab.slider('far'), [
      [0.3, 0.5],
      [0.9, 0.5],
    ]);
    await expect.poll(async () => Number((await lab.link()).far)).toBeGreaterThan(300);
    await swipe(page, lab.slider('near'), [
      [0.1, 0.5],
      [0.1, -2],
    ]);
    expect((await lab.link()).near).toBe('3');
  });

  test('touch solves a task, mends code, converts a camera and steps through a set', async ({ lab, page }) => {
    await lab.open('in=lessons&lesson=depth&set=task:1');
    await lab.slider('near n').scrollIntoViewIfNeeded();
    await swipe(page, lab.slider('near n'), [
      [0.3, 0.5],
      [0.78, 0.5],
    ]);
    await expect(page.locator('.outcome')).toContainText('Solved');

    await lab.go('in=inspect');
    await lab.button('a question with code').tap();
    await page.getByRole('button', { name: /^Apply/ }).tap();
    await expect(page.locator('[data-finding]')).toHaveCount(0);
    await lab.button('Convert…').tap();
    await page.getByRole('dialog').getByText('Godot', { exact: true }).first().tap();
    await expect(page.getByRole('dialog')).toContainText('Camera3D');
    await page.getByRole('dialog').getByRole('button', { name: 'Close' }).tap();

    await dropFiles(page, { 'transforms.json': nerf(orbit()) });
    await lab.button('Next').tap();
    await expect(page.locator('#world')).toContainText('image_1.jpg');
    expect(await sticksOut(page)).toEqual([]);
  });

  test('nothing runs off the side', async ({ lab, page }) => {
    await lab.open();
    for (const place of PLACES) {
      await lab.go(place);
      expect(await sticksOut(page), place).toEqual([]);
    }
  });
});

test('on a phone, no label of World lies under a button or on a handle', async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  for (const workspace of ['explore', 'pipeline', 'depth']) {
    await lab.open(`in=${workspace}`);
    await lab.pixels('world');
    const { shown, covered } = await page.locator('#world').evaluate((world) => {
      const visible = (selector) =>
        [...world.querySelectorAll(selector)].filter((each) => each.checkVisibility({ visibilityProperty: true }));
      // The margins are a label's leading, and a handle's touch area outside its ring.
      const inner = (element, across, down) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        return { left: left + across, right: right - across, top: top + down, bottom: bottom - down };
      };
      const controls = [
        ...visible('.toolbar button').map((each) => inner(each, 0, 0)),
        ...visible('.handle').map((each) => inner(each, 8, 8)),
      ];
      const meets = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const labels = visible('.label');
      return {
        shown: labels.map((label) => label.textContent),
        covered: labels
          .filter((label) => controls.some((box) => meets(inner(label, 0, 4), box)))
          .map((label) => label.textContent),
      };
    });
    expect(shown).toEqual(expect.arrayContaining(['eye', 'near', 'far']));
    expect(covered).toEqual([]);
  }
});
