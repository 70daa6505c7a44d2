import { periodOf } from '../../algorithms/series/rational-function.js';
import { formatDenominator } from '../../geometry/polynomial-text.js';
import { quasiPolynomial, series, seriesShard } from '../../geometry/properties/series.js';
import { QuasiPolynomial } from '../../geometry/quasi-polynomial.js';
import { RationalSeries } from '../../geometry/rational-series.js';
import type { Command } from '../command.js';
import { type StreamFlags, parseShard } from '../stream-flags.js';

/** A quasi-polynomial takes a line for each residue, so one with a longer period is left out. */
const LONGEST_PRINTED_PERIOD = 120n;

export const command: Command<StreamFlags> = function* ({ body, flags }, context) {
  const shard = parseShard(flags.shard);
  const reduced = yield* shard ? seriesShard(body, shard, context) : series(body, context);
  const { numerator, denominator } = new RationalSeries(reduced);
  const quotient = [
    { key: 'numerator', value: numerator },
    { key: 'denominator', value: denominator, text: formatDenominator(denominator) },
  ];
  if (shard) return quotient;
  const period = periodOf(reduced.denominator);
  const fields = [...quotient, { key: 'period', value: period }];
  if (period > LONGEST_PRINTED_PERIOD) return fields;
  return [...fields, { key: 'polynomial', value: `${new QuasiPolynomial(yield* quasiPolynomial(body, context))}` }];
};
