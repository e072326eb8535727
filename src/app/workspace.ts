import { effect, type ReadonlySignal } from '@preact/signals-core';
import type { SettingKey } from '../state/schema.ts';
import type { Pane } from '../viewer/pane.ts';
import type { WorldContent } from '../viewer/world-content.ts';
import type { AppContext } from './context.ts';

/** One way to look at the camera. It is made once, and kept while another is shown. */
export interface Workspace {
  /** Can take World's column. */
  input?: HTMLElement;
  pictures: HTMLElement;
  details: HTMLElement;
  /** Stands beside World, or in its place. */
  diagrams?: HTMLElement;
  /** Takes the place of the camera's panel. */
  panel?: HTMLElement;
  /** Drawn in order, before World. */
  panes: ReadonlySignal<Pane[]>;
  world: ReadonlySignal<WorldContent>;
  /** What its tab does while it is on show already. */
  toStart?(): void;
  /** What Reset restores, if not the camera and all else. */
  resets?: SettingKey[];
  /** The status line's first words. */
  hint: string;
}

/** Like `effect`, but idle while its workspace is not the one shown. */
export type Watch = (run: (() => void) | (() => (() => void) | undefined)) => void;

export type CreateWorkspace = (app: AppContext, watch: Watch) => Workspace;

export const watchWhile =
  (isActive: ReadonlySignal<boolean>): Watch =>
  (run) =>
    void effect(() => (isActive.value ? run() : undefined));
