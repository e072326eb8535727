// Remakes the README's picture from the built page.
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';
import { serveSite } from './site.js';

const site = await serveSite();
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
await page.goto(site.url);
await page.getByText(/\d pixels? differ/).waitFor();
await page.locator('[data-matrix="projection"] td').first().hover();
await page.screenshot({ path: fileURLToPath(new URL('../docs/screenshot.png', import.meta.url)) });
await browser.close();
site.close();
console.log('Wrote docs/screenshot.png');
