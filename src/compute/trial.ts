// The rule for trying a call on the caller's thread. A step cannot be interrupted there, so the input must be so small that
// every step is short.
import { DESCRIPTORS } from '../geometry/descriptors.js';
import { constraintCounts, denseConstraints } from '../geometry/sparse/constraints.js';
import type { Rows } from '../numbers/rows.js';
import type { Request } from './messages.js';
import { largeBuffers } from './transfer.js';

const MOST_COLUMNS = 5;
const MOST_ROWS = 64;
const MOST_BITS = 32;

/** Where the work grows with the entries, the most bits that a determinant of the input may have. */
const MOST_DETERMINANT_BITS = 8;

export function isTiny({ body, question, settings }: Request): boolean {
  const { width, generators, sublattice, grading } = body.definition;
  const { growsWith } = DESCRIPTORS[question.name];
  if (settings.backend === 'js' || width > MOST_COLUMNS || sublattice || grading || growsWith === 'period')
    return false;
  const counts = constraintCounts(body.definition.constraints);
  if (Math.max(counts.inequalities, counts.equations) > MOST_ROWS) return false;
  const constraints = denseConstraints(body.definition);
  const mostBits = growsWith === 'entries' ? MOST_DETERMINANT_BITS / width : MOST_BITS;
  const isSmall = (rows: Rows | undefined): boolean => !rows || (rows.count <= MOST_ROWS && rows.bits <= mostBits);
  const given = [generators?.rays, generators?.lines, constraints?.inequalities, constraints?.equations];
  return given.every(isSmall) && largeBuffers(body.known).length === 0;
}
