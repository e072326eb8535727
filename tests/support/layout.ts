// These run in the page, so they may use nothing from outside themselves.

/** The parts of the page that lie over each other, and the table cells whose text runs into the next. */
export function findOverlaps() {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.getClientRects().length);
  const nameOf = (element) => element.id || element.dataset.view;
  const meet = (a, b, gap) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > -gap &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const parts = shown('header, [data-view], #details, #panel, #status, #footer');
  const overlaps = parts.flatMap((a, index) =>
    parts
      .slice(index + 1)
      .filter((b) => !a.contains(b) && meet(a.getBoundingClientRect(), b.getBoundingClientRect(), -1))
      .map((b) => `${nameOf(a)} over ${nameOf(b)}`),
  );
  const textBox = (cell) => {
    const range = document.createRange();
    range.selectNodeContents(cell.querySelector(':scope > span') ?? cell);
    return range.getBoundingClientRect();
  };
  const crowded = shown('th, td').filter((cell) => {
    const next = cell.nextElementSibling;
    return cell.textContent && next?.textContent && meet(textBox(cell), textBox(next), 2);
  });
  return [...overlaps, ...crowded.map((cell) => `“${cell.textContent}” into “${cell.nextElementSibling.textContent}”`)];
}

/** The words of a diagram that have one of its lines, or other words, through them. */
export function findCrossedWords(diagram) {
  const origin = diagram.getBoundingClientRect();
  const words = [...diagram.querySelectorAll('text')].map((text) => {
    const { x, y, width, height } = text.getBoundingClientRect();
    // A text's box is taller than its ink.
    return { text: text.textContent, x: x - origin.x, y: y - origin.y + 0.2 * height, width, height: 0.6 * height };
  });
  // The first path is the scene's faint outlines, which are a background.
  const lines = [...diagram.querySelectorAll('path[stroke]:not(:first-child)')];
  const isCrossed = ({ x, y, width, height }) =>
    Array.from(
      { length: 16 * 6 },
      (_, index) => new DOMPoint(x + (width * (index % 16)) / 15, y + (height * (index >> 4)) / 5),
    ).some((point) => lines.some((line) => line.isPointInStroke(point)));
  const meet = (a, b) =>
    a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  return words.filter((word) => isCrossed(word) || words.some((other) => meet(word, other))).map(({ text }) => text);
}

/** The texts on show that are under 12 px, also those that a style sheet adds or a drawing scales. */
export function findSmallText() {
  const found = [...document.body.querySelectorAll('*')].flatMap((element) => {
    if (!element.checkVisibility({ visibilityProperty: true })) return [];
    const own = [...element.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])).join('');
    const texts = [
      [getComputedStyle(element), element.matches('[type="text"]') ? element.value : own],
      ...['::before', '::after'].map((part) => {
        const style = getComputedStyle(element, part);
        return [style, style.content.match(/^"(.+)"$/)?.[1] ?? ''];
      }),
    ];
    const scale = element instanceof SVGTextElement ? element.getScreenCTM().a : 1;
    return texts
      .filter(([style, text]) => text.trim() && Number.parseFloat(style.fontSize) * scale < 11.95)
      .map(
        ([style]) => `${element.parentElement.tagName} > ${element.tagName}.${element.classList} at ${style.fontSize}`,
      );
  });
  return [...new Set(found)];
}
