// Points as a textbook lists them: `(0,0), (4,0), (0,3)`, `conv{(0, 1/2), ...}`, `A = (1; 2,5)` or `P(0|3)`.

import { parseRatio } from '../../numbers/parse.js';
import type { Document } from '../document.js';
import type { Entry } from '../entries.js';
import { GeneratorList } from '../generators.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';

/** Punctuation, a name of the set or of a point, and the headings that `--readable` prints above points. */
const BETWEEN_POINTS =
  /[,;.{}[\])]|\((?=\s*\()|and\b|(?:vertices|corners|(?:lattice +)?points)(?: \((?:\d+|streamed)\))? *:|(?!rays|lineality|hilbert)\p{L}[\p{L}\p{N}_']* *(?:[=:]|(?=[({]))/iuy;
const POINT = /\([^()]*\)(?! *:)/y;

/** Between semicolons or bars, a comma is a decimal mark. */
function coordinatesOf(point: string, source: Source, offset: number): Entry[] {
  const inner = point.slice(1, -1);
  const cells = /[;|]/.test(inner) ? inner.replaceAll(',', '.').split(/[;|]/) : inner.split(',');
  if (cells.some((cell) => /^0\d\d\s*$/.test(cell)) || (/,\d/.test(inner) && /, /.test(inner) && !/[;|]/.test(inner)))
    throw source.error(
      `a comma in ${quoted(point)} may be part of a number; write 1000 and 2.5, and space all commas alike`,
      offset,
    );
  return cells.map((cell) => source.placing(offset, () => parseRatio(cell.trim())));
}

export function readPoints(source: Source): Document {
  const scanner = new Scanner(source);
  const variables = scanner
    .take(/variables:.*/iy)
    ?.split(/[:,\s]+/)
    .slice(1)
    .filter(Boolean);
  let dimension = variables?.length;
  let points: GeneratorList | undefined;
  while (!scanner.isAtEnd()) {
    if (scanner.peek(/\.\./y) === undefined && scanner.take(BETWEEN_POINTS) !== undefined) continue;
    const offset = scanner.at;
    const point = scanner.take(POINT);
    if (point === undefined) throw scanner.unexpected('a point such as (4, 0)');
    const coordinates = coordinatesOf(point, source, offset);
    if (coordinates.length !== (dimension ??= coordinates.length))
      throw source.error(`expected ${dimension} coordinates, found ${coordinates.length} in ${quoted(point)}`, offset);
    (points ??= new GeneratorList(source, 1 + dimension)).add([1, ...coordinates], offset);
  }
  if (points === undefined) throw scanner.unexpected('a point such as (4, 0)');
  return { definition: points.toDefinition(), variables };
}
