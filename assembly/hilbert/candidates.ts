// The candidates for the Hilbert basis that simplices give: the minimal lattice points of their parallelepipeds.
// A candidate is a row like a generator's: its degree, then its coordinates.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { Rows, RowsWriter } from '../arith/rows';
import { bitLength, inverseOfOdd } from '../arith/word';
import {
  dimension,
  fitsProduct,
  generatorCount,
  limit,
  loadGenerators,
  startGenerators,
  withDegree,
} from './generators';
import { Parallelepiped } from './parallelepiped';
import { startPlacing } from './placing';
import { isReducedBy, isReducedUpTo, setValues, startReduction } from './reduction';
import { ResidueGroup } from './residues';
import { adopt, determinant, formOf, members, resetSimplex, startSimplex } from './simplex';
import { RecordSet } from './records';

const OVERFLOW = -1;
const TOO_LARGE = 0;
/** A candidate costs about as much as walking this many points. */
const CANDIDATE_WORK = 16;

let truncated: bool;
/** Candidates with a degree of up to this many bits are reduced by the generators at once. */
let screenedBits: i32;
let group = unset<ResidueGroup>();
let parallelepiped = unset<Parallelepiped>();
let candidates = unset<RecordSet>();
let output = unset<RowsWriter>();

/** `upToLevelOne` drops the candidates whose first coordinate is above 1. */
export function startPrimal(generators: usize, overflowBits: i32, upToLevelOne: bool): void {
  startGenerators(changetype<Rows>(generators), overflowBits);
  startSimplex();
  startPlacing();
  truncated = upToLevelOne;
  screenedBits = 0;
  group = ResidueGroup.create(dimension);
  parallelepiped = Parallelepiped.create();
  candidates = RecordSet.create(8 * (dimension + 1));
  output = RowsWriter.create(dimension + 1);
}

export function screenCandidates(facets: usize, generators: usize, degreeBits: i32, valueBits: i32): void {
  startReduction(facets, generators, valueBits);
  screenedBits = degreeBits;
}

/** Puts the generators of one simplex after the cone's own. */
export function loadSimplex(rows: usize): void {
  resetSimplex();
  loadGenerators(changetype<Rows>(rows), generatorCount - dimension);
}

/** Returns a measure of the work, unless the determinant might overflow or is above `largest`, which is below 2^24. */
export function evaluate(simplex: usize, largest: i32, walks: bool): i32 {
  if (!adopt(Pointer.at<i32>(simplex), dimension)) return OVERFLOW;
  if (determinant > largest) return TOO_LARGE;
  if (determinant == 1 || !walks) return 1;
  const bits = bitLength(determinant);
  for (let slot = 0; slot < dimension; slot++) {
    const degreeBits = bitLength(withDegree(members[slot])[0]);
    if (!fitsProduct(members[slot], bits) || degreeBits + bits + bitLength(dimension) > limit) return OVERFLOW;
  }
  // Column i of the forms holds the coordinates of the i-th unit vector in the generators.
  group.reset(dimension, <i32>determinant);
  for (let i = 0; !group.add(formOf(0).from(i), dimension); i++);
  parallelepiped.walk(group);
  parallelepiped.select(dimension);
  const minimal = parallelepiped.minimal;
  const inverse = inverseOfOdd(determinant >> ctz(determinant));
  for (let index = 0; index < minimal.count; index++) addCandidate(minimal.at(index), inverse);
  return <i32>determinant + CANDIDATE_WORK * minimal.count;
}

/** `inverse` is that of the determinant's odd part. */
function addCandidate(point: usize, inverse: i64): void {
  const row = Pointer.at<i64>(candidates.draft());
  for (let i = 0; i <= dimension; i++) row[i] = 0;
  for (let slot = 0; slot < dimension; slot++) {
    const factor = parallelepiped.lanes.get(point, slot);
    const generator = withDegree(members[slot]);
    if (factor != 0) for (let i = 0; i <= dimension; i++) row[i] += factor * generator[i];
  }
  if (truncated && row[1] > determinant) return;
  const twos = ctz(determinant);
  for (let i = 0; i <= dimension; i++) row[i] = (row[i] >> twos) * inverse;
  if (!isScreenedOut(row) && candidates.findDraft() < 0) candidates.keepDraft();
}

/** Taking away a generator of its own simplex takes a point out of that, but often not out of the cone. */
function isScreenedOut(row: Pointer<i64>): bool {
  if (bitLength(row[0]) > screenedBits || row[0] <= withDegree(0)[0]) return false;
  setValues(row.from(1));
  for (let slot = 0; slot < dimension; slot++) if (isReducedBy(members[slot])) return true;
  return isReducedUpTo(row[0]);
}

/** The candidates since the last call. What follows does not depend on what came before. */
export function takeCandidates(): usize {
  output.clear();
  for (let index = 0; index < candidates.count; index++) output.pushWords(Pointer.at<i64>(candidates.at(index)));
  candidates.clear();
  resetSimplex();
  return changetype<usize>(output);
}
