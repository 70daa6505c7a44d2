// PORTA's .poi and .ieq files.
//
//   DIM = 2              DIM = 2
//   CONV_SECTION         VALID
//   (1) 5/2 0            0 0
//   CONE_SECTION         INEQUALITIES_SECTION
//   (1) 1 1              (1) 2x1 - x2 <= 5
//   END                  END

import type { Document } from '../document.js';
import { skipLineEnds } from '../text/lines.js';
import type { Source } from '../text/source.js';
import { suggestion } from '../text/suggest.js';
import { type Constraint, type Row, Sections } from './sections.js';

/** Each of these has at most one row, which steers one of PORTA's own programs. OGDF writes HIGHER_BOUNDS. */
const HINTS = ['VALID', 'LOWER_BOUNDS', 'UPPER_BOUNDS', 'HIGHER_BOUNDS', 'ELIMINATION_ORDER'];
const TITLES = ['INEQUALITIES_SECTION', 'CONV_SECTION', 'CONE_SECTION', ...HINTS, 'END'];
const HEADING = new RegExp(`DIM[ \\t]*=|COMMENT|(?:${TITLES.join('|')})(?=[ \\t]*$|[ \\t]*#|[ \\t]+[-\\d])`, 'imy');
/** A point or a constraint, with or without its label. */
const ROW = /(?:\([ \d]*\))?(?=.*\d)[-+/x\d<>= \t]+$/my;

/** A comment runs up to the next heading. It must not swallow a misspelt one, or the rest of a section. */
function skipComment(sections: Sections, followsRows: boolean): void {
  const { scanner } = sections;
  for (scanner.skipLine(); sections.hasLine(); scanner.skipLine()) {
    const hint = suggestion(scanner.peek(/\w+_\w+(?=[ \t]*$)/my) ?? '', TITLES);
    if (hint !== '' || (followsRows && scanner.peek(ROW) !== undefined))
      throw scanner.unexpected('a heading to end the COMMENT', hint);
  }
}

function skipHint(source: Source, sections: Sections, heading: string): void {
  const offset = sections.scanner.at;
  const rows = sections.readGenerators(1);
  if (rows.length > 1)
    throw source.error(`expected one row after ${heading.toUpperCase()}, found ${rows.length}`, offset);
  if (heading.endsWith('bounds'))
    source.note(
      "LOWER_BOUNDS and UPPER_BOUNDS serve PORTA's own search for points only, and are no constraints",
      offset,
    );
  if (heading === 'elimination_order')
    source.note('ELIMINATION_ORDER asks for another computation; the object is not projected', offset);
}

export function readPorta(source: Source): Document {
  const sections = new Sections(source, HEADING, TITLES);
  const { scanner } = sections;
  const grammar = {
    columnOf: sections.numberedColumn.bind(sections),
    hasParentheses: false,
    exponents: false as const,
  };
  let generators: Row[] | undefined;
  let constraints: Constraint[] | undefined;
  skipLineEnds(scanner);
  if (scanner.peek(/DIM[ \t]*=|COMMENT/iy) === undefined) throw scanner.unexpected('"DIM ="');
  for (let heading; (heading = sections.nextHeading()) !== 'end';) {
    if (heading === undefined) throw scanner.unexpected('"END"');
    if (heading.startsWith('dim')) sections.readDimension();
    else if (heading === 'comment') skipComment(sections, (generators ?? constraints) !== undefined);
    else if (sections.dimension === undefined) throw source.error('expected "DIM =" before any section', scanner.at);
    else if (heading === 'inequalities_section')
      constraints = (constraints ?? []).concat(sections.readLines(() => sections.readComparison(grammar)));
    else if (heading.endsWith('section'))
      generators = (generators ?? []).concat(sections.readGenerators(heading === 'conv_section' ? 1 : 0));
    else skipHint(source, sections, heading);
  }
  // PORTA appends what it has found out, and itself reads no further than END.
  if (skipLineEnds(scanner) && scanner.peek(/strong validity table|DIMENSION OF THE POLYHEDRON/iy) === undefined)
    source.note('the text after END was not read', scanner.at);
  const [inequalities, equations] = [false, true].map((which) => constraints && sections.rowsOf(constraints, which));
  return { definition: sections.define({ generators, inequalities, equations }) };
}
