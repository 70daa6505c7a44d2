// The lattice kernel: counts or lists a system's points, and sifts points. src/kernels/lattice.ts has the terms.
export { allocate, release, resetHeap } from '../arith/memory';
export { startCounts } from './counts';
export { startPoints, takePoints } from './points';
export { dropMidpoints, dropDeep, startSieve } from './sieve';
export { describeLevel, startSystem } from './system';
export { count, list, startWalk } from './walk';
