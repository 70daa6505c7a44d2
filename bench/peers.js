// The native programs. Given an input, a command of ours and the words of a mode, each says which files it needs, how
// it is called, and how its answer is read from the file `output`: the number of rows, or else the value asked for.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { list, sum } from './inputs.js';

/** How many terms of a series are compared. */
export const TERMS = 12;

const text = (rows) => rows.map((row) => `${row.join(' ')}\n`).join('');
const found = (pattern) => (output) => pattern.exec(output)[1];

/** The generators or inequalities of the cone over a polytope, or those of a cone. */
const rowsOf = ({ points, rays, inequalities }) => points?.map((point) => [1, ...point]) ?? rays ?? inequalities;

const lrs = {
  program: 'lrs',
  plan(input) {
    const { points, equations = [] } = input;
    const rows = [...equations, ...rowsOf(input)];
    const linearity =
      equations.length > 0 ? `linearity ${list(equations.length + 1, (i) => i || equations.length).join(' ')}\n` : '';
    const head = `p\n${points ? 'V' : 'H'}-representation\n${linearity}begin\n${rows.length} ${rows[0].length} integer\n`;
    return {
      files: { 'p.ine': `${head}${text(rows)}end\n` },
      command: ['lrs', 'p.ine', 'p.out'],
      output: 'p.out',
      answer: found(/\*Totals: (?:vertices|facets)=(\d+)/),
    };
  },
};

const NORMALIZ_GOALS = {
  vertices: ['SupportHyperplanes NoSuppHypsOutput', found(/(\d+) extreme rays/)],
  facets: ['SupportHyperplanes NoExtRaysOutput', found(/(\d+) support hyperplanes/)],
  count: ['NumberLatticePoints', found(/(\d+) lattice points in polytope/)],
  'lattice-points': ['LatticePoints', found(/(\d+) lattice points in polytope/)],
  'integer-hull': ['IntegerHull', found(/(\d+) vertices of polyhedron/), 'p.IntHull.out'],
  'hilbert-basis': ['HilbertBasis', found(/(\d+) Hilbert basis elements/)],
  volume: ['Multiplicity', found(/multiplicity = (\S+)/)],
  ehrhart: [
    `HilbertSeries expansion_degree ${TERMS - 1}`,
    (output) =>
      found(/Expansion of Hilbert series\n((?:\d+: \d+\n)+)/)(output)
        .match(/\d+$/gm)
        .join(' '),
  ],
};

/** A polytope is stated as the graded cone over it, on which Normaliz is faster. */
const normaliz = {
  program: 'normaliz',
  plan(input, command, mode) {
    const [goal, answer, output = 'p.out'] = NORMALIZ_GOALS[command];
    const { kind, inequalities, equations = [] } = input;
    const rows = rowsOf(input);
    const items = [
      `amb_space ${rows[0].length}`,
      `${inequalities ? 'inequalities' : 'cone'} ${rows.length}\n${text(rows)}`,
      equations.length > 0 ? `equations ${equations.length}\n${text(equations)}` : '',
      kind === 'polytope' && !goal.startsWith('Support') ? 'grading unit_vector 1 NoGradingDenom' : '',
      goal,
      ...mode,
    ];
    return { files: { 'p.in': `${items.join('\n')}\n` }, command: ['normaliz', '-x=1', 'p'], output, answer };
  },
};

/** 4ti2 wants the sign of a variable apart from the other inequalities. */
const fourTiTwo = {
  program: '4ti2-rays',
  plan(input, command, [precision = '64']) {
    const { equations = [] } = input;
    const isSign = (row) => row.every((entry) => entry >= 0) && sum(row.map(Number)) === 1;
    const [signs, others] = [true, false].map((wanted) => rowsOf(input).filter((row) => isSign(row) === wanted));
    const matrix = (rows) => `${rows.length} ${rows[0].length}\n${text(rows)}`;
    const files = {
      'p.mat': matrix([...others, ...equations]),
      'p.rel': matrix([[...others.map(() => 1), ...equations.map(() => 0)]]),
      'p.sign': matrix([rowsOf(input)[0].map((_, column) => +signs.some((row) => row[column]))]),
    };
    const [program, output] = command === 'hilbert-basis' ? ['4ti2-hilbert', 'p.hil'] : ['4ti2-rays', 'p.ray'];
    return { files, command: [program, '-q', '-p', precision, 'p'], output, answer: found(/^\s*(\d+)/) };
  },
};

const qhull = {
  program: 'qconvex',
  rounds: true,
  plan: ({ points }) => ({
    files: { 'p.txt': `${points[0].length}\n${points.length}\n${text(points)}` },
    command: ['qconvex', 'n', 'TI', 'p.txt', 'TO', 'p.out'],
    output: 'p.out',
    answer: found(/^\d+\n(\d+)/),
  }),
};

const barvinok = {
  program: 'barvinok_count',
  plan({ inequalities, equations = [] }) {
    const marked =
      (mark) =>
      ([constant, ...normal]) => [mark, ...normal, constant];
    const rows = [...inequalities.map(marked(1)), ...equations.map(marked(0))];
    return {
      files: { 'p.txt': `${rows.length} ${rows[0].length}\n${text(rows)}` },
      command: ['sh', '-c', 'exec barvinok_count < p.txt > p.out'],
      output: 'p.out',
      answer: found(/(\d+)\s*$/),
    };
  },
};

export const PEERS = { lrs, Normaliz: normaliz, '4ti2': fourTiTwo, Qhull: qhull, barvinok };

export const isInstalled = ({ program }) =>
  process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
