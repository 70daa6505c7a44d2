// npm run bench -- [SECTION...] [--only TEXT] [--write]
//
// Prints each section as Markdown. --only keeps the cases whose name holds the text. --write also puts each section
// between its markers, <!-- bench:NAME --> and <!-- /bench:NAME -->, wherever the README or a page of docs/ has them.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';

const SECTIONS = [
  'machine',
  'kernels',
  'hulls',
  'lattice',
  'barvinok',
  'hilbert',
  'measures',
  'symmetric',
  'clouds',
  'counting',
  'sweep',
  'overflow',
  'memory',
  'reading',
  'programs',
  'netlib',
  'miplib',
  'redundancy',
  'sparse',
  'threads',
  'scaling',
];

async function refill(name, markdown) {
  const between = new RegExp(`(<!-- bench:${name} -->)[^]*?(<!-- /bench:${name} -->)`);
  const pages = readdirSync('docs').filter((file) => file.endsWith('.md'));
  for (const page of ['README.md', ...pages.map((file) => `docs/${file}`)]) {
    const text = readFileSync(page, 'utf8');
    if (!between.test(text)) continue;
    const filled = text.replace(between, (_, open, close) => `${open}\n\n${markdown}\n\n${close}`);
    writeFileSync(page, await format(filled, { ...(await resolveConfig(page)), filepath: page }));
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values: flags, positionals } = parseArgs({
  options: { only: { type: 'string' }, write: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !SECTIONS.includes(name));
if (unknown) refuse(`There is no section "${unknown}". The sections are: ${SECTIONS.join(', ')}.`);
if (flags.only && flags.write) refuse('--write takes whole sections, so it cannot go with --only.');

for (const name of positionals.length > 0 ? positionals : SECTIONS) {
  console.log(`## ${name}\n`);
  try {
    const { default: section } = await import(`./${name}.js`);
    const markdown = await section({ selects: (title) => title.includes(flags.only ?? '') });
    console.log(`${await format(markdown, { parser: 'markdown' })}`);
    if (flags.write) await refill(name, markdown);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
