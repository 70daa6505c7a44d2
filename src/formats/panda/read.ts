// PANDA's files.
//
//   Names:                     Vertices:       and Rays:, Equations:
//   x y                        0 1/2
//   Maps:                      Inequalities:
//   y x                        2 3 <= 13       without names
//   Reduced Inequalities:      2 3 -13         the same: a.x + c <= 0
//   2x +3y <= 13
//
// Maps are symmetries, and change the object only through a "Reduced" section, which stands for the orbits of its rows.

import { ratio } from '../../numbers/ratio.js';
import type { Document } from '../document.js';
import { type Entry, integerRow, isWhole, lastToFront } from '../entries.js';
import { Exponents } from '../exponents.js';
import { type Grammar, type SparseForm, readExpression, unknownVariable } from '../expression.js';
import { type Constraint, type Parts, type Row, Sections } from '../porta/sections.js';
import { LinearSystem, nonnegativeForm } from '../system.js';
import { checkRowLength, isAtLineEnd } from '../text/lines.js';
import { Scanner } from '../text/scanner.js';
import { Source, quoted } from '../text/source.js';
import { HEADING, TITLES } from './headings.js';
import { type AffineMap, orbitsOf, transposedMap } from './orbits.js';

/** Anything up to a blank or an operator, such as `p(0,1|x)`. */
const NAME = /[^\s\d.+\-*/^<>=≤≥(#][^\s+\-*^<>=≤≥#]*/y;
/** In the section of names, where one is a whole word. */
const LISTED_NAME = new RegExp(`${NAME.source}(?![^\\s#])`, 'y');
/** Where no section lists the names, the text may be anybody's, and `x/2` or `x,y` is no name. */
const UNLISTED_NAME = /[\p{L}_](?:[\p{L}\p{M}\p{N}_|']|[[({][^\s+\-<>=#\])}]*[\])}])*/uy;
/** A line without a variable. */
const NUMBERS_ONLY = /[-+./\d \t<>=≤≥]+(?=$|#)/my;

const sparse = (row: Row): SparseForm => new Map(row.entries());

/** The rows of the sections of one kind, and of the "Reduced" ones with the offset of the first. */
interface Gathered<T> {
  plain: T[];
  reduced: T[];
  reducedAt?: number;
}

class PandaReader {
  private readonly sections: Sections;
  private readonly scanner: Scanner;
  /** Only its columns are used. */
  private readonly names: LinearSystem;
  private hasNamesSection = false;
  private readonly exponents: Exponents;
  private grammar: Grammar;
  private maps: AffineMap[] = [];
  private generators: Gathered<Row> | undefined;
  private constraints: Gathered<Constraint> | undefined;

  constructor(private readonly source: Source) {
    this.sections = new Sections(source, HEADING, TITLES);
    this.scanner = this.sections.scanner;
    this.names = new LinearSystem(source);
    const exponents = (this.exponents = new Exponents(source));
    this.grammar = { columnOf: this.columnOf.bind(this), hasParentheses: false, name: UNLISTED_NAME, exponents };
  }

  read(): Document {
    const { sections, names } = this;
    for (let heading; (heading = sections.nextHeading()) !== undefined;) {
      if (heading.startsWith('dim')) sections.readDimension();
      else if (/^(?:name|ind)/.test(heading)) this.readNames();
      else if (heading.startsWith('map')) this.maps = this.maps.concat(sections.readLines(() => this.readMap()));
      else if (/equa/.test(heading)) {
        const readLine = (): Constraint => this.readConstraint(heading.includes('equation'));
        this.gather((this.constraints ??= { plain: [], reduced: [] }), heading, () => sections.readLines(readLine));
      } else if (!heading.startsWith('end')) {
        const level = /vertices|conv/.test(heading) ? 1 : 0;
        this.gather((this.generators ??= { plain: [], reduced: [] }), heading, () => sections.readGenerators(level));
      }
    }
    this.exponents.check(names.columns.keys());
    const variables = names.columns.size > 0 ? [...names.columns.keys()] : undefined;
    if (variables) sections.setDimension(variables.length);
    return { definition: sections.define(this.expandedParts()), variables };
  }

  private gather<T>(gathered: Gathered<T>, heading: string, readRows: () => T[]): void {
    const part = heading.startsWith('reduced') ? 'reduced' : 'plain';
    if (part === 'reduced') gathered.reducedAt ??= this.scanner.at;
    gathered[part] = gathered[part].concat(readRows());
  }

  /** Without a section of names, they are x1, x2 and so on under DIM, and otherwise come in the order of first mention. */
  private columnOf(name: string, offset: number): number {
    const { names, sections } = this;
    if (this.hasNamesSection && !names.columns.has(name))
      throw this.source.error(unknownVariable(name, [...names.columns.keys()]), offset);
    const isNumbered = names.columns.size === 0 && sections.dimension !== undefined && /^x\d+$/.test(name);
    return isNumbered ? sections.numberedColumn(name, offset) : names.columnOf(name, offset);
  }

  private readNames(): void {
    const { scanner, sections, names, source } = this;
    if (names.columns.size > 0) throw source.error('the names must come once, before they are used', scanner.at);
    while (sections.hasLine()) {
      const offset = scanner.at;
      const name = scanner.take(LISTED_NAME)?.normalize();
      if (name === undefined) throw scanner.unexpected('a name or a heading');
      if (names.columns.has(name)) throw source.error(`the name ${quoted(name)} is repeated`, offset);
      names.columnOf(name, offset);
    }
    sections.setDimension(names.columns.size);
    this.hasNamesSection = true;
    this.grammar = { ...this.grammar, name: NAME, exponents: false };
  }

  /** Blanks separate the images of the coordinates, as in `y 1-x`. */
  private readMap(): AffineMap {
    const { scanner, source } = this;
    if (!this.hasNamesSection) throw source.error('maps need the section Names before them', scanner.at);
    const images: SparseForm[] = [new Map([[0, 1]])];
    while (!isAtLineEnd(scanner)) {
      const start = scanner.at;
      scanner.take(/[^\s#]+/y);
      images.push(this.readImage(new Scanner(new Source(source.text.slice(0, scanner.at), source.name), {}, start)));
    }
    checkRowLength(scanner, this.names.columns.size, images.length - 1);
    return images.flatMap((image, to) =>
      [...image].map(([from, value]) => ({ from, to, value: integerRow([value])[0] })),
    );
  }

  /** The scanner's text ends with the image. */
  private readImage(word: Scanner): SparseForm {
    const image = readExpression(word, this.grammar);
    word.expectEnd();
    if (![...image.values()].every(isWhole)) throw word.source.error('a map needs whole numbers', word.at);
    return image;
  }

  private readConstraint(isEquation: boolean): Constraint {
    const { scanner, sections } = this;
    const constraint = scanner.peek(NUMBERS_ONLY)
      ? this.readCoefficients(isEquation)
      : sections.readComparison(this.grammar);
    if (isEquation && constraint[1] !== '=') throw this.source.error('expected an equation', scanner.at);
    return constraint;
  }

  private readCoefficients(isEquation: boolean): Constraint {
    const { scanner, sections } = this;
    const row = sections.readEntries();
    const isBare = isAtLineEnd(scanner);
    sections.checkLength(row, isBare ? 1 : 0);
    if (isBare && !isEquation) this.source.note('as in PANDA, the row "a1 a2 c" is a1 x1 + a2 x2 + c <= 0', scanner.at);
    const relation = isBare ? (isEquation ? '=' : '<=') : sections.readRelation();
    const [left, right] = isBare ? [lastToFront(row), 0] : [[0, ...row], scanner.number()];
    return [nonnegativeForm(sparse(left), relation, sparse([right])), relation];
  }

  private expandedParts(): Parts {
    const { sections, generators, constraints, maps } = this;
    const equations = constraints && sections.rowsOf(constraints.plain, true);
    if (constraints?.reduced.some(([, relation]) => relation === '='))
      throw this.source.error('a reduced section cannot hold equations', constraints.reducedAt);
    const expand = (rows: Row[], offset: number | undefined, images: AffineMap[], modulo: Row[] = []): Entry[][] => {
      if (offset !== undefined && maps.length === 0)
        throw this.source.error('a reduced section holds one row of each orbit, and needs the section Maps', offset);
      const orbits = this.source.placing(offset, () => orbitsOf(rows.map(integerRow), images, modulo.map(integerRow)));
      return orbits.map((row) => row.map((entry) => ratio(entry)));
    };
    return {
      generators: generators && [...generators.plain, ...expand(generators.reduced, generators.reducedAt, maps)],
      inequalities: constraints && [
        ...sections.rowsOf(constraints.plain, false),
        ...expand(
          sections.rowsOf(constraints.reduced, false),
          constraints.reducedAt,
          maps.map(transposedMap),
          equations,
        ),
      ],
      equations,
    };
  }
}

export function readPanda(source: Source): Document {
  return new PandaReader(source).read();
}
