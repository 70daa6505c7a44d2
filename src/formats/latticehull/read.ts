// The text that our commands print: rows under headings, each with its number of rows unless they were streamed.
//
//   variables: x "unit price"
//   facets (3):
//   13 -2 -3
//   ...
//
// A polytope's rows are homogeneous and a cone's are plain, but the text does not say which it holds. The headings or the
// number of names mostly show it. Bare facets may not: `0 1` and `3 -1` are 0 <= x <= 3, and also a cone in the plane.

import type { Definition } from '../../geometry/definition.js';
import { checkShape } from '../../numbers/limits.js';
import type { Document, ReadOptions } from '../document.js';
import { type Entry, constraintsOf, packRows, signOf } from '../entries.js';
import { checkRowLength, readNumbers, skipLineEnds } from '../text/lines.js';
import { isAtNumber } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import type { Source } from '../text/source.js';
import { suggestion } from '../text/suggest.js';

type Kind = Definition['kind'];
type Part = 'points' | 'rays' | 'lineality' | 'facets' | 'equations';

const PARTS = new Map<string, Part>([
  ['vertices', 'points'],
  ['points', 'points'],
  ['lattice points', 'points'],
  ['rays', 'rays'],
  ['hilbert basis', 'rays'],
  ['lineality', 'lineality'],
  ['facets', 'facets'],
  ['equations', 'equations'],
]);

interface Block {
  readonly heading: string;
  readonly offset: number;
  readonly rows: Entry[][];
}

interface Report {
  readonly names: string[] | undefined;
  /** Undefined if there is no row. */
  readonly width: number | undefined;
  readonly blocks: Partial<Record<Part, Block>>;
}

function readReport(source: Source): Report {
  const scanner = new Scanner(source, { comment: /#.*/y, hasLineEnds: true });
  skipLineEnds(scanner);
  const names = scanner
    .take(/variables:.*/iy)
    ?.slice('variables:'.length)
    .match(/"(?:[^"]|"")*"|\S+/g)
    ?.map((name) => (/^".*"$/.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name));
  const blocks: Report['blocks'] = {};
  let width: number | undefined;
  while (skipLineEnds(scanner)) {
    const offset = scanner.at;
    const heading = (scanner.take(/[a-z]+(?:[ \t]+[a-z]+)?/iy) ?? '').toLowerCase().replace(/\s+/, ' ');
    const part = PARTS.get(heading);
    if (part === undefined || part in blocks) {
      scanner.at = offset;
      throw scanner.unexpected('a new heading such as "facets (3):"', part ? '' : suggestion(heading, PARTS.keys()));
    }
    const count =
      !scanner.take(/\(streamed\)/y) && scanner.takeSymbol('(') ? scanner.count('the number of rows') : undefined;
    if (count !== undefined) scanner.expectSymbol(')');
    scanner.expectSymbol(':');
    const rows: Entry[][] = [];
    while (skipLineEnds(scanner) && isAtNumber(scanner)) {
      const row = readNumbers(scanner);
      checkRowLength(scanner, (width ??= row.length), row.length);
      source.placing(scanner.at, () => checkShape(rows.push(row), row.length));
    }
    if (rows.length !== (count ?? rows.length))
      throw source.error(`expected ${count} rows under this heading, found ${rows.length}`, offset);
    blocks[part] = { heading, offset, rows };
  }
  return { names, width, blocks };
}

/** A polytope never has the facet 1 >= 0, and has the equation 1 = 0 only as the single row of the empty set. */
function hasRowOfCone({ facets, equations }: Report['blocks']): boolean {
  const rows = [...(facets?.rows ?? []), ...(equations?.rows ?? [])];
  const isEmptySet = rows.length === 1 && equations?.rows.length === 1;
  return !isEmptySet && rows.some((row) => row.every((entry, column) => entry === (column === 0 ? 1 : 0)));
}

function findKind(source: Source, { names, width, blocks }: Report): Kind {
  if (blocks.points || blocks.rays) return blocks.points ? 'polytope' : 'cone';
  if (width === undefined || names?.length === width - 1) return 'polytope';
  if (names?.length === width || hasRowOfCone(blocks)) {
    source.note("the rows were read as a cone's, which have no constant");
    return 'cone';
  }
  source.note("the rows were read as a polytope's, with the constant first; for a cone, say --from latticehull-cone");
  return 'polytope';
}

/** The lattice points of a cone have no leading 1, and nor have those that somebody typed under such a heading. */
function hasPlainPoints({ names, width, blocks }: Report): boolean {
  if (blocks.points === undefined || Object.keys(blocks).length > 1) return false;
  const isOfCone = blocks.points.heading === 'lattice points' && names !== undefined && names.length === width;
  return isOfCone || blocks.points.rows.some(([level]) => level !== 1);
}

function checkLevels(
  source: Source,
  block: Block | undefined,
  isSound: (level: number) => boolean,
  expected: string,
): void {
  const index = block?.rows.findIndex(([first]) => !isSound(signOf(first))) ?? -1;
  if (block && index >= 0)
    throw source.error(
      `expected ${expected} in the first column of row ${index + 1} of ${block.heading}`,
      block.offset,
    );
}

function interpret(source: Source, report: Report, isKnownCone: boolean, isHomogeneous = false): Document {
  const { names } = report;
  const { points, rays, lineality, facets, equations } = report.blocks;
  if (!points && !rays && !facets && !equations)
    throw source.error('expected vertices, rays or facets', source.text.length);
  if (isKnownCone && points && Object.keys(report.blocks).length > 1)
    throw source.error(`a cone has no ${points.heading} beside other rows`, points.offset);
  const isPlain = points !== undefined && (isKnownCone || (!isHomogeneous && hasPlainPoints(report)));
  const kind = isKnownCone && !points ? 'cone' : findKind(source, report);
  const lead = kind === 'polytope' ? 1 : 0;
  if (report.width === undefined && names === undefined) {
    if (!points && !rays)
      throw source.error('this is a whole space, but nothing shows its dimension', source.text.length);
    source.note('nothing shows the dimension of the ambient space, so it is taken to be 0');
  }
  const width = report.width === undefined ? (names?.length ?? 0) + lead : report.width + (isPlain ? 1 : 0);
  if (isPlain) source.note('the rows were read as plain points, without a leading 1', points.offset);
  else if (kind === 'polytope')
    checkLevels(source, points, (level) => level > 0 || (isHomogeneous && level === 0), '1');
  if (points?.heading === 'lattice points' && points.rows.length > 0 && !isPlain && !names)
    source.note(
      'the leading 1 of each row was read as no coordinate; for the points of a cone, say --from latticehull-cone',
    );
  if (kind === 'polytope')
    for (const block of [rays, lineality]) checkLevels(source, block, (level) => level === 0, '0');
  if (lineality && !points && !rays)
    throw source.error('expected vertices or rays with the lineality', lineality.offset);

  const pointRows = points?.rows.map((row) => (isPlain ? [1, ...row] : row)) ?? [];
  const definition: Definition = {
    kind,
    width,
    generators: (points ?? rays) && {
      rays: packRows(width, [...pointRows, ...(rays?.rows ?? [])]),
      lines: packRows(width, lineality?.rows ?? []),
    },
    constraints: (facets ?? equations) && constraintsOf(width, facets?.rows ?? [], equations?.rows ?? []),
  };
  const fits = names?.length === width - lead;
  if (names && !fits) source.note(`the names were not read: there are ${names.length} for ${width - lead} coordinates`);
  return { definition, variables: fits ? names : undefined };
}

export function readOwnText(source: Source, options: ReadOptions): Document {
  return interpret(source, readReport(source), false, options.homogeneous);
}

export function readOwnConeText(source: Source): Document {
  return interpret(source, readReport(source), true);
}
