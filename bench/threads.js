// Two threads against one, as whole processes.
//
// The inputs are families of the conformance suite, which lives outside the repository. LATTICEHULL_FAMILIES names the
// folder of its families.py.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, clocked, execute, inFolder, inTurns, possible, seconds, table, times } from './harness.js';

const FAMILIES = process.env.LATTICEHULL_FAMILIES ?? '../shared/tools';
const ROUNDS = 5;

const PRIMAL = ['hilbert-basis', '--algorithm', 'primal'];
const DUAL = ['hilbert-basis', '--algorithm', 'dual'];

/** Each job has two long inputs and a short one. */
const JOBS = [
  ['count', ['count'], 'halfspaces(7, 40, 12, 1)', 'halfspaces(8, 30, 5, 2)', 'halfspaces(6, 40, 10, 1)'],
  ['Hilbert basis, primal', PRIMAL, 'cone(6, 16, 20, 1)', 'cone(7, 14, 7, 3)', 'cone(6, 12, 6, 1)'],
  ['Hilbert basis, dual', DUAL, 'diophantine(3, 12, 4, 1)', 'diophantine(2, 13, 15, 1)', 'diophantine(2, 11, 9, 1)'],
  [
    'vertices, simple',
    ['vertices'],
    'halfspaces(8, 300, 10, 1)',
    'halfspaces(8, 400, 20, 2)',
    'halfspaces(7, 80, 10, 1)',
  ],
  ['volume', ['volume'], 'zero_one(16, 45, 1)', 'box(12, 80, 6, 1)', 'zero_one(11, 40, 1)'],
];

function writeFamily(call, folder) {
  const program = `import families; print(families.${call}, end='')`;
  const file = join(folder, 'input');
  writeFileSync(file, execute(['python3', '-B', '-c', program], { cwd: FAMILIES }).stdout);
  return file;
}

async function rowOf(job, command, call, folder) {
  const line = [CLI, ...command, writeFamily(call, folder), '--json', '--threads'];
  const runs = ['1', '2'].map((threads) => () => clocked([...line, threads]));
  const [one, two] = await possible(
    `${job}, ${call}`,
    () => inTurns(ROUNDS, runs),
    ([one, two]) => one <= 2 * two,
  );
  return [job, `\`${call}\``, seconds(one), seconds(two), times(one / two)];
}

export default function threads({ selects }) {
  return inFolder(async (folder) => {
    const rows = [];
    for (const [job, command, ...calls] of JOBS) {
      for (const call of calls) if (selects(`${job}: ${call}`)) rows.push(await rowOf(job, command, call, folder));
    }
    return table(['Job', 'Input', '1 thread', '2 threads', 'Speed-up'], rows);
  });
}
