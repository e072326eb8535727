import { showDialog } from '../ui/dialog.ts';
import { el, hasDialog } from '../ui/dom.ts';

const KEYS: Record<string, [keys: string, does: string][]> = {
  Anywhere: [
    ['Tab', 'Go to the next control. The first stop skips to the sliders.'],
    ['Ctrl+Z, Ctrl+Shift+Z', 'Undo and redo a gesture (⌘ on a Mac)'],
    ['Ctrl+V', 'Inspect a matrix from the clipboard'],
    ['Escape', 'Return from an enlarged view, or from Present'],
    ['?', 'Show this list'],
  ],
  'A slider or its field': [
    ['Arrows', 'Step; with Shift, or Page Up and Down, ten steps'],
    ['Home, End', 'Go to the slider’s ends'],
    ['Enter, Escape', 'Apply what you typed, or drop it'],
  ],
  World: [
    ['Arrows', 'Orbit; on a handle, move it'],
    ['Shift+arrows', 'Pan'],
    ['+, −', 'Zoom'],
  ],
  'A picture': [
    ['Arrows', 'Orbit the camera round its target'],
    ['+, −', 'Move the camera closer or further'],
    ['Enter', 'In Pipeline, probe the middle of the picture'],
  ],
  'A matrix or a plot': [
    ['Arrows', 'Go from cell to cell, or along the curves'],
    ['A digit, or Enter', 'Edit a cell of a hand-written matrix in Explore'],
  ],
  Present: [['Arrows, Page Up and Down', 'Step through the saved cameras']],
};

export function showKeys(): void {
  if (hasDialog()) return;
  const sections = Object.entries(KEYS).flatMap(([place, rows]) => [
    el('h3', {}, place),
    el('dl', {}, ...rows.flatMap(([keys, does]) => [el('dt', {}, el('kbd', {}, keys)), el('dd', {}, does)])),
  ]);
  showDialog('Keys', el('div', { class: 'keys', tabindex: 0, role: 'region', 'aria-label': 'The keys' }, ...sections));
}
