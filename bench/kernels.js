// WebAssembly against pure JS, as whole processes, on every input of the races for hulls, counts and Hilbert bases.
import assert from 'node:assert/strict';
import barvinok from './barvinok.js';
import { CLI, OutOfTime, clocked, inFolder, inTurns, seconds, table, times } from './harness.js';
import hilbert from './hilbert.js';
import hulls from './hulls.js';
import { boxPoints, diophantine, halfSpaces } from './inputs.js';
import lattice from './lattice.js';
import { writeInput } from './race.js';
import symmetric from './symmetric.js';

/** An input is listed if pure JS takes so many seconds. Below, starting Node decides the ratio. */
const SHORTEST = 2;
const LONGEST = 30;
const ROUNDS = 3;

const CASES = [
  ['600 lattice points of a 7-cube', 'facets', () => boxPoints(7, 600, 5)],
  ['40 half-spaces in 6D, radius 12', 'count', () => halfSpaces(6, 40, 12)],
  ['2 equations in 11 unknowns, entries to 12', 'hilbert-basis', () => diophantine(2, 11, 12)],
  ...[hulls, lattice, barvinok, hilbert, symmetric].flatMap(({ cases }) => cases),
];
const COMMANDS = ['facets', 'vertices', 'count', 'hilbert-basis'];

function rowOf([name, command, makeInput], folder) {
  const line = [CLI, command, writeInput(makeInput(), folder), '--json', '--threads', '1', '--backend'];
  const [js, wasm] = ['js', 'auto'].map((backend) => () => clocked([...line, backend], { limit: LONGEST }));
  const title = [name, `\`${command}\``];
  try {
    const first = js();
    if (first.seconds < SHORTEST) return [];
    assert.equal(wasm().digest, first.digest, `${name}: the back ends disagree`);
    const [slow, fast] = inTurns(first.seconds < LONGEST / 3 ? ROUNDS : 1, [js, wasm]);
    return slow < SHORTEST ? [] : [[...title, seconds(slow), seconds(fast), times(slow / fast)]];
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    const [fast] = inTurns(ROUNDS, [wasm]);
    return [[...title, `over ${LONGEST} s`, seconds(fast), `over ${times(LONGEST / fast)}`]];
  }
}

export default function kernels({ selects }) {
  return inFolder((folder) => {
    const cases = COMMANDS.flatMap((wanted) => CASES.filter(([name, command]) => command === wanted && selects(name)));
    const rows = cases.flatMap((one) => rowOf(one, folder));
    return table(['Input', 'Command', 'Pure JS', 'WebAssembly', 'Ratio'], rows);
  });
}
