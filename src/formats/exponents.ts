// `3e1` is 30, unless there is a variable `e1`; `3e+4f` is 30000 f, unless there is an `e`. Which variables there are is
// known only at the end of a text, so the numbers with an exponent are collected, and judged then.

import { type Source, quoted } from './text/source.js';

/** The mantissa; and what could be a name, which is a lone e before a sign. Nobody types a coefficient with a leading 0. */
const READINGS = /([\d.]+)(e(?=[-+](?!0\d))|e\d[\p{L}\p{N}_]*)[-+\d]*/iuy;

export class Exponents {
  private readonly offsets: number[] = [];

  constructor(private readonly source: Source) {}

  /** Takes note of the number from `offset` to `end`. */
  add(offset: number, end: number): void {
    if (/e/i.test(this.source.text.slice(offset, end))) this.offsets.push(offset);
  }

  /** Refuses a number that could also be a coefficient and one of the variables. */
  check(names: Iterable<string>): void {
    const { source } = this;
    const variables = new Set(names);
    const hasNumberedE = [...variables].some((name) => /^e\d+$/i.test(name));
    for (const offset of this.offsets) {
      READINGS.lastIndex = offset;
      const [text, mantissa, name] = READINGS.exec(source.text) ?? [];
      if (text === undefined || mantissa === undefined || name === undefined) continue;
      const number = /^[\d.]+e[-+]?\d+/i.exec(text)![0];
      if (variables.has(name)) {
        const doubt = `${quoted(number)} could be a number with an exponent, or hold the variable ${quoted(name)}`;
        throw source.error(
          `${doubt}; write "${mantissa} ${name}" with a space, or the number without an exponent`,
          offset,
        );
      }
      if (name.length === 1 && /\p{L}/u.test(source.text.charAt(offset + number.length)))
        source.note(`a number such as 3e+4 in 3e+4x was read with an exponent; for a variable e, write 3 e`, offset);
      if (name.length > 1 && hasNumberedE)
        source.note('a number such as 3e1 was read with an exponent; for a variable e1, write 3 e1', offset);
    }
  }
}
