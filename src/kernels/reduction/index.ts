// Reduces candidates for a Hilbert basis by known elements. Both are rows of a degree and coordinates.
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/hilbert.js';
import { openKernel } from '../runtime/loader.js';
import { ReductionTwin } from './bigint.js';

export interface Reducers {
  readonly facets: Rows;
  /** Lattice vectors of the cone, by rising degree. */
  readonly elements: Rows;
  /** No entry of an element or candidate has more bits. */
  readonly entryBits: number;
  /** Nor has any of their values on a facet. */
  readonly valueBits: number;
}

export interface ReductionKernel {
  /** The indices of the candidates that no element of at most half their degree reduces. */
  reduce(candidates: Rows): Int32Array;
  close(): void;
}

export function openReduction({ facets, elements, entryBits, valueBits }: Reducers, context: Context): ReductionKernel {
  const fits = Math.max(facets.bits, entryBits, valueBits) <= context.overflowBits;
  const wasm = fits ? openKernel(kernelModule, context) : undefined;
  context.used.add(wasm ? 'wasm' : 'bigint');
  if (!wasm) return new ReductionTwin(facets, elements);
  wasm.exports.startReduction(wasm.putRows(facets), wasm.putRows(elements), valueBits);
  return {
    reduce(candidates) {
      const rows = wasm.putRows(candidates);
      const [items, length] = wasm.takeWords(wasm.exports.reduce(rows), 2);
      wasm.releaseRows(rows);
      return wasm.takeWords(items, length);
    },
    close: () => wasm.close(),
  };
}
