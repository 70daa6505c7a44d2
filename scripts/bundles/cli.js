// The command line, as CJS, which Node starts faster than ESM. Each command is a chunk that loads on demand.
import { readFileSync } from 'node:fs';
import { clean, external, typescript } from '../bundling.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

export default [
  {
    input: 'src/cli/main.ts',
    external,
    plugins: [clean('dist/cli'), typescript({ define: { VERSION: JSON.stringify(version) } })],
    output: {
      dir: 'dist/cli',
      format: 'cjs',
      interop: 'compat',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
      dynamicImportInCjs: false,
      banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
    },
  },
];
