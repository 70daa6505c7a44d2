// Runs the built command line in a process of its own.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const CLI = 'dist/cli/main.cjs';

const children = new Set();
const folders = [];

afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** The child has its `output` so far, and a promise that it has `ended`. It is killed after the file's tests. */
export function start(program, args, options = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name]?.on('data', (chunk) => (output[name] += chunk));
  children.add(child);
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...output }));
  });
  return Object.assign(child, { output, ended });
}

export const latticehull = (args, options = {}) => start(process.execPath, [CLI, ...args], options);

export function temporaryFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'latticehull-')));
  return folders.at(-1);
}

/** The path of a file that holds the object. */
export function fileOf(object) {
  const path = join(temporaryFolder(), 'object.json');
  writeFileSync(path, JSON.stringify(object));
  return path;
}
