// The objects that go with a body: the cone over it, its recession cone, its polar and its dual cone.
import { leadingWith } from '../../algorithms/hull/system.js';
import { splitLattice } from '../../linalg/lattices.js';
import { identity, negated, unitVector } from '../../linalg/vectors.js';
import { selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import type { Definition } from '../definition.js';
import { description } from '../properties/description.js';
import { latticeBasis } from '../properties/normal-form.js';
import { type Side, sideOf } from '../properties/sides.js';
import { define, mapSide, refuseSublattice } from './define.js';

/** Graded by x0, so that its points of degree 1 are the polytope's lattice points. */
export function* coneOver(body: Body, context: Context): Task<Definition> {
  const { width, sublattice } = body.definition;
  const grading = { form: unitVector(width, 0), undivided: true };
  return { ...define('cone', yield* description(body, context)), grading, ...(sublattice && { sublattice }) };
}

/** The slice x0 = 0 of a polytope's cone. */
export function* recessionCone(body: Body, context: Context): Task<Definition> {
  const { width, sublattice } = body.definition;
  const { side, rows, linear } = yield* description(body, context);
  const far = { side, linear, rows: side === 'generators' ? selectRows(rows, leadingWith(0, rows)) : rows };
  const withoutLead = identity(width).map((row) => row.slice(1));
  const cone = define('cone', yield* mapSide(far, withoutLead, width - 1, context));
  if (!sublattice) return cone;
  const { kernel } = splitLattice(latticeBasis(body.definition), unitVector(width, 0));
  return { ...cone, sublattice: { generators: kernel.map((row) => row.slice(1)) } };
}

function swapped({ side, rows, linear }: Side): Side {
  return { side: side === 'generators' ? 'constraints' : 'generators', rows, linear };
}

export function* dualCone(body: Body, context: Context): Task<Definition> {
  refuseSublattice('the dual cone', body);
  return define('cone', swapped(yield* description(body, context)));
}

/**
 * {y : x . y <= 1 for all x in P}. A point (1, x) of P gives the inequality (1, -x). If P holds the origin, then by
 * Farkas's lemma its inequalities (b, a), with x0 >= 0 among them, likewise give the generators (b, -a).
 */
export function* polar(body: Body, context: Context): Task<Definition> {
  refuseSublattice('the polar', body);
  const { width } = body.definition;
  const given = yield* description(body, context);
  const holdsOrigin = leadingWith(-1, given.rows).length === 0 && given.linear.every(([lead]) => lead === 0n);
  const side = holdsOrigin ? given : yield* sideOf('generators', body, context);
  const reflection = identity(width).map((row, index) => (index === 0 ? row : negated(row)));
  return define('polytope', swapped(yield* mapSide(side, reflection, width, context)));
}
