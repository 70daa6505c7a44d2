// What the characters need to know about the roots of unity z of one order, modulo one prime. For z != 1,
//
//     1 / (1 - z e^x) = 1 / (1 - z) * exp(integral of u),    u = z e^x / (1 - z e^x),    u' = u + u^2.
//
// So u_0 = z / (1 - z), and (n + 1) u_(n+1) = u_n + (u^2)_n. For z = 1 the pole -1/x is taken out first, and u is what is
// left: u_0 = -1/2, and the same holds with n + 3 in place of n + 1. These are Bernoulli's numbers over factorials.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { dimension } from './corner';
import { Field } from './field';

@unmanaged
export class Roots {
  /** Entry j is z^j, for the primitive root z. */
  powers: Pointer<u32> = unset<Pointer<u32>>();
  /** Entry j > 0 is 1 / (1 - z^j). */
  factors: Pointer<u32> = unset<Pointer<u32>>();
  private order: i32 = 0;
  private rows: Pointer<u32> = unset<Pointer<u32>>();
  /** How many coefficients of each u have been found. */
  private known: i32 = 0;

  /** `reciprocals[n]` is 1 / n. */
  static create(field: Field, root: u32, order: i32, reciprocals: Pointer<u32>): Roots {
    const roots = create<Roots>();
    const powers = (roots.powers = Pointer.allocate<u32>(order));
    const factors = (roots.factors = Pointer.allocate<u32>(order));
    roots.order = order;
    roots.rows = Pointer.allocate<u32>(dimension, order);
    roots.known = 1;
    // The product of all 1 - z^j is the order. One pass leaves the products before each, and one divides them out.
    let product = (powers[0] = field.one);
    for (let j = 1; j < order; j++) {
      powers[j] = field.times(powers[j - 1], root);
      factors[j] = product;
      product = field.times(product, field.minus(field.one, powers[j]));
    }
    for (let j = order - 1, inverse = field.inverse(product); j > 0; j--) {
      factors[j] = field.times(factors[j], inverse);
      inverse = field.times(inverse, field.minus(field.one, powers[j]));
      roots.rows[j] = field.minus(factors[j], field.one);
    }
    roots.rows[0] = field.minus(0, reciprocals[2]);
    return roots;
  }

  /** Entry j is u_n of z^j, once `extend` has passed n. */
  @inline coefficients(n: i32): Pointer<u32> {
    return this.rows.from(n * this.order);
  }

  /** Finds the first `length` coefficients. */
  extend(field: Field, length: i32, reciprocals: Pointer<u32>): void {
    for (; this.known < length; this.known++) {
      const n = this.known - 1;
      for (let j = 0; j < this.order; j++) {
        let sum = <u64>this.coefficients(n)[j] * field.one;
        for (let i = 0; i <= n; i++) sum = field.addProduct(sum, this.coefficients(i)[j], this.coefficients(n - i)[j]);
        this.coefficients(n + 1)[j] = field.times(field.reduce(sum), reciprocals[j == 0 ? n + 3 : n + 1]);
      }
    }
  }
}
