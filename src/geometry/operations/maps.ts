// Images and preimages under the map that takes a homogeneous row x to x * M.
import { leadingWith } from '../../algorithms/hull/system.js';
import { DomainError, InputError } from '../../errors.js';
import { inverse } from '../../linalg/echelon.js';
import { type IntegerMatrix, transpose } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import type { Definition } from '../definition.js';
import { description } from '../properties/description.js';
import { sideOf } from '../properties/sides.js';
import { define, mapSide, refuseSublattice } from './define.js';

/** Whether x0 goes to a positive multiple of itself. */
function isAffine(matrix: IntegerMatrix): boolean {
  return matrix.every(([lead], index) => (index === 0 ? lead > 0n : lead === 0n));
}

function checkSize(found: number, what: string, { kind, width }: Definition): void {
  const note = kind === 'polytope' ? ', one more than the ambient dimension' : '';
  if (found !== width) throw new InputError(`expected ${width} ${what}${note}, found ${found}`, { part: 'matrix' });
}

/** An invertible affine map carries constraints along. Any other needs generators. */
export function* image(body: Body, matrix: IntegerMatrix, width: number, context: Context): Task<Definition> {
  const { kind } = body.definition;
  checkSize(matrix.length, 'rows', body.definition);
  if (kind === 'polytope' && width === 0) throw new InputError('expected at least one column', { part: 'matrix' });
  refuseSublattice('an image', body);
  const given = yield* description(body, context);
  const keepsInfinity = kind === 'cone' || isAffine(matrix);
  const inverted = given.side === 'constraints' && keepsInfinity && matrix.length === width && inverse(matrix);
  if (inverted) return define(kind, yield* mapSide(given, transpose(inverted.numerators, width), width, context));
  const mapped = yield* mapSide(yield* sideOf('generators', body, context), matrix, width, context);
  if (!keepsInfinity && (leadingWith(-1, mapped.rows).length > 0 || mapped.linear.some(([lead]) => lead !== 0n))) {
    throw new DomainError(
      'this projective map takes the polytope across infinity: [1, x] * M must not lead with a negative entry',
    );
  }
  return define(kind, mapped);
}

export function* preimage(body: Body, matrix: IntegerMatrix, width: number, context: Context): Task<Definition> {
  const { kind } = body.definition;
  checkSize(width, 'columns', body.definition);
  if (kind === 'polytope' && !isAffine(matrix)) {
    throw new InputError('expected an affine map, whose first column is 1, 0, ..., 0', { part: 'matrix' });
  }
  refuseSublattice('a preimage', body);
  const given = yield* description(body, context);
  const inverted = given.side === 'generators' && matrix.length === width && inverse(matrix);
  if (inverted) return define(kind, yield* mapSide(given, inverted.numerators, width, context));
  return define(
    kind,
    yield* mapSide(yield* sideOf('constraints', body, context), transpose(matrix, width), matrix.length, context),
  );
}
