// What the bundles have in common.
import { existsSync, rmSync } from 'node:fs';
import esbuild from 'rollup-plugin-esbuild';

/** The entries of the package, by their name in dist/. */
export const entries = Object.fromEntries(
  [
    ['index', 'src/index.ts'],
    ...['formats', 'compute', 'cluster', 'view'].map((name) => [name, `src/${name}/index.ts`]),
  ].filter(([, file]) => existsSync(file)),
);

/** Packages and Node's own modules stay imports. */
export const external = (id) => /^[\w@]/.test(id) && !id.startsWith('src/');

/** Strips the types; `npm run typecheck` checks them. */
export const typescript = (options = {}) => esbuild({ target: 'es2022', sourceMap: false, ...options });

/** Removes the chunks of an earlier build. */
export const clean = (folder) => ({
  name: 'clean',
  buildStart: () => rmSync(folder, { recursive: true, force: true }),
});
