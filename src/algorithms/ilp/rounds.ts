// Branch and bound on threads, with the same result on any number of them.
//
// A long search goes on in rounds. Each deals the best open nodes out to jobs, which all start from one snapshot and see
// nothing of each other. Their solutions, pseudo-costs and open nodes are then taken in, in the order of the jobs. Sizes
// are counted in work, so one thread runs the very same jobs.
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import { type Task, uncounted } from '../../tasks/task.js';
import { STEP } from '../lp/routes.js';
import type { ReliabilityBranching } from './branching.js';
import { type Node, withFlatPath } from './nodes.js';
import type { Relaxation } from './relaxation.js';
import { type RoundSize, firstRound, roundSize } from './routes.js';
import type { Tree } from './search.js';
import { type Explored, type Snapshot, type Subtrees, subtreeJobs } from './subtrees.js';

const PHASE = { phase: 'branching' };

export class NodeRounds {
  /** The work from which on a round may begin. */
  private dueFrom: number;
  /** The work that the last round did for each node that it dealt out. */
  private ofDealt = Infinity;
  private readonly workAtRoot: number;

  /** Without a rule, the tree branches in order. */
  constructor(
    private readonly tree: Tree,
    private readonly relaxation: Relaxation,
    private readonly rule: ReliabilityBranching | undefined,
    private readonly context: Context,
  ) {
    this.workAtRoot = relaxation.work;
    this.dueFrom = relaxation.work + firstRound(context);
  }

  /** Undefined while the search is short, or has too few open nodes. */
  get due(): RoundSize | undefined {
    const { tree, relaxation } = this;
    if (relaxation.work < this.dueFrom || tree.nodes === 0) return undefined;
    const work = relaxation.work - this.workAtRoot;
    const history = { work, ofNode: work / tree.nodes, ofDealt: this.ofDealt };
    return roundSize(relaxation.program, history, tree.open.count, this.context);
  }

  *run(size: RoundSize): Task<void> {
    const { tree, relaxation, rule } = this;
    const jobs = this.deal(size);
    const snapshot = this.snapshot(size);
    const results: Explored[] = [];
    const collect = (result: Explored): void => void (results[result.place] = result);
    const round = { kind: subtreeJobs, shared: () => snapshot, jobs, collect, ...PHASE };
    yield* uncounted(runJobs(round, this.context), PHASE.phase);

    let work = 0;
    for (const result of results) {
      if (result.solution) relaxation.incumbent.offer(result.solution);
      if (result.pseudoCosts) rule?.takeIn(result.pseudoCosts, snapshot.pseudoCosts!);
      for (const node of result.open ?? jobs[result.place].nodes) tree.open.push(node);
      relaxation.unboundedNodes += result.unboundedNodes;
      tree.nodes += result.nodes;
      work += result.work;
    }
    relaxation.workElsewhere += work;
    this.ofDealt = work / jobs.reduce((dealt, { nodes }) => dealt + nodes.length, 0) || Infinity;
    // The node that a job gave up at is left to the search itself.
    if (results.some(({ open }) => !open)) this.dueFrom = 2 * relaxation.work;
    relaxation.incumbent.limit(tree.open.bound());
    // Searches take turns by their steps.
    for (let step = 0; step < work / STEP; step++) yield PHASE;
  }

  /** In turn, so that each job has some of the best. */
  private deal(size: RoundSize): Subtrees[] {
    const [{ open }, { floor }] = [this.tree, this.relaxation];
    const hands = Array.from({ length: size.jobs }, (): Node[] => []);
    for (let dealt = 0; dealt < size.nodes && open.count > 0;) {
      const node = open.pop()!;
      if (!(node.bound < floor)) hands[dealt++ % size.jobs].push(withFlatPath(node));
    }
    return hands.filter(({ length }) => length > 0).map((nodes, place) => ({ place, nodes }));
  }

  private snapshot({ jobs, budget }: RoundSize): Snapshot {
    const { tree, relaxation } = this;
    const { program, domain, incumbent, simplex } = relaxation;
    tree.leave();
    return {
      program,
      start: { exponents: simplex.guide.exponents, states: simplex.guide.arrays.states.slice() },
      lower: domain.lower.slice(0, program.dimension),
      upper: domain.upper.slice(0, program.dimension),
      value: incumbent.value,
      pseudoCosts: this.rule?.pseudoCosts,
      budget,
      room: tree.open.isDepthFirst ? 0 : tree.open.room / jobs,
    };
  }
}
