// Moves large plain data between threads without holding either for long. Posting a message copies it in one go, but
// hands a buffer over at no cost, and never copies shared memory.
import { type Task, run } from '../tasks/task.js';

/** A smaller buffer is copied with its message. It may be a constant that its thread still needs. */
const LARGE = 2 ** 16;
const BYTES_A_STEP = 2 ** 20;

/** The members of a container. A list of numbers is told by its first entry, and not searched. */
function partsOf(value: unknown): Iterable<unknown> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) return typeof value[0] === 'object' ? value : [];
  return value instanceof Map ? value.values() : Object.values(value);
}

function largeBuffersIn(value: unknown): ArrayBufferLike[] {
  const found = new Set<ArrayBufferLike>();
  const visit = (part: unknown): void => {
    if (ArrayBuffer.isView(part) && part.buffer.byteLength >= LARGE) found.add(part.buffer);
    for (const member of partsOf(part)) visit(member);
  };
  visit(value);
  return [...found];
}

function isShared(buffer: ArrayBufferLike): boolean {
  return typeof SharedArrayBuffer === 'function' && buffer instanceof SharedArrayBuffer;
}

/** The buffers to hand over with a value that the sender is done with. */
export function largeBuffers(value: unknown): ArrayBuffer[] {
  return largeBuffersIn(value).filter((buffer) => !isShared(buffer)) as ArrayBuffer[];
}

type ViewClass = new (buffer: ArrayBufferLike) => ArrayBufferView;
type BufferClass = new (bytes: number) => ArrayBufferLike;

function* copyOfView(view: ArrayBufferView, Buffer: BufferClass): Task<ArrayBufferView> {
  const source = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  const target = new Uint8Array(new (source.length < LARGE ? ArrayBuffer : Buffer)(source.length));
  for (let at = 0; at < source.length; at += BYTES_A_STEP) {
    target.set(source.subarray(at, at + BYTES_A_STEP), at);
    yield;
  }
  return new (view.constructor as ViewClass)(target.buffer);
}

/** An equal value, in which each view of a large buffer has one of its own. */
function* copyOf<T>(value: T, Buffer: BufferClass, copies = new Map<unknown, unknown>()): Task<T> {
  if (copies.has(value)) return copies.get(value) as T;
  if (largeBuffers(value).length === 0) return value;
  let copy: unknown;
  if (ArrayBuffer.isView(value)) {
    copy = yield* copyOfView(value, Buffer);
  } else {
    const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value as object);
    for (const entry of entries) entry[1] = yield* copyOf(entry[1], Buffer, copies);
    if (value instanceof Map) copy = new Map(entries);
    else copy = Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  }
  copies.set(value, copy);
  return copy as T;
}

/** An equal value whose large buffers can be handed over. Posting it takes no more of a buffer along than a view shows. */
export function detachable<T>(value: T): Task<T> {
  return copyOf(value, ArrayBuffer);
}

/** An equal value for many threads to read. Where the host has shared memory, its large arrays lie there. */
export function shareable<T>(value: T): T {
  const isOffered = typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  return isOffered ? run(copyOf(value, SharedArrayBuffer)) : value;
}

/** V8 does not count shared memory when it decides to collect. An untouched buffer of its size counts, and costs nothing. */
export function ballastFor(value: unknown): ArrayBuffer {
  const sizes = largeBuffersIn(value).map((buffer) => (isShared(buffer) ? buffer.byteLength : 0));
  return new ArrayBuffer(sizes.reduce((sum, size) => sum + size, 0));
}
