// The statements of a typed program.
//
//   objective    = ("max" | "min") { name ("=" | ":") } sum [ tag ]
//   constraint   = [ label | tag ] subjects relation sum { relation sum } [ kinds ] [ tag ]
//   declaration  = names kinds | kinds names
//
// Line ends, commas, semicolons, "and" and headings such as "subject to" stand between them.

import { type SparseForm, constantOf } from '../expression.js';
import type { Relation } from '../system.js';
import { quoted } from '../text/source.js';
import { Cursor } from './cursor.js';
import { DeclarationReader } from './declarations.js';
import type { Doubts } from './doubts.js';
import { QUANTIFIER, rangesOf } from './families.js';
import type { Declaration } from './kinds.js';
import { type TypedModel, loneColumn } from './model.js';
import { SideReader } from './sides.js';
import { HEADING, IN_NAME, LABEL, LEADING_TAG, LETTER, OBJECTIVE_NAME, SENSE, TRAILING_TAG } from './words.js';

const SEPARATOR = /[\n,;{}]|\.(?=\s|$)/y;
/** What `--readable` prints above constraints. */
const VARIABLE_LIST = /\s*variables *:(?![^\n]*[<>=≤≥])/iy;
const TITLE = /(?:facets|equations) \((?:\d+|streamed)\):/y;
const IN_STATEMENT = `(?:(?!${HEADING.source})[^\\n,;]|(?<=[-+] *)\\n)*`;
/** What follows `max` where it is a variable, as in `max - x <= 3`, or part of a label, as in `max demand: x <= 3`. */
const NO_OBJECTIVE = new RegExp(
  `[,*/]|(?=[-+<>=≤≥⩽⩾])${IN_STATEMENT}[<>=≤≥⩽⩾]|${LETTER}[${IN_NAME} ]*:${IN_STATEMENT}[<>≤≥⩽⩾]`,
  'imy',
);
/** A next line that starts with a sign, and is no constraint. */
const BROKEN_OBJECTIVE = new RegExp(`\\n(?= *[-+](?!${IN_STATEMENT}\\n? *[<>=≤≥⩽⩾]))`, 'imy');

/** The variables of a chain in which all other sides are numbers; undefined for any other chain. */
function boundedColumns(chain: readonly SparseForm[][]): number[] | undefined {
  const sides = chain.filter(([form]) => form === undefined || constantOf(form) === undefined);
  const columns = sides.flat().map(loneColumn);
  return sides.length === 1 && columns.every((column) => column !== undefined) ? columns : undefined;
}

class StatementReader {
  private readonly cursor: Cursor;
  private readonly sides: SideReader;
  private readonly declarations: DeclarationReader;

  constructor(
    private readonly model: TypedModel,
    private readonly doubts: Doubts,
  ) {
    this.cursor = new Cursor(model);
    this.sides = new SideReader(this.cursor, model, doubts);
    this.declarations = new DeclarationReader(this.cursor, this.sides, model);
  }

  readAll(): Declaration[] {
    const { cursor, model } = this;
    if (cursor.skip(VARIABLE_LIST)) for (const name of this.sides.takeNames(true)) model.columnOf(name, cursor.at);
    while (this.skipToStatement()) {
      const label = this.hasObjective() ? undefined : this.takeLabel();
      // Above a heading, another label or an objective, a label is a title.
      if (label !== undefined && (cursor.has(HEADING) || cursor.has(LABEL)) && !this.hasObjective()) continue;
      if (this.hasObjective()) this.readObjective();
      else if (this.declarations.read()) this.takeTag(TRAILING_TAG);
      else this.readConstraint(label);
      if (!cursor.isAtStatementEnd()) throw cursor.unexpected('a comma or the end of the line');
    }
    return this.declarations.found;
  }

  /** Returns whether there is another. */
  private skipToStatement(): boolean {
    const { cursor } = this;
    do {
      if (cursor.has(/\n/y)) this.sides.letters = '';
    } while (
      cursor.skip(SEPARATOR) ||
      cursor.skipHeading() ||
      cursor.skip(TITLE) ||
      this.skipQuantifier() ||
      cursor.skipJoiner()
    );
    return !cursor.isAtEnd();
  }

  /** The families before it on its line have looked ahead for it. */
  private skipQuantifier(): boolean {
    const { letters } = this.sides;
    const quantifier = letters === '' ? undefined : this.cursor.peek(QUANTIFIER);
    const isUsed = quantifier !== undefined && [...rangesOf(quantifier).keys()].every((key) => letters.includes(key));
    return isUsed && this.cursor.skip(QUANTIFIER);
  }

  /** A number is kept in parentheses. "Integer:" is no label. */
  private takeLabel(): string | undefined {
    const { cursor } = this;
    if (cursor.hasKind() && cursor.has(/\S+(?: variables)? *:(?!.*[<>=≤≥])/iy)) return undefined;
    const label = cursor.take(LABEL)?.slice(0, -1).trim().replace(/^\d+$/, '($&)') ?? this.takeTag(LEADING_TAG);
    if (label !== undefined) cursor.skip(/\s*/y);
    return label;
  }

  /** The name that a tag gives to its row. In a bare list it is a factor, and stays unread. */
  private takeTag(pattern: RegExp): string | undefined {
    const { cursor, model, doubts } = this;
    const [offset, tag] = [cursor.next(), cursor.peek(pattern)];
    if (tag === undefined) return undefined;
    doubts.aboutTag(tag, offset);
    if (model.dialect === 'list') return undefined;
    cursor.skip(pattern);
    const name = tag.replace(/^\(|[.)]$/g, '').trim();
    return /^\d/.test(name) ? `(${name})` : name;
  }

  /** Beside a heading, `max = x + y` is one too. */
  private hasObjective(): boolean {
    const { cursor, model } = this;
    const start = cursor.next();
    if (!cursor.skip(SENSE)) return false;
    const isAssigned = cursor.has(/=(?![<>=])/y) && !model.goal;
    const isObjective = !cursor.has(NO_OBJECTIVE) || (isAssigned && model.dialect !== 'list');
    if (isAssigned && !isObjective)
      model.source.note('"max = ..." is an equation; for an objective, write "max: ..."', start);
    cursor.at = start;
    return isObjective;
  }

  private readObjective(): void {
    const { cursor, model } = this;
    const start = cursor.next();
    if (model.goal) throw model.source.error('there can be only one objective', start);
    const sense = /^max/i.test(cursor.take(SENSE)!) ? 'maximize' : 'minimize';
    cursor.skip(/[:=]?\s*/y);
    let name: string | undefined;
    for (let words; (words = cursor.take(OBJECTIVE_NAME)) !== undefined; cursor.skip(/\s*/y))
      name = /([\p{L}\p{N}_']+) *(?:\(.*\) *)?:?=$/u.exec(words)?.[1];
    model.setGoal(sense, this.sides.readSum(BROKEN_OBJECTIVE));
    this.takeTag(TRAILING_TAG);
    if (name === undefined || model.find(name) !== undefined) return;
    const doubt = `${quoted(name)} names the objective, and is a variable of a constraint too; rename one of them`;
    this.doubts.refuseIfVariables([name], doubt, start);
  }

  /** One relation, or a chain of them such as `0 <= x <= y <= 5`. */
  private readConstraint(label: string | undefined): void {
    const { cursor, model, sides } = this;
    const start = cursor.next();
    const chain = [sides.readSubjects()];
    const relations: Relation[] = [];
    for (let relation; (relation = sides.takeRelation()) !== undefined;) {
      relations.push(relation);
      chain.push(sides.readSide(chain[chain.length - 1]));
    }
    if (relations.length === 0) throw this.noRelation(start);
    this.skipQuantifier();
    this.declarations.readAfterConstraint(boundedColumns(chain));
    const tag = this.takeTag(TRAILING_TAG);
    relations.forEach((relation, link) => {
      for (const left of chain[link])
        for (const right of chain[link + 1]) model.add(left, relation, right, label ?? tag);
    });
  }

  private noRelation(start: number): Error {
    const { source } = this.model;
    const text = source.restOfLine(start).trim();
    if (/[-+*<>=≤≥]/.test(text) || !/^\p{L}/u.test(text)) return this.cursor.unexpected('<=, >= or =');
    return source.error(`expected a constraint, found ${quoted(text)}; a title or a remark needs # before it`, start);
  }
}

/** Adds the objective and the constraints to the model, and returns the declarations. */
export function readStatements(model: TypedModel, doubts: Doubts): Declaration[] {
  return new StatementReader(model, doubts).readAll();
}
