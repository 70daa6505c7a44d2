// Branch and bound (Land and Doig 1960; Dakin 1965).
//
// A node is closed only by a proof. Every branch tightens an integer bound on one of finitely many coordinates, so the
// search ends if those are bounded on the region.
import type { Task } from '../../tasks/task.js';
import { STEP } from '../lp/routes.js';
import { type BranchingRule, follow, opposite } from './branching.js';
import type { Node, OpenNodes, Path } from './nodes.js';
import type { Relaxation } from './relaxation.js';

/** A plunge goes on while it has lost at most this share of the gap that the best open node leaves. */
const PLUNGE_SHARE = 0.7;

/** A search is `done` when no better solution is left, and `stuck` at its limit or at a value that doubles cannot branch on. */
export type Ending = 'done' | 'stuck';

export class Tree {
  /** The nodes solved. */
  nodes = 0;
  /** The domain's mark at the root. */
  private root: number;
  private nextYield = 0;
  private nextReport = 1;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly rule: BranchingRule,
    readonly open: OpenNodes,
  ) {
    this.root = relaxation.domain.mark;
  }

  /** Takes up the best open node, and follows it down for a while, as a child is cheap to solve and solutions lie deep. */
  *plunge(heuristic?: () => Task<void>): Task<Ending | undefined> {
    const { relaxation, open, rule } = this;
    const { domain } = relaxation;
    const node = open.pop();
    if (!node) return 'done';
    if (node.bound < relaxation.floor || !this.moveTo(node)) return undefined;
    let { path, branch, estimate, bound } = node;
    for (let depth = 0, { mark } = domain; !branch || follow(relaxation, branch); depth++) {
      const outcome = yield* relaxation.solve();
      if (branch) rule.learn(branch, estimate - relaxation.estimate);
      this.nodes++;
      if (relaxation.work > this.nextYield) yield* this.pause(bound);
      if (outcome === 'closed') break;
      estimate = relaxation.estimate;
      bound = Math.min(bound, relaxation.bound);
      if (outcome === 'tied') {
        path = { parent: path, changes: this.changesSince(mark) };
        open.push({ path, estimate, bound, states: new Int8Array(relaxation.simplex.guide.arrays.states) });
        break;
      }
      if (relaxation.far) return 'stuck';
      relaxation.fixByReducedCosts();
      if (heuristic && depth === 0) {
        yield* heuristic();
        branch = undefined;
        continue;
      }
      branch = yield* rule.choose(relaxation);
      if (!branch) continue;
      path = { parent: path, changes: this.changesSince(mark) };
      mark = domain.mark;
      const states = new Int8Array(relaxation.simplex.guide.arrays.states);
      open.push({ path, branch: opposite(branch), estimate, bound, states });
      if (this.isWorthPlunging(estimate, depth)) continue;
      open.push({ path, branch, estimate, bound, states });
      break;
    }
    return undefined;
  }

  /** Leaves the domain as it is at the root. */
  leave(): void {
    this.relaxation.domain.undo(this.root);
  }

  /** Takes the present domain for that of the root. */
  keepRoot(): void {
    this.root = this.relaxation.domain.mark;
  }

  /** A plunge that is far deeper than the dimension is creeping along a face. */
  private isWorthPlunging(estimate: number, depth: number): boolean {
    const { floor, integers } = this.relaxation;
    const best = this.open.estimate;
    return depth <= 2 * integers.length && !(best - estimate > PLUNGE_SHARE * (best - floor));
  }

  private moveTo({ path, states }: Node): boolean {
    const { domain, simplex } = this.relaxation;
    this.leave();
    for (let step: Path | undefined = path; step; step = step.parent) {
      const { changes } = step;
      for (let at = 0; at < changes.length; at += 3) {
        if (!domain.tighten(changes[at], changes[at + 1], changes[at + 2])) return false;
      }
    }
    if (states) simplex.guide.adopt(states);
    return true;
  }

  private changesSince(mark: number): number[] {
    const { domain, program } = this.relaxation;
    const changes: number[] = [];
    for (const id of domain.changedSince(mark)) {
      if (program.isInteger[id]) changes.push(id, domain.lower[id], domain.upper[id]);
    }
    return changes;
  }

  /** Looking at all open nodes takes time, so the bound is reported as the tree grows by a fixed share. */
  private *pause(boundOfCurrent: number): Task<void> {
    const { relaxation } = this;
    this.nextYield = relaxation.work + STEP;
    if (this.nodes >= this.nextReport) {
      this.nextReport = 1.1 * this.nodes;
      relaxation.incumbent.limit(Math.max(boundOfCurrent, this.open.bound()));
    }
    yield { phase: 'branching' };
  }
}
