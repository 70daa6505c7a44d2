// Geomview's OFF format: a header, the counts of vertices, faces and edges, a line for each vertex
// and a line for each face. The object is the hull of the vertices; the faces are only checked.
//
// In COFF, NOFF and STOFF a colour, a normal or texture coordinates follow each vertex. In nOFF the
// dimension comes before the counts.

import { LIMITS } from '../../numbers/limits.js';
import type { Document } from '../document.js';
import type { Entry } from '../entries.js';
import { GeneratorList } from '../generators.js';
import { Scanner } from '../text/scanner.js';
import type { Source } from '../text/source.js';

function skipLineEnds(scanner: Scanner): void {
  while (scanner.takeSymbol('\n'));
}

/** Reads the numbers up to the end of the line, and returns how many there were. */
function skipAttributes(scanner: Scanner): number {
  let count = 0;
  for (; !scanner.isAtEnd() && !scanner.takeSymbol('\n'); count++) scanner.number();
  return count;
}

/** Reads the optional header, and returns the dimension. */
function readHeader(scanner: Scanner): number {
  skipLineEnds(scanner);
  const header = scanner.take(/(?:ST)?C?N?4?n?OFF/iy) ?? 'OFF';
  if (header.includes('4') || scanner.takeKeyword('binary'))
    throw scanner.source.error('4OFF and binary OFF are not supported', scanner.at);
  skipLineEnds(scanner);
  return header.endsWith('nOFF') ? scanner.count('the dimension', 1, LIMITS.dimension) : 3;
}

function checkFaces(scanner: Scanner, faceCount: number, vertexCount: number): void {
  for (let face = 1; face <= faceCount; face++) {
    skipLineEnds(scanner);
    const corners = scanner.count(`face ${face} of ${faceCount}`);
    for (let corner = 0; corner < corners; corner++) scanner.count('the index of a vertex', 0, vertexCount - 1);
    skipAttributes(scanner);
  }
  skipLineEnds(scanner);
  if (!scanner.isAtEnd())
    throw scanner.unexpected(`the end of the input after ${vertexCount} vertices and ${faceCount} faces`);
}

export function readOff(source: Source): Document {
  const scanner = new Scanner(source, { comment: /#.*/y, hasLineEnds: true });
  const dimension = readHeader(scanner);
  skipLineEnds(scanner);
  const vertexCount = scanner.count('the number of vertices', 0, LIMITS.rows);
  const faceCount = scanner.count('the number of faces');
  skipAttributes(scanner);
  const points = new GeneratorList(source, dimension + 1);
  const row = new Array<Entry>(dimension + 1).fill(1);
  let attributeCount: number | undefined;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    skipLineEnds(scanner);
    const offset = scanner.at;
    for (let column = 1; column <= dimension; column++) row[column] = scanner.number('a coordinate of a vertex');
    const found = skipAttributes(scanner);
    attributeCount ??= found;
    if (found !== attributeCount)
      throw source.error(
        `expected ${dimension + attributeCount} numbers for a vertex, found ${dimension + found}`,
        offset,
      );
    points.add(row, offset);
  }
  checkFaces(scanner, faceCount, vertexCount);
  return { definition: points.toDefinition() };
}
