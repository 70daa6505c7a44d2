// Runs a compiled kernel. Each computation has an instance to itself, with its own memory, so computations can
// interleave, and dropping the instance frees everything. One small idle instance a module is kept for reuse: a kernel
// must set its globals when a computation starts, and must not expect fresh memory to be zero.
import type { Rows } from '../../numbers/rows.js';
import { type Settings, outOfMemory } from '../../tasks/context.js';

export interface KernelModule<Exports> {
  readonly base64: string;
  /** Null once compiling has been refused. */
  compiled?: WebAssembly.Module | null;
  idle?: Kernel<Exports>;
}

/** What every kernel exports from assembly/arith/memory.ts. */
interface Heap {
  readonly memory: WebAssembly.Memory;
  resetHeap(limit: number): void;
  allocate(bytes: number): number;
  release(pointer: number): void;
}

/** The functions that a kernel declares in its own files and calls. They are found by name. */
export type Host = Readonly<Record<string, (...values: never[]) => unknown>>;

type PackedArray = Uint8Array | Int8Array | Int16Array | Int32Array | Uint32Array | Float64Array | BigInt64Array;

interface Views {
  readonly u8: Uint8Array;
  readonly i32: Int32Array;
  readonly i64: BigInt64Array;
  readonly f64: Float64Array;
}

const KEPT_BYTES = 16 * 2 ** 20;

export class Kernel<Exports> {
  readonly exports: Exports & Heap;
  private host: Host = {};
  private cached: Views | undefined;
  private closed = true;

  constructor(
    private readonly module: KernelModule<Exports>,
    compiled: WebAssembly.Module,
  ) {
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: file, name } of WebAssembly.Module.imports(compiled)) {
      (imports[file] ??= {})[name] = (...values: never[]) => this.host[name](...values);
    }
    this.exports = new WebAssembly.Instance(compiled, imports).exports as unknown as Exports & Heap;
  }

  /** Views of the memory. Any call into the kernel may grow it, which empties the views taken before. */
  get views(): Views {
    if (this.cached?.u8.length) return this.cached;
    const { buffer } = this.exports.memory;
    this.cached = {
      u8: new Uint8Array(buffer),
      i32: new Int32Array(buffer),
      i64: new BigInt64Array(buffer),
      f64: new Float64Array(buffer),
    };
    return this.cached;
  }

  /** Aligned to 16 bytes, and not cleared. */
  allocate(bytes: number): number {
    // A size past 32 bits must not wrap into a small one.
    return this.exports.allocate(Math.min(bytes, 2 ** 31));
  }

  release(pointer: number): void {
    this.exports.release(pointer);
  }

  /** Copies an array into newly allocated memory. */
  put(array: PackedArray): number {
    const pointer = this.allocate(array.byteLength);
    this.views.u8.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), pointer);
    return pointer;
  }

  /** Copies 32-bit words out. */
  takeWords(pointer: number, length: number): Int32Array<ArrayBuffer> {
    return this.views.i32.slice(pointer >> 2, (pointer >> 2) + length);
  }

  /** Copies out a `List` of 32-bit words. */
  takeList(pointer: number): Int32Array<ArrayBuffer> {
    const { i32 } = this.views;
    return this.takeWords(i32[pointer >> 2], i32[(pointer >> 2) + 1]);
  }

  /** Copies a matrix in, as the `Rows` of assembly/arith/rows.ts. */
  putRows({ count, width, bits, words, starts }: Rows): number {
    return this.put(Int32Array.of(count, width, bits, this.put(words), starts ? this.put(starts) : 0));
  }

  /** Copies out a `Rows` or `RowsWriter` of assembly/arith/rows.ts. */
  takeRows(pointer: number): Rows {
    const [count, width, bits, words, startsPointer] = this.takeWords(pointer, 5);
    if (startsPointer === 0) return { count, width, bits, words: this.takeWords(words, count * width) };
    const starts = new Uint32Array(this.takeWords(startsPointer, count + 1).buffer);
    return { count, width, bits, words: this.takeWords(words, starts[count]), starts };
  }

  /** Frees what `putRows` or a `RowsWriter` allocated. */
  releaseRows(pointer: number): void {
    for (const block of [...this.takeWords(pointer + 12, 2), pointer]) this.release(block);
  }

  open(settings: Settings, host: Host): this {
    this.host = {
      ...host,
      outOfMemory() {
        throw outOfMemory(settings);
      },
    };
    this.closed = false;
    this.exports.resetHeap(settings.maxMemory);
    return this;
  }

  /** Ends the computation. Nothing may use the kernel afterwards. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.host = {};
    if (this.views.u8.length <= KEPT_BYTES) this.module.idle = this;
  }
}

function compile(base64: string): WebAssembly.Module | null {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    // A content security policy, or an engine without WebAssembly or SIMD.
    return null;
  }
}

/** An instance for one computation, or undefined where the bigint twin has to run. The caller closes it. */
export function openKernel<Exports>(
  module: KernelModule<Exports>,
  settings: Settings,
  host: Host = {},
): Kernel<Exports> | undefined {
  if (settings.backend === 'js') return undefined;
  if (module.compiled === undefined) module.compiled = compile(module.base64);
  if (module.compiled === null) return undefined;
  try {
    const kernel = module.idle ?? new Kernel(module, module.compiled);
    module.idle = undefined;
    return kernel.open(settings, host);
  } catch (error) {
    // Each instance reserves address space, which a process may be short of.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
