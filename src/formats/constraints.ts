// Constraints as people type them, one to a line or split by commas or semicolons:
//
//   maximize x + 2y       # optional
//   2x + 3y <= 12, 0 <= x <= 5
//   x, y >= 0
//
// Variables are free unless bounded, and take their columns in the order of first mention.

import type { Document, ReadOptions, Sense } from './document.js';
import { ratioOf } from './entries.js';
import { Exponents } from './exponents.js';
import { type Grammar, NAME, type SparseForm, denseForm, readExpression, unknownVariable } from './expression.js';
import { LinearSystem, type Relation, relationOf } from './system.js';
import { Scanner } from './text/scanner.js';
import { type Source, quoted } from './text/source.js';

const COMMENT = /(?:#|\/\/).*/y;
const SEPARATOR = /[\n,;]/y;
/** Before a relation, `max` and `min` are variables. */
const SENSE = /(?:max|min)(?:imi[sz]e)?(?: *:| (?![^\n,;#]*[<>=≤≥⩽⩾]))/iy;
const NAME_IN_LIST = new RegExp(`${NAME.source}(?= *,)`, 'uy');
/** As in `0 <= x, y <= 5`, by which a textbook bounds both variables on both sides. */
const SHARED_RANGE = /^[^#\n]*?(?:<=|≤) *\p{L}\w* *, *(?:\p{L}\w* *, *)*\p{L}\w* *(?:<=|≤)/mu;
/** Words that would pass for a variable in `x <= inf` or `x >= 0 integer`. */
const NON_VARIABLE = /^(?:inf(?:inity)?|int(?:egers?)?|binary|free|real)$/i;

function takeRelation(scanner: Scanner): Relation | undefined {
  const offset = scanner.next();
  const symbol = scanner.take(/<=|>=|=<|=>|!=|<>|==?|[<>≤≥⩽⩾≠]/y);
  if (symbol === '<' || symbol === '>') {
    const forIntegers = symbol === '<' ? 'x < 3 is x <= 2' : 'x > 3 is x >= 4';
    const advice = `write "${symbol}=" (for whole numbers, ${forIntegers})`;
    throw scanner.source.error(`a polyhedron is closed, so it cannot have the strict "${symbol}": ${advice}`, offset);
  }
  if (symbol === '!=' || symbol === '<>' || symbol === '≠') {
    throw scanner.source.error(`"${symbol}" is not supported: it does not describe a convex set`, offset);
  }
  return symbol === undefined ? undefined : relationOf(symbol);
}

/** The left side of a constraint: one expression, or several variables as in `x, y >= 0`. */
function readSubjects(scanner: Scanner, grammar: Grammar): SparseForm[] {
  const subjects: SparseForm[] = [];
  for (;;) {
    const isListed = scanner.peek(NAME_IN_LIST) !== undefined;
    subjects.push(readExpression(scanner, grammar));
    if (!isListed) return subjects;
    scanner.expectSymbol(',');
  }
}

/** A constraint, or a chain of them such as `0 <= x <= y <= 5`. */
function readChain(scanner: Scanner, grammar: Grammar, system: LinearSystem): void {
  let subjects = readSubjects(scanner, grammar);
  let relation = takeRelation(scanner);
  if (relation === undefined) throw scanner.unexpected('<=, >= or =');
  while (relation !== undefined) {
    const right = readExpression(scanner, grammar);
    for (const left of subjects) system.add(left, relation, right);
    subjects = [right];
    relation = takeRelation(scanner);
  }
}

/** Refuses such a word, unless it is somewhere a term of a sum or the subject of a constraint. */
function refuseNonVariables(source: Source, { mentions }: LinearSystem): void {
  for (const [name, offset] of mentions) {
    if (offset === undefined || !NON_VARIABLE.test(name)) continue;
    const asTerm = `\\b${name} *[-+]|[\\w)] *[-+] *[\\d.]*[ *]*${name}\\b|\\b${name} *[<>=≤≥]+ *-?[\\d.]+ *(?:$|[,;#])`;
    if (new RegExp(asTerm, 'm').test(source.text)) continue;
    const advice = 'leave out an infinite bound, and say --integer for whole numbers';
    throw source.error(`${quoted(name)} has no meaning here, and would be taken for a variable: ${advice}`, offset);
  }
}

export function readConstraints(source: Source, options: ReadOptions): Document {
  const scanner = new Scanner(source, { comment: COMMENT, hasLineEnds: true });
  const system = new LinearSystem(source);
  const { variables = [] } = options;
  for (const name of variables) system.columnOf(name);
  if (system.columns.size < variables.length) throw source.error('the option variables repeats a name');
  const columnOf = (name: string, offset: number): number => {
    if (options.variables && !system.columns.has(name))
      throw source.error(unknownVariable(name, options.variables), offset);
    return system.columnOf(name, offset);
  };
  const grammar = { columnOf, hasParentheses: true, exponents: new Exponents(source) };
  let goal: { sense: Sense; form: SparseForm } | undefined;
  while (!scanner.isAtEnd()) {
    if (scanner.take(SEPARATOR) !== undefined) continue;
    const sense = scanner.take(SENSE);
    if (sense === undefined) readChain(scanner, grammar, system);
    else if (goal !== undefined) throw source.error('there can be only one objective', scanner.at);
    else goal = { sense: /^max/i.test(sense) ? 'maximize' : 'minimize', form: readExpression(scanner, grammar) };
    if (!scanner.isAtEnd() && scanner.take(SEPARATOR) === undefined)
      throw scanner.unexpected('a comma or the end of the line');
  }
  if (system.width === 1) throw source.error('expected constraints such as 2x + 3y <= 12, found no variable', 0);
  grammar.exponents.check(system.columns.keys());
  refuseNonVariables(source, system);
  const range = SHARED_RANGE.exec(source.text);
  if (range)
    source.note('a comma ends a constraint, so "0 <= x, y <= 5" bounds x only below and y only above', range.index);
  const objective = goal && { sense: goal.sense, form: denseForm(goal.form, system.width).map(ratioOf), integers: [] };
  return { ...system.toDocument(), objective };
}
