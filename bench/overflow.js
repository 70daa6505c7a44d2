// What one late overflow costs: vertices with and without a last inequality whose entries have 30 digits.
import assert from 'node:assert/strict';
import { grouped, seconds, table, times } from './harness.js';
import { halfSpaces, list, permutahedron } from './inputs.js';
import { timeCommand } from './race.js';

/** Nearly the same half-space, with entries that share no factor. */
const enlarged = (form) => form.map((entry, index) => BigInt(entry) * 10n ** 30n + BigInt(index + 1));

/** Each last inequality cuts off a small part. */
const CASES = [
  ['200 half-spaces in 7D', () => halfSpaces(7, 200, 100), [100, 1, 0, 0, 0, 0, 0, 0]],
  // Twice the sum of k x_k is at most 570, at the identity.
  ['permutahedron of order 9', () => permutahedron(9), [569, ...list(9, (k) => -2 * (k + 1))]],
];

export default async function overflow({ selects }) {
  const rows = [];
  for (const [name, makeInput, last] of CASES.filter(([name]) => selects(name))) {
    const input = makeInput();
    const longer = { ...input, inequalities: [...input.inequalities, enlarged(last)] };
    const measure = async (one) => {
      const { seconds, json } = await timeCommand('vertices', one, { samples: 3 });
      return { seconds, count: json.vertices.length };
    };
    const [before, after] = [await measure(input), await measure(longer)];
    assert.notEqual(after.count, before.count, `${name}: the last inequality is redundant`);
    const cells = [before, after].map((one) => `${seconds(one.seconds)}, ${grouped(one.count)} vertices`);
    rows.push([name, ...cells, times(after.seconds / before.seconds)]);
  }
  return table(['Input', 'Without it', 'With it', 'Ratio'], rows);
}
