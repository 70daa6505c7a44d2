// The declarations, once for each module system.
import { dts } from 'rollup-plugin-dts';
import { clean, entries, external } from '../bundling.js';

/** For CommonJS, fraction.js declares its class as a value alone, so the type has to be derived. */
const fractionType = {
  name: 'type of Fraction',
  generateBundle(_, files) {
    for (const file of Object.values(files).filter(({ fileName }) => fileName.endsWith('.d.cts'))) {
      file.code = file.code.replace(
        "import Fraction from 'fraction.js';",
        "import FractionClass = require('fraction.js');\ntype Fraction = InstanceType<typeof FractionClass>;",
      );
    }
  },
};

export default [
  {
    input: entries,
    external,
    plugins: [clean('dist/types'), dts(), fractionType],
    output: ['d.ts', 'd.cts'].map((extension) => ({
      dir: 'dist',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `types/[name].${extension}`,
    })),
  },
];
