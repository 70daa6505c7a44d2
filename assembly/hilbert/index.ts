// The Hilbert basis kernel. An instance does one of three things: it places pyramids and evaluates simplices for the
// primal algorithm, it reduces their candidates, or it completes one cut of the dual algorithm.
export { allocate, release, resetHeap } from '../arith/memory';
export { evaluate, loadSimplex, screenCandidates, startPrimal, takeCandidates } from './candidates';
export { addElements, admit, pairAdmitted, startCompletion, writeAdmitted, writeWaiting } from './completion';
export { beginPyramid, place } from './placing';
export { reduce, startReduction } from './reduction';
