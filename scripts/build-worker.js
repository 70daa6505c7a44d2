// Bundles src/compute/worker.ts into one string. A worker that starts from a string needs no file beside the library,
// so it survives every bundler, and loads from a CDN.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const TARGET = 'src/compute/generated/worker.ts';

const { outputFiles } = await build({
  entryPoints: ['src/compute/worker.ts'],
  bundle: true,
  format: 'iife',
  target: 'es2022',
  minify: true,
  external: ['worker_threads'],
  write: false,
});

const text = `// Written by scripts/build-worker.js.\nexport const source: string = ${JSON.stringify(outputFiles[0].text)};\n`;
mkdirSync('src/compute/generated', { recursive: true });
if (!existsSync(TARGET) || readFileSync(TARGET, 'utf8') !== text) writeFileSync(TARGET, text);
