// Races the two back ends on the same questions, on one thread, each time on a new object that has kept no result.
import { drive } from '../compute/turns.js';
import { DomainError } from '../errors.js';
import { type Body, bodyOf } from '../geometry/body.js';
import type { Definition } from '../geometry/definition.js';
import { hilbertBasis } from '../geometry/properties/hilbert-basis.js';
import { coneFacets, coneRays } from '../geometry/properties/hull.js';
import { latticePointCount } from '../geometry/properties/lattice-points.js';
import { toMatrix } from '../numbers/rows.js';
import { type Context, type Settings, createContext } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import type { Timing, Message } from './messages.js';

/** A short computation is repeated for this long, and its best time counts. */
const LEAST_MILLISECONDS = 400;
const SLICE = 50;

/** The hull, and then a cone's Hilbert basis or a polytope's count. Returns a function that prints the answers. */
function* workload(body: Body, context: Context): Task<() => string> {
  const rows = [yield* coneRays(body, context), yield* coneFacets(body, context)];
  let count: bigint | undefined;
  try {
    if (body.definition.kind === 'cone') rows.push(yield* hilbertBasis(body, context));
    else count = yield* latticePointCount(body, context);
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
  }
  return () => [count, ...rows.map(toMatrix)].join(';');
}

async function timeBackend(
  definition: Definition,
  backend: Settings['backend'],
  send: (message: Message) => void,
): Promise<Timing & { readonly answers: string }> {
  const name = backend === 'js' ? 'Pure JS' : 'WebAssembly';
  send({ type: 'progress', what: `Racing ${name}` });
  const context = createContext({ backend });
  const end = performance.now() + LEAST_MILLISECONDS;
  for (let milliseconds = Infinity; ;) {
    const start = performance.now();
    const answers = await drive(workload(bodyOf(definition), context), { slice: SLICE });
    milliseconds = Math.min(milliseconds, performance.now() - start);
    if (performance.now() < end) continue;
    const isRefused = backend === 'auto' && !context.used.has('wasm');
    return { backend: isRefused ? `${name} (not used)` : name, milliseconds, answers: answers() };
  }
}

export async function race(definition: Definition, send: (message: Message) => void): Promise<void> {
  const fast = await timeBackend(definition, 'auto', send);
  const plain = await timeBackend(definition, 'js', send);
  const work = `The hull and the ${definition.kind === 'cone' ? 'Hilbert basis' : 'count'}, on one thread`;
  const agreement = fast.answers === plain.answers ? 'the same answers' : 'DIFFERENT answers, which is a bug';
  const ratio =
    plain.milliseconds < 10
      ? 'This input is too small to tell them apart; try the magic squares.'
      : `Pure JS takes ${(plain.milliseconds / Math.max(fast.milliseconds, 0.1)).toFixed(1)} times as long.`;
  const timings = [fast, plain].map(({ backend, milliseconds }) => ({ backend, milliseconds }));
  send({ type: 'race', timings, verdict: `${work}, with ${agreement}. ${ratio}` });
}
