// Builds dist/: the kernels, then the bundles that the files of scripts/bundles describe.
// `npm run build -- cli library` builds only those.
import { readdirSync } from 'node:fs';
import { rollup } from 'rollup';

await import('./build-kernels.js');

const named = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
const all = readdirSync(new URL('bundles', import.meta.url)).map((file) => file.replace(/\.js$/, ''));

function onwarn(warning) {
  throw new Error(warning.message);
}

for (const name of named.length > 0 ? named : all) {
  const { default: configurations } = await import(`./bundles/${name}.js`);
  for (const { output, ...options } of configurations) {
    const bundle = await rollup({ onwarn, ...options });
    for (const target of [output].flat()) await bundle.write(target);
    await bundle.close();
  }
}
