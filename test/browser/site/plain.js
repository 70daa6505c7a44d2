import * as latticehull from './latticehull/index.js';
import { tutorial } from './tutorial.js';

globalThis.result = tutorial(latticehull);
if (typeof document === 'undefined') postMessage(globalThis.result);
