// Looks for cliffs. For each public property it grows one thing at a time, and flags a step whose time jumps ten times
// more than its input and its answer do. A refusal is a short answer, so it has to come quickly.
import { runInNewContext } from 'node:vm';
import { Cone, MemoryError, Polytope } from '../dist/index.js';
import { alone, seconds, table } from './harness.js';
import { draws, list } from './inputs.js';

/** Seconds. Below the floor a time is noise, and at the limit a step is stopped. */
const [FLOOR, LIMIT] = [0.02, 4];
const JUMP = 10;
/** MiB. An answer that would take longer than the limit just to write is then refused. */
const HEAP = 256;

const unit = (dimension, axis) => list(dimension, (j) => BigInt(j === axis));
const scaled = (rows, factor) => rows.map((row) => row.map((entry) => entry * factor));

/** The corners of a simplex with one more vertex, which is neither simple nor unimodular. */
const corners = (dimension) => [
  list(dimension, () => 0n),
  ...list(dimension, (axis) => unit(dimension, axis).map((entry) => entry * BigInt(2 + (axis % 2)))),
  list(dimension, (j) => (j < 2 ? 2n : 1n)),
];

/** x >= 0 under a row with the given weights. */
const knapsack = (weights, capacity) => [
  [capacity, ...weights.map((weight) => -weight)],
  ...weights.map((_, axis) => [0n, ...unit(weights.length, axis)]),
];

/** By a unimodular map. */
const sheared = (points, by) =>
  points
    .map(([x, y, z]) => [x + by * y, y, z])
    .map(([x, y, z]) => [x, y + by * z, z])
    .map(([x, y, z]) => [x, y, z + by * x]);

function withRedundantRows(count) {
  const draw = draws(1);
  const loose = list(count, () => [1000n, ...list(3, () => BigInt(draw(-30, 30)))]);
  return [...knapsack([2n, 3n, 5n], 15n), ...loose];
}

const POWERS = [0, 1, 2, 6, 9, 18, 40].map((exponent) => 10n ** BigInt(exponent));
const fromPoints = (points) => Polytope.fromPoints(points);
const fromRows = (rows) => Polytope.fromInequalities(rows);

/** For each axis: its steps, the rows at a step, and the polytope of those rows. */
const AXES = {
  'dimension of points': [[2, 3, 4, 6, 8, 11], corners, fromPoints],
  'dimension of rows': [
    [2, 3, 4, 6, 8, 11],
    (d) =>
      knapsack(
        list(d, (j) => BigInt(2 + (j % 3))),
        6n,
      ),
    fromRows,
  ],
  'dilation of points': [POWERS, (factor) => scaled(corners(4), factor), fromPoints],
  'dilation of rows': [POWERS, (factor) => knapsack([2n, 3n, 5n, 7n], 10n * factor + 1n), fromRows],
  'length of a slab': [POWERS, (factor) => corners(3).map(([x, y, z]) => [x * factor, y * factor, z % 2n]), fromPoints],
  skew: [POWERS, (by) => sheared(corners(3), by), fromPoints],
  'digits of rows': [POWERS, (big) => knapsack([2n * big + 1n, 3n * big - 1n, 5n * big + 2n], 20n * big), fromRows],
  'digits of points': [
    POWERS,
    (big) => corners(3).map((point, i) => point.map((x, j) => `${x * big + BigInt((i + j) % 3)}/${big}`)),
    fromPoints,
  ],
  'redundant rows': [[0, 10, 100, 1000, 10_000], withRedundantRows, fromRows],
};

const objective = (polytope) => list(polytope.ambientDimension() + 1, (j) => j + 1);
const optimum = (options) => (polytope) => polytope.maximize(objective(polytope), options).value;

/** The names of a prototype's own methods that take no argument. */
function plainMethods(prototype) {
  const isPlain = (name, { value }) => typeof value === 'function' && value.length === 0 && name !== 'constructor';
  return Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([name, descriptor]) => isPlain(name, descriptor))
    .map(([name]) => name);
}

/** Every method that takes no argument, and a call of the others. A cone's own are asked of the cone over the polytope. */
function questions() {
  const names = [Polytope.prototype, Object.getPrototypeOf(Polytope.prototype)].flatMap(plainMethods);
  return {
    ...Object.fromEntries(names.map((name) => [name, (polytope) => polytope[name]()])),
    ...Object.fromEntries(
      plainMethods(Cone.prototype).map((name) => [`cone().${name}`, (polytope) => polytope.cone()[name]()]),
    ),
    contains: (polytope) => polytope.contains(polytope.scale('1/2')),
    equals: (polytope) => polytope.equals(polytope.scale(2)),
    hilbertBasis: (polytope) => polytope.hilbertBasis(),
    latticeGenerators: (polytope) => polytope.latticeGenerators(),
    iterateLatticePoints: (polytope) => polytope.iterateLatticePoints().next().value,
    faces: (polytope) => polytope.faces(1),
    project: (polytope) => polytope.project([0, 1]),
    maximize: optimum({}),
    'maximize over integers': optimum({ integer: true }),
  };
}

/** About the characters that it takes to write a value down. */
function sizeOf(value) {
  if (value instanceof Polytope || value instanceof Cone) return sizeOf(value.toJSON());
  if (ArrayBuffer.isView(value)) return 4 * value.length;
  if (value?.period) return value.period * sizeOf(value.coefficients());
  if (Array.isArray(value) && value.length > 1000) return value.length * sizeOf(value[value.length >> 1]);
  if (typeof value === 'object' && value) return Object.values(value).reduce((total, part) => total + sizeOf(part), 1);
  return `${value}`.length + 1;
}

/** An answer that takes longer than the limit has no size. */
function measure(ask, rows, make) {
  const start = performance.now();
  let answer;
  try {
    answer = runInNewContext('call()', { call: () => ask(make(rows)) }, { timeout: 1000 * LIMIT });
  } catch (error) {
    if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return { seconds: LIMIT };
    if (!(error instanceof MemoryError) && error.name !== 'DomainError') throw error;
  }
  return { seconds: Math.max((performance.now() - start) / 1000, FLOOR), size: sizeOf(rows) + sizeOf(answer) };
}

/** Runs in a process of its own. */
export function sweepOne(name) {
  const flags = [];
  let steps = 0;
  for (const [axis, [values, rowsAt, make]] of Object.entries(AXES)) {
    let before;
    for (const value of values) {
      const after = measure(questions()[name], rowsAt(value), make);
      const allowed = before ? before.seconds * JUMP * Math.max((after.size ?? 0) / before.size, 1) : LIMIT;
      if (after.seconds >= allowed || !after.size) flags.push([axis, Number(value), before?.seconds, after.seconds]);
      steps++;
      if (!after.size) break;
      before = after;
    }
  }
  return { steps, flags };
}

export default function sweep({ selects }) {
  process.env.NODE_OPTIONS = `--max-old-space-size=${HEAP}`;
  const names = Object.keys(questions()).filter(selects);
  const results = names.map((name) => ({ name, ...alone(import.meta.url, 'sweepOne', name) }));
  delete process.env.NODE_OPTIONS;
  const rows = results.flatMap(({ name, flags }) =>
    flags.map(([axis, value, before, after]) => [
      `\`${name}\``,
      axis,
      value >= 1e4 ? value.toExponential(0) : value,
      before ? seconds(before) : '',
      after < LIMIT ? seconds(after) : `over ${LIMIT} s`,
    ]),
  );
  const steps = results.reduce((total, result) => total + result.steps, 0);
  const summary = `Of ${steps} steps for ${names.length} properties, ${rows.length} are flagged.`;
  return rows.length === 0
    ? summary
    : `${summary}\n\n${table(['Property', 'What grows', 'To', 'Before', 'After'], rows)}`;
}
