// Remakes the README's pictures from the built page.
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';
import { serveSite } from './site.js';

const site = await serveSite();
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1 });

/** @param {string} name */
async function save(name) {
  await page.screenshot({ path: fileURLToPath(new URL(`../docs/${name}.png`, import.meta.url)) });
  console.log(`Wrote docs/${name}.png`);
}

await page.goto(site.url);
await page.locator('[data-handle="near"]').first().hover();
await page.locator('.formula math').first().waitFor();
await page.locator('#canvas[data-rest]').waitFor();
await save('explore');

await page.getByRole('button', { name: 'Paste your code ›' }).dispatchEvent('click');
await page.getByRole('button', { name: 'a question with code' }).click();
await page.locator('[data-finding]').first().waitFor();
await page.mouse.move(0, 0);
await page.locator('#canvas[data-rest]').waitFor();
await save('inspect');

await browser.close();
site.close();
