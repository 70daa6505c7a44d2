// The rows kernel: what is done to a whole packed matrix on its way into or out of an algorithm.
export * from '../arith/kernel';
export { startDistinct, writeDistinct } from './distinct';
export { formatRows, startFormat } from './format';
export { multiplyRows, startMultiply } from './multiply';
export { sortSome, startSort } from './sort';
