import type { Status } from './status.ts';

/**
 * A browser remembers a module that failed for as long as the page lives, so trying again means reloading.
 * The link keeps the state. While the server cannot be reached, the page that works is kept.
 */
async function retry(status: Status): Promise<void> {
  const response = await fetch(location.href, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  if (response?.ok) location.reload();
  else status.notify('load', 'The server still cannot be reached: check the connection.', () => retry(status));
}

/** Fetches a part of the page that is not in the first screen. A failure is announced, and gives undefined. */
export async function onDemand<Module>(
  status: Status,
  name: string,
  load: () => Promise<Module>,
): Promise<Module | undefined> {
  try {
    const module = await load();
    status.notify('load');
    return module;
  } catch {
    const message = `${name} could not be loaded: check the connection. Trying again keeps the camera, but not an open file.`;
    status.notify('load', message, () => retry(status));
    return undefined;
  }
}
