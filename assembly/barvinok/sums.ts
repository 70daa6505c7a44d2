// The totals of a step modulo each prime, with the tables that evaluate.ts keeps for that prime.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';
import { apexCount, dimension, fieldOf, primeCount } from './corner';
import { Field } from './field';
import { Roots } from './roots';

let sums: usize = 0;
let rootOrder = 0;

/** What belongs to one prime. Fractions are added without dividing, so a slope that is 0 leaves the denominator 0. */
@unmanaged
export class Sum {
  field: Field = unset<Field>();
  /** Primitive, of the order `rootOrder`. */
  root: u32 = 0;
  /** By order, once they are needed. */
  roots: Pointer<Roots> = unset<Pointer<Roots>>();
  /** Entry n is 1 / n, and 1 / n!. */
  reciprocals: Pointer<u32> = unset<Pointer<u32>>();
  inverseFactorials: Pointer<u32> = unset<Pointer<u32>>();
  /** The total so far, for each apex. */
  numerators: Pointer<u32> = unset<Pointer<u32>>();
  denominator: u32 = 0;

  /** The present corner's share, for each apex, times D and the product of the slopes. */
  terms: Pointer<u32> = unset<Pointer<u32>>();
  slopeProduct: u32 = 0;
  slopeSum: u32 = 0;
  /** Row n has the slopes to the power n + 1. */
  powers: Pointer<u32> = unset<Pointer<u32>>();
  knownPowers: i32 = 0;

  rootsOf(order: i32): Roots {
    if (changetype<usize>(this.roots[order]) == 0) {
      this.roots[order] = Roots.create(
        this.field,
        this.field.power(this.root, rootOrder / order),
        order,
        this.reciprocals,
      );
    }
    return this.roots[order];
  }
}

export function sumOf(prime: i32): Sum {
  return changetype<Sum>(sums + <usize>prime * offsetof<Sum>());
}

export function startSums(roots: Pointer<u32>, order: i32, largestIndex: i32): void {
  rootOrder = order;
  sums = allocateArray(primeCount, offsetof<Sum>());
  for (let prime = 0; prime < primeCount; prime++) {
    const sum = sumOf(prime);
    const field = (sum.field = fieldOf(prime));
    sum.root = field.element(roots[prime]);
    sum.roots = Pointer.zeroed<Roots>(largestIndex + 1);
    sum.numerators = Pointer.allocate<u32>(apexCount);
    sum.terms = Pointer.allocate<u32>(apexCount);
    sum.powers = Pointer.allocate<u32>(dimension, dimension);
    sum.reciprocals = Pointer.allocate<u32>(dimension + 3);
    sum.inverseFactorials = Pointer.allocate<u32>(dimension + 3);
    sum.inverseFactorials[0] = field.one;
    for (let n = 1; n < dimension + 3; n++) {
      sum.reciprocals[n] = field.inverse(field.element(n));
      sum.inverseFactorials[n] = field.times(sum.inverseFactorials[n - 1], sum.reciprocals[n]);
    }
    sum.rootsOf(1).extend(field, dimension, sum.reciprocals);
  }
}

export function clearTotals(): void {
  for (let prime = 0; prime < primeCount; prime++) {
    sumOf(prime).denominator = fieldOf(prime).one;
    for (let apex = 0; apex < apexCount; apex++) sumOf(prime).numerators[apex] = 0;
  }
}

/** A row of plain residues for each prime, or of -1 where a slope was 0. */
export function writeTotals(totals: Pointer<i32>): void {
  for (let prime = 0; prime < primeCount; prime++, totals = totals.from(apexCount)) {
    const sum = sumOf(prime);
    const inverse = sum.field.reduce(sum.field.inverse(sum.denominator));
    for (let apex = 0; apex < apexCount; apex++) {
      totals[apex] = sum.denominator == 0 ? -1 : <i32>sum.field.times(sum.numerators[apex], inverse);
    }
  }
}
