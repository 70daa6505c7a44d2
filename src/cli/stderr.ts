// All that the command says on standard error. It bypasses `console`, which loads modules on first use: after the
// watchdog of guard.ts has stopped a step, one of those may be half loaded.
import { webAssemblyRefusal } from '../kernels/runtime/loader.js';
import { withoutPasswords } from './passwords.js';
import { writeAll } from './write.js';

const STANDARD_ERROR = 2;
const CLEAR_LINE = '\r\x1b[K';
/** Of about 10 ms each. A reader that has stalled must not keep the command from ending. */
const MOST_WAITS = 200;

export function writeError(text: string): void {
  try {
    const writing = writeAll(STANDARD_ERROR, text);
    for (let waits = 0; waits < MOST_WAITS && !writing.next().done;) waits++;
  } catch {
    // A full disk, or a terminal that has hung up: there is nowhere left to report it.
  }
}

let hasStatus = false;

/** Replaces a terminal's last line, which holds the progress bar. An empty text wipes it. */
export function showStatus(text: string): void {
  if (hasStatus || text) writeError(CLEAR_LINE + text);
  hasStatus = text !== '';
}

/** One message, which may quote a file. */
export function say(message: string): void {
  showStatus('');
  writeError(`${withoutPasswords(message, process.argv)}\n`);
}

export function sayNote(note: string): void {
  say(`note: ${note}`);
}

let hasNotedRefusal = false;

/** Says once that pure JS has had to take over, if it has. */
export function noteWebAssemblyRefusal(): void {
  const refusal = webAssemblyRefusal();
  if (hasNotedRefusal || refusal === undefined) return;
  hasNotedRefusal = true;
  sayNote(`WebAssembly cannot run here, so pure JS takes over, which gives the same answers more slowly (${refusal})`);
}
