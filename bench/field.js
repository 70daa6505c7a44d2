// Races on published problems: our command, the fastest exact program that we know for each, and npm's highs.
//
// The files belong to their authors, so they live outside the repository, in the folder LATTICEHULL_FIELD. Its
// field.jsonl has a line for each: its area, name, file, command, peer and expected answer.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  CLI,
  OutOfTime,
  WATCHED_NODE,
  aloneWithin,
  execute,
  inFolder,
  megabytes,
  peakOf,
  seconds,
  table,
  timed,
  times,
} from './harness.js';

const FIELD = process.env.LATTICEHULL_FIELD ?? '../shared/field';
const PATH = [join(homedir(), '.cache/latticehull-peers/bin'), process.env.PATH].join(delimiter);

/** The seconds that each program gets. */
const LIMIT = 10;
const LATE = { seconds: LIMIT, isLate: true };

const SOPLEX_EXACT = ['--readmode=1', '--solvemode=2', '-f0', '-o0', '--int:syncmode=1', '--int:checkmode=2'];
const scipSteps = (file) => ['set exact enable TRUE', `read ${file}`, 'optimize', 'write solution out', 'quit'];
const PEERS = {
  soplex: ['SoPlex', (file) => ['soplex', ...SOPLEX_EXACT, '-X=out', file]],
  qsopt: ['QSopt_ex', (file) => ['esolver', '-O', 'out', file]],
  scip: ['SCIP', (file) => ['scip', ...scipSteps(file).flatMap((step) => ['-c', step])]],
  redund: ['redund', (file) => ['redund', file, 'out']],
};

/** The best of the runs that fit in a second. Undefined if the program is not installed. */
async function clocked(work) {
  try {
    return await timed(work, { samples: 1, budget: 1 });
  } catch (error) {
    if (error instanceof OutOfTime) return LATE;
    if (error.code !== 'ENOENT') throw error;
  }
}

const timeOf = (run) => (run.isLate ? `over ${LIMIT} s` : seconds(run.seconds));

/** Our command on one thread: its time, and unless it is late its peak memory and its JSON. */
export async function runOurs(command, path, limit = LIMIT) {
  const line = [...WATCHED_NODE, CLI, command, path, '--json', '--threads', '1'];
  const run = await clocked(() => execute(line, { limit }));
  return run.isLate ? run : { ...run, megabytes: peakOf(run.result.stderr), json: JSON.parse(run.result.stdout) };
}

export async function highs(path) {
  const solver = await (await import('highs')).default();
  return solver.withModel({ format: path.endsWith('.lp') ? 'lp' : 'mps', data: readFileSync(path) }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
    model.run();
    return { value: model.getObjectiveValue() };
  });
}

/** The relative error of a double against an exact value, such as "-7/2". */
export function errorOf(rounded, exact) {
  const [numerator, denominator = 1n] = String(exact).split('/').map(BigInt);
  const value = Number((numerator * 10n ** 40n) / denominator) / 1e40;
  return Math.abs(rounded - value) / (Math.abs(value) || 1);
}

async function highsCell(path, exact) {
  const run = await clocked(() => aloneWithin(LIMIT, import.meta.url, 'highs', path));
  if (run.isLate) return timeOf(run);
  const error = errorOf(run.result.value, exact);
  return `${timeOf(run)}, ${error <= 1e-9 ? 'agrees' : `**off by ${error.toExponential(0)}**`}`;
}

function checkAnswer(name, json, expected) {
  for (const [key, value] of Object.entries(expected))
    assert.equal(Array.isArray(json[key]) ? `${json[key].length} rows` : String(json[key]), value, name);
}

function verdictOf(ours, theirs) {
  if (!theirs || (ours.isLate && theirs.isLate)) return '';
  const ratio = theirs.seconds / ours.seconds;
  const text = `${theirs.isLate ? 'over ' : ours.isLate ? 'under ' : ''}${times(ratio)}`;
  return ratio < 1 ? `**${text}, a loss**` : text;
}

/** A row of the table. The problem has its `content`, and may have no answer to `expect`. */
function raceRow({ name, file, content, command, peer, expect = {} }) {
  return inFolder(async (cwd) => {
    const input = `p.${/\.(\w+)(?:\.gz)?$/.exec(file)[1]}`;
    writeFileSync(join(cwd, input), content);
    const ours = await runOurs(command, join(cwd, input));
    if (!ours.isLate) checkAnswer(name, ours.json, expect);
    const [title, lineOf] = PEERS[peer];
    const theirs = await clocked(() => execute(lineOf(input), { cwd, limit: LIMIT, env: { ...process.env, PATH } }));
    return [
      name,
      timeOf(ours),
      ours.isLate ? '' : megabytes(ours.megabytes),
      theirs ? `${timeOf(theirs)}, ${title}` : '',
      verdictOf(ours, theirs),
      ...(command === 'optimize' ? [await highsCell(join(cwd, input), expect.value)] : []),
    ];
  });
}

/** The section for an area's problems that are given as files, and for `more` of our own. */
export const fieldRace =
  (area, more = []) =>
  async ({ selects }) => {
    const list = join(FIELD, 'field.jsonl');
    if (!existsSync(list)) throw new Error(`${list} is missing; LATTICEHULL_FIELD names its folder`);
    const problems = readFileSync(list, 'utf8').trim().split('\n').map(JSON.parse);
    const rows = [];
    for (const problem of problems.filter((one) => one.area === area && one.file && selects(one.name))) {
      const bytes = readFileSync(join(FIELD, problem.file));
      rows.push(await raceRow({ ...problem, content: problem.file.endsWith('.gz') ? gunzipSync(bytes) : bytes }));
    }
    for (const problem of more.filter(({ name }) => selects(name))) rows.push(await raceRow(problem));
    const head = ['Input', 'latticehull', 'Peak memory', 'Exact program', 'Its time over ours'];
    return table(area === 'redundancy' ? head : [...head, 'highs'], rows);
  };
