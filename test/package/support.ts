import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** What users import: `latticehull`, `latticehull/formats`, and so on. */
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => manifest.exports[path].import)
  .map((path) => manifest.name + path.slice(1));

export const tool = (name) => resolve('node_modules/.bin', name);

/** The standard output of a program that must succeed. */
export function output([program, ...args], options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', ...options });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
  return stdout.trim();
}
