// The jobs of volumes and series, with the checks that cover what their kernels take for granted.
import type { TreePart } from '../algorithms/cones/search-tree.js';
import { type TriangulationDag, simplexCount } from '../algorithms/cones/triangulation.js';
import { type Decomposition, type Part, type Piece, seriesJobs } from '../algorithms/series/half-open.js';
import { type Term, TermSum } from '../algorithms/series/rational-function.js';
import { type SearchSum, searchJobs } from '../algorithms/volume/by-search.js';
import { PlainSum } from '../algorithms/volume/exact-sum.js';
import { type SignedSum, signedJobs } from '../algorithms/volume/signed-sum.js';
import { type SimplexSum, volumeJobs } from '../algorithms/volume/simplex-sums.js';
import { determinant } from '../linalg/echelon.js';
import { abs } from '../numbers/integers.js';
import { sumOf } from '../numbers/lists.js';
import type { Ratio } from '../numbers/ratio.js';
import { type Rows, indicesOf, rowAt, toMatrix } from '../numbers/rows.js';
import type { Range, Shard } from '../tasks/jobs.js';
import { areBelow, checkPaths, dag } from './cone-checks.js';
import { type JobSchema, schema } from './job-schema.js';
import {
  type Reader,
  doubles,
  expect,
  flag,
  integer,
  list,
  natural,
  optional,
  real,
  record,
  rows,
  words,
} from './wire.js';

const NO_WORDS = new Int32Array();
const SCALED_SUM = { result: integer, merge: (parts: bigint[]) => [sumOf(parts)], wordsOf: () => NO_WORDS };

const range = record<Range>({ from: real, to: real });

function checkRange({ from, to }: Range, length: number): void {
  expect([from, to].every(Number.isSafeInteger) && from < to && to <= length, 'a range within the whole');
}

/** The last `extra` generators are in no simplex. */
function checkTriangulation(dag: TriangulationDag, { count, width }: Rows, extra: number): void {
  checkPaths(dag);
  expect(dag.rank === width && width > 0 && areBelow(dag.rays.members, count - extra), 'simplices of the generators');
}

const simplices = schema(volumeJobs, {
  shared: record<SimplexSum>({ dag, rays: rows, denominator: integer }),
  job: range,
  ...SCALED_SUM,
  checkShared({ dag, rays, denominator }) {
    checkTriangulation(dag, rays, 0);
    expect(denominator > 0n && toMatrix(rays).every(([degree]) => degree > 0n), 'positive degrees');
  },
  checkJob: (job, { dag }) => checkRange(job, simplexCount(dag)),
});

const fraction: Reader<Ratio> = (value) => {
  const term = record<Ratio>({ numerator: integer, denominator: integer })(value);
  expect(term.denominator > 0n, 'a positive denominator');
  return term;
};

const signed = schema(signedJobs, {
  shared: record<SignedSum>({ dag, forms: rows, denominator: optional(integer) }),
  job: range,
  result: list(fraction),
  checkShared({ dag, forms, denominator = 1n }) {
    checkTriangulation(dag, forms, 2);
    expect(denominator > 0n, 'a positive denominator');
  },
  checkJob: (job, { dag }) => checkRange(job, simplexCount(dag)),
  merge(results) {
    const sum = new PlainSum();
    for (const term of results.flat()) sum.add(term.numerator, term.denominator);
    return [sum.parts];
  },
  wordsOf: () => NO_WORDS,
});

const search = schema(searchJobs, {
  shared: record<SearchSum>({ root: rows, degrees: list(integer), denominator: integer }),
  job: record<TreePart>({ singles: list(words), subtrees: list(words) }),
  ...SCALED_SUM,
  checkShared({ root, degrees, denominator }) {
    const targets = toMatrix(root).map((row) => row[root.width - 1]);
    expect(
      root.count > 0 && root.width > 0 && targets.every((entry) => entry > 0n && entry === targets[0]),
      'a dictionary',
    );
    expect(degrees.length === root.count + root.width - 1, 'a degree for each generator');
    expect(denominator > 0n && degrees.every((degree) => degree > 0n), 'positive degrees');
  },
  checkJob({ singles, subtrees }, { root, degrees }) {
    for (const simplex of [...singles, ...subtrees]) {
      const isSimplex = simplex.length === root.count && new Set(simplex).size === root.count;
      expect(isSimplex && simplex[0] === 0 && areBelow(simplex, degrees.length), 'simplices with the apex');
    }
  },
});

const piece = record<Piece>({ rays: list(list(integer)), isNew: flag, share: real, from: real, to: real });
const part: Reader<Part> = (value) => (Object(value).rays === undefined ? range(value) : piece(value));

const term: Reader<Term> = (value) => {
  const { degrees, counts } = record<Term>({ degrees: list(natural), counts: doubles })(value);
  expect(
    counts.length === degrees.reduce((a, b) => a + b, 1) && counts.every(Number.isSafeInteger),
    'a count for each degree',
  );
  return { degrees, counts };
};

/** A histogram has a place for each degree up to the sum of a simplex's, and the kernel takes that to be below this. */
const MOST_DEGREES = 2n ** 30n;

function areDegrees(degrees: readonly bigint[], rank: number): boolean {
  return degrees.every((degree) => degree > 0n && degree * BigInt(rank) < MOST_DEGREES);
}

const series = schema(seriesJobs, {
  shared: record<Decomposition>({
    dag,
    generators: rows,
    degrees: words,
    slice: optional(record<Shard>({ index: natural, count: natural })),
  }),
  job: part,
  result: list(term),
  checkShared({ dag, generators, degrees, slice }) {
    checkTriangulation(dag, generators, 1);
    const own = Array.from(indicesOf(generators.count - 1), (ray) => rowAt(generators, ray)[0]);
    const areOwn = degrees.length === own.length && degrees.every((degree, ray) => BigInt(degree) === own[ray]);
    expect(areOwn && areDegrees(own, dag.rank), 'the degrees of the rays');
    expect(!slice || slice.index < slice.count, 'one of the shards');
  },
  checkJob(job, { dag }) {
    if (!('rays' in job)) return checkRange(job, simplexCount(dag));
    const isSquare = job.rays.length === dag.rank && job.rays.every(({ length }) => length === dag.rank);
    expect(
      isSquare &&
        areDegrees(
          job.rays.map(([degree]) => degree),
          dag.rank,
        ),
      'a simplex of the same space',
    );
    checkRange(job, Number(abs(determinant(job.rays))));
  },
  merge(results) {
    const sum = new TermSum();
    for (const term of results.flat()) sum.add(term);
    return [sum.terms];
  },
  wordsOf: () => NO_WORDS,
});

export const MEASURE_SCHEMAS: readonly JobSchema[] = [simplices, signed, search, series];
