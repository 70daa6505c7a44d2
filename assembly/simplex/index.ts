// The simplex kernel: exact changes to a tableau of 64-bit integers.
export { allocate, release, resetHeap } from '../arith/memory';
export { attach, keepColumns, measureRow, pivot, refresh, shift } from './tableau';
