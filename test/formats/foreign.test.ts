// The formats that we read and do not write. Each is written here as its manual describes it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocument } from '../../src/formats/read.js';
import { formatRatio, ratio } from '../../src/numbers/ratio.js';
import { noRows, rowsOf, toMatrix } from '../../src/numbers/rows.js';
import { around, matrix, small } from '../support.js';
import { canonical, definitions } from './objects.js';

const entries = fc.constantFrom(small(), around(2n ** 53n), around(10n ** 40n));
const polytopes = entries.chain((entry) => definitions('polytope', entry));
const hasPoint = ({ rays }) => toMatrix(rays).some(([level]) => level > 0n);

const generated = polytopes
  .filter(({ generators }) => generators && hasPoint(generators))
  .map((definition) => ({ ...definition, constraints: undefined }));
const constrained = polytopes
  .filter(({ constraints }) => constraints?.inequalities.count > 0)
  .map((definition) => ({ ...definition, generators: undefined }));
const clouds = fc
  .tuple(entries, fc.integer({ min: 1, max: 3 }))
  .chain(([entry, dimension]) => matrix(entry, dimension, dimension + 1, 7))
  .map((points) => {
    const width = points[0].length + 1;
    const rows = points.map((point) => [1n, ...point]);
    return { kind: 'polytope', width, generators: { rays: rowsOf(rows, width), lines: noRows(width) } };
  });

const lines = (...parts) =>
  parts
    .flat()
    .map((line) => `${Array.isArray(line) ? line.join(' ') : line}\n`)
    .join('');
const sized = (rows) => lines(`${rows.length} ${rows[0].length}`, rows);
const names = ({ width }, letter) => Array.from({ length: width - 1 }, (_, index) => `${letter}${index + 1}`);

/** Plain points, and directions among which each line is twice. */
function generatorsOf({ generators }) {
  const both = toMatrix(generators.lines).flatMap((line) => [line, line.map((entry) => -entry)]);
  const rows = [...toMatrix(generators.rays), ...both];
  const plain = ([level, ...row]) => row.map((entry) => formatRatio(ratio(entry, level || 1n)));
  return [rows.filter(([level]) => level > 0n).map(plain), rows.filter(([level]) => level === 0n).map(plain)];
}

/** The inequalities and the equations, each as `write(coefficients, relation, right side)` gives it. */
const constraintsOf = ({ constraints }, write) => [
  toMatrix(constraints.inequalities).map(([constant, ...row]) => write(row, '>=', -constant)),
  toMatrix(constraints.equations).map(([constant, ...row]) => write(row, '=', -constant)),
];
const inWords = (letter) => (row, relation, side) =>
  `${row.map((entry, index) => `${entry < 0n ? '' : '+'}${entry}${letter}${index + 1}`).join(' ')} ${relation} ${side}`;

function polymakeProperties({ generators, constraints }) {
  const sides = generators
    ? { POINTS: generators.rays, INPUT_LINEALITY: generators.lines }
    : { INEQUALITIES: constraints.inequalities, EQUATIONS: constraints.equations };
  return Object.entries(sides).map(([name, rows]) => [name, toMatrix(rows)]);
}

const xmlOf = (writeRow) => (definition) => [
  lines(
    '<object type="polytope::Polytope&lt;Rational&gt;">',
    polymakeProperties(definition).map(
      ([name, rows]) =>
        `<property name="${name}"><m cols="${definition.width}">${rows.map((row) => `<v>${writeRow(row)}</v>`).join('')}</m></property>`,
    ),
    '</object>',
  ),
];

const either = fc.oneof(generated, constrained);

/** Each gives the text, and the options that it needs. */
const WRITERS = [
  [
    'PORTA .poi',
    generated,
    (definition) => {
      const [points, rays] = generatorsOf(definition);
      return [lines(`DIM = ${definition.width - 1}`, 'CONV_SECTION', points, 'CONE_SECTION', rays, 'END')];
    },
  ],
  [
    'PORTA .ieq',
    constrained,
    (definition) => [
      lines(`DIM = ${definition.width - 1}`, 'INEQUALITIES_SECTION', ...constraintsOf(definition, inWords('x')), 'END'),
    ],
  ],
  [
    "PANDA's vertices",
    generated,
    (definition) => {
      const [points, rays] = generatorsOf(definition);
      return [lines('Vertices:', points, 'Rays:', rays)];
    },
  ],
  [
    'PANDA with names',
    constrained,
    (definition) => {
      const [inequalities, equations] = constraintsOf(definition, inWords('e'));
      return [lines('Names:', [names(definition, 'e')], 'Equations:', equations, 'Inequalities:', inequalities)];
    },
  ],
  [
    'PANDA without names',
    constrained,
    (definition) => {
      const [inequalities, equations] = constraintsOf(definition, (row, _, side) => [
        ...row.map((entry) => -entry),
        side,
      ]);
      return [lines('Inequalities:', inequalities, 'Equations:', equations)];
    },
  ],
  ['PALP by rows', clouds, (definition) => [sized(generatorsOf(definition)[0]), { name: 'p.palp' }]],
  [
    'PALP by columns',
    clouds,
    (definition) => {
      const [points] = generatorsOf(definition);
      return [sized(points[0].map((_, axis) => points.map((point) => point[axis]))), { name: 'p.palp' }];
    },
  ],
  [
    'Qhull',
    clouds,
    (definition) => {
      const [points] = generatorsOf(definition);
      return [lines(`${definition.width - 1} rbox`, points.length, points)];
    },
  ],
  ["LattE's vertices", clouds, ({ generators }) => [sized(toMatrix(generators.rays)), { name: 'p.vrep' }]],
  ["polymake's XML", either, xmlOf((row) => row.join(' '))],
  [
    "polymake's sparse XML",
    either,
    xmlOf((row) => row.map((entry, i) => (entry ? `<e i="${i}">${entry}</e>` : '')).join('')),
  ],
  [
    "polymake's plain text",
    either,
    (definition) => [
      lines(
        '_type RationalPolytope',
        polymakeProperties(definition).flatMap(([name, rows]) => ['', name, ...rows]),
      ),
    ],
  ],
  ['typed constraints', constrained, (definition) => [lines(...constraintsOf(definition, inWords('y')))]],
  [
    '4ti2',
    constrained,
    (definition) => {
      const rows = constraintsOf(definition, (...parts) => parts).flat();
      const [mat, rel, rhs] = [0, 1, 2].map((part) => rows.map((row) => row[part]));
      return [sized(mat), { name: 'p.mat', companions: { rel: sized([rel]), rhs: sized([rhs]) } }];
    },
  ],
];

test.each(WRITERS)('a polytope in the format of %s reads back equal', (_, arbitrary, write) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (definition) => {
      expect(canonical((await readDocument(...write(definition))).definition)).toEqual(canonical(definition));
    }),
    { numRuns: 25 },
  ),
);
