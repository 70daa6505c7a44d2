// Our integer programs beside glpsol and npm's highs: the time, and whether the answer is right.
//
// Each solver gets a process of its own and its default settings, but for a gap of 0. Times leave out starting Node and
// loading a module; glpsol's is that of its whole process. No solver is trusted: every point is rounded to integers and
// checked exactly, and an answer is right if no checked point beats it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OutOfTime, alone, execute, inFolder, seconds, table } from './harness.js';
import { PROGRAMS } from './program-inputs.js';

/** The seconds that the other solvers get. */
const LIMIT = 10;
const LATE = `over ${LIMIT} s`;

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

/** Runs `solve` once. Its answer is a point, 'infeasible', or what went wrong. */
function clocked(solve) {
  const start = performance.now();
  return { answer: solve(), time: (performance.now() - start) / 1000 };
}

export async function latticehull(name) {
  const { Polytope } = await import('latticehull');
  const program = PROGRAMS[name]();
  const inequalities = inequalitiesOf(program);
  return clocked(() => {
    const polytope = Polytope.fromInequalities(inequalities, { equations: program.equations ?? [] });
    const best = polytope.maximize([0, ...program.objective], { integer: true });
    return best.status === 'optimal' ? best.point.map(Number) : best.status;
  });
}

export function glpsol(name) {
  return inFolder((folder) => {
    const [input, output] = [join(folder, 'program.lp'), join(folder, 'solution')];
    writeFileSync(input, lpText(PROGRAMS[name]()));
    return clocked(() => {
      try {
        execute(['glpsol', '--lp', input, '-w', output], { limit: LIMIT });
      } catch (error) {
        return error instanceof OutOfTime ? LATE : error.code === 'ENOENT' ? 'not installed' : 'failed';
      }
      const lines = readFileSync(output, 'utf8')
        .split('\n')
        .map((line) => line.split(' '));
      const status = lines.find(([tag]) => tag === 's')[4];
      if (status !== 'o') return status === 'n' ? 'infeasible' : 'gave up';
      return lines.filter(([tag]) => tag === 'j').map((line) => Number(line[2]));
    });
  });
}

export async function highs(name) {
  const solver = await (await import('highs')).default();
  const program = PROGRAMS[name]();
  const text = lpText(program);
  return clocked(() => {
    const { Status, Columns } = solver.solve(text, { mip_rel_gap: 0, mip_abs_gap: 0, time_limit: LIMIT });
    if (Status === 'Optimal') return program.objective.map((_, j) => Columns[`x${j}`].Primal);
    return Status === 'Time limit reached' ? LATE : Status.toLowerCase();
  });
}

/** The exact objective at the nearest integer point; undefined if that breaks a constraint. */
function checkedValue(program, point) {
  const whole = [1n, ...point.map((entry) => BigInt(Math.round(entry)))];
  const at = (form) => form.reduce((total, factor, j) => total + BigInt(factor) * whole[j], 0n);
  const holds =
    inequalitiesOf(program).every((row) => at(row) >= 0n) && (program.equations ?? []).every((row) => !at(row));
  return holds ? at([0, ...program.objective]) : undefined;
}

/** For each answer, what is wrong with it, if anything. */
function faultsOf(program, answers) {
  const values = answers.map((answer) => (Array.isArray(answer) ? checkedValue(program, answer) : undefined));
  const checked = values.filter((value) => value !== undefined);
  return answers.map((answer, index) => {
    if (!Array.isArray(answer)) return answer === 'infeasible' && checked.length > 0 && 'says infeasible';
    if (values[index] === undefined) return 'breaks a constraint';
    return checked.some((other) => other > values[index]) && 'not optimal';
  });
}

const SOLVERS = ['latticehull', 'glpsol', 'highs'];

function rowOf(name) {
  const results = SOLVERS.map((solver) => alone(import.meta.url, solver, name));
  const faults = faultsOf(
    PROGRAMS[name](),
    results.map(({ answer }) => answer),
  );
  if (faults[0]) throw new Error(`${name}: our answer is wrong (${faults[0]})`);
  const cells = results.map(({ answer, time }, index) => {
    if (!Array.isArray(answer) && answer !== 'infeasible') return answer;
    return faults[index] ? `${seconds(time)}, **wrong**: ${faults[index]}` : seconds(time);
  });
  return [name, ...cells];
}

export default async function ({ selects }) {
  return table(['Integer program', ...SOLVERS], Object.keys(PROGRAMS).filter(selects).map(rowOf));
}
