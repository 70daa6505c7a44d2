// Branch and cut (Padberg and Rinaldi 1991; Achterberg 2007): presolve, cut at the root, and search the tree, with dives
// and smaller searches for solutions on the way. When the incumbent has let the root fix many coordinates, all starts
// again on the rest.
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { IntegerProgram } from '../lp/program.js';
import { withBounds } from './bounding.js';
import { IN_ORDER, ReliabilityBranching } from './branching.js';
import { dive, divingRules } from './diving.js';
import type { Incumbent } from './incumbent.js';
import { OpenNodes, ROOT } from './nodes.js';
import { presolve } from './presolve.js';
import { type Far, type Relaxation, WHOLE } from './relaxation.js';
import { Root } from './root.js';
import { NodeRounds } from './rounds.js';
import { EFFORTS, type Effort, isWorthBounding, isWorthRestarting, nodeRoom } from './routes.js';
import { type Ending, Tree } from './search.js';

const ROUNDS_AFTER_RESTART = 1;
/** Dives may take this share of the work, and this much besides. */
const DIVING_SHARE = 0.05;
const DIVING_ALLOWANCE = 2e6;
/** So many times as much while there is no solution. */
const EAGERNESS = 4;
/** A neighbourhood is searched only if it fixes this share of the integer coordinates. */
const LEAST_FIXED = 0.4;

/** Leaves an optimum in the incumbent, if there is one and the effort has no limit. The objective must have a bound. */
export function* branchAndCut(
  program: IntegerProgram,
  incumbent: Incumbent,
  effort: Effort,
  context: Context,
): Task<Ending> {
  for (;;) {
    const presolved = yield* presolve(program);
    if (!presolved) return 'done';
    incumbent = incumbent.within(presolved.program, presolved.lift);
    const root = new Root(presolved.program, incumbent, context);
    let ending, openSides;
    try {
      ending = yield* search(root, effort, context);
      if (ending === 'done') return ending;
      program = ending === 'stuck' ? presolved.program : root.relaxation.narrowed();
      openSides = ending === 'bound' ? root.relaxation.openSides() : undefined;
    } finally {
      root.close();
    }
    const { far } = root.relaxation;
    if (ending === 'stuck')
      return far && effort.splits ? yield* split(program, far, incumbent, effort, context) : ending;
    if (root.hasCut) effort = { ...effort, rounds: Math.min(effort.rounds, ROUNDS_AFTER_RESTART) };
    if (!openSides) continue;
    program = yield* withBounds(program, openSides, incumbent.floor, context);
    effort = { ...effort, mayBound: false };
  }
}

/** Branches where a node cannot: each side is a program of its own, with the new bound as an exact integer. */
function* split(
  program: IntegerProgram,
  { id, below }: Far,
  incumbent: Incumbent,
  effort: Effort,
  context: Context,
): Task<Ending> {
  const sides = [
    { ...program, upper: program.upper.with(id, below) },
    { ...program, lower: program.lower.with(id, below + 1n) },
  ];
  const lesser = { rounds: 0, nodes: effort.nodes, splits: effort.splits! - 1 };
  let ending: Ending = 'done';
  for (const side of sides) {
    const view = incumbent.within(side, (point) => point, false);
    if ((yield* branchAndCut(side, view, lesser, context)) === 'stuck') ending = 'stuck';
    yield;
  }
  return ending;
}

/** It may ask for a restart, or for one with more bounds. Then the domain is that of the root. */
function* search(root: Root, effort: Effort, context: Context): Task<Ending | 'restart' | 'bound'> {
  if (!(yield* root.solve())) return 'done';
  if (isWorthRestarting(root.relaxation, 0)) return 'restart';
  if (!(yield* root.cut(effort.rounds))) return 'done';
  const { relaxation } = root;
  const { incumbent, simplex } = relaxation;
  const rule = new ReliabilityBranching(relaxation.program.dimension);
  const heuristics = new Heuristics(relaxation, rule, effort, context);
  const tree = new Tree(relaxation, effort.isInOrder ? IN_ORDER : rule, new OpenNodes(nodeRoom(context), [ROOT]));
  const rounds = new NodeRounds(tree, relaxation, effort.isInOrder ? undefined : rule, context);
  const rootStates = simplex.guide.arrays.states.slice();
  const openSides = effort.mayBound ? relaxation.openSides().length : 0;
  let { point } = incumbent;
  while (tree.nodes < effort.nodes) {
    const isHeuristicDue = heuristics.isDue(tree.nodes);
    const round = effort.nodes === Infinity && !isHeuristicDue && rounds.due;
    if (tree.nodes === 0 && !relaxation.far && isHeuristicDue) {
      yield* heuristics.run(0);
      if (!(yield* root.solve())) return 'done';
    } else if (round) {
      yield* rounds.run(round);
    } else {
      const ending = yield* tree.plunge(isHeuristicDue ? () => heuristics.run(tree.nodes) : undefined);
      if (ending) return ending;
    }
    const needsBounds = isWorthBounding(openSides, relaxation.unboundedNodes, context);
    if (incumbent.point === point && !needsBounds) continue;
    ({ point } = incumbent);
    tree.leave();
    simplex.guide.adopt(rootStates);
    if (!(yield* root.solve())) return 'done';
    if (needsBounds) return 'bound';
    if (isWorthRestarting(relaxation, tree.nodes)) return 'restart';
    tree.keepRoot();
  }
  return 'stuck';
}

/** Looks for solutions below an open node. */
class Heuristics {
  private readonly rules;
  private dives = 0;
  private divingWork = 0;
  private nextNeighbourhood: number;

  constructor(
    private readonly relaxation: Relaxation,
    pseudoCosts: ReliabilityBranching,
    private readonly effort: Effort,
    private readonly context: Context,
  ) {
    this.rules = effort.isInOrder ? [] : divingRules(relaxation, pseudoCosts);
    this.nextNeighbourhood = effort.searchesNeighbourhoods ? 0 : Infinity;
  }

  isDue(nodes: number): boolean {
    return this.mayDive(nodes) || nodes >= this.nextNeighbourhood;
  }

  *run(nodes: number): Task<void> {
    const { relaxation, rules } = this;
    if (this.mayDive(nodes)) {
      const { work } = relaxation;
      yield* dive(relaxation, rules[this.dives++ % rules.length], DIVING_ALLOWANCE + 2 * work);
      this.divingWork += relaxation.work - work;
      return;
    }
    this.nextNeighbourhood = 100 + 3 * nodes;
    const program = this.neighbourhood();
    if (!program) return;
    const incumbent = relaxation.incumbent.within(program, (point) => point, false);
    yield* branchAndCut(program, incumbent, EFFORTS.neighbourhood, this.context);
  }

  private mayDive(nodes: number): boolean {
    const { dives, rules, relaxation } = this;
    const charged = this.divingWork / (relaxation.incumbent.point ? 1 : EAGERNESS);
    if (nodes === 0) return dives < rules.length && charged < DIVING_ALLOWANCE + DIVING_SHARE * relaxation.work;
    return rules.length > 0 && charged < DIVING_SHARE * relaxation.work && nodes > 10 * dives;
  }

  /**
   * The program with the coordinates fixed on which the node's optimum and the incumbent agree (Danna, Rothberg and Le
   * Pape 2005). Without an incumbent, those are fixed that are whole at the node (Berthold 2014).
   */
  private neighbourhood(): IntegerProgram | undefined {
    const { relaxation } = this;
    const { program, integers, incumbent } = relaxation;
    const { solution } = incumbent;
    const [lower, upper] = [program.lower.slice(), program.upper.slice()];
    let fixed = 0;
    for (const id of integers) {
      const value = relaxation.valueOf(id);
      const target = solution ? Number(solution[1 + id] / solution[0]) : Math.round(value);
      if (!(Math.abs(value - target) < WHOLE)) continue;
      lower[id] = upper[id] = BigInt(target);
      fixed++;
    }
    return fixed >= LEAST_FIXED * integers.length ? { ...program, lower, upper } : undefined;
  }
}
