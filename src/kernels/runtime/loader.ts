// Runs a compiled kernel. Each computation has an instance to itself, with its own memory, so computations can
// interleave, and dropping the instance frees everything. One small idle instance a module is kept for reuse: a kernel
// must set its globals when a computation starts, and must not expect fresh memory to be zero.
//
// Touching a page for the first time can cost more than a kernel's work on it. So a large memory is offered to the next
// computation that expects to need one, until the collector takes it.
import type { Rows } from '../../numbers/rows.js';
import { freeAddressSpace } from '../../tasks/address-space.js';
import { type Settings, outOfMemory } from '../../tasks/context.js';
import { overflow } from './overflow.js';

export interface KernelModule<Exports> {
  /** The bytes, as `decode` reads them. */
  readonly text: string;
  /** Null once compiling has been refused. */
  compiled?: WebAssembly.Module | null;
  idle?: Kernel<Exports>;
}

/** What every kernel exports from assembly/arith/kernel.ts. */
interface Runtime {
  readonly memory: WebAssembly.Memory;
  resetHeap(limit: number): void;
  setLimit(bits: number): void;
  allocate(bytes: number): number;
  release(pointer: number): void;
}

type PackedArray = Uint8Array | Int8Array | Int16Array | Int32Array | Uint32Array | Float64Array | BigInt64Array;

interface Views {
  readonly u8: Uint8Array;
  readonly i32: Int32Array;
  readonly i64: BigInt64Array;
  readonly f64: Float64Array;
}

const KEPT_BYTES = 8 * 2 ** 20;
const PAGE = 2 ** 16;
const FIRST_PAGES = 16;
/** V8 reserves a memory's maximum at once. Where address space is limited, each takes this share of what is left. */
const SHARE_OF_ADDRESSES = 1 / 4;

let spare: WeakRef<WebAssembly.Memory> | undefined;
let refusal: string | undefined;

/** The engine's reason, if it has refused to compile or start a kernel on this thread. */
export function webAssemblyRefusal(): string | undefined {
  return refusal;
}

function createMemory(): WebAssembly.Memory {
  const pages = Math.max(Math.floor((SHARE_OF_ADDRESSES * freeAddressSpace()) / PAGE), FIRST_PAGES);
  return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: pages < 2 ** 15 ? pages : undefined });
}

export class Kernel<Exports> {
  readonly exports: Exports & Runtime;
  settings!: Settings;
  private cached: Views | undefined;

  constructor(
    private readonly module: KernelModule<Exports>,
    compiled: WebAssembly.Module,
    memory = createMemory(),
  ) {
    const refuseMemory = (): never => {
      const isLimited = freeAddressSpace() < this.settings.maxMemory / SHARE_OF_ADDRESSES;
      throw outOfMemory(this.settings, isLimited ? ', or more address space than "ulimit -v" leaves' : '');
    };
    // Each is named by the file of assembly/arith that declares it.
    const imports = { env: { memory }, memory: { outOfMemory: refuseMemory }, overflow: { overflow } };
    this.exports = new WebAssembly.Instance(compiled, imports).exports as unknown as Exports & Runtime;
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

  /** A `List` of 32-bit words, in place: valid until the next call into the kernel. */
  viewList(pointer: number): Int32Array {
    const { i32 } = this.views;
    const first = i32[pointer >> 2] >> 2;
    return i32.subarray(first, first + i32[(pointer >> 2) + 1]);
  }

  /** The same, copied out. */
  takeList(pointer: number): Int32Array<ArrayBuffer> {
    return this.viewList(pointer).slice();
  }

  /** Copies a matrix in, as the `Rows` of assembly/arith/rows.ts. */
  putRows({ count, width, bits, words, starts }: Rows): number {
    return this.put(Int32Array.of(count, width, bits, this.put(words), starts ? this.put(starts) : 0));
  }

  /** A `Rows` or `RowsWriter` of assembly/arith/rows.ts, in place: valid until the next call into the kernel. */
  viewRows(pointer: number): Rows {
    const { i32 } = this.views;
    const [count, width, bits, first, startsPointer] = this.takeWords(pointer, 5);
    const starts = startsPointer === 0 ? undefined : new Uint32Array(i32.buffer, startsPointer, count + 1);
    const words = i32.subarray(first >> 2, (first >> 2) + (starts ? starts[count] : count * width));
    return starts ? { count, width, bits, words, starts } : { count, width, bits, words };
  }

  /** The same, copied out. */
  takeRows(pointer: number): Rows {
    const rows = this.viewRows(pointer);
    return { ...rows, words: rows.words.slice(), ...(rows.starts && { starts: rows.starts.slice() }) };
  }

  /** Calls into the kernel with a copy of a matrix, which is freed afterwards. */
  withRows<T>(rows: Rows, call: (pointer: number) => T): T {
    const pointer = this.putRows(rows);
    try {
      return call(pointer);
    } finally {
      for (const block of [...this.takeWords(pointer + 12, 2), pointer]) this.release(block);
    }
  }

  /** Starts a computation, with an empty heap. */
  open(settings: Settings): this {
    this.settings = settings;
    this.exports.resetHeap(settings.maxMemory);
    this.exports.setLimit(settings.overflowBits);
    return this;
  }

  /** Ends the computation. Nothing may use the kernel afterwards. */
  close(): void {
    const { length } = this.views.u8;
    if (length <= KEPT_BYTES) this.module.idle = this;
    else if (length > (spare?.deref()?.buffer.byteLength ?? 0)) spare = new WeakRef(this.exports.memory);
  }
}

/**
 * A byte is the character 40 + byte % 87, after a `%` if it is 87 or more, or a `&` if it is 174 or more. Unlike in
 * base64, equal bytes then look alike wherever they stand, so a gzipped bundle holds the kernels in a quarter less.
 */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0, end = bytes.length; at < end; at++) {
    const code = text.charCodeAt(at);
    bytes[length++] = code < 40 ? 87 * (code - 36) + text.charCodeAt(++at) - 40 : code - 40;
  }
  return bytes.subarray(0, length);
}

function compile(text: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(decode(text));
  } catch (error) {
    // A content security policy, or an engine without WebAssembly or SIMD.
    refusal ??= (error as Error).message;
    return null;
  }
}

/** An instance for one computation, or undefined where the bigint twin has to run. The caller closes it. */
export function openKernel<Exports>(
  module: KernelModule<Exports>,
  settings: Settings,
  expectedBytes = 0,
): Kernel<Exports> | undefined {
  if (settings.backend === 'js') return undefined;
  if (module.compiled === undefined) module.compiled = compile(module.text);
  if (module.compiled === null) return undefined;
  try {
    const memory = expectedBytes > KEPT_BYTES / 4 ? spare?.deref() : undefined;
    const kernel = (!memory && module.idle) || new Kernel(module, module.compiled, memory);
    if (memory) spare = undefined;
    else module.idle = undefined;
    return kernel.open(settings);
  } catch (error) {
    // Each instance reserves address space, which a process may be short of.
    if (!(error instanceof RangeError)) throw error;
    refusal ??= error.message;
    return undefined;
  }
}
