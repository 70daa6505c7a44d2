import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import rule from '../scripts/no-import-circles.js';
import { temporaryFolder } from './cli/process.js';

/** What the rule says about the files, each of which imports a type from those that are listed for it. */
function complaints(imports, mutual = []) {
  const cwd = temporaryFolder();
  const files = Object.entries(imports).map(([name, targets]) => ({
    filename: join(cwd, `${name}.ts`),
    text: targets.map((target) => `import type { ${target} } from './${target}.js';\n`).join(''),
  }));
  for (const { filename, text } of files) writeFileSync(filename, text);
  const config = {
    files: ['*.ts'],
    languageOptions: { parser: ts.parser },
    plugins: { local: { rules: { rule } } },
    rules: { 'local/rule': ['error', mutual] },
  };
  return files.flatMap(({ filename, text }) =>
    new Linter({ cwd }).verify(text, config, filename).map(({ message }) => message),
  );
}

test('the linter refuses a circle of type imports, and no other shape', () => {
  expect(complaints({ a: ['b', 'c'], b: ['c'], c: [] })).toEqual([]);
  expect(complaints({ a: ['b'], b: ['a'], c: ['a'] })).toEqual([
    'Imports go in a circle: a.ts -> b.ts -> a.ts.',
    'Imports go in a circle: b.ts -> a.ts -> b.ts.',
  ]);
});

test('files that may import each other take no third into their circle', () => {
  expect(complaints({ a: ['b'], b: ['a'] }, ['a.ts', 'b.ts'])).toEqual([]);
  expect(complaints({ a: ['b'], b: ['a', 'c'], c: ['a'] }, ['a.ts', 'b.ts'])).toHaveLength(2);
});
