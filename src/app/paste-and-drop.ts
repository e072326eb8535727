import { batch } from '@preact/signals-core';
import { isTextField } from '../ui/dom.ts';
import { KEPT_FILES, KEPT_PASTE, keepers, onDemand } from '../ui/on-demand.ts';
import type { AppContext } from './context.ts';

function sendToInspect({ store, inbox }: AppContext, text: string): void {
  batch(() => {
    const { workspace, inspectTopic } = store.settings.peek();
    inbox.value = text;
    store.apply({
      workspace: 'inspect',
      inspectTopic: workspace === 'inspect' && inspectTopic === 'compare' ? 'compare' : 'paste',
    });
  });
}

/** `entries` are a drop's, and may be folders. */
export async function receiveFiles(
  app: AppContext,
  files: File[],
  entries: FileSystemEntry[] = [],
  isModel = false,
): Promise<void> {
  const { status } = app;
  status.notify('files');
  try {
    const reader = await onDemand(status, 'The file reader', () => import('./files.ts'));
    const text = await reader?.openFiles(app, files, entries, isModel);
    if (text) sendToInspect(app, text);
  } catch (error) {
    status.notify('files', (error as Error).message);
  }
}

function take(key: string): string | null {
  try {
    const value = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);
    return value;
  } catch {
    return null;
  }
}

/** What was pasted or dropped outlasts the reload that a failed download needs. */
export function keepInputs(app: AppContext): void {
  const { inbox, status } = app;
  const files = take(KEPT_FILES);
  inbox.value = take(KEPT_PASTE) ?? undefined;
  keepers.push(() => inbox.value && sessionStorage.setItem(KEPT_PASTE, inbox.value));
  // The reader itself may be what fails to load.
  keepers.push(() => files && sessionStorage.setItem(KEPT_FILES, files));
  if (files)
    void onDemand(status, 'The file reader', () => import('./files.ts')).then((reader) =>
      reader?.reopenFiles(app, files),
    );
}

/** Marks a drag that began on the page, such as of a field's selected text. That is nothing new to read. */
const OWN_DRAG = 'application/x-frustum-lab';
const isOwnDrag = (data: DataTransfer | null): boolean => Boolean(data?.types.includes(OWN_DRAG));

/** Takes whatever is pasted or dropped anywhere on the page. */
export function listenForPasteAndDrop(app: AppContext): void {
  const receive = (event: Event, data: DataTransfer | null): void => {
    // An embedded figure stays what its author made it.
    if (app.store.settings.peek().embed || isOwnDrag(data)) return;
    const [files, text] = [[...(data?.files ?? [])], data?.getData('text/plain')];
    // A spreadsheet's cells are copied both as text and as a picture.
    const isText = text && (event.type === 'paste' || !files.length);
    if (isText ? isTextField(event.target) : !files.length) return;
    event.preventDefault();
    document.querySelector('dialog')?.close();
    if (isText) sendToInspect(app, text);
    else
      void receiveFiles(
        app,
        files,
        [...(data?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []),
      );
  };
  window.addEventListener('paste', (event) => receive(event, event.clipboardData));
  window.addEventListener('drop', (event) => {
    document.body.classList.remove('dropping');
    receive(event, event.dataTransfer);
  });
  window.addEventListener('dragstart', ({ dataTransfer }) => dataTransfer?.setData(OWN_DRAG, '1'));
  window.addEventListener('dragover', (event) => {
    if (isOwnDrag(event.dataTransfer)) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  window.addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) document.body.classList.remove('dropping');
  });
}
