// Bodies made from two: intersection, hull of the union, Minkowski sum and product; and the pyramid over one.
import { leadingWith } from '../../algorithms/hull/system.js';
import { DomainError } from '../../errors.js';
import { latticeKernel } from '../../linalg/lattices.js';
import { type IntegerMatrix, combination, compareVectors, identity, zeros } from '../../linalg/vectors.js';
import { checkShape } from '../../numbers/limits.js';
import { RowsBuilder, rowAt, rowsOf, selectRows, toMatrix } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import type { Definition, Sublattice } from '../definition.js';
import { description } from '../properties/description.js';
import { coneRays } from '../properties/hull.js';
import { latticeBasis } from '../properties/normal-form.js';
import { type Side, sideOf } from '../properties/sides.js';
import { checkSameKind, checkSameSpace, define, mapSide, refuseSublattice, unitRows } from './define.js';

/** The intersection of the two lattices, found as the pairs (x, y) in their product with x = y. */
function commonSublattice(a: Definition, b: Definition): Sublattice | undefined {
  if (!a.sublattice || !b.sublattice) return a.sublattice ?? b.sublattice;
  const { width } = a;
  const pairs = [
    ...latticeBasis(a).map((x) => [...x, ...zeros(width)]),
    ...latticeBasis(b).map((y) => [...zeros(width), ...y]),
  ];
  const differences = identity(width).map((unit) => [...unit, ...unit.map((entry) => -entry)]);
  return { generators: latticeKernel(pairs, differences).map((pair) => pair.slice(0, width)) };
}

function commonGrading({ grading: a }: Definition, { grading: b }: Definition): Definition['grading'] {
  if (a && b && compareVectors(a.form, b.form) !== 0) throw new DomainError('the cones have different gradings');
  return a ?? b;
}

export function* intersectionOf(a: Body, b: Body, context: Context): Task<Definition> {
  checkSameSpace(a, b);
  const sublattice = commonSublattice(a.definition, b.definition);
  const grading = commonGrading(a.definition, b.definition);
  const sides = [yield* sideOf('constraints', a, context), yield* sideOf('constraints', b, context)];
  return { ...define(a.definition.kind, ...sides), ...(sublattice && { sublattice }), ...(grading && { grading }) };
}

export function* hullOfUnion(a: Body, b: Body, context: Context): Task<Definition> {
  checkSameSpace(a, b);
  refuseSublattice('a hull or sum', a, b);
  const grading = commonGrading(a.definition, b.definition);
  const sides = [yield* sideOf('generators', a, context), yield* sideOf('generators', b, context)];
  return { ...define(a.definition.kind, ...sides), ...(grading && { grading }) };
}

/** Past this many pairs of points, it pays to drop the redundant ones first. */
const MOST_PAIRS_UNCHECKED = 10_000;

/** The generators of two polytopes, ready to be paired. */
function* pairable(a: Body, b: Body, context: Context): Task<[Side, Side]> {
  const [first, second] = [yield* sideOf('generators', a, context), yield* sideOf('generators', b, context)];
  if (first.rows.count * second.rows.count <= MOST_PAIRS_UNCHECKED) return [first, second];
  return [
    { ...first, rows: yield* coneRays(a, context) },
    { ...second, rows: yield* coneRays(b, context) },
  ];
}

/** The sums of all pairs of points, with the rays and lines of both. */
function* sumOfGenerators(a: Side, b: Side, context: Context): Task<Definition> {
  const { width } = a.rows;
  const others = toMatrix(selectRows(b.rows, leadingWith(1, b.rows)));
  checkMemory(8 * a.rows.count * others.length * width, context);
  checkShape(leadingWith(1, a.rows).length * others.length, width);
  const sums = new RowsBuilder(width);
  for (const index of leadingWith(1, a.rows)) {
    const point = rowAt(a.rows, index);
    for (const other of others)
      sums.pushRow(combination(other[0], point, point[0], other).with(0, point[0] * other[0]));
    yield;
  }
  const far = [a, b].map((side) => ({ ...side, rows: selectRows(side.rows, leadingWith(0, side.rows)) }));
  return define('polytope', { side: 'generators', rows: sums.finish(), linear: [] }, ...far);
}

export function* sumOf(a: Body, b: Body, context: Context): Task<Definition> {
  if (a.definition.kind === 'cone') return yield* hullOfUnion(a, b, context);
  checkSameSpace(a, b);
  refuseSublattice('a hull or sum', a, b);
  return yield* sumOfGenerators(...(yield* pairable(a, b, context)), context);
}

/** The maps of two factors into their product. Polytopes share x0. */
function embeddings(
  { kind, width: first }: Definition,
  { width: second }: Definition,
): [IntegerMatrix, IntegerMatrix, number] {
  const shared = kind === 'polytope' ? 1 : 0;
  const units = unitRows(first + second - shared);
  return [units.slice(0, first), [...units.slice(0, shared), ...units.slice(first)], units.length];
}

/** Generators are kept where both factors have them, since their product needs no hull; otherwise constraints. */
export function* productOf(a: Body, b: Body, context: Context): Task<Definition> {
  const { kind } = a.definition;
  checkSameKind(a, b);
  refuseSublattice('a product', a, b);
  const [left, right, width] = embeddings(a.definition, b.definition);
  const byGenerators =
    (yield* description(a, context)).side === 'generators' && (yield* description(b, context)).side === 'generators';
  const [first, second] = byGenerators
    ? yield* pairable(a, b, context)
    : [yield* sideOf('constraints', a, context), yield* sideOf('constraints', b, context)];
  const sides = [yield* mapSide(first, left, width, context), yield* mapSide(second, right, width, context)] as const;
  return byGenerators && kind === 'polytope' ? yield* sumOfGenerators(...sides, context) : define(kind, ...sides);
}

/** The base is at height t = 0 and the apex at (0, ..., 0, 1). An inequality b + a.x becomes b (1 - t) + a.x. */
export function* pyramidOver(body: Body, context: Context): Task<Definition> {
  refuseSublattice('a pyramid', body);
  const width = body.definition.width + 1;
  const [origin, ...axes] = unitRows(width);
  const given = yield* description(body, context);
  const height = axes.pop()!;
  const isGenerated = given.side === 'generators';
  const matrix = [isGenerated ? origin : combination(1n, origin, -1n, height), ...axes];
  const added = isGenerated ? combination(1n, origin, 1n, height) : height;
  return define('polytope', yield* mapSide(given, matrix, width, context), {
    side: given.side,
    rows: rowsOf([added], width),
    linear: [],
  });
}
