// Geomview's OFF format: a header, the counts of vertices, faces and edges, a line for each vertex
// and a line for each face. The object is the hull of the vertices; the faces are only checked.
//
// In COFF, NOFF and STOFF a colour, a normal or texture coordinates follow each vertex. In nOFF the
// dimension comes before the counts; Qhull writes that without the keyword.

import { LIMITS } from '../../numbers/limits.js';
import type { Document } from '../document.js';
import type { Entry } from '../entries.js';
import { GeneratorList } from '../generators.js';
import { readNumbers, skipLineEnds } from '../text/lines.js';
import { Scanner } from '../text/scanner.js';
import type { Source } from '../text/source.js';

interface Header {
  readonly dimension: number;
  /** Whether more than its coordinates belongs to a vertex. */
  readonly hasAttributes: boolean;
}

function readHeader(scanner: Scanner): Header {
  skipLineEnds(scanner);
  const keyword = scanner.take(/(?:ST)?C?N?4?n?OFF/iy) ?? (scanner.peek(/\d+[ \t]*\n/y) ? 'nOFF' : 'OFF');
  if (keyword.includes('4') || scanner.takeKeyword('binary'))
    throw scanner.source.error('4OFF and binary OFF are not supported', scanner.at);
  skipLineEnds(scanner);
  return {
    dimension: keyword.endsWith('nOFF') ? scanner.count('the dimension', 1, LIMITS.dimension) : 3,
    hasAttributes: /^[SCN]/.test(keyword),
  };
}

function checkFaces(scanner: Scanner, faceCount: number, vertexCount: number): void {
  for (let face = 1; face <= faceCount; face++) {
    skipLineEnds(scanner);
    const corners = scanner.count(`face ${face} of ${faceCount}`);
    for (let corner = 0; corner < corners; corner++) scanner.count('the index of a vertex', 0, vertexCount - 1);
    // A colour may follow.
    readNumbers(scanner);
  }
  if (skipLineEnds(scanner))
    throw scanner.unexpected(`the end of the input after ${vertexCount} vertices and ${faceCount} faces`);
}

export function readOff(source: Source): Document {
  const scanner = new Scanner(source, { comment: /#.*/y, hasLineEnds: true });
  const { dimension, hasAttributes } = readHeader(scanner);
  skipLineEnds(scanner);
  const vertexCount = scanner.count('the number of vertices', 0, LIMITS.rows);
  const faceCount = scanner.count('the number of faces');
  if (readNumbers(scanner).length > 1) source.note('the numbers after the three counts were not read', scanner.at);
  const points = new GeneratorList(source, dimension + 1);
  const row = new Array<Entry>(dimension + 1).fill(1);
  let attributeCount: number | undefined;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    skipLineEnds(scanner);
    const offset = scanner.at;
    for (let column = 1; column <= dimension; column++) row[column] = scanner.number('a coordinate of a vertex');
    const found = readNumbers(scanner).length;
    attributeCount ??= found;
    if (found !== attributeCount)
      throw source.error(
        `expected ${dimension + attributeCount} numbers for a vertex, found ${dimension + found}`,
        offset,
      );
    if (found > 0 && !hasAttributes)
      source.note(`a vertex has ${dimension} coordinates; the numbers after them were taken for a colour`, offset);
    points.add(row, offset);
  }
  checkFaces(scanner, faceCount, vertexCount);
  return { definition: points.toDefinition() };
}
