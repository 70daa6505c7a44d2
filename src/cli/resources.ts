// The flags that say how much of the machine a command may use.
import { readThreads } from '../compute/scheduler.js';
import { InputError } from '../errors.js';

export interface ResourceFlags {
  readonly threads?: string;
  readonly timeout?: string;
  readonly maxMemory?: string;
}

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Undefined stands for all cores. */
export function threadsOf({ threads }: ResourceFlags): number | undefined {
  const text = threads ?? (process.env.LATTICEHULL_THREADS || undefined);
  const part = threads === undefined ? 'LATTICEHULL_THREADS' : '--threads';
  return readThreads(text !== undefined && /^\d+$/.test(text) ? Number(text) : text, part);
}

export function secondsOf({ timeout }: ResourceFlags): number {
  if (timeout === undefined) return Infinity;
  if (DECIMAL.test(timeout) && Number(timeout) > 0) return Number(timeout);
  throw new InputError(`expected a positive number of seconds, found "${timeout}"`, { part: '--timeout' });
}

/** In bytes. Units are binary, and a bare number is in MiB. */
export function bytesOf({ maxMemory }: ResourceFlags): number {
  if (maxMemory === undefined) return Infinity;
  const [, amount, unit = 'm'] = /^(\d+\.?\d*|\.\d+) ?(?:([kmgt])(?:i?b)?)?$/.exec(maxMemory.toLowerCase()) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** (1 + 'kmgt'.indexOf(unit)));
  if (bytes > 0) return bytes;
  throw new InputError(`expected a size such as 500M or 2G, found "${maxMemory}"`, { part: '--max-memory' });
}
