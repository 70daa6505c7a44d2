// The lattice kernel: counts or lists the points of a project-and-lift system. src/kernels/lattice/steps.ts has the
// terms.
export * from '../arith/kernel';
export { startCounts } from './counts';
export { startPoints, takePoints } from './points';
export { describeLevel, startSystem } from './system';
export { count, list, startWalk } from './walk';
