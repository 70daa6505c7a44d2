import fc from 'fast-check';
import { createContext } from '../src/tasks/context.js';

/** Where a lane, a double or a word ends, and far beyond. */
export const EDGES = [2n ** 15n, 2n ** 31n, 2n ** 53n, 2n ** 63n, 10n ** 40n];

export const small = (bound = 4) => fc.integer({ min: -bound, max: bound }).map(BigInt);

/** Entries that are small, or next to a small multiple of `edge`. */
export const around = (edge) => fc.tuple(small(2), small(2)).map(([factor, offset]) => factor * edge + offset);

export const vector = (entry, width) => fc.array(entry, { minLength: width, maxLength: width });

export const matrix = (entry, width, minLength = 0, maxLength = 8) =>
  fc.array(vector(entry, width), { minLength, maxLength, size: 'max' });

/** Matrices whose entries are all small, or all around one of the edges. */
export const edgyMatrix = (width, minLength = 0, maxLength = 8) =>
  fc.constantFrom(small(), ...EDGES.map(around)).chain((entry) => matrix(entry, width, minLength, maxLength));

/** WebAssembly, WebAssembly that hands over early or at every step, and pure JS. */
export const SETTINGS = [{}, { overflowBits: 12 }, { overflowBits: 0 }, { backend: 'js' }];

export const everyContext = (routes = {}) => SETTINGS.map((settings) => createContext({ ...settings, routes }));
