// The package as a user gets it: installed in an empty folder, with nothing of ours beside it.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ENTRIES, manifest, output, tool } from './support.js';

const root = mkdtempSync(join(tmpdir(), 'latticehull-package-'));
const tarball = join(root, `${manifest.name}-${manifest.version}.tgz`);

beforeAll(() => void output(['npm', 'pack', '--pack-destination', root]));
afterAll(() => rmSync(root, { recursive: true }));

describe('the tarball', () => {
  test('passes publint', () => {
    expect(output([tool('publint'), 'run', tarball, '--strict'])).toContain('All good');
  });

  test('passes attw', () => {
    expect(output([tool('attw'), tarball])).toContain('No problems found');
  });

  test('holds the build, the licence and the README alone', () => {
    const files = output(['tar', '-tzf', tarball]).split('\n');
    expect(files.filter((file) => !/^package\/dist\/.*\.(c?js|d\.c?ts|cache|txt)$/.test(file)).sort()).toEqual(
      ['LICENSE', 'README.md', 'package.json'].map((name) => `package/${name}`),
    );
  });
});

const PROGRAM = `
const { Polytope, cube } = latticehull;
const square = formats.read('0 <= x <= 2, 0 <= y <= 2').object;
compute.compute(square, 'countLatticePoints', { threads: 2 }).then((count) => {
  const solid = cube(3);
  console.log(solid.vertices().length, solid.backendsUsed().join(), square instanceof Polytope, count);
});`;

const TYPED = `
import { Polytope, cube } from 'latticehull';
import { compute } from 'latticehull/compute';
export const square: Polytope = cube(2);
export const text: string = square.vertices()[0][0].toFraction();
export const count: Promise<bigint> = compute(square, 'countLatticePoints');
// @ts-expect-error
export const wrong: number = square.countLatticePoints();
// @ts-expect-error
export const worse: number = square.vertices()[0][0];
`;

const forEachEntry = (line) => ENTRIES.map((entry) => line(entry.split('/').at(-1), entry)).join('\n');

describe.each([
  ['its tarball', tarball],
  ['its last commit', `git+${pathToFileURL(process.cwd())}`],
])('installed from %s', (name, source) => {
  const cwd = join(root, name.replaceAll(' ', '-'));
  const write = (file, text) => writeFileSync(join(cwd, file), text);

  beforeAll(() => {
    mkdirSync(cwd);
    write('package.json', '{ "private": true }');
    output(['npm', 'install', '--prefer-offline', source], { cwd });
    const typed = forEachEntry((name, entry) => `export * as ${name}Entry from '${entry}';`) + TYPED;
    for (const extension of ['mts', 'cts']) write(`typed.${extension}`, typed);
  }, 900_000);

  test.each([
    ['import', 'mjs', (name, entry) => `import * as ${name} from '${entry}';`],
    ['require', 'cjs', (name, entry) => `const ${name} = require('${entry}');`],
  ])('%s loads every entry, and they share their classes', (_, extension, load) => {
    write(`main.${extension}`, forEachEntry(load) + PROGRAM);
    // Node 20 before 20.19 cannot require an ES module.
    const flags = ['--no-experimental-require-module'].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
    expect(output([process.execPath, ...flags, `main.${extension}`], { cwd })).toBe('8 wasm true 9n');
  });

  test.each([
    ['node16', 'node16', false],
    ['node16', 'node16', true],
    ['bundler', 'preserve', false],
    ['bundler', 'preserve', true],
  ])('the types hold under %s resolution (module %s, skipLibCheck %s)', (moduleResolution, module, skipLibCheck) => {
    const strictness = { strict: true, skipLibCheck, skipDefaultLibCheck: true, types: [] };
    const compilerOptions = { module, moduleResolution, target: 'es2022', noEmit: true, ...strictness };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['typed.mts', 'typed.cts'] }));
    expect(output([tool('tsc')], { cwd })).toBe('');
  });

  test('npx runs the command', () => {
    const npx = (...args) => output(['npx', '--no', '--', 'latticehull', ...args], { cwd, input: '0 <= x <= 2' });
    expect(npx('--version')).toBe(manifest.version);
    expect(JSON.parse(npx('count', '-', '--json')).count).toBe(3);
  });

  test('bullmq is left to those who want it', () => {
    expect(existsSync(join(cwd, 'node_modules/bullmq'))).toBe(false);
  });
});
