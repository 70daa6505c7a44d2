// The multiplicity of a cone that is given by constraints, without its hull: Lawrence's formula over the vertices that
// reverse search visits.
//
// This is the signed sum of signed-sum.ts, with the degree form as the apex of every simplex and the search's target as
// its perturbation. A simplex stands on the normals at one vertex. If its determinant is D, and the target's column is
// (w_0, ..., w_d), its constant term is (-w_0)^d / (D w_1 ... w_d). D is a multiple of the vertex's degree, so a first
// pass over the tree gives a multiple of the total's denominator.
import { openTriangulation } from '../../kernels/triangulation/index.js';
import { unitVector } from '../../linalg/vectors.js';
import type { Ratio } from '../../numbers/ratio.js';
import { type Rows, concatRows, rowsOf } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import { type Context, checkHeap } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type SearchTree, type TreePart, searchPart, wholeTree } from '../cones/search-tree.js';
import { budgetFor } from '../cones/simplex-ranges.js';
import { ScaledSum, commonMultipleOfProducts, overProduct, product, unscale } from './exact-sum.js';

interface VertexSum {
  readonly root: Rows;
  /** Not in the first pass. */
  readonly denominator?: bigint;
}

/** The generators of the dual cone, with the apex first. */
export function withDegreeFirst(constraints: Rows): Rows {
  const { width } = constraints;
  return concatRows(width, [rowsOf([unitVector(width, 0)], width), constraints]);
}

/** A result lists the determinants, or else is one part of a `ScaledSum`. It is null if the target is not generic. */
export const vertexJobs: JobKind<VertexSum, TreePart, bigint[] | null> = {
  name: 'vertex search',
  open({ root, denominator }, context) {
    const steps = openTriangulation(root, true, context);
    const rank = root.count;
    const budget = budgetFor(denominator ?? 1n) / (512 * rank);
    return {
      run(part) {
        const sum = denominator ? new ScaledSum(denominator) : undefined;
        const listed: bigint[] = [];
        let isGeneric = true;
        const remainder = searchPart(steps, part, budget, ({ determinants, targets }) => {
          for (let index = 0, at = 0; index < determinants.length; index++, at += rank) {
            let divisor = determinants[index];
            for (let row = 1; row < rank; row++) {
              if (sum) divisor *= targets[at + row];
              else isGeneric &&= targets[at + row] !== 0n;
            }
            if (sum) sum.add((-targets[at]) ** BigInt(rank - 1), divisor);
            else listed.push(divisor);
          }
        });
        return { result: sum ? [sum.scaled] : isGeneric ? listed : null, remainder };
      },
      close: () => steps.close(),
    };
  },
};

/** Gives up if the target is not generic. */
export function* sumByVertices(tree: SearchTree, context: Context): Task<Ratio | undefined> {
  const { root } = tree;
  const pass = { kind: vertexJobs, jobs: [wholeTree(tree)] };
  const determinants: bigint[] = [];
  let isGeneric = true;
  function list(found: bigint[] | null): boolean {
    for (const determinant of found ?? []) determinants.push(determinant);
    checkHeap(256 * determinants.length, context);
    return !(isGeneric &&= found !== null);
  }
  yield* runJobs({ ...pass, shared: () => ({ root }), collect: list, phase: 'finding the vertices' }, context);
  if (!isGeneric) return undefined;

  const factors = commonMultipleOfProducts(determinants, root.count);
  const shared = { root, denominator: product(factors) };
  let scaled = 0n;
  const collect = (parts: bigint[] | null): void => void (scaled += parts![0]);
  yield* runJobs({ ...pass, shared: () => shared, collect, phase: 'adding volumes' }, context);
  return yield* overProduct(unscale(scaled), factors);
}
