// The simplex kernel: exact changes to a tableau of 64-bit integers.
export { allocate, release, resetHeap } from '../arith/memory';
export { keepColumns, measureRow, pivot, refresh, reserveCells, restore, save, shift, start } from './tableau';
