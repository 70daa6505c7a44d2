// The measure kernel: a simplex's determinant, coordinates in it, and the degrees of the points of its parallelepiped.
// src/kernels/measure/steps.ts describes the steps.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { checkBound } from '../arith/overflow';
import { Rows } from '../arith/rows';
import { dot } from '../arith/word-vector';
import { Generators } from '../linalg/generators';
import { ResidueGroup } from '../linalg/residues';
import { SimplicialCone } from '../linalg/simplicial-cone';
import { countDegrees, rayDegrees, shifts, startDegrees } from './degrees';

export * from '../arith/kernel';

let generators = unset<Generators>();
let cone = unset<SimplicialCone>();
let group = unset<ResidueGroup>();
/** Whether the half-open simplex lacks the facet of each slot. It is found again when the form `hasChanged`. */
let isExcluded = unset<Pointer<bool>>();

export function start(rows: usize): void {
  generators = Generators.create(changetype<Rows>(rows), changetype<Rows>(rows).width, 0);
  cone = SimplicialCone.create(generators);
  group = ResidueGroup.create(cone.rank);
  isExcluded = Pointer.allocate<bool>(cone.rank);
  startDegrees(cone.rank);
}

export function moveTo(rays: usize): void {
  cone.moveTo(Pointer.at<i32>(rays), cone.rank);
}

export function determinant(): i64 {
  return cone.determinant;
}

export function determinantAsNumber(): f64 {
  return <f64>cone.determinant;
}

/** Returns where they lie. */
export function coordinates(generator: i32): usize {
  const values = cone.evaluate(generator);
  for (let slot = 0; slot < cone.rank; slot++) values[slot] = cone.coordinate(slot, values[slot]);
  return values.address;
}

/** Whether a slot's form is negative on the inner vector, which is perturbed along each unit vector in turn. */
function isBeyond(slot: i32, inner: i32): bool {
  const form = cone.facet(slot).entries;
  checkBound(cone.facet(slot).magnitude * generators.norms[inner]);
  let value = dot(form, generators.coordinates(inner), cone.rank);
  for (let column = 0; value == 0; column++) value = form[column];
  return value < 0;
}

function degreeAt(slot: i32): i32 {
  return <i32>generators.row(cone.rays[slot])[0];
}

export function newHistogram(length: i32): usize {
  return Pointer.zeroed<u32>(length).address;
}

export function countByDegree(inner: i32, from: i32, to: i32, histogram: usize): void {
  const isUnimodular = cone.determinant == 1;
  if (!isUnimodular) group.load(cone);
  let counts = Pointer.at<u32>(histogram);
  const hasChanged = cone.hasChanged;
  for (let slot = 0, column = 0, rank = cone.rank; slot < rank; slot++) {
    if (hasChanged[slot]) {
      isExcluded[slot] = isBeyond(slot, inner);
      hasChanged[slot] = false;
    }
    if (!isUnimodular && cone.facet(slot).denominator > 1) {
      rayDegrees[column] = degreeAt(slot);
      shifts[column++] = <i32>isExcluded[slot];
    } else if (isExcluded[slot]) {
      // A coordinate that is whole is 1 on all points if its facet is excluded, and otherwise 0.
      counts = counts.from(degreeAt(slot));
    }
  }
  if (isUnimodular) counts[0] += 1;
  else countDegrees(group, from, to, counts);
}
