// Compiles each assembly/NAME/index.ts to src/kernels/generated/NAME.ts: the module in base64, with the types of
// its exports. A kernel whose sources have not changed is skipped. `--names` keeps function names for a profiler.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const GENERATED = 'src/kernels/generated';
const flags = process.argv.includes('--names') ? ['--debug'] : [];

function sourcesOf(file, sources = new Map()) {
  if (sources.has(file)) return sources;
  sources.set(file, readFileSync(file, 'utf8'));
  for (const [, path] of sources.get(file).matchAll(/from '(\.[^']+)'/g)) {
    sourcesOf(join(dirname(file), `${path}.ts`), sources);
  }
  return sources;
}

async function compile(entry) {
  const { default: asc } = await import('assemblyscript/asc');
  const files = new Map();
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', '--bindings', 'raw', ...flags], {
    writeFile: (name, contents) => void files.set(name, contents),
  });
  process.stderr.write(stderr.toString());
  if (error) process.exit(1);
  return { binary: files.get('kernel.wasm'), declarations: files.get('kernel.d.ts') };
}

function moduleText({ binary, declarations }) {
  // A raw export returns 0 or 1 for a bool.
  const signatures = [...declarations.matchAll(/export function (\w+\(.*\)): (\w+);/g)].map(
    ([, head, result]) => `  ${head}: ${result === 'boolean' ? 'number' : result};`,
  );
  return `import type { KernelModule } from '../runtime/loader.js';

export interface Exports {
${signatures.join('\n')}
}

export const kernelModule: KernelModule<Exports> = { base64: '${Buffer.from(binary).toString('base64')}' };
`;
}

mkdirSync(GENERATED, { recursive: true });
for (const name of readdirSync('assembly')) {
  const entry = join('assembly', name, 'index.ts');
  if (!existsSync(entry)) continue;
  const inputs = [
    ...sourcesOf(entry).values(),
    readFileSync('asconfig.json'),
    readFileSync(new URL(import.meta.url)),
    ...flags,
  ];
  const stamp = `// Generated from ${entry}, ${createHash('sha1').update(inputs.join()).digest('hex')}.\n`;
  const target = join(GENERATED, `${name}.ts`);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;
  writeFileSync(target, stamp + moduleText(await compile(entry)));
}
