// The current simplicial cone, with its inverse: the twin of assembly/hilbert/simplex.ts.
import { abs } from '../numbers/integers.js';
import { type Vector, dot, identity, negated } from './vectors.js';

const UNIT_VECTOR = -1;

export class Simplex {
  /** Positive. */
  determinant = 1n;
  /** Each slot's generator. */
  readonly members: number[];
  /** Each slot's form, which is the determinant on its generator and 0 on the others. */
  readonly forms: Vector[];

  constructor(
    dimension: number,
    private readonly coordinatesOf: (generator: number) => Vector,
  ) {
    this.forms = identity(dimension);
    this.members = this.forms.map(() => UNIT_VECTOR);
  }

  /** Moves to a simplex of some of the given generators, which span the space. */
  adopt(generators: Int32Array): void {
    const { members } = this;
    const leaving = new Set(members.flatMap((member, slot) => (generators.includes(member) ? [] : [slot])));
    for (let i = 0; leaving.size > 0; i++) {
      if (members.includes(generators[i])) continue;
      const coordinates = this.coordinatesOf(generators[i]);
      const values = this.forms.map((form) => dot(coordinates, form));
      let best = -1;
      for (const slot of leaving) {
        if (values[slot] !== 0n && (best < 0 || abs(values[slot]) < abs(values[best]))) best = slot;
      }
      if (best < 0) continue;
      this.exchange(best, values);
      members[best] = generators[i];
      leaving.delete(best);
    }
  }

  private exchange(pivotSlot: number, values: Vector): void {
    const { forms, determinant } = this;
    if (values[pivotSlot] < 0n) forms[pivotSlot] = negated(forms[pivotSlot]);
    const pivotForm = forms[pivotSlot];
    const pivot = abs(values[pivotSlot]);
    values.forEach((value, slot) => {
      if (slot === pivotSlot || (value === 0n && pivot === determinant)) return;
      forms[slot] = forms[slot].map((entry, i) => (pivot * entry - value * pivotForm[i]) / determinant);
    });
    this.determinant = pivot;
  }
}
