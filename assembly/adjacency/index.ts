// The adjacency kernel: which rays of a cone span an edge, from their incidences alone. It cannot overflow.
export * from '../arith/kernel';
export { findNeighbours, startSearch } from './neighbours';
