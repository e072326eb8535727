import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

/** Shader comments are for readers of the source, so the built page leaves them out. */
const compactShaders: Plugin = {
  name: 'compact-shaders',
  apply: 'build',
  transform(code: string, id: string): string | undefined {
    if (!/\.(vert|frag)\?raw$/.test(id)) return undefined;
    const source: string = JSON.parse(code.slice(code.indexOf('"'), code.lastIndexOf('"') + 1));
    const compact = source.replace(/\/\/.*/g, '').replace(/\s*\n\s*/g, '\n');
    return `export default ${JSON.stringify(compact)}`;
  },
};

export default defineConfig(({ mode }) => ({
  base: './',
  plugins: [compactShaders],
  build: { modulePreload: { polyfill: false }, license: { fileName: 'licenses.md' } },
  test: {
    include: mode === 'native' ? ['tests/native/*.test.ts'] : ['src/**/*.test.ts', 'tests/*.test.ts'],
    testTimeout: 60_000,
  },
}));
