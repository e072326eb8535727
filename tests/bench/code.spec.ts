// How soon an edit to Explore's code shows. It prints figures and judges nothing.
import { SCRIPT, shaderWith } from '../support/own-code.ts';
import { test } from '../support/page.ts';

/** From the next input until the report says `words`, and the frame after that has been handed to the GPU. */
function timeUntil(words) {
  const report = document.querySelector('.report');
  window.timed = new Promise((resolve) => {
    const start = (begun) => {
      const observer = new MutationObserver(() => {
        if (!report.textContent.includes(words)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - begun)));
      });
      observer.observe(report, { childList: true, subtree: true });
    };
    window.addEventListener('beforeinput', () => start(performance.now()), { capture: true, once: true });
  });
}

const AGREES = 'lookAt, perspective and the shader agree';
const product = (order) => shaderWith(`gl_Position = ${order} * vec4(position, 1.0);`);

for (const [name, language, wrong, words, right, target] of [
  ['An edit to the script', 'JavaScript', SCRIPT.replace('fovy / 2', 'fovy'), 'whole angle', SCRIPT, 150],
  [
    'An edit to the shader',
    'GLSL',
    product('view * projection'),
    'wrong order',
    product('projection * view * model'),
    150,
  ],
  [
    'An endless loop is reported',
    'JavaScript',
    SCRIPT.replace('return m', 'for (;;);'),
    'did not finish',
    SCRIPT,
    1000,
  ],
]) {
  test(name, async ({ lab, page }) => {
    await lab.open('code=1');
    await page.waitForSelector('[data-own]');
    await page.getByRole('textbox', { name: new RegExp(`in ${language}`) }).focus();
    const edit = async (text, awaited) => {
      await page.keyboard.press('Control+a');
      await page.waitForTimeout(500);
      await page.waitForSelector('#canvas[data-rest]');
      await page.evaluate(timeUntil, awaited);
      await page.keyboard.insertText(text);
      return page.evaluate(() => window.timed);
    };
    const times = [];
    for (let round = 0; round < 9; round++) {
      times.push(await edit(wrong, words));
      await edit(right, AGREES);
    }
    times.sort((a, b) => a - b);
    console.log(`${name.padEnd(50)}median ${times[4].toFixed(0)} ms, most ${times[8].toFixed(0)} (target ≤ ${target})`);
  });
}
