// An ESLint rule that refuses a circle of imports. The rules of the usual plugins skip type imports; this one counts them,
// and dynamic imports too. Its option is a list of files that may import each other, as classes must that return each other.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The relative imports of a source text: the file of each, and its offset. */
function importsOf(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = resolve(dirname(file), fileName.replace(/\.js$/, ''));
    const target = fileName.startsWith('.') && [`${stem}.ts`, `${stem}/index.ts`].find(existsSync);
    return target ? [{ target, pos }] : [];
  });
}

const scanned = new Map();

/** An editor keeps the rule loaded while files change. */
function targetsOf(file) {
  const { mtimeMs } = statSync(file);
  if (scanned.get(file)?.mtimeMs !== mtimeMs) {
    scanned.set(file, { mtimeMs, targets: importsOf(file, readFileSync(file, 'utf8')).map(({ target }) => target) });
  }
  return scanned.get(file).targets;
}

/** The shortest chain of imports from one file to another, by breadth-first search. `skipped` are known not to lead there. */
function chainBetween(from, to, skipped) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of targetsOf(file)) if (!chains.has(next) && !skipped.has(next)) chains.set(next, [...chain, next]);
  }
  for (const file of chains.keys()) skipped.add(file);
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [{ type: 'array', items: { type: 'string' } }] },
  create: ({ filename, cwd, sourceCode, options: [mutual = []], report }) => ({
    Program() {
      const isMutual = (file) => mutual.some((allowed) => resolve(cwd, allowed) === file);
      const skipped = new Set();
      for (const { target, pos } of importsOf(filename, sourceCode.text)) {
        // A circle through any other file is reported at that file.
        const chain = !(isMutual(filename) && isMutual(target)) && chainBetween(target, filename, skipped);
        if (!chain) continue;
        const names = [filename, ...chain].map((file) => relative(dirname(filename), file));
        report({ loc: sourceCode.getLocFromIndex(pos), message: `Imports go in a circle: ${names.join(' -> ')}.` });
      }
    },
  }),
};
