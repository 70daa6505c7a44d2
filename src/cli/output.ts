// Where a command's result goes. Writes are synchronous, so that a slow reader holds the computation back.
import { closeSync, fstatSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { InputError } from '../errors.js';
import type { Chunks } from './report.js';

const STANDARD_OUTPUT = 1;

/** So much fits in any empty pipe. */
const PIPE_BYTES = 2 ** 14;
/** Milliseconds to sleep while a pipe is full: briefly for a fast reader, and longer for one that has stalled. */
const [FIRST_NAP, LONGEST_NAP] = [0.02, 10];

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Nothing can interrupt a write that blocks. Node makes a pipe non-blocking when it opens its own stream on it. */
function* withoutBlocking(chunks: Chunks): Chunks {
  const status = fstatSync(STANDARD_OUTPUT);
  let room = status.isFIFO() || status.isSocket() ? PIPE_BYTES : Infinity;
  for (const chunk of chunks) {
    if ((room -= chunk.length) < 0) void process.stdout;
    yield chunk;
  }
}

/** Returns false once the reader has closed the pipe. */
function writeAll(descriptor: number, chunk: string | Uint8Array): boolean {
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
    }
  }
  return true;
}

function writeChunks(descriptor: number, chunks: Chunks): void {
  for (const chunk of chunks) if (!writeAll(descriptor, chunk)) return;
}

function writeFile(path: string, mode: number | undefined, chunks: Chunks): void {
  const descriptor = openSync(path, 'w', mode);
  try {
    writeChunks(descriptor, chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes beside the file and then renames, so that the file is replaced only on success. */
function replaceFile(path: string, chunks: Chunks): void {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status && !status.isFile()) return writeFile(path, undefined, chunks);
  const target = status ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.partial`;
  const discard = (): void => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    writeFile(draft, status?.mode, chunks);
    renameSync(draft, target);
  } finally {
    discard();
  }
}

const FAULTS: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'this is a folder',
  EACCES: 'there is no permission',
  ENOSPC: 'the disk is full',
};

export function writeOutput(path: string | undefined, chunks: Chunks): void {
  try {
    if (path === undefined || path === '-') writeChunks(STANDARD_OUTPUT, withoutBlocking(chunks));
    else replaceFile(path, chunks);
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new InputError(`cannot write: ${FAULTS[code] ?? code}`, { file: path ?? 'standard output' });
  }
}
