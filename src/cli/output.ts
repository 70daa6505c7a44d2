// Where a command's result goes. Writes are synchronous, so that a slow reader holds the computation back. They come in
// short slices, between which signals and the time limit are heard.
import { closeSync, constants, fstatSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { InputError } from '../errors.js';
import { run } from '../tasks/task.js';
import { ENDING_SIGNALS, endBy, endIfOrphaned } from './relaunch.js';
import type { Chunks } from './report.js';
import { writeAll } from './write.js';

const STANDARD_OUTPUT = 1;

/** So much fits in any empty pipe. */
const PIPE_BYTES = 2 ** 14;
/** Milliseconds between two turns of the event loop. */
const SLICE = 10;

/** Nothing can interrupt a write that blocks. Node makes a pipe non-blocking when it opens its own stream on it. */
function* withoutBlocking(chunks: Chunks): Chunks {
  const status = fstatSync(STANDARD_OUTPUT);
  let room = status.isFIFO() || status.isSocket() ? PIPE_BYTES : Infinity;
  for (const chunk of chunks) {
    if (!(chunk instanceof Promise) && (room -= chunk.length) < 0) void process.stdout;
    yield chunk;
  }
}

function* writing(descriptor: number, chunks: Chunks): Generator<Promise<unknown> | undefined, void, void> {
  for (const chunk of chunks) {
    if (chunk instanceof Promise) yield chunk;
    else if (yield* writeAll(descriptor, chunk)) yield;
    else return;
  }
}

async function writeChunks(descriptor: number, chunks: Chunks): Promise<void> {
  let due = Date.now() + SLICE;
  for (const pause of writing(descriptor, chunks)) {
    if (!pause && Date.now() < due) continue;
    endIfOrphaned();
    await (pause ?? setImmediate());
    due = Date.now() + SLICE;
  }
}

async function writeAndClose(descriptor: number, chunks: Chunks): Promise<void> {
  try {
    await writeChunks(descriptor, chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** Waits for a named pipe's reader, without blocking. */
async function openPipe(path: string): Promise<number> {
  for (;;) {
    try {
      return openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENXIO') throw error;
      await setTimeout(SLICE);
    }
  }
}

/** Removes the file if the process ends, by a signal too, before the returned function does. */
function temporary(path: string): () => void {
  function discard(): void {
    rmSync(path, { force: true });
    process.off('exit', discard);
    for (const signal of ENDING_SIGNALS) process.off(signal, abandon);
  }
  function abandon(signal: NodeJS.Signals): void {
    discard();
    endBy(signal);
  }
  process.on('exit', discard);
  for (const signal of ENDING_SIGNALS) process.on(signal, abandon);
  return discard;
}

/** Writes beside the file and then renames, so that the file is replaced only on success. */
async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status && !status.isFile())
    return writeAndClose(status.isFIFO() ? await openPipe(path) : openSync(path, 'w'), chunks);
  const target = status ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.partial`;
  const discard = temporary(draft);
  try {
    await writeAndClose(openSync(draft, 'w', status?.mode), chunks);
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

function asInputError(error: unknown, file = 'standard output'): unknown {
  const { syscall, code = '' } = error as NodeJS.ErrnoException;
  return syscall ? new InputError(`cannot write: ${FAULTS[code] ?? code}`, { file }) : error;
}

export async function writeOutput(path: string | undefined, chunks: Chunks): Promise<void> {
  try {
    if (path === undefined || path === '-') await writeChunks(STANDARD_OUTPUT, withoutBlocking(chunks));
    else await replaceFile(path, chunks);
  } catch (error) {
    throw asInputError(error, path);
  }
}

/** A short text on standard output, such as the help. */
export function printText(text: string): void {
  try {
    run(writeAll(STANDARD_OUTPUT, text));
  } catch (error) {
    throw asInputError(error);
  }
}
