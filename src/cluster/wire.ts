// Plain data as JSON text, and the readers that check it on the way back.
//
// A bigint is written as { "bigint": "-ff" }, and a typed array as { "Int32Array": its bytes in base64 }.
import { createHash } from 'node:crypto';
import type { Rows } from '../numbers/rows.js';
import { ClusterError } from './errors.js';

export function encode(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === 'bigint') return { bigint: value.toString(16) };
    if (!ArrayBuffer.isView(value)) return value;
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    return { [value.constructor.name]: bytes.toString('base64') };
  });
}

export function digest(...texts: string[]): string {
  return createHash('sha256').update(texts.join('\n')).digest('hex').slice(0, 32);
}

/** Takes parsed JSON, and throws unless it is what is expected. */
export type Reader<T> = (value: unknown) => T;

export function expect(holds: unknown, expected: string): asserts holds {
  if (!holds) throw new ClusterError(`invalid job data: expected ${expected}`);
}

export function decode<T>(json: string, read: Reader<T>): T {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    expect(false, 'JSON');
  }
  return read(value);
}

export const flag: Reader<boolean> = (value) => {
  expect(typeof value === 'boolean', 'true or false');
  return value;
};

export const text: Reader<string> = (value) => {
  expect(typeof value === 'string', 'a string');
  return value;
};

export const natural: Reader<number> = (value) => {
  expect(typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < 2 ** 31, 'a count');
  return value;
};

/** Not negative. */
export const real: Reader<number> = (value) => {
  expect(typeof value === 'number' && value >= 0, 'a number');
  return value;
};

export function oneOf<const T>(...options: T[]): Reader<T> {
  return (value) => {
    expect(options.includes(value as T), `one of ${options.join(', ')}`);
    return value as T;
  };
}

export function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (value) => (value === undefined ? undefined : read(value));
}

export function list<T>(read: Reader<T>): Reader<T[]> {
  return (value) => {
    expect(Array.isArray(value), 'a list');
    return value.map((item) => read(item));
  };
}

function members(value: unknown): Record<string, unknown> {
  expect(typeof value === 'object' && value !== null && !Array.isArray(value), 'an object');
  return value as Record<string, unknown>;
}

export function dictionary<T>(read: Reader<T>): Reader<Record<string, T>> {
  return (value) => Object.fromEntries(Object.entries(members(value)).map(([key, item]) => [key, read(item)]));
}

/** Needs a reader for every field of the type, so a field that is added to it cannot get lost on the way. */
export function record<T>(fields: { readonly [Key in keyof Required<T>]: Reader<T[Key]> }): Reader<T> {
  const readers = Object.entries<Reader<unknown>>(fields);
  return (value) => {
    const given = members(value);
    const isKnown = (key: string): boolean => Object.hasOwn(fields, key);
    expect(Object.keys(given).every(isKnown), `no keys but ${Object.keys(fields).join(', ')}`);
    return Object.fromEntries(readers.map(([key, read]) => [key, read(given[key])])) as T;
  };
}

export const integer: Reader<bigint> = (value) => {
  const [, sign, digits] = /^(-?)([\da-f]+)$/.exec(text(members(value).bigint)) ?? [];
  expect(digits, 'an integer');
  return sign ? -BigInt(`0x${digits}`) : BigInt(`0x${digits}`);
};

function wordsOf(value: unknown, type: string): ArrayBuffer {
  const bytes = Buffer.from(text(members(value)[type]), 'base64');
  expect(bytes.length % 4 === 0, 'whole words');
  return new Uint8Array(bytes).buffer;
}

export const words: Reader<Int32Array> = (value) => new Int32Array(wordsOf(value, 'Int32Array'));

export const doubles: Reader<Float64Array> = (value) => {
  const buffer = wordsOf(value, 'Float64Array');
  expect(buffer.byteLength % 8 === 0, 'whole doubles');
  return new Float64Array(buffer);
};

const rowsAsGiven = record<Rows>({
  count: natural,
  width: natural,
  bits: natural,
  words,
  starts: optional((value) => new Uint32Array(wordsOf(value, 'Uint32Array'))),
});

/** The bits of the largest entry of a matrix in the long layout, whose headers and starts must agree. */
function bitsOfLong({ count, width, words }: Rows, starts: Uint32Array): number {
  expect(starts.length === count + 1 && starts[0] === 0, 'a start for each row');
  let [at, bits] = [0, 0];
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < width; column++) {
      const limbs = Math.abs(words[at]);
      at += 1 + limbs;
      expect(at <= words.length && (limbs === 0 || words[at - 1] !== 0), 'whole entries');
      if (limbs > 0) bits = Math.max(bits, 32 * limbs - Math.clz32(words[at - 1]));
    }
    expect(at === starts[row + 1], 'rows of equal width');
  }
  return bits;
}

/** Kernels choose their lanes by `bits`, and read without bounds checks. */
export const rows: Reader<Rows> = (value) => {
  const { starts, ...short } = rowsAsGiven(value);
  if (starts) {
    expect(bitsOfLong(short, starts) <= short.bits, 'a true bound on the entries');
    return { ...short, starts };
  }
  expect(short.words.length === short.count * short.width, 'rows of equal width');
  const magnitudes = short.words.reduce((all, entry) => all | Math.abs(entry), 0);
  expect(32 - Math.clz32(magnitudes) <= Math.min(short.bits, 31), 'a true bound on the entries');
  return short;
};
