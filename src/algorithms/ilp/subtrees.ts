// A job of branch and bound: it goes on from some open nodes for a budget of work, and returns those that are then open.
//
// Each job builds its own relaxation. So nothing that a thread has done before can change a pivot, or the outcome.
import type { Vector } from '../../linalg/vectors.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { IntegerProgram } from '../lp/program.js';
import { STEP } from '../lp/routes.js';
import type { WarmStart } from '../lp/simplex.js';
import { IN_ORDER, type PseudoCosts, ReliabilityBranching } from './branching.js';
import { Incumbent } from './incumbent.js';
import { type Node, OpenNodes } from './nodes.js';
import { Relaxation } from './relaxation.js';
import { Tree } from './search.js';

/** The state of a search when a round begins. */
export interface Snapshot {
  readonly program: IntegerProgram;
  readonly start: WarmStart;
  /** The root's domain, by coordinate. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The incumbent's objective. */
  readonly value?: Ratio;
  /** Without them, a job branches in order. */
  readonly pseudoCosts?: PseudoCosts;
  /** For each job: its work, and the bytes of its open nodes. */
  readonly budget: number;
  readonly room: number;
}

export interface Subtrees {
  /** Its place in the round. */
  readonly place: number;
  readonly nodes: readonly Node[];
}

export interface Explored {
  readonly place: number;
  /** Undefined if the job has given up, at a node that took too long or that doubles cannot branch on. */
  readonly open?: readonly Node[];
  readonly solution?: Vector;
  readonly pseudoCosts?: PseudoCosts;
  readonly work: number;
  readonly nodes: number;
  readonly unboundedNodes: number;
}

/** A job cannot pause, so it gives up after so many times its budget. */
const MOST_OVERRUN = 16;

/** False if the search is stuck. */
function* plungeFor(tree: Tree, relaxation: Relaxation, budget: number): Task<boolean> {
  for (;;) {
    const ending = yield* tree.plunge();
    if (ending ?? relaxation.work >= budget) return ending !== 'stuck';
  }
}

function endsWithin(task: Task<boolean>, steps: number): boolean {
  let step = task.next();
  for (let taken = 0; !step.done && taken < steps; taken++) step = task.next();
  return (step.done ? step : task.return(false)).value === true;
}

function explore(snapshot: Snapshot, { place, nodes }: Subtrees, context: Context): Explored {
  const { program, lower, upper, budget } = snapshot;
  const incumbent = Incumbent.above(program, snapshot.value);
  const relaxation = new Relaxation(program, incumbent, context, snapshot.start);
  try {
    const { domain } = relaxation;
    const isOpen = lower.every((low, id) => domain.tighten(id, low, upper[id])) && domain.propagate(relaxation.floor);
    const rule = snapshot.pseudoCosts && new ReliabilityBranching(program.dimension, snapshot.pseudoCosts);
    const open = new OpenNodes(snapshot.room, isOpen ? nodes : []);
    const tree = new Tree(relaxation, rule ?? IN_ORDER, open);
    const hasEnded = endsWithin(plungeFor(tree, relaxation, budget), MOST_OVERRUN * (1 + budget / STEP));
    const { work, unboundedNodes } = relaxation;
    return {
      place,
      open: hasEnded ? open.all() : undefined,
      solution: incumbent.solution,
      pseudoCosts: rule?.pseudoCosts,
      work,
      nodes: tree.nodes,
      unboundedNodes,
    };
  } finally {
    relaxation.close();
  }
}

export const subtreeJobs: JobKind<Snapshot, Subtrees, Explored> = {
  name: 'branch and bound',
  open: (snapshot, context) => ({
    run: (job) => ({ result: explore(snapshot, job, context), remainder: [] }),
    close: () => undefined,
  }),
};
