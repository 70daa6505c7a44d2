// Writing to a file descriptor without Node's streams, which take milliseconds to load and report faults only later.
import { writeSync } from 'node:fs';

/** Milliseconds to sleep while a pipe is full: briefly for a fast reader, and longer for one that has stalled. */
const [FIRST_NAP, LONGEST_NAP] = [0.02, 10];

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A task that pauses while the pipe is full. It returns false once the reader has closed the pipe. */
export function* writeAll(descriptor: number, chunk: string | Uint8Array): Generator<undefined, boolean, void> {
  const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
  for (let written = 0, nap = FIRST_NAP; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
      nap = FIRST_NAP;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET') return false;
      if (code !== 'EAGAIN') throw error;
      sleep(nap);
      nap = Math.min(1.25 * nap, LONGEST_NAP);
      yield;
    }
  }
  return true;
}
