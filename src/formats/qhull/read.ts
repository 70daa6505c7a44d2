// Qhull's points, as rbox writes them: the dimension, the number of points, and the coordinates in free format.
//
//   2 rbox 3 D2        a word that is no number starts a comment, to the end of its line
//   3
//   0 0
//   ...

import { LIMITS, checkShape } from '../../numbers/limits.js';
import type { Document } from '../document.js';
import { GeneratorList } from '../generators.js';
import { visitMatrix } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import type { Source } from '../text/source.js';

/** A word in the place of a number, as NaN is, shows as a missing coordinate. */
const COMMENT = /(?<!\S)[^\s\d+.-].*/y;

export function readQhull(source: Source): Document {
  const scanner = new Scanner(source, { comment: COMMENT });
  const begin = /^begin\s+\d+\s+\d+\s+[a-z]/m.exec(source.text);
  if (begin)
    throw source.error('this is the layout of cddlib; put V-representation before it, and say --from cdd', begin.index);
  const start = scanner.next();
  const first = scanner.count('the dimension', 1, LIMITS.rows);
  const second = scanner.count('the number of points', 0, LIMITS.rows);
  const isOwnLine = scanner.at > source.lineEnd(start);
  const rowLength = source.restOfLine(scanner.next()).match(/\S+/g)?.length;
  // Qhull takes the smaller number for the dimension. It has no use for fewer points than that, but we have.
  const isSwapped = first > second && second > 0 && !(isOwnLine && rowLength === first);
  const shape = isSwapped ? { count: first, width: second } : { count: second, width: first };
  source.placing(start, () => checkShape(shape.count, shape.width + 1));
  const points = new GeneratorList(source, shape.width + 1);
  visitMatrix(scanner, shape, (row, offset) => points.add([1, ...row], offset));
  scanner.expectEnd();
  return { definition: points.toDefinition() };
}
