// What the operations share: making a definition from one side, and the checks on their operands.
import { DomainError, InputError } from '../../errors.js';
import { mapDirections } from '../../kernels/rows/index.js';
import { type IntegerMatrix, identity, matrixTimes } from '../../linalg/vectors.js';
import { checkDimension, checkShape } from '../../numbers/limits.js';
import { concatRows, rowsOf } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import type { Definition } from '../definition.js';
import { hasProperSublattice } from '../properties/normal-form.js';
import type { Side } from '../properties/sides.js';
import { isSparse } from '../sparse/constraints.js';

/** The definition with the rows of all the sides, which are on the same side and have the same width. */
export function define(kind: Definition['kind'], ...sides: readonly Side[]): Definition {
  const [{ side, rows: first }] = sides;
  const { width } = first;
  const [allRows, allLinear] = [sides.map((part) => part.rows), sides.flatMap((part) => part.linear)];
  const [rows, linear] = [concatRows(width, allRows), rowsOf(allLinear, width)];
  return side === 'generators'
    ? { kind, width, generators: { rays: rows, lines: linear } }
    : { kind, width, constraints: { inequalities: rows, equations: linear } };
}

/** Each row times a matrix of the given width. */
export function* mapSide(
  { side, rows, linear }: Side,
  matrix: IntegerMatrix,
  width: number,
  context: Context,
): Task<Side> {
  if (width > rows.width) checkShape(rows.count + linear.length, width);
  return { side, rows: yield* mapDirections(rows, matrix, width, context), linear: matrixTimes(linear, matrix, width) };
}

/** What an operation made, held to the limits of a file, so that it can be saved and opened again. */
export function derived(definition: Definition): Definition {
  const { kind, width, generators, constraints } = definition;
  if (isSparse(constraints)) return { ...definition, isDerived: true };
  checkDimension(kind === 'polytope' ? width - 1 : width);
  for (const rows of [generators?.rays, generators?.lines, constraints?.inequalities, constraints?.equations])
    checkShape(rows?.count ?? 0, width);
  return { ...definition, isDerived: true };
}

/** The identity on the rows of a new object, if its matrix is within the limits. */
export function unitRows(width: number): bigint[][] {
  checkShape(width, width);
  return identity(width);
}

export function checkSameKind({ definition: a }: Body, { definition: b }: Body): void {
  if (a.kind !== b.kind) throw new InputError(`expected a ${a.kind}, found a ${b.kind}`);
}

export function checkSameSpace(first: Body, second: Body): void {
  checkSameKind(first, second);
  const [a, b] = [first.definition, second.definition];
  if (a.width === b.width) return;
  const lift = a.kind === 'polytope' ? 1 : 0;
  throw new InputError(`the ambient dimensions differ: ${a.width - lift} and ${b.width - lift}`);
}

/** For an operation under which it is not plain what should become of a sublattice. */
export function refuseSublattice(operation: string, ...bodies: readonly Body[]): void {
  if (!bodies.some(({ definition }) => hasProperSublattice(definition))) return;
  throw new DomainError(`${operation} is not defined for an object with a sublattice; make one without it first`);
}
