// Builds project-and-lift systems: sorts a region's rows into the levels of a basis, and cuts a system into shards.
import { boxBound, rangeOn } from '../../kernels/lattice/bounds.js';
import type { Interval, Level, LiftingSystem } from '../../kernels/lattice/index.js';
import {
  type IntegerMatrix,
  type Vector,
  addMultiple,
  content,
  dot,
  identity,
  matrixTimes,
  unitVector,
  zeros,
} from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import type { Shard } from '../../tasks/jobs.js';
import type { LatticeBasis } from './bases.js';
import type { Region } from './region.js';

/** The box is moved to the origin, which keeps the numbers small. Undefined if the rows plainly leave no point. */
export function liftingSystemOf({ rows, image }: Region, basis: LatticeBasis): LiftingSystem | undefined {
  const origin = unitVector(image.length, 0);
  const still = { direction: zeros(image.length), low: 0n, high: 0n };
  const axes = [...new Array<typeof still>(Math.max(0, 2 - basis.length)).fill(still), ...basis].map((axis) => {
    const middle = (axis.low + axis.high) >> 1n;
    addMultiple(origin, middle, axis.direction);
    return axis.low === axis.high ? still : { ...axis, low: axis.low - middle, high: axis.high - middle };
  });
  const affineBasis = [origin, ...axes.map(({ direction }) => direction)];
  const forms = rows.map((row) => affineBasis.map((vector) => dot(vector, row)));
  const levels = settle(forms, axes);
  return levels && { levels, image: matrixTimes(affineBasis, image, image[0].length) };
}

/** Gives each form to the level of its last coefficient, divided by their gcd. Drops those that the box implies. */
function settle(forms: IntegerMatrix, box: readonly Interval[]): Level[] | undefined {
  const levels = box.map(({ low, high }) => ({ low, high, rows: [] as Vector[], cuts: [] }));
  for (const form of forms) {
    const { low, high } = rangeOn(form, box);
    if (high < 0n) return undefined;
    if (low >= 0n) continue;
    const index = form.findLastIndex((entry) => entry !== 0n) - 1;
    const divisor = content(form.slice(1));
    const row = form.slice(0, index + 2).map((entry) => (divisor === 1n ? entry : floorDivide(entry, divisor)));
    if (index > 0) levels[index].rows.push(row);
    else if (row[1] > 0n && -row[0] > levels[0].low) levels[0].low = -row[0];
    else if (row[1] < 0n && row[0] < levels[0].high) levels[0].high = row[0];
  }
  return levels.every(({ low, high }) => low <= high) ? levels : undefined;
}

/** The same system, writing each point y as `[1, y]`. */
export function inOwnCoordinates(system: LiftingSystem): LiftingSystem {
  return { ...system, image: identity(system.image.length) };
}

function bothBounds(interval: Interval, index: number): Vector[] {
  return [boxBound(interval, index, 1n), boxBound(interval, index, -1n)];
}

/** All that defines the points, as forms of full length: each coordinate's lower and upper bound, then the rows. */
export function definingRows({ levels }: LiftingSystem): Vector[] {
  const forms = [...levels.flatMap(bothBounds), ...levels.flatMap(({ rows }) => rows)];
  return forms.map((form) =>
    form.length > levels.length ? form : [...form, ...zeros(levels.length + 1 - form.length)],
  );
}

/**
 * Keeps the points whose coordinate at `depth` is congruent to `index + c . prefix` modulo `count`. These cosets of one
 * sublattice are disjoint and cover everything, and the scattered c make them equally full. The coordinate is replaced
 * by the quotient, so a shard is a system like any other, and only the levels above `depth` are walked by all shards.
 */
export function shardOf(
  { levels, image }: LiftingSystem,
  depth: number,
  { index, count }: Shard,
): LiftingSystem | undefined {
  const modulus = BigInt(count);
  const scattered = (j: number): bigint => (((BigInt(j + 1) ** 3n * 0x9e3779b9n) & 0xffffffffn) * modulus) >> 32n;
  const residue = [BigInt(index), ...levels.slice(0, depth).map((_, j) => scattered(j))];
  const substitute = (form: Vector): Vector => {
    if (form.length <= depth + 1) return form;
    const result = form.slice();
    addMultiple(result, form[depth + 1], residue);
    result[depth + 1] *= modulus;
    return result;
  };
  const residues = rangeOn(residue, levels);
  const low = ceilDivide(levels[depth].low - residues.high, modulus);
  const high = floorDivide(levels[depth].high - residues.low, modulus);
  if (low > high) return undefined;
  const oldBox = depth > 0 ? bothBounds(levels[depth], depth) : [];
  const shifted = image.map((row) => row.slice());
  residue.forEach((factor, j) => addMultiple(shifted[j], factor, image[depth + 1]));
  shifted[depth + 1] = image[depth + 1].map((entry) => entry * modulus);
  return {
    levels: levels.map((level, j) => ({
      ...(j === depth ? { low, high } : { low: level.low, high: level.high }),
      rows: [...level.rows, ...(j === depth ? oldBox : [])].map(substitute),
      cuts: level.cuts.map(substitute),
      // Above the shard's level, equal subproblems are cut differently.
      key: j > depth && level.key ? substitute(level.key) : undefined,
    })),
    image: shifted,
  };
}
