import type { Lesson } from './lesson.ts';
import { AMES } from './records/ames.ts';
import { DOLLY } from './records/dolly.ts';
import { FISHEYE } from './records/fisheye.ts';
import { MIRROR_LESSON } from './records/mirror.ts';
import { MOVING } from './records/moving.ts';
import { OFFICE } from './records/office.ts';
import { STEREO } from './records/stereo.ts';
import { VANISHING } from './records/vanishing.ts';
import { WALL } from './records/wall.ts';
import { WINDOW } from './records/window.ts';

/** By link key. A link leaves out a control that is at its initial value, so those never change. */
export const LESSONS = new Map<string, Lesson>([
  ['stereo', STEREO],
  ['mirror', MIRROR_LESSON],
  ['wall', WALL],
  ['window', WINDOW],
  ['dolly', DOLLY],
  ['vanishing', VANISHING],
  ['ames', AMES],
  ['office', OFFICE],
  ['moving', MOVING],
  ['fisheye', FISHEYE],
]);
