// The reduction kernel. The pyramids kernel screens its candidates with the same code.
export * from '../arith/kernel';
export { loadReducers, reduce } from './reducers';
