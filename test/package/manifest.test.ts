import { readFileSync, readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { manifest } from './support.js';

const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));

test('the dependencies are the packages that the build imports', () => {
  const imported = readdirSync('dist', { recursive: true })
    .filter((file) => /\.c?[jt]s$/.test(file))
    .flatMap((file) => ts.preProcessFile(readFileSync(`dist/${file}`, 'utf8'), true, true).importedFiles)
    .filter(({ fileName }) => !fileName.startsWith('.') && !isBuiltin(fileName))
    .map(({ fileName }) => /^(@[^/]+\/)?[^/]+/.exec(fileName)[0]);
  expect(new Set(imported)).toEqual(new Set(Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })));
});

test('the lock file agrees with package.json', () => {
  const { version, dependencies, devDependencies } = manifest;
  expect(lock.packages['']).toEqual(expect.objectContaining({ version, dependencies, devDependencies }));
});

test('the lock file names no registry, so it installs from any', () => {
  expect(Object.keys(lock.packages).filter((path) => lock.packages[path].resolved)).toEqual([]);
});
