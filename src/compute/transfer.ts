// Moves large plain data between threads without holding either for long. Posting a message copies it in one go, but
// hands a buffer over at no cost.
import type { Task } from '../tasks/task.js';

/** A smaller buffer is copied with its message. It may be a constant that its thread still needs. */
const LARGE = 2 ** 16;
const BYTES_A_STEP = 2 ** 20;

/** The members of a container. A list of numbers is told by its first entry, and not searched. */
function partsOf(value: unknown): Iterable<unknown> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) return typeof value[0] === 'object' ? value : [];
  return value instanceof Map ? value.values() : Object.values(value);
}

/** The buffers to hand over with a value that the sender is done with. */
export function largeBuffers(value: unknown): ArrayBuffer[] {
  const found = new Set<ArrayBuffer>();
  const visit = (part: unknown): void => {
    if (ArrayBuffer.isView(part) && part.buffer.byteLength >= LARGE) found.add(part.buffer as ArrayBuffer);
    for (const member of partsOf(part)) visit(member);
  };
  visit(value);
  return [...found];
}

type ViewClass = new (buffer: ArrayBuffer) => ArrayBufferView;

function* copyOfView(view: ArrayBufferView): Task<ArrayBufferView> {
  const source = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  const target = new Uint8Array(source.length);
  for (let at = 0; at < source.length; at += BYTES_A_STEP) {
    target.set(source.subarray(at, at + BYTES_A_STEP), at);
    yield;
  }
  return new (view.constructor as ViewClass)(target.buffer);
}

/** An equal value whose large buffers are its own, so that they can be handed over. */
export function* detachable<T>(value: T, copies = new Map<unknown, unknown>()): Task<T> {
  if (copies.has(value)) return copies.get(value) as T;
  if (largeBuffers(value).length === 0) return value;
  let copy: unknown;
  if (ArrayBuffer.isView(value)) {
    copy = yield* copyOfView(value);
  } else {
    const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value as object);
    for (const entry of entries) entry[1] = yield* detachable(entry[1], copies);
    if (value instanceof Map) copy = new Map(entries);
    else copy = Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  }
  copies.set(value, copy);
  return copy as T;
}
