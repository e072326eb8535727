import { showsCode } from '../../state/saved-cameras.ts';
import type { Settings } from '../../state/schema.ts';
import { linkTo } from '../address.ts';
import { showsChapter, usualSelection } from '../present/selection.ts';

const [HEIGHT, READING_HEIGHT] = [420, 660];

export const embedLink = (settings: Settings): string =>
  linkTo({
    ...settings,
    ...usualSelection(settings),
    embed: true,
    present: false,
    cameras: '',
    slide: '',
    enlarged: '',
  });

/** On a phone the views stack, so the frame grows by up to 280 pixels as the screen narrows from 680. */
export function embedSnippet(settings: Settings): string {
  const least = showsChapter(settings) || showsCode(settings) ? READING_HEIGHT : HEIGHT;
  const height = `clamp(${least}px, ${least + 680}px - 100vw, ${least + 280}px)`;
  return `<iframe src="${embedLink(settings).replaceAll('&', '&amp;')}" title="Frustum Lab" loading="lazy" style="width: 100%; height: ${height}; border: 1px solid #8884"></iframe>`;
}
