// A sparse model never becomes a dense matrix: the peak memory of `optimize` as the columns grow tenfold.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorOf, runOurs } from './field.js';
import { alone, grouped, inFolder, megabytes, seconds, table, times } from './harness.js';
import { draws, list } from './inputs.js';

const COLUMNS = [1000, 10_000, 100_000];
const COLUMNS_A_ROW = 20;
const LIMIT = 100;

/** A covering program. Each column lies in three rows, which are near each other. */
function coveringModel(columns) {
  const [draw, rows] = [draws(columns), columns / COLUMNS_A_ROW];
  const entriesOf = (column) => {
    const covered = [0, draw(1, 4), draw(5, 9)].map((step) => `r${(column + step) % rows} ${draw(1, 9)}`);
    return [`cost ${draw(100, 999)}`, ...covered].map((entry) => ` x${column} ${entry}`);
  };
  const sections = [
    ['NAME cover', 'ROWS', ' N cost', ...list(rows, (row) => ` G r${row}`)],
    ['COLUMNS', ...list(columns, entriesOf).flat()],
    ['RHS', ...list(rows, (row) => ` b r${row} ${draw(5, 20)}`)],
    ['BOUNDS', ...list(columns, (column) => ` UP b x${column} 1`), 'ENDATA', ''],
  ];
  return sections.flat().join('\n');
}

export default function sparse({ selects }) {
  return inFolder(async (folder) => {
    const path = join(folder, 'model.mps');
    const rows = [];
    let previous;
    for (const columns of COLUMNS.filter((count) => selects(`${count}`))) {
      writeFileSync(path, coveringModel(columns));
      const ours = await runOurs('optimize', path, LIMIT);
      assert.ok(!ours.isLate, `${columns} columns take over ${LIMIT} s`);
      const { value } = alone(new URL('field.js', import.meta.url).href, 'highs', path);
      assert.ok(errorOf(value, ours.json.value) < 1e-7, `${columns} columns: highs finds ${value}`);
      const memory = megabytes(ours.megabytes) + (previous ? ` (${times(ours.megabytes / previous.megabytes)})` : '');
      rows.push([grouped(columns), grouped(columns / COLUMNS_A_ROW), seconds(ours.seconds), memory]);
      previous = ours;
    }
    return table(['Columns', 'Rows', 'Time', 'Peak memory'], rows);
  });
}
