// The lines that PORTA and PANDA have in common. A file is a series of sections, each a heading and then one point, ray
// or constraint to a line, which may begin with a label in parentheses.

import type { Definition } from '../../geometry/definition.js';
import { LIMITS, checkShape } from '../../numbers/limits.js';
import { parseRatio } from '../../numbers/parse.js';
import { noRows } from '../../numbers/rows.js';
import { type Entry, constraintsOf, packRows, signOf, unitRow } from '../entries.js';
import { type Grammar, type SparseForm, denseForm, readExpression } from '../expression.js';
import { RELATION, type Relation, nonnegativeForm, relationOf } from '../system.js';
import { checkRowLength, expectLineEnd, isAtLineEnd, skipLineEnds } from '../text/lines.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';
import { suggestion } from '../text/suggest.js';

export type Row = readonly Entry[];

/** A form that is 0 if the relation is "=", and otherwise at least 0. */
export type Constraint = readonly [SparseForm, Relation];

/** Homogeneous rows. A part is absent where the file has no section of the kind. */
export interface Parts {
  readonly generators?: readonly Row[];
  readonly inequalities?: readonly Row[];
  readonly equations?: readonly Row[];
}

/** PORTA pads a fraction with blanks, so that its columns line up. */
const PADDED_FRACTION = /[-+]?\d+[ \t]*\/[ \t]*\d+(?![^\s#])/y;

export class Sections {
  readonly scanner: Scanner;
  /** Known from DIM, or from the first row. */
  dimension: number | undefined;

  constructor(
    private readonly source: Source,
    /** A sticky pattern for any heading. */
    private readonly heading: RegExp,
    /** The headings that a message may suggest. */
    private readonly titles: readonly string[],
  ) {
    this.scanner = new Scanner(source, { comment: /#.*/y, hasLineEnds: true });
  }

  /** The next heading, in lower case; undefined at the end. */
  nextHeading(): string | undefined {
    const { scanner } = this;
    if (!skipLineEnds(scanner)) return undefined;
    const heading = scanner.take(this.heading);
    if (heading === undefined) throw scanner.unexpected(`a heading such as ${this.titles[0]}`, this.hint());
    return heading.toLowerCase();
  }

  private hint(): string {
    return suggestion(this.scanner.peek(/[a-z_ ]*[a-z]/iy) ?? '', this.titles);
  }

  /** Whether the section has another line. The cursor is then at its start. */
  hasLine(): boolean {
    return skipLineEnds(this.scanner) && this.scanner.peek(this.heading) === undefined;
  }

  /** Reads each line of the section, after its label. */
  readLines<T>(readLine: () => T): T[] {
    const { scanner } = this;
    const items: T[] = [];
    while (this.hasLine()) {
      if (scanner.peek(/[a-z_ ]{5,}:?[ \t]*$/imy) !== undefined && this.hint() !== '')
        throw scanner.unexpected('a row or a heading', this.hint());
      scanner.take(/\([^)\n]*\)/y);
      items.push(readLine());
      expectLineEnd(scanner);
      this.source.placing(scanner.at, () => checkShape(items.length, (this.dimension ?? 0) + 1));
    }
    return items;
  }

  setDimension(dimension: number): void {
    if (dimension !== (this.dimension ??= dimension))
      throw this.source.error(`expected the dimension ${this.dimension}, found ${dimension}`, this.scanner.at);
  }

  /** What follows the heading DIM. */
  readDimension(): void {
    skipLineEnds(this.scanner);
    this.setDimension(this.scanner.count('the dimension', 1, LIMITS.dimension));
    expectLineEnd(this.scanner);
  }

  /** The numbers up to a relation or the end of the line. */
  readEntries(): Entry[] {
    const { scanner } = this;
    const row: Entry[] = [];
    while (!isAtLineEnd(scanner) && scanner.peek(/[<>=≤≥]/y) === undefined) {
      const fraction = scanner.take(PADDED_FRACTION);
      row.push(fraction === undefined ? scanner.number() : this.source.placing(scanner.at, () => parseRatio(fraction)));
    }
    return row;
  }

  /** Refuses a row unless it has a number for each coordinate, and `extra` more. */
  checkLength(row: Row, extra = 0): void {
    checkRowLength(this.scanner, (this.dimension ??= Math.max(1, row.length - extra)) + extra, row.length);
  }

  /** A section of points, whose `level` is 1, or of rays. */
  readGenerators(level: 0 | 1): Row[] {
    return this.readLines(() => {
      const row = this.readEntries();
      this.checkLength(row);
      return [level, ...row];
    });
  }

  readRelation(): Relation {
    const symbol = this.scanner.take(RELATION);
    if (symbol === undefined) throw this.scanner.unexpected('<=, >= or =');
    return relationOf(symbol);
  }

  readComparison(grammar: Grammar): Constraint {
    const left = readExpression(this.scanner, grammar);
    const relation = this.readRelation();
    return [nonnegativeForm(left, relation, readExpression(this.scanner, grammar)), relation];
  }

  /** The column of x1, x2 and so on. */
  numberedColumn(name: string, offset: number): number {
    const column = Number(/^x(\d+)$/i.exec(name)?.[1]);
    if (column >= 1 && column <= (this.dimension ?? 0)) return column;
    throw this.source.error(`expected a variable from x1 to x${this.dimension}, found ${quoted(name)}`, offset);
  }

  /** The rows of the equations among the constraints, or of the others. */
  rowsOf(constraints: readonly Constraint[], areEquations: boolean): Row[] {
    const width = (this.dimension ?? 0) + 1;
    return constraints.flatMap(([form, relation]) =>
      (relation === '=') === areEquations ? [denseForm(form, width)] : [],
    );
  }

  /** Rays without any point start at the origin. */
  define({ generators, inequalities, equations = [] }: Parts): Definition {
    const { source, dimension } = this;
    if (dimension === undefined || (generators ?? inequalities) === undefined)
      throw source.error('expected a section of points, rays or constraints', source.text.length);
    const width = dimension + 1;
    const origin = generators?.length && generators.every(([level]) => signOf(level) === 0) ? [unitRow(width, 0)] : [];
    const hasConstraints = !generators || (inequalities?.length ?? 0) + equations.length > 0;
    if (generators && hasConstraints) source.note('the object is the part of the hull that meets the constraints');
    return {
      kind: 'polytope',
      width,
      generators: generators && { rays: packRows(width, [...origin, ...generators]), lines: noRows(width) },
      constraints: hasConstraints ? constraintsOf(width, inequalities ?? [], equations) : undefined,
    };
  }
}
