// Branch and bound (Land and Doig 1960; Dakin 1965) on a warm-started dual simplex method.
//
// A node is closed only by an exact comparison with the incumbent, or by an exact proof of infeasibility. Every branch
// tightens an integer bound on one of finitely many variables, so the search ends if those are bounded on the region.
import { DENOMINATOR, VALUE } from '../../kernels/simplex/index.js';
import type { Task } from '../../tasks/task.js';
import { OBJECTIVE } from '../lp/dictionary.js';
import type { Simplex } from '../lp/simplex.js';
import { type BranchingRule, follow } from './branching.js';
import { type Branch, OpenNodes } from './nodes.js';
import type { Incumbent } from './program.js';

/** What a node takes beside its tableau, in words. */
const NODE_OVERHEAD = 100;

/** Covers the rounding in a quotient of two estimates. */
const ROUNDING = 1 + 2 ** -40;

export interface Search {
  /** At an optimum of the relaxation. */
  readonly simplex: Simplex;
  readonly rule: BranchingRule;
  /** By variable: whether it is an integer at every solution. */
  readonly isWhole: readonly boolean[];
  readonly incumbent: Incumbent;
  /** Looks for a solution near the optimum of each open node. */
  readonly heuristic?: (simplex: Simplex) => void;
  /** The words that open nodes may take before the search goes depth first. */
  readonly room: number;
}

/**
 * Leaves an optimal point in the incumbent, if there is one. From each node that it takes up, the search dives, since
 * solutions lie deep. A dive that is far deeper than the dimension is creeping along a face, and is broken off.
 */
export function* branchAndBound(search: Search): Task<void> {
  const { simplex, rule, incumbent } = search;
  const open = new OpenNodes(search.room);
  const postpone = (branch: Branch): void =>
    open.push({ parent: simplex.save(), branch, size: simplex.footprint + NODE_OVERHEAD });

  function* dive(branch: Branch | undefined): Task<void> {
    for (let depth = 0; ; depth++) {
      if (branch) follow(simplex, branch);
      const isFeasible = yield* simplex.reoptimize(incumbent.floor);
      if (branch) rule.learn?.(branch);
      if (!isFeasible || !fixByReducedCosts(search)) return;
      const branches = rule.choose();
      if (!branches) return void incumbent.offer(simplex.point());
      search.heuristic?.(simplex);
      branch = branches[0];
      if (depth > 2 * simplex.dimension) return branches.forEach(postpone);
      postpone(branches[1]);
    }
  }

  yield* dive(undefined);
  for (let node = open.pop(); node; node = open.pop()) {
    simplex.restore(node.parent);
    simplex.discard(node.parent);
    yield* dive(node.branch);
  }
}

/** Runs a search for some of its steps, and tells whether it has ended. */
export function* advance(search: Task<void>, steps: number): Task<boolean> {
  for (let step = 0; step < steps; step++) {
    if (search.next().done) return true;
    yield { phase: 'branching' };
  }
  return false;
}

/**
 * False if the node holds no better point. Otherwise bounds each whole nonbasic variable by how far it can move before
 * its reduced cost alone uses up the margin, and drops the columns that this fixes.
 */
function fixByReducedCosts({ simplex, incumbent, isWhole }: Search): boolean {
  const { tableau, nonbasic } = simplex;
  const exactMargin = incumbent.margin(tableau.entry(OBJECTIVE, VALUE), tableau.entry(OBJECTIVE, DENOMINATOR));
  const margin = exactMargin === undefined ? Infinity : Number(exactMargin) * ROUNDING;
  if (margin < 0) return false;
  for (let column = 0; column < nonbasic.length; column++) {
    const { id, rest, canRise, lowerEstimate, upperEstimate } = nonbasic[column];
    const reach = Math.floor(margin / Math.abs(tableau.estimate(OBJECTIVE, column)));
    if (!isWhole[id] || !(reach < upperEstimate - lowerEstimate) || reach > 2 ** 30) continue;
    simplex.restrict(id, canRise ? 1 : -1, rest + BigInt(canRise ? reach : -reach));
  }
  simplex.dropFixedColumns();
  return true;
}
