// The command line, as CJS, which Node starts faster than ESM. Each command is a chunk that loads on demand, through
// src/cli/launch.ts. What every command needs is bundled, so that its bytecode can be cached too.
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { minify } from 'rollup-plugin-esbuild';
import { PARSERS, clean, external, licences, typescript } from '../bundling.js';
import { largeModules } from '../large-modules.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const BUNDLED = ['commander', 'fraction.js', ...PARSERS];

/** Commander loads this module, which takes 10 ms, only to run subcommands that are other programs. We have none. */
const withoutChildProcess = {
  name: 'without-child-process',
  transform: (code, id) =>
    id.includes('commander') ? code.replace("require('node:child_process')", 'undefined') : null,
};

const cacheBytecode = {
  name: 'cache-bytecode',
  writeBundle: () => void execFileSync(process.execPath, ['scripts/cache-bytecode.js'], { stdio: 'inherit' }),
};

export default [
  {
    input: { run: 'src/cli/main.ts' },
    external: (id) => external(id) && !BUNDLED.includes(id),
    plugins: [
      clean('dist/cli'),
      withoutChildProcess,
      nodeResolve(),
      commonjs(),
      typescript({ define: { VERSION: JSON.stringify(version) } }),
      largeModules(),
      // Names stay, for stack traces and profiles.
      minify({ target: 'es2022', sourceMap: false, minify: false, minifyWhitespace: true, lineLimit: 200 }),
      licences(BUNDLED),
    ],
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: 'dist/cli',
      format: 'cjs',
      interop: 'compat',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
      dynamicImportInCjs: false,
    },
  },
  {
    input: 'src/cli/launch.ts',
    external,
    plugins: [typescript(), cacheBytecode],
    output: { file: 'dist/cli/main.cjs', format: 'cjs', banner: '#!/usr/bin/env node' },
  },
];
