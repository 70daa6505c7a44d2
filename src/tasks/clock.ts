/** Milliseconds since some moment. Node's `performance` takes longer to load than a small computation takes to run. */
export const now: () => number =
  typeof globalThis.process?.uptime === 'function' ? () => 1000 * globalThis.process.uptime() : () => performance.now();
