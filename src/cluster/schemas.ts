// The kinds of job that may travel, each with the checks that its data must pass before it reaches a kernel.
//
// The checks cover what kernels take for granted: shapes, indices, ranges and bounds on magnitudes.
import { type ConeJob, type Summation, type Totals, addTotals, coneJobs } from '../algorithms/barvinok/jobs.js';
import { completionJobs } from '../algorithms/hilbert/completion.js';
import { pyramidJobs } from '../algorithms/hilbert/pyramids.js';
import { reductionJobs } from '../algorithms/hilbert/reduction.js';
import { searchJobs } from '../algorithms/hull/reverse-search/jobs.js';
import { type Neighbours, type OrbitJob, orbitJobs } from '../algorithms/hull/symmetric/jobs.js';
import { type Batch, type Lifting, type LiftingJob, liftingJobs } from '../algorithms/lattice/lifting.js';
import type { ExactCone, Moduli } from '../kernels/barvinok/index.js';
import type { Level, Span, LiftingSystem } from '../kernels/lattice/index.js';
import type { SlackFilter } from '../kernels/slacks/index.js';
import { rank } from '../linalg/echelon.js';
import { dot, isZero } from '../linalg/vectors.js';
import { type Rows, concatRows, filterRows, toMatrix } from '../numbers/rows.js';
import { checkConeJob, checkSummation, dag } from './cone-checks.js';
import { type JobSchema, schema } from './job-schema.js';
import { MEASURE_SCHEMAS } from './measure-schemas.js';
import { SEARCH_CHECKS } from './search-checks.js';
import { expect, flag, integer, list, natural, oneOf, optional, real, record, rows, words } from './wire.js';

const matrix = list(list(integer));

function joined(parts: Rows[]): Rows {
  return concatRows(parts[0].width, parts);
}

const ROWS_AS_RESULT = { result: rows, merge: (parts: Rows[]) => [joined(parts)], wordsOf: ({ words }: Rows) => words };

const level = record<Level>({ low: integer, high: integer, rows: matrix, cuts: matrix, key: optional(list(integer)) });

const lifting = schema(liftingJobs, {
  shared: record<Lifting>({
    system: record<LiftingSystem>({ levels: list(level), image: matrix }),
    mode: oneOf('count', 'points', 'ends'),
    filter: optional(record<SlackFilter>({ rows: matrix, thresholds: matrix })),
  }),
  job: record<LiftingJob>({
    path: list(record<Span>({ next: integer, last: integer, size: integer })),
  }),
  result: record<Batch>({ count: integer, points: rows }),
  checkShared({ system: { levels, image }, filter }) {
    expect(levels.length >= 2 && image.length === levels.length + 1, 'two levels or more, and an image of each');
    expect(
      image.every(({ length }) => length === image[0].length),
      'an image of equal rows',
    );
    levels.forEach(({ rows, cuts, key }, depth) => {
      const endsHere = (form: readonly bigint[]): boolean => form.length === depth + 2 && form[depth + 1] !== 0n;
      expect([...rows, ...cuts].every(endsHere), "forms that end at their level's coordinate");
      expect(!key || (key.length <= depth + 1 && depth > 0 && depth < levels.length - 1), 'keys on inner prefixes');
    });
    expect(
      !filter || filter.rows.every(({ length }) => length === image[0].length + 1),
      'a filter that fits the points',
    );
    expect(!filter || filter.thresholds.every(({ length }) => length === filter.rows.length), 'a depth for each row');
  },
  checkJob({ path }, { system: { levels } }) {
    expect(path.length > 0 && path.length <= levels.length, 'a path within the system');
    path.forEach(({ next, last, size }, depth) => {
      const { low, high } = levels[depth];
      const first = depth < path.length - 1 ? next - 1n : next;
      expect(low <= first && next <= last + 1n && last <= high && size >= 0n, 'a path within the box');
    });
  },
  merge: (batches) => [
    { count: batches.reduce((sum, { count }) => sum + count, 0n), points: joined(batches.map(({ points }) => points)) },
  ],
  wordsOf: ({ points }) => points.words,
});

const sign = oneOf(1, -1);

const cones = schema(coneJobs, {
  shared: record<Summation>({
    generators: rows,
    apexCount: natural,
    offsets: rows,
    moduli: record<Moduli>({ primes: words, roots: words, order: natural }),
    dag,
  }),
  job: record<ConeJob>({
    from: real,
    to: real,
    corners: words,
    large: list(record<ExactCone>({ sign, index: integer, basis: matrix, slopes: list(integer), offsets: matrix })),
    weight: real,
  }),
  result: record<Totals>({ primes: words, totals: words }),
  checkShared: checkSummation,
  checkJob: checkConeJob,
  merge: (parts) => [parts.reduce(addTotals)],
  wordsOf: ({ totals }) => totals,
});

const pyramids = schema(pyramidJobs, {
  shared: record({
    generators: rows,
    screen: optional(record({ facets: rows, valuePerDegree: integer })),
    truncated: flag,
    onlySubdivides: optional(flag),
  }),
  job: record({ pyramids: words, simplices: list(rows) }),
  ...ROWS_AS_RESULT,
  checkShared({ generators: { count, width }, screen }) {
    expect(width >= 2 && count >= width - 1, 'generators that span the space');
    expect(!screen || (screen.facets.width === width - 1 && screen.valuePerDegree > 0n), 'facets of the same space');
  },
  checkJob({ pyramids, simplices }, { generators: { count, width } }) {
    for (let at = 0; at < pyramids.length; at += pyramids[at] + 1) {
      const size = pyramids[at];
      expect(size >= width - 1 && size <= count && at + size < pyramids.length, 'whole pyramids');
      const isGenerator = (index: number): boolean => index >= 0 && index < count;
      expect(pyramids.subarray(at + 1, at + 1 + size).every(isGenerator), 'indices of generators');
    }
    for (const simplex of simplices) expect(simplex.width === width && simplex.count === width - 1, 'simplices');
  },
});

const reduction = schema(reductionJobs, {
  shared: record({ facets: rows, elements: rows, entryBits: natural, valueBits: natural }),
  job: record({ first: natural, rows }),
  result: words,
  checkShared({ facets, elements }) {
    expect(facets.count > 0 && elements.width === facets.width + 1, 'facets and elements of one space');
  },
  checkJob({ rows }, { elements, entryBits }) {
    expect(rows.width === elements.width && rows.bits <= entryBits, 'candidates like the elements');
  },
  merge: (places) => places,
  wordsOf: (places) => places,
});

const completion = schema(completionJobs, {
  shared: record({ admitted: rows, waiting: rows, truncated: flag }),
  job: record({ from: natural, to: natural }),
  ...ROWS_AS_RESULT,
  checkShared: ({ admitted, waiting }) =>
    expect(admitted.width > 0 && waiting.width === admitted.width, 'elements of one width'),
  checkJob: ({ from, to }, { admitted }) => expect(from < to && to <= admitted.count, 'a range of the elements'),
});

const orbits = schema(orbitJobs, {
  shared: rows,
  job: record<OrbitJob>({ index: natural, facet: list(integer), generators: list(words) }),
  result: record<Neighbours>({ index: natural, forms: rows }),
  checkShared: ({ count, width }) => expect(width >= 3 && count >= width, 'vectors that span the space'),
  checkJob({ facet, generators }, vectors) {
    expect(facet.length === vectors.width, 'a form on the vectors');
    const values = toMatrix(vectors).map((vector) => dot(vector, facet));
    const members = toMatrix(filterRows(vectors, (index) => values[index] === 0n));
    expect(values.every((value) => value >= 0n) && !isZero(values) && rank(members) === facet.length - 1, 'a facet');
    for (const generator of generators) {
      const isPermutation =
        generator.length === values.length && generator.toSorted().every((image, at) => image === at);
      expect(isPermutation && values.every((value, at) => value === values[generator[at]]), 'symmetries of the facet');
    }
  },
  merge: (neighbours) => neighbours,
  wordsOf: ({ forms }) => forms.words,
});

const search = schema(searchJobs, SEARCH_CHECKS);

/** Undefined for a kind that stays on the submitter's machine. */
export function schemaNamed(name: string): JobSchema | undefined {
  return [lifting, cones, pyramids, reduction, completion, orbits, search, ...MEASURE_SCHEMAS].find(
    ({ kind }) => kind.name === name,
  );
}
