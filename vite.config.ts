import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin, UserConfig } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

/** Vite's own list of licences leaves out what only a worker bundles. */
const workerLicenses: Plugin = {
  name: 'worker-licenses',
  apply: 'build',
  generateBundle(): void {
    const sections = [
      '@gltf-transform/core',
      '@gltf-transform/extensions',
      'property-graph',
      'meshoptimizer',
      'draco3dgltf',
      '@loaders.gl/ply',
      '@loaders.gl/obj',
      '@loaders.gl/schema-utils',
    ].map((name) => {
      const folder = `node_modules/${name}`;
      const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      return `## ${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : `https://spdx.org/licenses/${license}`}`;
    });
    this.emitFile({
      type: 'asset',
      fileName: 'licenses-gltf.md',
      source: `# Licenses of the model readers\n\n${sections.join('\n')}\n`,
    });
  },
};

/** Only for the built page: the development server injects styles and opens a socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml(html: string): string {
    const own = ['script', 'style', 'img', 'connect', 'worker', 'frame'].map((kind) => `${kind}-src 'self'`);
    const policy = ["default-src 'none'", ...own, "base-uri 'none'", "form-action 'none'"].join('; ');
    return html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}">`);
  },
};

/** Holds the first paint for the script, so that no empty page is drawn first. Vite drops the attribute from the source. */
const paintOnce: Plugin = {
  name: 'paint-once',
  apply: 'build',
  transformIndexHtml: (html: string): string => html.replace('<script type="module"', '$& blocking="render"'),
};

/** The library and the command carry their parsers with them, so that a user's bundler meets only plain modules. */
const LIBRARY: UserConfig = {
  publicDir: false,
  resolve: { conditions: ['module', 'import', 'default'], mainFields: ['module', 'main'] },
  build: {
    outDir: 'lib',
    minify: false,
    target: 'node20',
    license: { fileName: 'licenses.md' },
    // Inspect and convert are entries of their own and the camera's mathematics a part, so that a bundle of the matrix functions leaves them out whole.
    lib: {
      entry: {
        index: 'src/index.ts',
        inspect: 'src/inspect/inspect.ts',
        convert: 'src/inspect/convert.ts',
        'cli/main': 'src/cli/main.ts',
      },
      formats: ['es'],
    },
    rolldownOptions: {
      external: [/^node:/, 'sirv'],
      output: {
        chunkFileNames: ({ moduleIds }) =>
          `${moduleIds.some((id) => /src.cli./.test(id)) ? 'cli' : 'parts'}/[name]-[hash].js`,
        // What runs code as it loads stays out of that part.
        codeSplitting: { groups: [{ name: 'camera', test: /src.(?:camera|math).(?!expression|engines|transforms)/ }] },
      },
    },
  },
};

const site = (mode: string): ViteUserConfig => ({
  base: './',
  // The development server would find the worker's packages only at the first model, and reload the page.
  optimizeDeps: { entries: ['index.html', 'src/app/files-worker.ts', 'src/workspaces/inspect/survey-worker.ts'] },
  plugins: [workerLicenses, contentSecurityPolicy, paintOnce],
  // The glTF libraries import Node's modules only when they run in Node.
  worker: { format: 'es', rolldownOptions: { external: [/^node:/] } },
  build: {
    modulePreload: { polyfill: false },
    // The grammars and the editor are large, and load on demand.
    chunkSizeWarningLimit: 700,
    license: { fileName: 'licenses.md' },
    // One script for the first screen compresses better than the many that it shares with later ones.
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: { codeSplitting: { groups: [{ name: 'first-screen', tags: ['$initial'] }] } },
    },
  },
  test: {
    // A mode names a folder of tests that need a build, a browser or minutes. The soak also runs each property in full.
    include: [
      ...(mode === 'test' || mode === 'soak' ? ['src/**/*.test.ts', 'tests/*.test.ts'] : []),
      `tests/${mode}/*.test.ts`,
    ],
    maxWorkers: '100%',
    isolate: false,
    testTimeout: 60_000,
  },
});

export default defineConfig(({ mode }) => (mode === 'library' ? LIBRARY : site(mode)));
