// Follows a running computation for its caller: hears its signal, keeps its time limit and passes on its progress.
import { InputError } from '../errors.js';
import type { Achievement, Progress, Status } from '../tasks/task.js';
import { CancelledError, outOfTime } from './errors.js';
import { progressOf } from './stopped.js';
import { type Driver, throttled } from './turns.js';

/**
 * How to follow and limit a computation.
 *
 * @example
 * ```js
 * const controller = new AbortController();
 * await compute(cube(3), 'fVector', { signal: controller.signal, timeout: 60_000 }); // [8n, 12n, 6n]
 * ```
 */
export interface Limits {
  /** Aborting it ends the computation with a `CancelledError`. */
  readonly signal?: AbortSignal;
  /** Called at most ten times a second. If it throws, the computation ends with that error. */
  readonly onProgress?: (progress: Progress) => void;
  /** Milliseconds from the call, after which it ends with a `TimeoutError`. */
  readonly timeout?: number;
  /** The bytes that a thread's working memory, or the result, may take before it ends with a `MemoryError`. */
  readonly maxMemory?: number;
}

export const LIMITS = ['signal', 'onProgress', 'timeout', 'maxMemory'];

/** A timer's delay has 31 bits. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Thousands of calls may share a signal, which is slow with so many listeners, and warns of a leak. */
const monitorsBySignal = new WeakMap<AbortSignal, Set<Monitor>>();

function cancellation({ reason }: AbortSignal): CancelledError {
  return new CancelledError('the computation was cancelled', { cause: reason });
}

function monitorsOf(signal: AbortSignal): Set<Monitor> {
  const monitors = monitorsBySignal.get(signal) ?? new Set();
  if (!monitorsBySignal.has(signal)) {
    monitorsBySignal.set(signal, monitors);
    signal.addEventListener('abort', () => {
      const error = cancellation(signal);
      for (const monitor of monitors) monitor.stop(error);
    });
  }
  return monitors;
}

export function checkLimits({ signal, onProgress, timeout = 0, maxMemory = 1 }: Limits): void {
  const expect = (holds: boolean, part: string, expected: string): void => {
    if (!holds) throw new InputError(`expected ${expected}`, { part });
  };
  expect(signal === undefined || typeof signal?.addEventListener === 'function', 'signal', 'an AbortSignal');
  expect(onProgress === undefined || typeof onProgress === 'function', 'onProgress', 'a function');
  expect(typeof timeout === 'number' && timeout >= 0, 'timeout', 'a number of milliseconds');
  expect(typeof maxMemory === 'number' && maxMemory >= 1, 'maxMemory', 'a positive number of bytes');
}

/** Also drives tasks on the caller's thread. */
export class Monitor implements Driver {
  /** Short, since a slice that fills a large result may also have to collect garbage. */
  readonly slice = 2;
  /** Called once, when the computation has to stop. */
  onStop: ((error: unknown) => void) | undefined;
  /** The latest of an integer program's search. */
  achieved: Achievement | undefined;
  private stopped: { readonly error: unknown } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly limits: Limits) {
    checkLimits(limits);
    const { signal, timeout } = limits;
    if (signal?.aborted) throw cancellation(signal);
    if (signal) monitorsOf(signal).add(this);
    if (timeout !== undefined) this.countDown(timeout, timeout);
  }

  readonly report = (status: Status): void => {
    this.achieved = status.achieved;
    this.notify(status);
  };

  private readonly notify = throttled((status) => {
    try {
      if (!this.stopped) this.limits.onProgress?.(progressOf(status));
    } catch (error) {
      this.stop(error);
    }
  });

  check(): void {
    if (this.stopped) throw this.stopped.error;
  }

  stop(error: unknown): void {
    if (this.stopped) return;
    this.stopped = { error };
    this.onStop?.(error);
  }

  end(): void {
    clearTimeout(this.timer);
    if (this.limits.signal) monitorsOf(this.limits.signal).delete(this);
  }

  private countDown(left: number, timeout: number): void {
    const delay = Math.min(left, LONGEST_DELAY);
    const ring = (): void => (left > delay ? this.countDown(left - delay, timeout) : this.stop(outOfTime(timeout)));
    this.timer = setTimeout(ring, delay);
  }
}
