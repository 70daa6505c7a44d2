// The rules that choose how to lift a region: in which basis, and with how much search for cuts.
//
// The bases compete on the time that their estimates predict. Each step of planning, a new basis or a round of looking
// for cuts, has a price, and the cheapest is taken for as long as it costs less than the best walk so far. Nothing here
// looks at a clock, so the same region always gets the same plan; shards rely on that.
import { compareVectors } from '../../linalg/vectors.js';
import { bitLength } from '../../numbers/integers.js';
import type { Context } from '../../tasks/context.js';
import type { Route } from '../../tasks/routes.js';
import type { Task } from '../../tasks/task.js';
import { LoadedSimplex } from '../lp/constraints.js';
import { type Oracle, generatorOracle } from '../lp/oracle.js';
import { type LatticeBasis, bandedBasis, givenBasis, reducedBasis } from './bases.js';
import { Candidate, type Goal, type Plan } from './candidate.js';
import type { Region } from './region.js';
import { liftingSystemOf } from './systems.js';

const BASES = ['given', 'banded', 'reduced'] as const;

/** In nanoseconds of walking. They are high, since planning mostly runs before the engine has compiled it. */
const PRICE = { round: 8e6, multiplication: 20, banding: 1.2e7, reduction: 4e7, coefficient: 4000, pivoting: 200 };
/** Multiplications for the first and the last round of looking for cuts. Each round has four times the one before. */
const FIRST_BUDGET = 1e5;
const LAST_BUDGET = 2e9;
/** In a wider box, floating point cannot see a thin, slanted polytope, so only the reduced basis is sampled. */
const WIDEST_ESTIMATE = 1n << 32n;

/**
 * `empty` means that there is plainly no lattice point. An `unbounded` region may or may not have one. `report` is told
 * the cost of the best walk after each step.
 */
export function* planFor(
  region: Region,
  goal: Goal,
  context: Context,
  report: (cost: number) => void = () => {},
): Task<Plan | 'empty' | 'unbounded'> {
  const { rows, image, generators } = region;
  const oracle: Oracle = generators
    ? generatorOracle(generators)
    : new LoadedSimplex({ dimension: image.length - 1, inequalities: rows, equations: [] }, context);
  try {
    if (!(yield* oracle.findFeasible())) return 'empty';
    const given = yield* givenBasis(region, oracle);
    return given ? yield* compete(region, given, oracle, goal, context, report) : 'unbounded';
  } finally {
    oracle.close();
  }
}

/** The bases that may enter, by rising price. The first one enters for free. */
function entrants(
  region: Region,
  given: LatticeBasis,
  oracle: Oracle,
  context: Context,
): { name: Route<'latticeBasis'>; price: number }[] {
  const isWide = given.length > 1 && given.some(({ low, high }) => high - low > WIDEST_ESTIMATE);
  const only = context.routes.latticeBasis ?? (isWide ? 'reduced' : undefined);
  const building = PRICE.coefficient * region.rows.length * given.length;
  // A reduction measures the box a few times over. Pivots cost far more once their products outgrow a word.
  const length = bitLength(oracle.point()[0]) > 30 ? 10 : 1;
  const pivoting = PRICE.pivoting * length * (region.generators ?? region.rows).length * given.length ** 3;
  const prices = { given: 0, banded: PRICE.banding + building, reduced: PRICE.reduction + building + pivoting };
  return (only ? [only] : BASES).map((name) => ({ name, price: prices[name] }));
}

function* compete(
  region: Region,
  given: LatticeBasis,
  oracle: Oracle,
  goal: Goal,
  context: Context,
  report: (cost: number) => void,
): Task<Plan | 'empty'> {
  const cuts = context.routes.latticeCuts;
  const waiting = entrants(region, given, oracle, context);
  const candidates: Candidate[] = [];
  // The budget of the last round, which a new candidate gets at once.
  let budget = cuts === 'always' ? FIRST_BUDGET : 0;
  for (;;) {
    const best = candidates.toSorted((a, b) => a.cost - b.cost).at(0);
    if (best) report(best.cost);
    const nextBudget = 4 * budget || FIRST_BUDGET;
    const isOver = cuts === 'never' || nextBudget > LAST_BUDGET;
    const roundPrice = isOver ? Infinity : PRICE.round + nextBudget * PRICE.multiplication;
    if (!best || (waiting.length > 0 && waiting[0].price < Math.min(roundPrice, best.cost - best.sortingCost))) {
      const { name } = waiting.shift()!;
      const basis =
        name === 'reduced'
          ? yield* reducedBasis(given, oracle)
          : name === 'banded'
            ? bandedBasis(region, given)
            : given;
      const isGiven = basis.every(({ direction }, j) => compareVectors(direction, given[j].direction) === 0);
      if (best && isGiven) continue;
      const system = liftingSystemOf(region, basis);
      if (!system) return 'empty';
      const candidate = new Candidate(system, goal, isGiven, context);
      candidates.push(candidate);
      yield* candidate.refine(budget);
    } else if (roundPrice < best.cost) {
      budget = nextBudget;
      // The runners-up get a round only while it is cheap beside the walk.
      const areRivalsCheap = 4 * roundPrice < best.cost;
      const chosen = candidates.filter((other) => other === best || (areRivalsCheap && other.mayBeat(best.cost)));
      for (const candidate of chosen) if (candidate.isImproving) yield* candidate.refine(budget);
    } else {
      return best.finish();
    }
  }
}
