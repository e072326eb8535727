#!/usr/bin/env node
// Installs the locked packages if any is missing or at another version. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('../', import.meta.url);

/**
 * @param {string} path
 * @returns {{ version?: string, packages?: Record<string, { version: string, optional?: boolean }> }}
 */
function readJson(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Frustum Lab needs Node 20.19 or later, but this is ${process.versions.node}.`);
  process.exit(1);
}

const locked = Object.entries(readJson('package-lock.json').packages ?? {});
const isMissing = locked.some(
  ([path, { version, optional }]) => path && !optional && readJson(`${path}/package.json`).version !== version,
);
if (isMissing) {
  console.log('Installing packages…');
  // No package here needs its install script, and ours would build the site for nothing.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global';
  process.exit(spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status ?? 1);
}
