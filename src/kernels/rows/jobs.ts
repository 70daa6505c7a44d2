// Prints a large matrix on several threads. A job is a batch of rows, and its result their text.
import type { Rows } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import { type RowFormat, batches, formatRows, openRows } from './index.js';

/** Batches are taken so many at a time, which bounds the text that waits for an earlier one. */
const WINDOW = 128;
/** The caller writes so many texts between two jobs, so that the other threads never wait for long. */
const TEXTS_A_PAUSE = 4;

interface Batch {
  readonly place: number;
  readonly rows: Rows;
}

export const printingJobs: JobKind<
  { readonly bits: number; readonly format: RowFormat },
  Batch,
  { readonly place: number; readonly text: Uint8Array }
> = {
  name: 'printing',
  open({ bits, format }, context) {
    const kernel = openRows(context);
    const print = kernel.formatter(bits, format);
    return {
      run: ({ place, rows }) => ({ result: { place, text: print(rows, place === 0).slice() }, remainder: [] }),
      close: kernel.close,
    };
  },
};

/** Whether the text of an entry costs more than sending it to another thread and back. */
function areCostly({ starts, bits }: Rows, { points }: RowFormat): boolean {
  return starts !== undefined || (points === true && bits > 8);
}

/** `formatRows`, on the context's threads where that pays. A promise asks the caller to wait for a thread. */
export function* formatOnThreads(
  rows: Rows,
  format: RowFormat,
  context: Context,
): Generator<Uint8Array | Promise<unknown>, void> {
  if (!context.scheduler || !areCostly(rows, format)) return yield* formatRows(rows, format, context);
  const all = [...batches(rows)];
  const texts = new Map<number, Uint8Array>();
  const work = {
    kind: printingJobs,
    shared: () => ({ bits: rows.bits, format }),
    collect: ({ place, text }: { place: number; text: Uint8Array }) => void texts.set(place, text),
    phase: 'printing',
  };
  let next = 0;
  function* readyBefore(end: number): Generator<Uint8Array, void> {
    for (; next < end && texts.has(next); texts.delete(next++)) yield texts.get(next)!;
  }
  for (let first = 0; first < all.length; first += WINDOW) {
    const jobs = all.slice(first, first + WINDOW).map((batch, at) => ({ place: first + at, rows: batch }));
    for (const pause of runJobs({ ...work, jobs }, context)) {
      if (pause instanceof Promise) yield pause;
      yield* readyBefore(next + TEXTS_A_PAUSE);
    }
    yield* readyBefore(first);
  }
  yield* readyBefore(all.length);
}
