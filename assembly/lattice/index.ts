// The lattice kernel: counts or lists a tower's points, and sifts points. src/kernels/lattice.ts has the terms.
export { allocate, release, resetHeap } from '../arith/memory';
export { startCounts } from './counts';
export { startPoints, takePoints } from './points';
export { dropMidpoints, sift, startSieve } from './sieve';
export { describeLevel, startTower } from './tower';
export { count, list, startWalk } from './walk';
