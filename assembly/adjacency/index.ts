// The adjacency kernel: which rays of a cone span an edge, from their incidences alone. It cannot overflow.
export { allocate, release, resetHeap } from '../arith/memory';
export { findNeighbours, startSearch } from './neighbours';
