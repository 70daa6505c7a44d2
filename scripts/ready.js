// Makes a clone ready to use: installs the locked packages if one is missing, and builds dist/ if it is out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const isInstalled = (name) => existsSync(`node_modules/${name}/package.json`);

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // Standard output is left to the command that follows.
  const { status } = spawnSync('npm install --no-save --include=dev', { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
}

await import('./build.js');
