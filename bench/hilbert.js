// Hilbert bases against Normaliz, which is told the better of its algorithms, and 4ti2.
import { diophantine, magicCone, randomCone } from './inputs.js';
import { raceOf } from './race.js';

export default raceOf([
  ['magic 5 × 5 squares', 'hilbert-basis', () => magicCone(5), 'Normaliz', '4ti2'],
  ['2 equations in 11 unknowns', 'hilbert-basis', () => diophantine(2, 11, 9), 'Normaliz DualMode', '4ti2'],
  ['12 rays in 6D, entries to 6', 'hilbert-basis', () => randomCone(6, 12, 6), 'Normaliz'],
  ['8 rays in 4D, entries to 150', 'hilbert-basis', () => randomCone(4, 8, 150), 'Normaliz'],
]);
