// The twin of assembly/barvinok/evaluate.ts and roots.ts, which have the argument. It takes every character alike.
import type { PrimeField } from '../../numbers/prime-field.js';
import type { Corner } from './corner.js';

/** For a root of unity z: 1 / (1 - z) unless z = 1, and the first coefficients of u. */
interface Root {
  readonly value: number;
  readonly factor: number;
  readonly coefficients: number[];
}

/** The totals of a step modulo one prime. */
export class Sum {
  private numerators: number[] = [];
  private denominator = 1;
  private readonly reciprocals: number[];
  /** By order, all powers of its primitive root. */
  private readonly roots: Root[][] = [];

  constructor(
    private readonly field: PrimeField,
    private readonly root: number,
    private readonly rootOrder: number,
    dimension: number,
  ) {
    this.reciprocals = Array.from({ length: dimension + 3 }, (_, n) => field.inverse(n));
  }

  /** Ends the step. */
  takeTotals(apexCount: number): number[] {
    const { field, numerators, denominator } = this;
    const inverse = field.inverse(denominator);
    [this.numerators, this.denominator] = [[], 1];
    return Array.from({ length: apexCount }, (_, apex) => (inverse ? field.times(numerators[apex] ?? 0, inverse) : -1));
  }

  /** Adds the share of a corner, whose group's elements are the characters. */
  add(
    { sign, index, offsets }: Corner,
    slopes: Int32Array,
    heights: Int32Array,
    characters: readonly number[][],
  ): void {
    const { field } = this;
    const roots = this.rootsOf(index);
    const terms = Array.from(heights, () => 0);
    for (const character of characters) {
      const polynomial = this.polynomialOf(character, roots, slopes);
      for (let apex = 0; apex < terms.length; apex++) {
        let [value, phase] = [0, 0];
        for (const coefficient of polynomial) value = field.plus(field.times(value, heights[apex]), coefficient);
        for (let i = 0; i < character.length && index > 1; i++) phase += character[i] * offsets[apex][i];
        terms[apex] = field.plus(terms[apex], field.times(value, roots[phase % index].value));
      }
    }
    const denominator = slopes.reduce((product, slope) => field.times(product, slope), field.element(sign * index));
    this.numerators = terms.map((term, apex) =>
      field.plus(field.times(this.numerators[apex] ?? 0, denominator), field.times(term, this.denominator)),
    );
    this.denominator = field.times(this.denominator, denominator);
  }

  /** The character's term without its phase, times the product of the slopes: falling powers of the height. */
  private polynomialOf(character: readonly number[], roots: readonly Root[], slopes: Int32Array): number[] {
    const { field, reciprocals } = this;
    let [poles, factor] = [0, 1];
    for (let i = 0; i < character.length; i++) {
      if (character[i] === 0) poles++;
      else factor = field.times(factor, field.times(roots[character[i]].factor, slopes[i]));
    }
    const derivative = new Array<number>(poles + 1).fill(0);
    for (let i = 0; i < character.length && poles > 0; i++) {
      const coefficients = this.coefficientsOf(roots[character[i]], poles);
      for (let n = 1, power = slopes[i]; n <= poles; n++, power = field.times(power, slopes[i])) {
        derivative[n] = field.plus(derivative[n], field.times(coefficients[n - 1], power));
      }
    }
    const series = [poles % 2 === 0 ? factor : field.minus(0, factor)];
    for (let n = 1; n <= poles; n++) {
      let total = 0;
      for (let j = 1; j <= n; j++) total = field.plus(total, field.times(derivative[j], series[n - j]));
      series.push(field.times(total, reciprocals[n]));
    }
    for (let n = 1, inverseFactorial = 1; n <= poles; n++) {
      inverseFactorial = field.times(inverseFactorial, reciprocals[n]);
      series[poles - n] = field.times(series[poles - n], inverseFactorial);
    }
    return series;
  }

  private rootsOf(order: number): Root[] {
    const { field } = this;
    return (this.roots[order] ??= Array.from({ length: order }, (_, j) => {
      const value = field.power(this.root, j * (this.rootOrder / order));
      const factor = field.inverse(field.minus(1, value));
      return { value, factor, coefficients: [j === 0 ? field.minus(0, this.reciprocals[2]) : field.minus(factor, 1)] };
    }));
  }

  private coefficientsOf({ value, coefficients }: Root, length: number): number[] {
    const { field, reciprocals } = this;
    for (let n = coefficients.length - 1; n + 1 < length; n++) {
      let sum = coefficients[n];
      for (let i = 0; i <= n; i++) sum = field.plus(sum, field.times(coefficients[i], coefficients[n - i]));
      coefficients.push(field.times(sum, reciprocals[value === 1 ? n + 3 : n + 1]));
    }
    return coefficients;
  }
}
