// The coefficients of a rational function of negative degree whose poles are roots of unity are, from the first on, a
// polynomial on each residue class modulo the period. Its degree is below the largest order of a pole, so that
// many coefficients of the class determine it.
import { type Vector, zeros } from '../../linalg/vectors.js';
import type { Settings } from '../../tasks/context.js';
import { expand, quotient } from './cyclotomic.js';
import { type RationalFunction, checkLength, periodOf } from './rational-function.js';

/** Plain data. */
export interface Samples {
  readonly period: number;
  /** The values from 0 on: as many for each residue as its polynomial has coefficients. */
  readonly values: Vector;
}

/** Rational coefficients, from the constant up. */
export interface ScaledPolynomial {
  readonly numerators: Vector;
  readonly denominator: bigint;
}

export function firstCoefficients({ numerator, denominator }: RationalFunction, count: number): bigint[] {
  return expand(numerator, quotient(new Map(), denominator), count);
}

/** The series of a cone has its highest pole at 1. */
export function samplesOf(series: RationalFunction, settings: Settings): Samples {
  const period = periodOf(series.denominator);
  const count = period * BigInt(series.denominator.get(1) ?? 0);
  checkLength(count, 'quasi-polynomial', settings);
  return { period: Number(period), values: firstCoefficients(series, Number(count)) };
}

/** The polynomial of one residue, by Newton's forward differences. */
export function constituentOf({ period, values }: Samples, residue: number): ScaledPolynomial {
  const differences = Array.from({ length: values.length / period }, (_, k) => values[residue + k * period]);
  for (let order = 1; order < differences.length; order++) {
    for (let k = differences.length - 1; k >= order; k--) differences[k] -= differences[k - 1];
  }
  const numerators = zeros(differences.length);
  let denominator = 1n;
  for (let order = differences.length - 1; order >= 0; order--) {
    const node = BigInt(residue + order * period);
    for (let power = numerators.length - 1; power >= 0; power--) {
      numerators[power] =
        (power > 0 ? numerators[power - 1] : differences[order] * denominator) - node * numerators[power];
    }
    if (order > 0) denominator *= BigInt(order * period);
  }
  return { numerators, denominator };
}

/** At any integer. */
export function valueAt(samples: Samples, n: bigint): bigint {
  const period = BigInt(samples.period);
  const { numerators, denominator } = constituentOf(samples, Number(((n % period) + period) % period));
  return numerators.reduceRight((value, numerator) => value * n + numerator, 0n) / denominator;
}
