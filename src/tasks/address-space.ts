// The limit that `ulimit -v` puts on a process's address space under Linux. V8 reserves far more of it than it uses, for
// each WebAssembly memory and each thread, and ends the process when nothing is left for its own heap.
import { builtin } from './node.js';

let limit: number | undefined;

/** NaN if the file or the number is missing. */
function readNumber(file: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(builtin('fs')?.readFileSync(`/proc/self/${file}`, 'utf8') ?? '')?.[1]);
  } catch {
    return NaN;
  }
}

/** The bytes that the process may still reserve, which is Infinity where no limit is known. */
export function freeAddressSpace(): number {
  limit ??= readNumber('limits', /^Max address space +(\d+)/m) || Infinity;
  return limit === Infinity ? limit : limit - 1024 * (readNumber('status', /^VmSize:\s*(\d+)/m) || 0);
}
