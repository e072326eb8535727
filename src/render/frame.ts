// A frame as plain data: all that the renderer is ever told.

import type { Size } from '../camera/viewport.ts';
import type { PainterType } from './painter.ts';
import type { View } from './view.ts';

export interface FrameView extends View {
  /** Draws the view instead of the renderer, and may read more of its shot than `Shot` declares. */
  painter?: PainterType;
}

export interface Frame {
  size: Size;
  views: FrameView[];
}
