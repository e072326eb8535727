import { clamp } from '../math/scalar.ts';
import { el, setAttributes } from '../ui/dom.ts';
import { listenToGestures } from '../ui/gestures.ts';

/** Each sets a custom property of the page's grid to the size of the part beside it, as a share of the window. */
const DIVIDERS = [
  {
    name: 'middle',
    label: 'Width of the pictures and matrices',
    part: '#pictures',
    axis: 0,
    sign: -1,
    range: [0.28, 0.62],
  },
  { name: 'side', label: 'Width of the panel', part: '#panel', axis: 0, sign: -1, range: [0.16, 0.3] },
  { name: 'pictures', label: 'Height of the pictures', part: '#pictures', axis: 1, sign: 1, range: [0.14, 0.7] },
  {
    name: 'band',
    label: 'Height of the pictures and matrices',
    part: '#pictures',
    axis: 1,
    sign: -1,
    range: [0.2, 0.7],
  },
];

export function createDividers(main: HTMLElement): void {
  for (const {
    name,
    label,
    part,
    axis,
    sign,
    range: [least, most],
  } of DIVIDERS) {
    const divider = el('div', {
      class: `divider ${name}`,
      role: 'separator',
      tabindex: 0,
      'aria-label': label,
      'aria-orientation': axis ? 'horizontal' : 'vertical',
      'aria-valuenow': 50,
      'data-hint': 'Drag to share out the space. A double click puts it back.',
    });
    const measure = (): number => {
      const box = main.querySelector(part)?.getBoundingClientRect();
      return axis ? (box?.height ?? 0) / innerHeight : (box?.width ?? 0) / innerWidth;
    };
    const announce = (): void => setAttributes(divider, { 'aria-valuenow': Math.round(100 * measure()) });
    let share: number | undefined;
    listenToGestures(divider, {
      drag(by): void {
        share = (share ?? measure()) + (sign * by[axis]) / (axis ? innerHeight : innerWidth);
        main.style.setProperty(`--dragged-${name}`, `${100 * clamp(share, least, most)}${axis ? 'vh' : 'vw'}`);
      },
      end(): void {
        share = undefined;
        announce();
      },
    });
    divider.addEventListener('focus', announce);
    divider.addEventListener('dblclick', () => main.style.removeProperty(`--dragged-${name}`));
    main.append(divider);
  }
}
