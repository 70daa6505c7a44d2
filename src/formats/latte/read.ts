// LattE's format: "rows columns", then rows b -a for the inequalities a.x <= b, which are our linear forms. After them,
// `linearity k i...` names the equations and `nonnegative k j...` the variables that are at least 0. With LattE's --vrep
// option, the rows are homogeneous points instead.

import { checkShape } from '../../numbers/limits.js';
import type { Document } from '../document.js';
import { unitRow } from '../entries.js';
import { GeneratorList } from '../generators.js';
import { type Shape, readIndices, readPackedMatrix, readShape, visitMatrix } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import type { Source } from '../text/source.js';
import { suggestion } from '../text/suggest.js';

function open(source: Source): [Scanner, Shape] {
  const scanner = new Scanner(source, { comment: /[#%*].*/y });
  const shape = readShape(scanner);
  if (shape.width === 0) throw source.error('expected at least one column', scanner.at);
  return [scanner, shape];
}

export function readLatte(source: Source): Document {
  const [scanner, shape] = open(source);
  const { count, width } = shape;
  const rows = readPackedMatrix(scanner, shape);
  const equations = new Set<number>();
  const nonnegative = new Set<number>();
  while (!scanner.isAtEnd()) {
    if (scanner.takeKeyword('linearity')) readIndices(scanner, 'row', count).forEach((row) => equations.add(row));
    else if (scanner.takeKeyword('nonnegative'))
      readIndices(scanner, 'variable', width - 1).forEach((variable) => nonnegative.add(variable));
    else
      throw scanner.unexpected(
        '"linearity" or "nonnegative"',
        suggestion(scanner.peekWord() ?? '', ['linearity', 'nonnegative']),
      );
  }
  source.placing(undefined, () => checkShape(count + nonnegative.size, width));
  for (const variable of nonnegative) rows.add(unitRow(width, variable + 1));
  return { definition: { kind: 'polytope', width, constraints: rows.toConstraints(equations) } };
}

export function readLatteVertices(source: Source): Document {
  const [scanner, shape] = open(source);
  const generators = new GeneratorList(source, shape.width);
  visitMatrix(scanner, shape, (row, offset) => generators.add(row, offset));
  scanner.expectEnd();
  return { definition: generators.toDefinition() };
}
