// How a computation ends early, and how errors cross from one thread to another.
import type Fraction from 'fraction.js';
import { DomainError, InputError, LatticehullError, MemoryError, type Place } from '../errors.js';

/**
 * The best solution and the best bound of an integer program whose search was stopped. The solution is feasible, but
 * not proven optimal. Whatever the search had not found yet is absent.
 *
 * @example
 * ```js
 * const options = { objective: [0, 1, 1], integer: true, timeout: 60_000 };
 * const best = await compute(cube(2), 'maximize', options).catch((error) => error.unproven);
 * best?.value?.toFraction(); // '2'
 * ```
 */
export interface Unproven {
  readonly value?: Fraction;
  /** The solution, if a polytope was asked. */
  readonly point?: Fraction[];
  /** The solution, if a `Program` was asked. */
  readonly values?: Record<string, Fraction>;
  /** Proven: no solution is better. */
  readonly bound?: Fraction;
  /** The distance between `value` and `bound`, over the larger of their magnitudes. */
  readonly gap?: number;
}

/**
 * The computation's signal was aborted. The `cause` is the signal's reason.
 *
 * @example
 * ```js
 * const error = await compute(cube(3), 'volume', { signal: AbortSignal.abort() }).catch((error) => error);
 * error instanceof CancelledError; // true
 * error.unproven; // undefined
 * ```
 */
export class CancelledError extends LatticehullError {
  override name = 'CancelledError';
  /** Where the search of an integer program was stopped, what it had found. */
  declare readonly unproven?: Unproven;
}

/**
 * The computation did not finish within its `timeout`.
 *
 * @example
 * ```js
 * const error = await compute(cube(40), 'vertices', { timeout: 10 }).catch((error) => error);
 * error instanceof TimeoutError; // true
 * error.unproven; // undefined
 * ```
 */
export class TimeoutError extends LatticehullError {
  override name = 'TimeoutError';
  /** Where the search of an integer program was stopped, what it had found. */
  declare readonly unproven?: Unproven;
}

/**
 * The thread that led a computation died. Nothing of its work is kept, and the call may be repeated.
 *
 * @example
 * ```js
 * const retry = (error) => (error instanceof WorkerError ? compute(cube(2), 'fVector') : Promise.reject(error));
 * await compute(cube(2), 'fVector').catch(retry); // [4n, 4n]
 * ```
 */
export class WorkerError extends LatticehullError {
  override name = 'WorkerError';
}

export function outOfTime(milliseconds: number): TimeoutError {
  return new TimeoutError(`out of time: not finished after ${milliseconds / 1000} s`);
}

/** An error as plain data, since cloning keeps neither its class nor its fields. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly place?: Place;
  readonly stack?: string;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { name: error.name, message: error.reason, place: error.place };
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const { name, message, stack } = asMemoryError(error) ?? error;
  return { name, message, stack };
}

export function errorOf({ name, message, place, stack }: Failure): Error {
  if (name === 'InputError') return new InputError(message, place);
  if (name === 'DomainError') return new DomainError(message);
  if (name === 'MemoryError') return new MemoryError(message);
  return Object.assign(new Error(message), { name, stack });
}

const SHORTAGES = /allocation failed|out of memory|invalid (typed )?(array|string) length|maximum .*size exceeded$/i;

/** Engines report a refused allocation, or an object past their limits, as a RangeError. */
export function asMemoryError(error: unknown): MemoryError | undefined {
  const isShortage = error instanceof RangeError && SHORTAGES.test(error.message) && !/stack/.test(error.message);
  return isShortage ? new MemoryError(`out of memory: ${error.message}`) : undefined;
}
