// Each kernel in WebAssembly against its twin in pure JS, through the library's public calls.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { Cone, Polytope } from 'latticehull';
import { alone, seconds, table, timed, times } from './harness.js';
import { boxPoints, diophantine, halfSpaces, magicSquares, randomCone } from './inputs.js';

const CASES = [
  ['Hull', '600 lattice points of a 7-cube', 'facets', () => boxPoints(7, 600, 5)],
  ['Hull', 'magic 6 × 6 squares', 'verticesInFacets', () => magicSquares(6, 1)],
  ['Lattice points', '40 half-spaces in 6D', 'countLatticePoints', () => halfSpaces(6, 40, 12)],
  ['Hilbert basis', '12 rays in 6D', 'hilbertBasis', () => randomCone(6, 12, 6)],
  ['Hilbert basis', '2 equations in 11 unknowns', 'hilbertBasis', () => diophantine(2, 11, 12)],
];

export async function measure(index, backend) {
  const [, , property, makeInput] = CASES[index];
  const input = makeInput();
  const fromJSON = input.kind === 'cone' ? Cone.fromJSON : Polytope.fromJSON;
  const { seconds, result } = await timed(() => fromJSON(input, { backend })[property]());
  return { seconds, digest: createHash('sha1').update(`${result}`).digest('hex') };
}

export default function kernels({ selects }) {
  const rows = CASES.flatMap(([kernel, name, property], index) => {
    if (!selects(name)) return [];
    const [wasm, js] = ['auto', 'js'].map((backend) => alone(import.meta.url, 'measure', index, backend));
    assert.equal(wasm.digest, js.digest, `${name}: the back ends disagree`);
    const figures = [seconds(js.seconds), seconds(wasm.seconds), times(js.seconds / wasm.seconds)];
    return [[kernel, name, `\`${property}\``, ...figures]];
  });
  return table(['Kernel', 'Input', 'Call', 'Pure JS', 'WebAssembly', 'Ratio'], rows);
}
