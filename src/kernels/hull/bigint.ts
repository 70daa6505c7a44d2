// The twin of assembly/hull, in the same parts.
export { BigintBoundary } from './boundary.js';
export { BigintDoubleDescription } from './double-description.js';
