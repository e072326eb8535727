import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => {
  for (const path of ['./view.ts', './projection.ts']) vi.doUnmock(path);
  vi.resetModules();
});

test('whoever edits lookAt or perspective changes the page’s camera, however wrong the edit', async () => {
  const [view, projection] = [2, Number.NaN].map((value) => Array(16).fill(value));
  vi.resetModules();
  vi.doMock('./view.ts', async (original) => ({ ...(await original()), lookAt: () => view }));
  vi.doMock('./projection.ts', async (original) => ({ ...(await original()), perspective: () => projection }));
  const { Store } = await import('../state/store.ts');
  const store = new Store();
  store.apply({ fovy: 40 });
  expect(store.settings.value.fovy).toBe(40);
  expect(store.camera.value).toMatchObject({ eyeFromWorld: view, clipFromEye: projection });
});
