import { describe, expect, it } from 'vitest';
import { cutVectors, magicSystem } from '../compute/support.js';
import { useSite } from './support.js';

const site = useSite();

/** A page with the library's names as globals, which counts the workers that it starts. */
async function openPage(policy = '') {
  site.write(
    'compute.js',
    `import * as main from './latticehull/index.js';
    import * as entry from './latticehull/compute.js';
    Object.assign(window, main, entry, { workers: 0 });
    window.Worker = new Proxy(Worker, { construct: (Class, [url]) => (window.workers++, new Class(url)) });`,
  );
  const meta = policy && `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  site.write('compute.html', `<!doctype html>${meta}<script type="module" src="compute.js"></script>`);
  return site.open('compute.html');
}

describe('compute in a browser', () => {
  it('shares a count between workers, without cross-origin isolation, and reports its progress', async () => {
    const page = await openPage();
    const outcome = await page.evaluate(
      async ({ inequalities, equations }) => {
        const shares = [];
        // While two routes take turns, a report has no share.
        const onProgress = ({ phase, share }) =>
          phase === 'counting lattice points' && share !== undefined && shares.push(share);
        const squares = Polytope.fromInequalities(inequalities, { equations, backend: 'js' });
        const count = await compute(squares, 'countLatticePoints', { threads: 2, onProgress });
        return { count, workers, isolated: crossOriginIsolated, advanced: shares.at(-1) > shares[0] };
      },
      magicSystem(5, 6),
    );
    expect(outcome).toEqual({ count: 2_750_715n, workers: 2, isolated: false, advanced: true });
  });

  it.each([
    ['workers', ''],
    ["the page's own thread, where a policy forbids workers", "worker-src 'none'"],
  ])('is cancelled, times out and goes on, on %s', async (_, policy) => {
    const page = await openPage(policy);
    const outcome = await page.evaluate(
      async ([endless, small]) => {
        const controller = new AbortController();
        const stop = (options) => compute(Polytope.fromPoints(endless), 'facets', options).catch(({ name }) => name);
        const cancelled = await stop({ signal: controller.signal, onProgress: () => controller.abort() });
        const late = await stop({ timeout: 200 });
        const polytope = Polytope.fromPoints(small);
        return [cancelled, late, (await compute(polytope, 'facets')).length, polytope.backendsUsed()];
      },
      [cutVectors(8), cutVectors(6)],
    );
    expect(outcome).toEqual(['CancelledError', 'TimeoutError', 368, ['wasm']]);
  });
});
