// A simplicial cone with its facets, which moves from one set of generators to the next by basis exchange.
//
// Each of its `rank` slots holds a ray, and the facet opposite: a row of pivot.ts whose entries are a linear form. The
// form is 0 on the other rays, and the row's denominator on its own. So the row gives a vector's coordinate along that
// ray, and the rows together are the inverse of the rays. Successive simplices of a triangulation share most of their
// rays, so the rows are not found anew. A ray u enters by one pivot: if p is the form of the ray that leaves, the
// determinant becomes D = p(u), and any other form f becomes D f - f(u) p, which is 0 on u, over its old denominator.
import { Pointer } from '../arith/array';
import { allocateArray, create, unset } from '../arith/memory';
import { checkBound } from '../arith/overflow';
import { Generators } from './generators';
import { Row } from './pivot';

const NONE = -1;

@unmanaged
export class SimplicialCone {
  generators: Generators = unset<Generators>();
  rank: i32 = 0;
  /** Positive. */
  determinant: i64 = 0;
  /** The generator in each slot. The unit vectors that a cone starts from are NONE. */
  rays: Pointer<i32> = unset<Pointer<i32>>();
  /** The slot of each generator, or NONE. */
  slots: Pointer<i32> = unset<Pointer<i32>>();
  /** Set for a slot when its form changes, for a caller that keeps something about the form. */
  hasChanged: Pointer<bool> = unset<Pointer<bool>>();
  /** Without it, the next move starts from the unit vectors. A move that overflows leaves it false. */
  isValid: bool = false;
  private facets: usize = 0;
  private stride: usize = 0;
  /** Bounds the entries of all forms. */
  private magnitude: f64 = 0;
  private values: Pointer<i64> = unset<Pointer<i64>>();
  private isLeaving: Pointer<bool> = unset<Pointer<bool>>();

  static create(generators: Generators): SimplicialCone {
    const cone = create<SimplicialCone>();
    const rank = generators.rank;
    cone.generators = generators;
    cone.rank = rank;
    cone.rays = Pointer.allocate<i32>(rank);
    cone.slots = Pointer.allocate<i32>(generators.count);
    cone.hasChanged = Pointer.allocate<bool>(rank);
    cone.values = Pointer.allocate<i64>(rank);
    cone.isLeaving = Pointer.allocate<bool>(rank);
    cone.stride = offsetof<Row>() + 8 * rank;
    cone.facets = allocateArray(rank, cone.stride);
    for (let slot = 0; slot < rank; slot++) cone.rays[slot] = NONE;
    for (let generator = 0; generator < generators.count; generator++) cone.slots[generator] = NONE;
    return cone;
  }

  @inline facet(slot: i32): Row {
    return changetype<Row>(this.facets + <usize>slot * this.stride);
  }

  /** Moves to a basis among the listed generators, which span the space. Those that are rays already stay. */
  moveTo(list: Pointer<i32>, count: i32): void {
    if (!this.isValid) this.reset();
    let missing = this.rank;
    for (let slot = 0; slot < missing; slot++) this.isLeaving[slot] = true;
    for (let i = 0; i < count; i++) {
      if (this.slots[list[i]] == NONE) continue;
      this.isLeaving[this.slots[list[i]]] = false;
      missing--;
    }
    this.isValid = false;
    for (let i = 0; missing > 0 && i < count; i++) if (this.slots[list[i]] == NONE && this.exchange(list[i])) missing--;
    this.isValid = true;
  }

  /** The value of each slot's form on a generator. Valid until the next call. */
  evaluate(generator: i32): Pointer<i64> {
    checkBound(this.magnitude * this.generators.norms[generator]);
    const coordinates = this.generators.coordinates(generator);
    const values = this.values;
    const end = values.from(this.rank);
    const stride = this.stride;
    for (let value = values; value != end; value = value.from(1)) value[0] = 0;
    for (let column = this.generators.support(generator); column[0] >= 0; column = column.from(1)) {
      const coordinate = coordinates[column[0]];
      let entry = this.facet(0).entries.from(column[0]).address;
      for (let value = values; value != end; value = value.from(1), entry += stride) {
        value[0] += load<i64>(entry) * coordinate;
      }
    }
    return values;
  }

  /** From a form's value on a vector, the vector's coordinate along the slot's ray, times the determinant. */
  @inline coordinate(slot: i32, value: i64): i64 {
    return this.facet(slot).scaled(this.determinant, value);
  }

  /** Puts the generator in the place of a leaving ray, unless it depends on those that stay. */
  private exchange(generator: i32): bool {
    const rank = this.rank;
    const values = this.evaluate(generator);
    let leaving = rank - 1;
    while (leaving >= 0 && (values[leaving] == 0 || !this.isLeaving[leaving])) leaving--;
    if (leaving < 0) return false;

    // The pivot's form is brought to the old determinant, and turned to be positive on the new ray.
    const pivot = this.facet(leaving);
    const determinant = abs(this.coordinate(leaving, values[leaving]));
    const scale = values[leaving] < 0 ? -this.determinant : this.determinant;
    if (scale != pivot.denominator) pivot.rescale(scale, rank);
    if (determinant != pivot.denominator) pivot.setDenominator(determinant);
    let magnitude: f64 = 0;
    for (let slot = 0; slot < rank; slot++) {
      const facet = this.facet(slot);
      if (values[slot] != 0 && slot != leaving) {
        facet.checkElimination(values[slot], determinant, pivot.magnitude);
        facet.eliminate(-values[slot], pivot, rank);
        this.hasChanged[slot] = true;
      }
      if (facet.magnitude > magnitude) magnitude = facet.magnitude;
    }
    this.magnitude = magnitude;
    this.determinant = determinant;
    this.setRay(leaving, generator);
    return true;
  }

  private setRay(slot: i32, generator: i32): void {
    if (this.rays[slot] != NONE) this.slots[this.rays[slot]] = NONE;
    if (generator != NONE) this.slots[generator] = slot;
    this.rays[slot] = generator;
    this.isLeaving[slot] = false;
    this.hasChanged[slot] = true;
  }

  private reset(): void {
    this.determinant = 1;
    this.magnitude = 1;
    for (let slot = 0; slot < this.rank; slot++) {
      const facet = this.facet(slot);
      for (let i = 0; i < this.rank; i++) facet.entries[i] = <i64>(i == slot);
      facet.magnitude = 1;
      facet.setDenominator(1);
      this.setRay(slot, NONE);
    }
  }
}
