// Compiles each assembly/NAME/index.ts to src/kernels/generated/NAME.ts: the module as text, with the types of
// its exports. A kernel whose sources have not changed is skipped. `--names` keeps function names for a profiler.
//
// A portable kernel is also copied to src/kernels/generated/portable/NAME/, as the TypeScript that it is.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const GENERATED = 'src/kernels/generated';
const PORTABLE = 'assembly/arith/portable.ts';
/** A portable kernel needs `new`, which this takes from our own heap. */
const OUR_HEAP = ['--use', '__alloc=assembly/arith/memory/allocate'];
const flags = process.argv.includes('--names') ? ['--debug'] : [];

function sourcesOf(file, sources = new Map()) {
  if (sources.has(file)) return sources;
  sources.set(file, readFileSync(file, 'utf8'));
  for (const [, path] of sources.get(file).matchAll(/from '(\.[^']+)'/g)) {
    sourcesOf(join(dirname(file), `${path}.ts`), sources);
  }
  return sources;
}

async function compile(entry, isPortable) {
  const { default: asc } = await import('assemblyscript/asc');
  const files = new Map();
  const options = ['--outFile', 'kernel.wasm', '--bindings', 'raw', ...(isPortable ? OUR_HEAP : [])];
  const { error, stderr } = await asc.main([entry, ...options, ...flags], {
    writeFile: (name, contents) => void files.set(name, contents),
  });
  process.stderr.write(stderr.toString());
  if (error) process.exit(1);
  // A portable kernel has the types of its own source.
  return { binary: files.get('kernel.wasm'), declarations: isPortable ? '' : files.get('kernel.d.ts') };
}

/** For `decode` of src/kernels/runtime/loader.ts. */
function encode(binary) {
  return Array.from(
    binary,
    (byte) => ['', '%', '&'][Math.floor(byte / 87)] + String.fromCharCode(40 + (byte % 87)),
  ).join('');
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

export const kernelModule: KernelModule<Exports> = { text: ${JSON.stringify(encode(binary))} };
`;
}

/** What differs is the imports: TypeScript wants extensions, `type` before a type, and names for the built-ins. */
function asTypeScript(source) {
  const stand = "'../../../runtime/portable.js'";
  const text = source
    .replace(/^@unmanaged\n|^export \* from '\.\.\/arith\/kernel';\n/gm, '')
    .replace(/^import .* from '\.\.\/arith\/portable';$/m, (line) => line.replace(/\b(Ints|Reals)\b/g, 'type $1'))
    .replace("'../arith/portable'", stand)
    .replace(/from '(\.\/[^']+)'/g, "from '$1.js'");
  return `import { type bool, type f64, abs, i32, max, min } from ${stand};\n${text}`;
}

function copyAsTypeScript(name, sources) {
  const folder = join(GENERATED, 'portable', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, source] of sources) {
    if (dirname(file) === join('assembly', name)) writeFileSync(join(folder, basename(file)), asTypeScript(source));
  }
}

mkdirSync(GENERATED, { recursive: true });
for (const name of readdirSync('assembly')) {
  const entry = join('assembly', name, 'index.ts');
  if (!existsSync(entry)) continue;
  const sources = sourcesOf(entry);
  const isPortable = sources.has(PORTABLE);
  const inputs = [...sources.values(), readFileSync('asconfig.json'), readFileSync(new URL(import.meta.url)), ...flags];
  const stamp = `// Generated from ${entry}, ${createHash('sha1').update(inputs.join()).digest('hex')}.\n`;
  const target = join(GENERATED, `${name}.ts`);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;
  if (isPortable) copyAsTypeScript(name, sources);
  writeFileSync(target, stamp + moduleText(await compile(entry, isPortable)));
}
