// Normaliz's `constraints` and `hom_constraints`, tabular (`1 2 <= 3`) or symbolic
// (`x[1] + 2x[2] <= 3;`). Each constraint becomes one row of an ordinary input type.

import { checkShape } from '../../numbers/limits.js';
import { type Entry, integerRow, negated, signOf, sum } from '../entries.js';
import { denseForm, difference, readExpression } from '../expression.js';
import { content } from '../../linalg/vectors.js';
import { readMatrix } from '../text/matrix.js';
import type { Scanner } from '../text/scanner.js';
import { quoted } from '../text/source.js';
import type { InputType, Item } from './types.js';

/** `coefficients . x + constant`, compared with 0. */
interface Comparison {
  coefficients: Entry[];
  constant: Entry;
  relation: string;
}

function readRelation(scanner: Scanner): string {
  const relation = scanner.take(/<=|>=|[<>=~]/y);
  if (relation === undefined) throw scanner.unexpected('one of <=, >=, =, <, > and ~');
  return relation;
}

function readTabular(scanner: Scanner, width: number): Comparison {
  const [coefficients] = readMatrix(scanner, { count: 1, width }, true);
  const relation = readRelation(scanner);
  return { coefficients, relation, constant: negated(scanner.number('the right-hand side')) };
}

function readSymbolic(scanner: Scanner, width: number): Comparison {
  const columnOf = (name: string, offset: number): number => {
    const column = Number(/^x\[(\d+)\]$/i.exec(name)?.[1]);
    if (column >= 1 && column <= width) return column;
    throw scanner.source.error(`expected a variable from x[1] to x[${width}], found ${quoted(name)}`, offset);
  };
  const grammar = { columnOf, hasParentheses: false };
  const left = readExpression(scanner, grammar);
  const relation = readRelation(scanner);
  const [constant, ...coefficients] = denseForm(difference(left, readExpression(scanner, grammar)), width + 1);
  return { coefficients, relation, constant };
}

function readModulus(scanner: Scanner): Entry {
  scanner.expectSymbol('(');
  const modulus = scanner.number('the modulus');
  scanner.expectSymbol(')');
  return modulus;
}

/**
 * Whether f(x) >= 1 misses a lattice point with f(x) > 0. Cleared of denominators by the factor s,
 * the form takes the values b + gZ, where g is the gcd of its coefficients. A point is missed when
 * the least positive one is below s.
 */
function strictnessLosesPoints(coefficients: readonly Entry[], constant: Entry): boolean {
  const [scale, offset, ...scaled] = integerRow([1, constant, ...coefficients]);
  const step = content(scaled);
  const least = step === 0n ? offset : ((offset % step) + step) % step || step;
  return least > 0n && least < scale;
}

function typeOf(relation: string, isInhomogeneous: boolean): InputType {
  const type = relation === '=' ? 'equations' : relation === '~' ? 'congruences' : 'inequalities';
  return isInhomogeneous ? `inhom_${type}` : type;
}

function readConstraint(scanner: Scanner, width: number, isSymbolic: boolean, isHomogenised: boolean): Item {
  const offset = scanner.next();
  const comparison = isSymbolic ? readSymbolic(scanner, width) : readTabular(scanner, width);
  const { relation } = comparison;
  const modulus = relation === '~' ? [readModulus(scanner)] : [];
  if (isSymbolic) scanner.expectSymbol(';');

  const isUpperBound = relation.startsWith('<');
  const coefficients = isUpperBound ? comparison.coefficients.map(negated) : comparison.coefficients;
  let constant = isUpperBound ? negated(comparison.constant) : comparison.constant;
  const isStrict = relation === '<' || relation === '>';
  if (isStrict) {
    const refuse = (reason: string): Error =>
      scanner.source.error(`${reason}; write "${relation}=" with the bound that you mean`, offset);
    if (isHomogenised) throw refuse('hom_constraints cannot be strict');
    if (strictnessLosesPoints(coefficients, constant)) {
      throw refuse('a strict inequality moves its bound by 1, which with these fractions would lose lattice points');
    }
    constant = sum(constant, -1);
  }
  const isInhomogeneous = !isHomogenised && (isStrict || signOf(constant) !== 0);
  const row = [...coefficients, ...(isInhomogeneous || isHomogenised ? [constant] : []), ...modulus];
  return { type: typeOf(relation, isInhomogeneous), rows: [row], offset };
}

/** In `hom_constraints` the last coordinate multiplies the right-hand side. */
export function readConstraints(
  scanner: Scanner,
  dimension: number,
  isHomogenised: boolean,
  add: (item: Item) => void,
): void {
  const count = scanner.count('the number of constraints');
  const isSymbolic = scanner.takeKeyword('symbolic');
  const width = isHomogenised ? dimension - 1 : dimension;
  if (width < 0) throw scanner.source.error('hom_constraints needs an ambient dimension of at least 1', scanner.at);
  scanner.source.placing(scanner.at, () => checkShape(count, width));
  for (let index = 0; index < count; index++) add(readConstraint(scanner, width, isSymbolic, isHomogenised));
}
