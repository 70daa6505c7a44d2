// Makes the current simplex half-open, and finds the residue group of its parallelepiped.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { ResidueGroup } from '../hilbert/residues';
import { Facet, canEvaluate, determinant, facets, rank } from './basis';
import { countDegrees, describeCoordinate, startDegrees } from './degrees';
import { degreeOf, evaluate } from './generators';

const DETERMINANT_LIMIT = 1 << 30;

let group = unset<ResidueGroup>();
/** The facets whose coordinate can be a fraction at a lattice point. */
let fractional = unset<Pointer<Facet>>();
let element = unset<Pointer<i64>>();

export function startTally(): void {
  group = ResidueGroup.create(rank);
  fractional = Pointer.allocate<Facet>(rank);
  element = Pointer.allocate<i64>(rank);
  startDegrees(rank);
}

/** The sign of the form on the inner vector, perturbed along each unit vector in turn. */
function sideOf(facet: Facet, inner: i32): i32 {
  let value = evaluate(facet.form, inner);
  for (let column = 0; value == 0; column++) value = facet.form[column];
  return value > 0 ? 1 : -1;
}

/** The unit vectors generate the lattice, so their coordinates generate the group. Returns false on overflow. */
function findGroup(width: i32): bool {
  group.reset(width, <i32>determinant);
  for (let column = 0, whole = false; !whole; column++) {
    for (let i = 0; i < width; i++) {
      const facet = fractional[i];
      if (!facet.canDivide(<f64>determinant * facet.bound)) return false;
      element[i] = facet.divide(determinant * facet.form[column]);
    }
    whole = group.add(element);
  }
  return true;
}

/** Returns false, having counted nothing, if a value might not fit. */
export function tallySimplex(inner: i32, from: i32, to: i32, counts: Pointer<u32>): bool {
  if (determinant >= DETERMINANT_LIMIT || !canEvaluate(inner)) return false;
  let width = 0;
  for (let i = 0; i < rank; i++) {
    const facet = facets[i];
    if (facet.side == 0) facet.side = sideOf(facet, inner);
    if (determinant > 1 && facet.height > 1) {
      describeCoordinate(width, degreeOf(facet.ray), facet.side < 0);
      fractional[width++] = facet;
    } else if (facet.side < 0) {
      counts = counts.from(degreeOf(facet.ray));
    }
  }
  if (determinant == 1) counts[0] += 1;
  else if (findGroup(width)) countDegrees(group, from, to, counts);
  else return false;
  return true;
}
