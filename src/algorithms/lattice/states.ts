// Finds the subproblems that recur, so that counting becomes dynamic programming.
//
// Below a prefix lie the points of the box that satisfy the rows of the later levels. So their number depends on the
// prefix only through what it adds to those rows: its *state*. Where these parts of the rows have a lower rank than the
// prefix has coordinates, prefixes share states. A knapsack's state is the room left; a table's, its column sums.
import { rangeOn } from '../../kernels/lattice/bounds.js';
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { Span } from '../../linalg/echelon.js';
import { type IntegerMatrix, type Vector, addMultiple, primitive, zeros } from '../../linalg/vectors.js';

export interface State {
  /** Independent forms in the prefix, without a constant, whose values are the state. */
  readonly forms: IntegerMatrix;
  /** Numbers the states, as the system's `key` asks. */
  readonly key: Vector;
}

/** For each level, its state, if prefixes that still differed at the level before can meet there. */
export function statesOf({ levels }: LiftingSystem): (State | undefined)[] {
  const bases: IntegerMatrix[] = [];
  for (let length = levels.length - 1; length >= 0; length--) {
    const span = new Span();
    const parts = [...(bases[length + 1] ?? []), ...levels[length].rows];
    bases[length] = parts.flatMap((row) => {
      if (span.rank === length) return [];
      const part = [0n, ...row.slice(1, length + 1)];
      return span.add(part) ? [primitive(part)] : [];
    });
  }
  return bases.map((forms, length) => {
    if (length === 0 || length === levels.length - 1 || forms.length > bases[length - 1].length) return undefined;
    // The digits of the key are the level, then each form's value above its least.
    const key = zeros(length + 1);
    let weight = BigInt(levels.length);
    key[0] = BigInt(length);
    for (const form of forms) {
      const { low, high } = rangeOn(form, levels);
      addMultiple(key, weight, [-low, ...form.slice(1)]);
      weight *= high - low + 1n;
    }
    return weight < 1n << 63n ? { forms, key } : undefined;
  });
}
