// Builds the playground as a static site, and serves a folder on loopback.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, posix } from 'node:path';
import { build } from 'esbuild';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** Needs the generated sources of `npm run build`. */
export async function buildPlayground(outdir) {
  await build({
    entryPoints: ['index.html', 'style.css', 'main.ts', 'worker.ts'].map((name) => `src/playground/${name}`),
    loader: { '.html': 'copy' },
    outdir,
    bundle: true,
    minify: true,
    target: 'es2022',
  });
}

/** Port 0 takes a free one. Resolves to the server and its address. */
export function serve(folder, port = 0) {
  const server = createServer(async ({ url }, response) => {
    // Normalising from the root leaves no way up and out of the folder.
    const path = posix.normalize(`/${url.split('?')[0].replaceAll('\\', '/')}`).replace(/\/$/, '/index.html');
    const content = await readFile(join(folder, path)).catch(() => undefined);
    const type = `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`;
    response.writeHead(content ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-cache' }).end(content);
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen(port, '127.0.0.1', () => resolve({ server, address: `http://127.0.0.1:${server.address().port}/` }));
  });
}
