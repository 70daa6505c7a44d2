// Our integer programs beside glpsol and npm's highs: the time, and whether the answer is right.
//
//   node bench/programs.js [seconds] [part of a name]
//
// Each solver gets a process of its own and its default settings, but for a gap of 0. Times leave out starting Node and
// loading a module; glpsol's is that of its whole process. No solver is trusted: every point is rounded to integers and
// checked exactly, and an answer is right if no checked point beats it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PROGRAMS } from './program-inputs.js';

function lpText({ rows = [], equations = [], objective, binary }) {
  const terms = (factors) => factors.map((factor, j) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} x${j}`);
  const line = ([constant, ...factors], relation) =>
    `${terms(factors)
      .filter((_, j) => factors[j] !== 0)
      .join(' ')} ${relation} ${-constant}`;
  const constraints = [...rows.map((row) => line(row, '>=')), ...equations.map((row) => line(row, '='))];
  const names = objective.map((_, j) => `x${j}`);
  const sections = [
    'Maximize',
    `gain: ${terms(objective).join(' ')}`,
    'Subject To',
    ...constraints.map((constraint, index) => `c${index}: ${constraint}`),
    binary ? 'Binary' : 'General',
  ];
  return [...sections, ...names, 'End', ''].join('\n');
}

function inequalitiesOf({ rows = [], objective, binary }) {
  const bound = (constant, factor) =>
    objective.map((_, i) => [constant, ...objective.map((_, j) => (i === j ? factor : 0))]);
  return [...rows, ...bound(0, 1), ...(binary ? bound(1, -1) : [])];
}

/** Each prepares a function that returns a point, 'infeasible', or another status. */
const SOLVERS = {
  async latticehull(program) {
    const { Polytope } = await import('latticehull');
    const inequalities = inequalitiesOf(program);
    return () => {
      const polytope = Polytope.fromInequalities(inequalities, { equations: program.equations ?? [] });
      const best = polytope.maximize([0, ...program.objective], { integer: true });
      return best.status === 'optimal' ? best.point.map(Number) : best.status;
    };
  },
  async glpsol(program, folder, seconds) {
    const [input, output] = [join(folder, 'program.lp'), join(folder, 'solution')];
    writeFileSync(input, lpText(program));
    return () => {
      const { error } = spawnSync('glpsol', ['--lp', input, '-w', output], {
        stdio: 'ignore',
        timeout: 1000 * seconds,
      });
      if (error) return error.code === 'ENOENT' ? 'not installed' : 'out of time';
      const lines = readFileSync(output, 'utf8')
        .split('\n')
        .map((line) => line.split(' '));
      const status = lines.find(([tag]) => tag === 's')[4];
      if (status !== 'o') return status === 'n' ? 'infeasible' : 'gave up';
      return lines.filter(([tag]) => tag === 'j').map((line) => Number(line[2]));
    };
  },
  async highs(program) {
    const highs = await (await import('highs')).default();
    const text = lpText(program);
    return () => {
      const { Status, Columns } = highs.solve(text, { mip_rel_gap: 0, mip_abs_gap: 0 });
      return Status === 'Optimal' ? program.objective.map((_, j) => Columns[`x${j}`].Primal) : Status.toLowerCase();
    };
  },
};

function runAlone(solver, name, folder, seconds) {
  const command = [fileURLToPath(import.meta.url), '--solve', solver, name, folder, seconds];
  // A little longer than glpsol's own limit, so that it is never left behind.
  const { stdout, error } = spawnSync(process.execPath, command, { timeout: 1000 * seconds + 2000 });
  return stdout.length > 0 ? JSON.parse(stdout) : { answer: error ? 'out of time' : 'failed' };
}

/** The exact objective at the nearest integer point; undefined if that breaks a constraint. */
function checkedValue(program, point) {
  const whole = [1n, ...point.map((entry) => BigInt(Math.round(entry)))];
  const at = (form) => form.reduce((total, factor, j) => total + BigInt(factor) * whole[j], 0n);
  const holds =
    inequalitiesOf(program).every((row) => at(row) >= 0n) && (program.equations ?? []).every((row) => !at(row));
  return holds ? at([0, ...program.objective]) : undefined;
}

function cellsOf(program, results) {
  const values = results.map(({ answer }) => (Array.isArray(answer) ? checkedValue(program, answer) : undefined));
  const isBeaten = (value) => values.some((other) => other !== undefined && (value === undefined || other > value));
  return results.map(({ answer, seconds }, index) => {
    if (!Array.isArray(answer) && answer !== 'infeasible') return answer;
    const time = `${seconds.toPrecision(2)} s`;
    if (answer === 'infeasible') return isBeaten(undefined) ? `${time}, **wrong**: says infeasible` : time;
    if (values[index] === undefined) return `${time}, **wrong**: breaks a constraint`;
    return isBeaten(values[index]) ? `${time}, **wrong**: not optimal` : time;
  });
}

function printTable(seconds = '20', part = '') {
  const solvers = Object.keys(SOLVERS);
  const folder = mkdtempSync(join(tmpdir(), 'latticehull-bench-'));
  console.log(
    `| Integer program (limit ${seconds} s) | ${solvers.join(' | ')} |\n|${' --- |'.repeat(1 + solvers.length)}`,
  );
  try {
    for (const name of Object.keys(PROGRAMS).filter((name) => name.includes(part))) {
      const results = solvers.map((solver) => runAlone(solver, name, folder, seconds));
      console.log(`| ${name} | ${cellsOf(PROGRAMS[name](), results).join(' | ')} |`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function printAnswer(solver, name, folder, seconds) {
  const solve = await SOLVERS[solver](PROGRAMS[name](), folder, seconds);
  const start = performance.now();
  const answer = solve();
  console.log(JSON.stringify({ answer, seconds: (performance.now() - start) / 1000 }));
  // Node would wait for WebAssembly that is still being optimised.
  process.exit();
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--solve') await printAnswer(...rest);
else printTable(first, ...rest);
