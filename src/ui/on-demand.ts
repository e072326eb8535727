import type { Status } from './status.ts';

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
    status.notify('load', `${name} could not be loaded: check the connection and try again.`);
    return undefined;
  }
}
