// The tests that prove a basis feasible or optimal, and the exact pivot that moves on from one that is not.
import { AT_LOWER, AT_UPPER, BASIC } from '../../kernels/simplex/index.js';
import { abs, sign } from '../../numbers/integers.js';
import type { SparseRow } from '../../numbers/sparse.js';
import type { Task } from '../../tasks/task.js';
import type { ExactBasis } from './basis.js';
import type { Multiples } from './program.js';

/** The form with 1 at each variable below its lower bound, and -1 at each above its upper one. */
export function violations({ states, lower, upper }: ExactBasis, { numerators, denominator }: Multiples): SparseRow {
  const form = { indices: [] as number[], values: [] as bigint[] };
  for (let id = 0; id < states.length; id++) {
    if (states[id] !== BASIC) continue;
    const low = lower[id];
    const high = upper[id];
    const isBelow = low !== undefined && numerators[id] < low * denominator;
    if (!isBelow && (high === undefined || numerators[id] <= high * denominator)) continue;
    form.indices.push(id);
    form.values.push(isBelow ? 1n : -1n);
  }
  return form;
}

/** The ascending variables along whose edges a form with these dual values rises. None means that it is at its maximum. */
export function improving(basis: ExactBasis, { numerators }: Multiples): number[] {
  const ids: number[] = [];
  for (let id = 0; id < numerators.length; id++) {
    if (numerators[id] !== 0n && basis.canMove(id, sign(numerators[id]))) ids.push(id);
  }
  return ids;
}

/** What a step along an edge came to. A ray has an entry for every variable. */
export type Step = { readonly ray: bigint[] } | { readonly ray?: undefined; readonly hasMoved: boolean };

/**
 * Moves a nonbasic variable the way of `direction` until some variable meets a bound, and of several the least. One that
 * violates a bound meets that one, so no violation is new.
 */
export function* pivot(basis: ExactBasis, entering: number, direction: number): Task<Step> {
  const { numerators: values, denominator } = yield* basis.values();
  const rates = (yield* basis.edge(entering)).numerators.map((rate) => (direction > 0 ? rate : -rate));
  let best: { id: number; side: number; room: bigint } | undefined;
  rates.forEach((rate, id) => {
    if (rate === 0n) return;
    const [behind, ahead] = rate > 0n ? [basis.lower[id], basis.upper[id]] : [basis.upper[id], basis.lower[id]];
    const roomTo = (bound: bigint): bigint => BigInt(sign(rate)) * (bound * denominator - values[id]);
    const isReturning = behind !== undefined && roomTo(behind) > 0n;
    const room = isReturning ? roomTo(behind) : ahead === undefined ? -1n : roomTo(ahead);
    if (room < 0n || (best && room * abs(rates[best.id]) >= best.room * abs(rate))) return;
    best = { id, side: isReturning === rate > 0n ? AT_LOWER : AT_UPPER, room };
  });
  if (!best) return { ray: rates };
  if (best.id !== entering) basis.enter(entering);
  basis.rest(best.id, best.side);
  return { hasMoved: best.room > 0n };
}
