// Diving looks for a solution below a node: it rounds one coordinate, solves again, and so on (Achterberg 2007). Where a
// rounding fails it tries the other side, but it never goes further back.
import type { Task } from '../../tasks/task.js';
import { roundedRow } from '../lp/doubles.js';
import { type Branch, type ReliabilityBranching, branchAt, follow, opposite } from './branching.js';
import type { Fractional, Relaxation } from './relaxation.js';

/** The rounding with the least penalty is taken. */
type DivingRule = (at: Fractional) => { readonly isUp: boolean; readonly penalty: number };

/** The rules, which successive dives take in turn. */
export function divingRules({ program }: Relaxation, pseudoCosts: ReliabilityBranching): DivingRule[] {
  const { dimension, rows, lower, upper } = program;
  const gains = new Float64Array(dimension);
  const { indices, values } = roundedRow(program.objective);
  indices.forEach((id, entry) => (gains[id] = values[entry]));
  // A row *locks* a coordinate in each direction in which that may violate it.
  const [downLocks, upLocks] = [new Int32Array(dimension), new Int32Array(dimension)];
  rows.map(roundedRow).forEach((row, index) => {
    const [hasLower, hasUpper] = [lower[dimension + index] !== undefined, upper[dimension + index] !== undefined];
    row.indices.forEach((id, entry) => {
      if (row.values[entry] > 0 ? hasLower : hasUpper) downLocks[id]++;
      if (row.values[entry] > 0 ? hasUpper : hasLower) upLocks[id]++;
    });
  });
  const distance = (part: number, isUp: boolean): number => (isUp ? 1 - part : part);

  /** Against the objective, where that costs least for each row that it helps to settle. */
  const byLength: DivingRule = ({ id, part }) => {
    const isUp = gains[id] <= 0;
    return { isUp, penalty: (distance(part, isUp) * (Math.abs(gains[id]) + 1e-6)) / (downLocks[id] + upLocks[id] + 1) };
  };
  /** The way of fewer locks. A coordinate that is free to go one way can wait. */
  const byLocks: DivingRule = ({ id, part }) => {
    const locks = Math.min(downLocks[id], upLocks[id]);
    if (locks === 0) return { isUp: upLocks[id] > 0, penalty: 1e6 + distance(part, upLocks[id] > 0) };
    const isUp = downLocks[id] === upLocks[id] ? part > 0.5 : upLocks[id] < downLocks[id];
    return { isUp, penalty: locks + distance(part, isUp) };
  };
  const byNearness: DivingRule = ({ part }) => ({ isUp: part > 0.5, penalty: distance(part, part > 0.5) });
  const byPseudoCosts: DivingRule = (at) => {
    const [down, up] = [pseudoCosts.expectedLoss(at, -1), pseudoCosts.expectedLoss(at, 1)];
    const isUp = at.part > 0.7 || (at.part >= 0.3 && up <= down);
    return { isUp, penalty: (distance(at.part, isUp) * (1 + (isUp ? up : down))) / (1 + (isUp ? down : up)) };
  };
  return [byLength, byLocks, byNearness, byPseudoCosts];
}

/** From an open node, within so much work. It leaves the domain and the guide's basis as they were. */
export function* dive(relaxation: Relaxation, rule: DivingRule, budget: number): Task<void> {
  const { domain, simplex } = relaxation;
  const [start, workLimit] = [domain.mark, relaxation.work + budget];
  simplex.guide.save();
  function* isOpenAfter(branch: Branch): Task<boolean> {
    return follow(relaxation, branch) && (yield* relaxation.glance()) === 'open';
  }

  const { point } = relaxation.incumbent;
  while (relaxation.work < workLimit) {
    const roundings = relaxation.fractionals.map(rule);
    const best = roundings.reduce((best, { penalty }, place) => (penalty < roundings[best].penalty ? place : best), 0);
    const branch = branchAt(relaxation.fractionals[best], roundings[best].isUp ? 1 : -1);
    const { mark } = domain;
    if (!(yield* isOpenAfter(branch))) {
      domain.undo(mark);
      if (relaxation.incumbent.point !== point || !(yield* isOpenAfter(opposite(branch)))) break;
    }
    relaxation.fixByReducedCosts();
  }
  domain.undo(start);
  simplex.guide.restore();
}
