// Counting and streaming hold no list: the peak memory of the whole process, on the lattice points of a knapsack
// polytope in 7 dimensions, and on the vertices of a permutahedron.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { CLI, ONCE, WATCHED_NODE, grouped, megabytes, peakOf, seconds, table, timed } from './harness.js';
import { jsonText, knapsack, permutahedron, sum } from './inputs.js';

const WEIGHTS = [2, 3, 5, 7, 11, 13, 17];

/** By dynamic programming over the total weight. */
function expectedCount(capacity) {
  const ways = [1, ...Array(capacity).fill(0)];
  for (const weight of WEIGHTS)
    for (let total = weight; total <= capacity; total++) ways[total] += ways[total - weight];
  return sum(ways);
}

/** The smallest knapsack with at least so many points, and their number. */
function knapsackOf(least) {
  let capacity = 0;
  while (expectedCount(capacity) < least) capacity++;
  return [knapsack(WEIGHTS, capacity), expectedCount(capacity)];
}

/** Below the heading. */
async function countLines(stream) {
  let lines = -1;
  for await (const chunk of stream) for (let at = -1; (at = chunk.indexOf(10, at + 1)) >= 0;) lines++;
  return lines;
}

const CASES = [
  [['count', '--json'], knapsackOf(10 ** 10), async (stream) => JSON.parse(await text(stream)).count],
  [['lattice-points', '--stream'], knapsackOf(10 ** 7), countLines],
  [['vertices', '--stream'], [permutahedron(10), 3_628_800], countLines],
];

async function run(flags, [input, expected], countOf) {
  const [node, ...watch] = WATCHED_NODE;
  const child = spawn(node, [...watch, CLI, ...flags, '-']);
  child.stdin.end(jsonText(input));
  const [count, stderr] = await Promise.all([countOf(child.stdout), text(child.stderr)]);
  assert.equal(count, expected, stderr);
  return { count, peak: peakOf(stderr) };
}

export default async function memory({ selects }) {
  const rows = [];
  for (const [flags, problem, countOf] of CASES.filter(([[command]]) => selects(command))) {
    const { seconds: time, result } = await timed(() => run(flags, problem, countOf), ONCE);
    rows.push([`\`${flags.join(' ')}\``, grouped(result.count), seconds(time), megabytes(result.peak)]);
  }
  return table(['Command', 'Points', 'Time', 'Peak memory'], rows);
}
