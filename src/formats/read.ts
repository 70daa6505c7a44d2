// From text or bytes to a Document. The command line starts anew for every file, so it loads one reader and no other.

import type { Document, InputFormat, ReadOptions } from './document.js';
import { type Reader, applyReader, openSource } from './open.js';

const LOADERS: Record<InputFormat, () => Promise<Reader>> = {
  cdd: async () => (await import('./cdd/read.js')).readCdd,
  normaliz: async () => (await import('./normaliz/read.js')).readNormaliz,
  polymake: async () => (await import('./polymake/read.js')).readPolymake,
  '4ti2': async () => (await import('./fourti2.js')).readFourti2,
  latte: async () => (await import('./latte/read.js')).readLatte,
  'latte-vrep': async () => (await import('./latte/read.js')).readLatteVertices,
  lp: async () => (await import('./lp/read.js')).readLp,
  table: async () => (await import('./table/read.js')).readTable,
  off: async () => (await import('./off/read.js')).readOff,
  json: async () => (await import('./json/read.js')).readJson,
  constraints: async () => (await import('./constraints.js')).readConstraints,
};

/** Runs a synchronous step of reading. The command line's can interrupt it. */
export type Guard = <T>(work: () => T) => T | Promise<T>;

export async function readDocument(
  input: string | Uint8Array,
  options: ReadOptions = {},
  guard: Guard = (work) => work(),
): Promise<Document> {
  const { source, format } = await guard(() => openSource(input, options));
  const reader = await LOADERS[format]();
  return guard(() => applyReader(reader, source, options));
}
