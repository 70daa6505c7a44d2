// In Node, a crew that the calling thread leads itself, without ever turning its event loop for it.
import { Crew } from './crew.js';

/** About what a thread takes before it does any work. */
const BYTES_A_THREAD = 2 ** 26;

/** Helpers start when the leader asks for them, and do not keep the process alive. By default there is a thread a core. */
export function localCrew(threads: number | undefined, maxMemory: number): Crew {
  const crew: Crew = new Crew(Math.min(threads ?? Infinity, maxMemory / BYTES_A_THREAD), async () => {
    const { startHelper } = await import('./threads.js');
    const helper = await startHelper(crew.helpers.length, threads);
    if (helper) crew.join(helper);
    else crew.stopRecruiting();
  });
  return crew;
}
