// Simple rounding (Achterberg 2007). A coordinate may be rounded in a direction in which it lowers no row, its own
// bounds aside, and the point stays feasible. Packing and covering programs get a solution at every node this way,
// long before a dive would end.
import { VALUE } from '../../kernels/simplex/index.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import { coefficient, fractionalPart } from '../lp/comparisons.js';
import { OBJECTIVE } from '../lp/dictionary.js';
import type { Simplex } from '../lp/simplex.js';
import type { Incumbent, Program } from './program.js';

/** For a tightened program, a function that offers the simplex's point, rounded, where that looks better. */
export function rounding(
  { inequalities, objective, isInteger }: Program,
  incumbent: Incumbent,
): (simplex: Simplex) => void {
  const rows = inequalities.filter(
    (row) => row.findLastIndex(Boolean) > row.findIndex((entry, place) => place && entry),
  );
  const mayFall = isInteger.map((_, id) => rows.every((row) => row[1 + id] <= 0n));
  const mayRise = isInteger.map((_, id) => rows.every((row) => row[1 + id] >= 0n));
  const gains = objective.slice(1).map(Number);

  return (simplex) => {
    const { basic, tableau } = simplex;
    let value = coefficient(tableau, OBJECTIVE, VALUE);
    for (let row = 1; row < basic.length; row++) {
      const { id } = basic[row];
      const part = id < isInteger.length && isInteger[id] ? fractionalPart(tableau, row) : 0;
      if (part === 0) continue;
      if (!mayFall[id] && !mayRise[id]) return;
      value += gains[id] * (mayFall[id] ? -part : 1 - part);
    }
    if (value < Number(incumbent.floor) - 0.5) return;
    const [denominator, ...coordinates] = simplex.point();
    const round = (entry: bigint, id: number): bigint =>
      isInteger[id] ? denominator * (mayFall[id] ? floorDivide : ceilDivide)(entry, denominator) : entry;
    incumbent.offer([denominator, ...coordinates.map(round)]);
  };
}
