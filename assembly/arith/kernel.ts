// What every kernel's index.ts exports besides its own steps.
export { allocate, release, resetHeap } from './memory';
export { setLimit } from './overflow';
