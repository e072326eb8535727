import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

/**
 * An isolated page gets a finer clock, which the benchmark needs.
 * @param {import('node:http').ServerResponse} response
 * @returns {void}
 */
function isolate(response) {
  response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
  response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
}

const SUB_PATH = '/some/sub-path/';

/**
 * Serves a built folder on a free loopback port, and only under a sub-path, so that an absolute address would fail.
 * @param {string} folder from the project's root
 * @param {{ styleDelayMilliseconds?: number, isIsolated?: boolean }} options a slow network can deliver the script before the style sheet
 * @returns {Promise<{ url: string, close(): void }>}
 */
export async function serveSite(folder = 'dist', { styleDelayMilliseconds = 0, isIsolated = false } = {}) {
  const files = sirv(fileURLToPath(new URL(`../${folder}`, import.meta.url)), {
    dev: true,
    gzip: true,
    setHeaders: isIsolated ? isolate : undefined,
  });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    return setTimeout(() => files(request, response), request.url.endsWith('.css') ? styleDelayMilliseconds : 0);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, close: () => void server.close().closeAllConnections() };
}
