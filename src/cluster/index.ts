/**
 * Counting, listing, Hilbert bases, volumes and series on many machines, through a BullMQ queue on Redis. It needs Node and the package
 * `bullmq`.
 *
 * @packageDocumentation
 */
import type Fraction from 'fraction.js';
import { type Executor, call } from '../compute/call.js';
import { type Limits, checkLimits } from '../compute/monitor.js';
import { taskOf } from '../compute/questions.js';
import { readThreads } from '../compute/scheduler.js';
import { drive } from '../compute/turns.js';
import { DESCRIPTORS, PROPERTY_NAMES } from '../geometry/descriptors.js';
import type { Cone } from '../geometry/cone.js';
import type { HilbertOptions } from '../geometry/options.js';
import type { Polyhedron } from '../geometry/polyhedron.js';
import type { Polytope } from '../geometry/polytope.js';
import { checkKeys } from '../geometry/read-rows.js';
import { createContext } from '../tasks/context.js';
import { readAddress } from './address.js';
import { Submission } from './submission.js';
import { serveJobs } from './worker.js';

export { ClusterError } from './errors.js';

/**
 * What {@link submit} takes. Only a Hilbert basis has an `algorithm`.
 *
 * @example
 * ```js
 * const options = { redis: 'redis://:password@queue.example:6379', timeout: 3_600_000 };
 * ```
 */
export interface SubmitOptions extends Limits, HilbertOptions {
  /** The server's URL, with `redis:` or `rediss:`. There is no default. */
  readonly redis: string;
}

/**
 * What {@link serve} takes.
 *
 * @example
 * ```js
 * const options = { redis: 'redis://:password@queue.example:6379', threads: 8 };
 * ```
 */
export interface ServeOptions {
  /** The server's URL, with `redis:` or `rediss:`. There is no default. */
  readonly redis: string;
  /** Aborting it ends the worker, once that has handed in the job at hand. */
  readonly signal?: AbortSignal;
  /** By default, one for each core. */
  readonly threads?: number;
  /** The bytes that a thread's working memory may take. */
  readonly maxMemory?: number;
}

const ON_CLUSTER: Executor = {
  names: PROPERTY_NAMES.filter((name) => DESCRIPTORS[name].isDistributed),
  keys: ['redis'],
  open(options) {
    const address = readAddress(options.redis);
    return async ({ body, question, settings }, monitor, finish) => {
      const submission = await Submission.open(address, body.definition, question.name);
      return submission.conduct(createContext(settings), async (context) => {
        const value = await drive(taskOf(question, body, context), monitor);
        return finish({ value, learnt: new Map(), used: context.used });
      });
    };
  },
};

/**
 * What the object's method of that name returns, computed by the workers that {@link serve} the same Redis server. The
 * result is kept on the object. If the call is cut short, the same call resumes it, also from another process.
 *
 * @example
 * ```js no-run
 * const count = await submit(birkhoff(6).scale(20), 'countLatticePoints', { redis: process.env.REDIS_URL });
 * ```
 */
export function submit<
  Name extends 'countLatticePoints' | 'latticePoints' | 'latticePointArray' | 'hilbertBasis' | 'rays' | 'facets',
>(object: Polyhedron, name: Name, options: SubmitOptions): Promise<ReturnType<Polyhedron[Name]>>;
/**
 * The same for a polytope's vertices.
 *
 * @example
 * ```js no-run
 * const vertices = await submit(birkhoff(8), 'vertices', { redis: process.env.REDIS_URL });
 * ```
 */
export function submit(object: Polytope, name: 'vertices', options: SubmitOptions): Promise<Fraction[][]>;
/**
 * The same for a polytope's volume and series.
 *
 * @example
 * ```js no-run
 * const volume = await submit(birkhoff(6), 'latticeVolume', { redis: process.env.REDIS_URL });
 * ```
 */
export function submit<Name extends 'volume' | 'latticeVolume' | 'ehrhartSeries' | 'ehrhartPolynomial' | 'hStarVector'>(
  object: Polytope,
  name: Name,
  options: SubmitOptions,
): Promise<ReturnType<Polytope[Name]>>;
/**
 * The same for those of a graded cone.
 *
 * @example
 * ```js no-run
 * const series = await submit(birkhoff(5).cone(), 'hilbertSeries', { redis: process.env.REDIS_URL });
 * ```
 */
export function submit<Name extends 'multiplicity' | 'hilbertSeries' | 'hilbertPolynomial'>(
  object: Cone,
  name: Name,
  options: SubmitOptions,
): Promise<ReturnType<Cone[Name]>>;
export function submit(object: Polyhedron, name: string, options: SubmitOptions): Promise<unknown> {
  return call(object, name, options, ON_CLUSTER);
}

/**
 * Works on the jobs that are submitted to a Redis server, as `latticehull worker` does. It resolves after its signal is
 * aborted, and rejects with a {@link ClusterError} if the server is missing or lost, or keeps refusing its commands.
 *
 * @example
 * ```js no-run
 * const controller = new AbortController();
 * process.once('SIGTERM', () => controller.abort());
 * await serve({ redis: process.env.REDIS_URL, signal: controller.signal });
 * ```
 */
export async function serve(options: ServeOptions): Promise<void> {
  checkKeys(options, ['redis', 'signal', 'threads', 'maxMemory'], 'options');
  checkLimits(options);
  const { redis, signal, threads, maxMemory = Infinity } = options;
  return serveJobs(readAddress(redis), { signal, threads: readThreads(threads), maxMemory });
}
