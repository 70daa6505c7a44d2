// The declarations, once for each module system.
import { dts } from 'rollup-plugin-dts';
import { clean, entries, external } from '../bundling.js';

export default [
  {
    input: entries,
    external,
    plugins: [clean('dist/types'), dts()],
    output: ['d.ts', 'd.cts'].map((extension) => ({
      dir: 'dist',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `types/[name].${extension}`,
    })),
  },
];
