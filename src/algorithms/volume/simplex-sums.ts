// The two volume formulas that are a sum over the simplices of a triangulation. Both compute the *multiplicity*: the
// integral of exp(-degree) over the cone, which is the lattice-normalised volume of its section.
//
// A triangulation of the cone gives the sum of |det| / (the product of the rays' degrees).
//
// A triangulation of the dual cone gives a signed decomposition (Lawrence 1991). Up to cones that hold a
// line, which count as 0, the cone is the sum of the duals of the simplices. If the degree is the combination of a
// simplex's forms with coefficients c, its dual counts 1 / (|det| * the product of the c).
import { BasisExchange } from '../../kernels/measure/index.js';
import { type Vector, unitVector, zeros } from '../../linalg/vectors.js';
import { lcm } from '../../numbers/integers.js';
import { seededRandom } from '../../numbers/random.js';
import { type Rows, concatRows, rowsOf } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind, Range } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, degreesOf } from '../cones/graded-cone.js';
import { visitRange } from '../cones/simplex-ranges.js';
import { type TriangulationDag, simplexCount } from '../cones/triangulation.js';
import { ScaledSum, unscale } from './exact-sum.js';

interface Sum {
  readonly dag: TriangulationDag;
  /** The rays; or, for the signed sum, the facets, then the degree form, then its perturbation. */
  readonly generators: Rows;
  readonly signed: boolean;
  /** A multiple of the total's denominator. */
  readonly denominator: bigint;
}

/**
 * The constant term in e of 1 / (the product of a + e * b), as a numerator and a denominator. If z of the a are 0, that
 * is the coefficient of e^z in the product of the other factors' geometric series, over the b of those z.
 */
function constantTerm(a: Vector, b: Vector): [bigint, bigint] {
  const order = a.filter((entry) => entry === 0n).length;
  const unit = a.reduce((multiple, entry) => (entry && multiple % entry ? lcm(multiple, entry) : multiple), 1n);
  // A power series in e / unit.
  const series = unitVector(order + 1, 0);
  let denominator = unit ** BigInt(order);
  for (let i = 0; i < a.length; i++) {
    denominator *= a[i] || b[i];
    if (a[i] === 0n) continue;
    const quotient = b[i] * (unit / a[i]);
    for (let power = 1; power <= order; power++) series[power] -= quotient * series[power - 1];
  }
  return [series[order], denominator];
}

/**
 * A coefficient of 0 is a pole, but the poles cancel in the sum. So the degree form is perturbed, and each simplex
 * gives the constant term of its Laurent series. The denominator is 0 if the perturbation leaves a coefficient at 0.
 */
function signedTerm(simplex: BasisExchange, degreeForm: number): [bigint, bigint] {
  const [coefficients] = simplex.coordinates(degreeForm);
  // The coefficients come times the determinant.
  const scale = simplex.determinant() ** BigInt(coefficients.length - 1);
  simplex.work += 2048 * coefficients.length;
  if (!coefficients.includes(0n)) return [scale, coefficients.reduce((a, b) => a * b)];
  const [plain, perturbation] = simplex.coordinates(degreeForm, degreeForm + 1);
  const [numerator, denominator] = constantTerm(plain, perturbation);
  return [scale * numerator, denominator];
}

/** A result is a part of an exact sum, or null if the perturbation was not generic. */
export const volumeJobs: JobKind<Sum, Range, bigint | null> = {
  name: 'volume',
  open({ dag, generators, signed, denominator }, context) {
    const simplex = new BasisExchange(generators, context);
    const degrees = signed ? [] : degreesOf(generators);
    const isLattice = degrees.every((degree) => degree === 1n);
    return {
      run(range) {
        const sum = new ScaledSum(denominator);
        // The products of the degrees of the first so many rays.
        const products = new Array<bigint>(dag.rank + 1).fill(1n);
        let generic = true;
        const remainder = visitRange(dag, range, simplex, ({ simplex: rays, changedFrom }) => {
          if (signed) {
            const term = signedTerm(simplex, generators.count - 2);
            if (term[1] === 0n) generic = false;
            else sum.add(...term);
          } else {
            for (let i = changedFrom; i < rays.length && !isLattice; i++)
              products[i + 1] = products[i] * degrees[rays[i]];
            simplex.work += isLattice ? 512 : 512 * rays.length;
            sum.add(simplex.determinant(), products[rays.length]);
          }
        });
        return { result: generic ? sum.scaled : null, remainder };
      },
      close: () => simplex.close(),
    };
  },
};

/** The total times its known denominator, unless the perturbation was not generic. */
function* total(sum: Sum, context: Context): Task<bigint | undefined> {
  const count = simplexCount(sum.dag);
  let scaled: bigint | null = 0n;
  function collect(part: bigint | null): boolean {
    scaled = scaled === null || part === null ? null : scaled + part;
    return scaled === null;
  }
  const shareOf = ({ from, to }: Range): number => (to - from) / count;
  const jobs = [{ from: 0, to: count }];
  yield* runJobs({ kind: volumeJobs, shared: () => sum, jobs, collect, shareOf, phase: 'adding volumes' }, context);
  return scaled === null ? undefined : unscale(scaled);
}

/** The multiplicity times a multiple of its denominator. */
export function* sumOverSimplices(
  cone: GradedCone,
  dag: TriangulationDag,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  return (yield* total({ dag, generators: cone.rays, signed: false, denominator }, context))!;
}

/** The same, from a triangulation of the dual cone. */
export function* signedSum(
  cone: GradedCone,
  dual: TriangulationDag,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  const { rank } = dual;
  const random = seededRandom(1);
  // Large enough to miss the hyperplanes of all simplices at the first try, nearly always.
  for (let bits = Math.min(Math.log2(64 * rank * simplexCount(dual)), context.overflowBits); ; bits += 2) {
    const perturbation = zeros(rank).map(() => BigInt(Math.floor(random() * 2 ** Math.min(bits, 31))));
    const generators = concatRows(rank, [cone.facets, rowsOf([unitVector(rank, 0), perturbation], rank)]);
    const sum = yield* total({ dag: dual, generators, signed: true, denominator }, context);
    if (sum !== undefined) return sum;
  }
}
