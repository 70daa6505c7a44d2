// Exact points and linear forms, as a reader would write them.
import { type Vector, leadingIndex, negated } from '../../linalg/vectors.js';
import { abs } from '../../numbers/integers.js';
import { type Ratio, formatRatio, ratio } from '../../numbers/ratio.js';

/** x, y and z, or x1, x2 and so on where those do not suffice. */
export function defaultNames(dimension: number): string[] {
  return Array.from({ length: dimension }, (_, index) => (dimension <= 3 ? 'xyz'[index] : `x${index + 1}`));
}

/** Takes a homogeneous row. */
export function pointText([denominator, ...entries]: Vector): string {
  return `(${entries.map((entry) => formatRatio(ratio(entry, denominator))).join(', ')})`;
}

/** Takes the constant first, and writes it last. */
export function formText([constant, ...coefficients]: readonly Ratio[], names: readonly string[]): string {
  const terms = [...coefficients, constant].flatMap(({ numerator, denominator }, index) => {
    if (numerator === 0n) return [];
    const name = names[index] ?? '';
    const factor = formatRatio({ numerator: abs(numerator), denominator });
    const gap = denominator === 1n && /^[^eE]\d*$/.test(name) ? '' : ' ';
    return [`${numerator < 0n ? '-' : '+'} ${name && factor === '1' ? name : `${factor}${gap}${name}`.trim()}`];
  });
  return terms.join(' ').replace(/^\+ |^(-) /, '$1') || '0';
}

/** `form >= 0` or `form = 0`, with the constant on the right and a positive first term. */
export function constraintText(form: Vector, relation: '≥' | '=', names: readonly string[]): string {
  const isFlipped = form[1 + leadingIndex(form.slice(1))] < 0n;
  const [constant, ...coefficients] = isFlipped ? negated(form) : form;
  const left = [0n, ...coefficients].map((entry) => ratio(entry));
  return `${formText(left, names)} ${isFlipped && relation === '≥' ? '≤' : relation} ${-constant}`;
}

export function countText(count: number | bigint): string {
  return count.toLocaleString('en-US');
}
