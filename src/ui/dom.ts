export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export const present = (children: Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => child !== false && child !== undefined);

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) element.removeAttribute(name);
    else {
      const text = value === true ? '' : String(value);
      if (element.getAttribute(name) !== text) element.setAttribute(name, text);
    }
  }
}

/** Strings always become text nodes, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...present(children));
  return element;
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = el('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', onClick);
  return element;
}

export const fill = (element: Element, ...children: Child[]): void => element.replaceChildren(...present(children));

/** Leaves the page's layout alone when the text is the same. */
export function setText(element: Element, text: string): void {
  const node = element.firstChild;
  if (!(node instanceof Text) || node.nextSibling) element.textContent = text;
  else if (node.data !== text) node.data = text;
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

/** Reports when the pointer or the focus arrives on an element, and when it leaves. */
export function onAttention(element: HTMLElement, report: (isAttended: boolean) => void): void {
  for (const type of ['pointerenter', 'focusin']) element.addEventListener(type, () => report(true));
  for (const type of ['pointerleave', 'focusout']) element.addEventListener(type, () => report(false));
}

export const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches('textarea, [type=text], .editor');

/** Makes `shown` equal to `next`, touching only the text where their shapes are the same. A new subtree costs a layout. */
export function copyInto(shown: Node, next: Node): void {
  if (shown instanceof Text && next instanceof Text) {
    if (shown.data !== next.data) shown.data = next.data;
  } else if (shown.nodeName !== next.nodeName || shown.childNodes.length !== next.childNodes.length) {
    shown.parentNode?.replaceChild(next, shown);
  } else {
    for (const [index, child] of [...next.childNodes].entries()) copyInto(shown.childNodes[index], child);
  }
}

export const hasDialog = (): boolean => Boolean(document.querySelector('dialog[open]'));
