// Reading a table of points in three dimensions, and one ten times as long.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read } from 'latticehull/formats';
import { ONCE, alone, growth, inFolder, megabytes, seconds, table, timed } from './harness.js';
import { roundPoints } from './inputs.js';

const COUNT = 100_000;

const ENTRIES = {
  integers: (x) => Math.round(1e9 * x),
  'six decimals': (x) => x.toFixed(6),
  'doubles in full': (x) => x,
};

export async function measure(file) {
  const { seconds, result } = await timed(() => read(readFileSync(file), { name: file }), ONCE);
  assert.equal(result.object.ambientDimension(), 3);
  return { seconds };
}

export default function reading({ selects }) {
  return inFolder((folder) => {
    const file = join(folder, 'points.csv');
    const run = (entry, count) => {
      writeFileSync(file, Array.from(roundPoints('ball', 3, count), (point) => `${point.map(entry)}\n`).join(''));
      return alone(import.meta.url, 'measure', file);
    };
    const rows = Object.entries(ENTRIES)
      .filter(([name]) => selects(name))
      .map(([name, entry]) => {
        const small = run(entry, COUNT);
        return [name, seconds(small.seconds), megabytes(small.megabytes), ...growth(small, run(entry, 10 * COUNT))];
      });
    return table(['100,000 rows of', 'Time', 'Memory', 'A million: time', 'A million: memory'], rows);
  });
}
