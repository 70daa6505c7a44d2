// In Node, a scheduler whose leader is the calling thread. It polls its helpers, so it needs no turn of the event loop.
import { ThreadScheduler } from './scheduler.js';

/** About what a thread takes before it does any work. */
const BYTES_A_THREAD = 2 ** 26;

/** Helpers start when the leader asks for them, and do not keep the process alive. By default there is a thread a core. */
export function localScheduler(threads: number | undefined, maxMemory: number): ThreadScheduler {
  let requests = 0;
  const scheduler: ThreadScheduler = new ThreadScheduler(
    Math.min(threads ?? Infinity, maxMemory / BYTES_A_THREAD),
    async () => {
      const { startHelper } = await import('./threads.js');
      const helper = await startHelper(requests++, threads);
      if (helper) scheduler.join(helper);
      else scheduler.stopGrowing();
    },
  );
  return scheduler;
}
