// Polynomials as text, such as `1/2 n^2 - n + 1`.
import { abs } from '../numbers/integers.js';
import { type Ratio, formatRatio } from '../numbers/ratio.js';

function formatPower(base: string, exponent: number): string {
  return exponent === 1 ? base : `${base}^${exponent}`;
}

/** Takes the coefficients from the constant up. */
export function formatPolynomial(
  coefficients: readonly Ratio[],
  variable: string,
  order: 'rising' | 'falling',
): string {
  const terms = coefficients.flatMap(({ numerator, denominator }, power) => {
    if (numerator === 0n) return [];
    const magnitude = formatRatio({ numerator: abs(numerator), denominator });
    const factors =
      power === 0 ? magnitude : `${magnitude === '1' ? '' : `${magnitude} `}${formatPower(variable, power)}`;
    return [`${numerator < 0n ? '-' : '+'} ${factors}`];
  });
  if (order === 'falling') terms.reverse();
  return terms.join(' ').replace(/^\+ |^(-) /, '$1') || '0';
}

/** The product of 1 - t^k over the ascending k. */
export function formatDenominator(exponents: readonly number[]): string {
  const factors = [...new Set(exponents)].map((k) =>
    formatPower(`(1 - ${formatPower('t', k)})`, exponents.lastIndexOf(k) - exponents.indexOf(k) + 1),
  );
  return factors.join(' ') || '1';
}
