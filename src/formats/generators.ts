// Homogeneous generators of a polytope, as cddlib, polymake and LattE write them: a point leads with a positive number,
// a ray or a line with 0.

import type { Definition } from '../geometry/definition.js';
import { checkShape } from '../numbers/limits.js';
import { RowsBuilder, noRows } from '../numbers/rows.js';
import { type Entry, appendRow, signOf } from './entries.js';
import type { Source } from './text/source.js';

export const NEGATIVE_LEVEL = 'expected 1 for a point or 0 for a ray in the first column, found a negative number';
export const NO_POINT = 'there are rays but no point; add the one they start at';

export class GeneratorList {
  private readonly builder: RowsBuilder;
  private hasPoint = false;
  /** The offset of the first row. */
  private start: number | undefined;

  constructor(
    private readonly source: Source,
    private readonly width: number,
  ) {
    this.builder = new RowsBuilder(width);
  }

  add(row: readonly Entry[], offset: number): void {
    const level = signOf(row[0]);
    if (level < 0) throw this.source.error(NEGATIVE_LEVEL, offset);
    this.start ??= offset;
    this.hasPoint ||= level > 0;
    appendRow(this.builder, row);
  }

  toDefinition(): Definition {
    const { width, builder, source } = this;
    source.placing(undefined, () => checkShape(builder.count, width));
    if (builder.count > 0 && !this.hasPoint) throw source.error(NO_POINT, this.start);
    return { kind: 'polytope', width, generators: { rays: builder.finish(), lines: noRows(width) } };
  }
}
