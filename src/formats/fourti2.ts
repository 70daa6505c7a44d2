// 4ti2's sets of files, each "rows columns" and then its entries:
//
//   .mat    the matrix A                    .lat        or a basis of the lattice in which x lies
//   .rel    A x  <, = or >  b  (default =)  .rhs        b (default 0)
//   .sign   1, -1 or 0 for a free variable  .lb, .ub    bounds, with * for none
//   .cost   a form to minimise over Z^n     .zsol       a solution z, where there is no .rhs: then b = A z
//
// The set is a cone, or a polytope when it has a right-hand side or bounds. Without .sign, a cone's variables are
// non-negative, as for `hilbert` and `rays`, and a polytope's are free, as for `zsolve`; with a .zsol they are
// non-negative, as for `minimize`.

import type { Definition } from '../geometry/definition.js';
import { checkShape } from '../numbers/limits.js';
import { type COMPANIONS, type Document, type ReadOptions, companionName } from './document.js';
import { type Entry, constraintsOf, integerRow, isWhole, negated, product, ratioOf, sum, unitRow } from './entries.js';
import { decode } from './text/decode.js';
import { readMatrix, readShape } from './text/matrix.js';
import { Scanner } from './text/scanner.js';
import { Source } from './text/source.js';

/** The words for -1, 0 and 1 in a .rel file and in a .sign file. */
const RELATIONS = [/(?:-1|<=?)(?!\S)/y, /(?:0|==?)(?!\S)/y, /(?:\+?1|>=?)(?!\S)/y];
const SIGNS = [/-(?:1|h|hilbert)?(?!\S)/iy, /(?:0|f|free)(?!\S)/iy, /(?:\+?(?:1|h|hilbert)|\+)(?!\S)/iy];

function readDirection(scanner: Scanner, words: readonly RegExp[], expected: string): number {
  const index = words.findIndex((word) => scanner.take(word) !== undefined);
  if (index < 0) throw scanner.unexpected(expected);
  return index - 1;
}

function readSign(scanner: Scanner): number {
  if (scanner.peek(/(?:2|g|graver)(?!\S)/iy) === undefined) return readDirection(scanner, SIGNS, 'the sign 1, -1 or 0');
  throw scanner.source.error(
    'the sign 2 is not supported: it asks for a union of cones; write 0 for a free variable',
    scanner.at,
  );
}

const readRelation = (scanner: Scanner): number => readDirection(scanner, RELATIONS, 'the relation <, > or =');
const readNumber = (scanner: Scanner): Entry => scanner.number();
const readBound = (scanner: Scanner): Entry | undefined =>
  scanner.takeSymbol('*') ? undefined : scanner.number('a number or "*"');

function readInteger(scanner: Scanner): Entry {
  const entry = scanner.number();
  if (!isWhole(entry)) throw scanner.source.error('expected a whole number, found a fraction', scanner.at);
  return entry;
}

function valueAt(row: readonly Entry[], point: readonly Entry[]): Entry {
  return row.reduce((total, entry, column) => sum(total, product(entry, point[column])), 0);
}

/** The one row of a companion file, if there is that file. */
function readCompanion<T>(
  main: Source,
  options: ReadOptions,
  extension: (typeof COMPANIONS)[number],
  length: number,
  readEntry: (scanner: Scanner) => T,
): T[] | undefined {
  const content = options.companions?.[extension];
  if (content === undefined) return undefined;
  const scanner = new Scanner(new Source(decode(content), companionName(main.name ?? '', extension)));
  const { count, width } = readShape(scanner);
  if (count !== 1 || width !== length)
    throw scanner.source.error(`expected the size "1 ${length}", found "${count} ${width}"`, scanner.at);
  const row = Array.from({ length }, () => readEntry(scanner));
  scanner.expectEnd();
  return row;
}

export function readFourti2(source: Source, options: ReadOptions): Document {
  const scanner = new Scanner(source);
  const shape = readShape(scanner);
  const matrix = readMatrix(scanner, shape);
  scanner.expectEnd();
  const isLattice = source.plainName.endsWith('.lat');
  const system = isLattice ? [] : matrix;
  const dimension = shape.width;
  source.placing(undefined, () => checkShape(shape.count + dimension, dimension));
  if (isLattice && !matrix.every((row) => row.every(isWhole)))
    throw source.error('a lattice basis needs whole numbers', source.text.search(/[./]|e-/i));

  const relations = readCompanion(source, options, 'rel', system.length, readRelation);
  const givenSide = readCompanion(source, options, 'rhs', system.length, readNumber);
  if (givenSide && options.companions?.zsol !== undefined)
    source.note('the .zsol file was not read, as there is a .rhs');
  const solution = givenSide ? undefined : readCompanion(source, options, 'zsol', dimension, readInteger);
  const rightSide = solution ? system.map((row) => valueAt(row, solution)) : givenSide;
  const lower = readCompanion(source, options, 'lb', dimension, readBound);
  const upper = readCompanion(source, options, 'ub', dimension, readBound);
  const signs = readCompanion(source, options, 'sign', dimension, readSign);
  const isPolytope = (rightSide ?? lower ?? upper) !== undefined;
  const width = isPolytope ? dimension + 1 : dimension;
  const lift = (constant: Entry, row: readonly Entry[]): readonly Entry[] => (isPolytope ? [constant, ...row] : row);

  const inequalities: (readonly Entry[])[] = [];
  const equations: (readonly Entry[])[] = [];
  const compare = (row: readonly Entry[], direction: number, bound: Entry | undefined): void => {
    if (bound === undefined) return;
    const form = lift(negated(bound), row);
    (direction === 0 ? equations : inequalities).push(direction < 0 ? form.map(negated) : form);
  };
  system.forEach((row, index) => compare(row, relations?.[index] ?? 0, rightSide?.[index] ?? 0));
  for (let column = 0; column < dimension; column++) {
    const variable = unitRow(dimension, column);
    const sign = signs?.[column] ?? (isPolytope && !solution ? 0 : 1);
    if (sign !== 0) compare(variable, sign, 0);
    compare(variable, 1, lower?.[column]);
    compare(variable, -1, upper?.[column]);
  }

  const basis = [
    ...(isPolytope ? [solution ? [1, ...solution] : unitRow(width, 0)] : []),
    ...matrix.map((row) => lift(0, row)),
  ];
  const definition: Definition = {
    kind: isPolytope ? 'polytope' : 'cone',
    width,
    constraints: constraintsOf(width, inequalities, equations),
    sublattice: isLattice ? { generators: basis.map(integerRow) } : undefined,
  };
  if (!isPolytope && options.companions?.cost !== undefined)
    source.note('the .cost file was not read: beside a cone, it is a term order for Gröbner bases');
  const cost = isPolytope ? readCompanion(source, options, 'cost', dimension, readNumber) : undefined;
  const integers = Array.from({ length: dimension }, (_, column) => column);
  return { definition, objective: cost && { sense: 'minimize', form: lift(0, cost).map(ratioOf), integers } };
}
