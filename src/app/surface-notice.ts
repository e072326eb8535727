import { effect } from '@preact/signals-core';
import type { SurfaceState } from '../render/surface.ts';
import { el, setText } from '../ui/dom.ts';
import type { AppContext } from './context.ts';

const MESSAGES: Record<SurfaceState, string> = {
  ready: '',
  lost: 'The browser has taken the GPU’s WebGL context away. Nothing is lost: the pictures return when it does, or on a reload.',
  unavailable:
    'This browser gives no WebGL2, so there are no pictures: turn on hardware acceleration, or try another browser. The matrices still work.',
  failed:
    'This GPU’s driver refused a shader, so there are no pictures: update the driver, or try another browser. The matrices still work.',
};

const IN_PLACE: Record<SurfaceState, string> = {
  ready: '',
  lost: 'Waiting for the GPU…',
  unavailable: 'No picture without WebGL2.',
  failed: 'No picture, because the GPU refused a shader.',
};

/** Says why there are no pictures, in the status line and in their place. */
export function announceSurface(container: HTMLElement, { compositor, status }: AppContext): void {
  const message = container.appendChild(el('p', { class: 'view-message' }));
  effect(() => {
    const state = compositor.state.value;
    status.notify('gpu', MESSAGES[state]);
    setText(message, IN_PLACE[state]);
    document.body.dataset.gpu = state;
  });
}
