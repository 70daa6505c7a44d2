// The lattice bases in which a polytope can be lifted, each with the polytope's bounding box in it.
//
// The walk visits every lattice point of every projection, so thin directions should come first and long ones last.
// Three bases compete. The *given* one keeps the user's coordinates, in which points come out sorted. The *banded* one
// reorders these so that few rows span a level, which lets subproblems recur. The *reduced* one comes from LLL.
import type { Interval } from '../../kernels/lattice/index.js';
import { inverse } from '../../linalg/echelon.js';
import { hermiteForm } from '../../linalg/hermite.js';
import {
  type IntegerMatrix,
  type Vector,
  dot,
  identity,
  negated,
  transpose,
  unitVector,
} from '../../linalg/vectors.js';
import { floorDivide } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import { thinDirections } from '../ilp/directions.js';
import type { Oracle } from '../lp/oracle.js';
import type { Region } from './region.js';

/** One coordinate: a vector `[0, v...]` of a basis of the lattice, and the range of its coefficient on the polytope. */
export interface Axis extends Interval {
  readonly direction: Vector;
}

export type LatticeBasis = readonly Axis[];

/** Undefined if the region, which is not empty, is unbounded. */
export function givenBasis({ image }: Region, oracle: Oracle): Task<LatticeBasis | undefined> {
  const tagged = image.slice(1).map((row, index) => [...row, ...unitVector(image.length, index + 1)]);
  const directions = hermiteForm(tagged).map((row) => row.slice(-image.length));
  return measure(directions, dualBasis(directions), oracle);
}

export function* reducedBasis(start: LatticeBasis, oracle: Oracle): Task<LatticeBasis> {
  const { forms } = yield* thinDirections(oracle, dualBasis(start.map(({ direction }) => direction)));
  return (yield* measure(dualBasis(forms), forms, oracle))!;
}

/** Both bases have a leading 0 in each row. */
function dualBasis(basis: IntegerMatrix): IntegerMatrix {
  const size = basis.length + 1;
  return transpose(inverse([identity(size)[0], ...basis])!.numerators, size).slice(1);
}

function* measure(directions: IntegerMatrix, forms: IntegerMatrix, oracle: Oracle): Task<LatticeBasis | undefined> {
  const bounds: bigint[] = [];
  for (const form of [...forms, ...forms.map(negated)]) {
    if ((yield* oracle.maximize(form)) !== 'optimal') return undefined;
    const point = oracle.point();
    bounds.push(floorDivide(dot(form, point), point[0]));
  }
  return directions.map((direction, j) => ({ direction, low: -bounds[forms.length + j], high: bounds[j] }));
}

/**
 * A row is *open* at a level if it involves coordinates both before and after it; the slacks of the open rows are all
 * that a subproblem depends on. Greedily takes the axis that leaves the fewest rows open and brings them nearest to
 * closing, and of equally good ones the thinnest.
 */
export function bandedBasis({ rows }: Region, basis: LatticeBasis): LatticeBasis {
  const supports = rows.map((row) => basis.map(({ direction }) => dot(direction, row) !== 0n));
  const sizes = supports.map((support) => support.filter(Boolean).length);
  const left = sizes.slice();
  const burden = (row: number, unset: number): number => (unset === 0 || unset === sizes[row] ? 0 : 2 - 1 / unset);
  const change = (axis: number): number =>
    supports.reduce((sum, support, i) => sum + (support[axis] ? burden(i, left[i] - 1) - burden(i, left[i]) : 0), 0);
  const width = (axis: number): bigint => basis[axis].high - basis[axis].low;
  const waiting = basis.map((_, axis) => axis).sort((a, b) => Number(width(a) - width(b)));
  return basis.map(() => {
    const changes = waiting.map(change);
    const [axis] = waiting.splice(changes.indexOf(Math.min(...changes)), 1);
    supports.forEach((support, i) => (left[i] -= Number(support[axis])));
    return basis[axis];
  });
}
