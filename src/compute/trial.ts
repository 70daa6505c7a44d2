// The rule for trying a call on the caller's thread. A step cannot be interrupted there, so the input must be so small that
// every step is short.
import type { Rows } from '../numbers/rows.js';
import type { Request } from './messages.js';
import { largeBuffers } from './transfer.js';

const MOST_COLUMNS = 6;
const MOST_ROWS = 256;
const MOST_BITS = 32;

/** The size of a series follows the input's values, and not its length. */
const SERIES = /^(ehrhart|hilbert)(Series|Polynomial)$|^hStarVector$/;
const MOST_BITS_FOR_SERIES = 2;

export function isTiny({ body, question, settings }: Omit<Request, 'threads'>): boolean {
  const { width, generators, constraints, sublattice } = body.definition;
  if (settings.backend === 'js' || width > MOST_COLUMNS || sublattice) return false;
  const mostBits = SERIES.test(question.name) ? MOST_BITS_FOR_SERIES : MOST_BITS;
  const isSmall = (rows: Rows | undefined): boolean => !rows || (rows.count <= MOST_ROWS && rows.bits <= mostBits);
  const given = [generators?.rays, generators?.lines, constraints?.inequalities, constraints?.equations];
  return given.every(isSmall) && largeBuffers(body.known).length === 0;
}
