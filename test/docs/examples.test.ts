import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { blocksOf, moduleOf } from './examples.js';
import { PUBLIC_NAMES } from './public-api.js';

/** What goes wrong in a text's examples. They run inside the package, where `latticehull` resolves to dist/. */
function faultsOf(file, text) {
  mkdirSync('build', { recursive: true });
  const folder = mkdtempSync(resolve('build/example-'));
  try {
    writeFileSync(join(folder, 'example.js'), moduleOf(file, blocksOf(file, text), PUBLIC_NAMES));
    const { status, stderr } = spawnSync(process.execPath, ['example.js'], { cwd: folder, timeout: 100_000 });
    return status === 0 ? [] : `${stderr}`.trim().split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const within = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

describe('the examples hold', () => {
  const pages = readdirSync('.').filter((name) => name.endsWith('.md'));
  for (const file of [...pages, ...within('docs', '.md'), ...within('src', '.ts')]) {
    const text = readFileSync(file, 'utf8');
    if (blocksOf(file, text).length > 0) test(file, () => expect(faultsOf(file, text)).toEqual([]));
  }
});

describe('the check of examples', () => {
  const page = (...blocks) => blocks.map((code) => `\`\`\`js\n${code}\n\`\`\`\n`).join('');

  test('accepts shared scope, new declarations, await and remarks', () => {
    const text = page('const p = await cube(2);', 'p.dimension(); // 2: a square', 'const p = 1;\np; // x + y');
    expect(faultsOf('page.md', text)).toEqual([]);
  });

  test('names each wrong value by its line', () => {
    const text = page('1 + 1; // 2n\n[1, 2];\n// [1,\n//  3]\nconsole.log(4); // 5\n6; // 7: a remark');
    expect(faultsOf('page.md', text)).toEqual(
      ['2: gives 2', '3: gives [ 1, 2 ]', '6: gives 4', '7: gives 6'].map((fault) => `page.md:${fault}`),
    );
  });

  test('finds an assertion that is not reached', () => {
    expect(faultsOf('page.md', page('try {} catch {\n  1; // 1\n}'))).toEqual(['page.md:3: not reached']);
  });

  test('resolves imports, also in a block that is not run', () => {
    const text = "```js no-run\nimport { cubes } from 'latticehull';\n```\n";
    expect(faultsOf('page.md', text)).toEqual(['page.md:2: Error: the module has no export cubes']);
  });

  test('keeps the blocks of doc comments apart', () => {
    const text = page('const a = 1;', 'a;').replace(/^/gm, ' * ');
    expect(faultsOf('file.ts', text)).toEqual(['file.ts:5: ReferenceError: a is not defined']);
  });
});
