// The steps of one cut of the dual algorithm: the twin of assembly/hilbert/completion.ts and its sieve.
import type { Vector } from '../../../linalg/vectors.js';
import { abs, sign } from '../../../numbers/integers.js';
import { type Rows, RowsBuilder, toMatrix } from '../../../numbers/rows.js';
import { partitionPoint } from '../../../numbers/search.js';
import { type Settings, checkMemory } from '../../../tasks/context.js';
import { DominanceIndex } from './dominance.js';

const LEVEL = 0;
/** About what an element takes for each entry: a bigint, a pointer to it, and its digits in a key. */
const ENTRY_BYTES = 64;

interface Element {
  /** The values on the earlier forms, then the magnitude of `value`. */
  readonly row: Vector;
  readonly value: bigint;
  readonly degree: bigint;
}

function keyOf({ row, value }: Element): string {
  return (value < 0n ? '-' : '') + row.join();
}

export class CompletionTwin {
  private readonly last: number;
  private readonly elements = new Map<string, Element>();
  /** The elements of each degree that are not yet admitted, by falling degree. */
  private readonly waiting: Element[][] = [];
  /** Negative, neutral and positive. */
  private readonly sides: DominanceIndex[];
  private fresh: Element[] = [];

  constructor(
    private readonly width: number,
    private readonly truncated: boolean,
    private readonly settings: Settings,
  ) {
    this.last = width - 1;
    this.sides = [-1, 0, 1].map(() => new DominanceIndex(width));
  }

  add(rows: Rows): void {
    const { waiting, last } = this;
    checkMemory((this.elements.size + rows.count) * this.width * ENTRY_BYTES, this.settings);
    for (const row of toMatrix(rows)) {
      const value = row[last];
      const degree = row.reduce((sum, entry) => sum + entry) - value;
      row[last] = abs(value);
      const element = { row, value, degree };
      const key = keyOf(element);
      if (this.elements.has(key)) continue;
      this.elements.set(key, element);
      const at = partitionPoint(waiting.length, (index) => waiting[index][0].degree > degree);
      if (waiting[at]?.[0].degree === degree) waiting[at].push(element);
      else waiting.splice(at, 0, [element]);
    }
  }

  admit(): number {
    const { waiting } = this;
    if (waiting.length === 0) return -1;
    const least = waiting.at(-1)![0].degree;
    const lowest = [1n, -1n].map((value) => this.sideOf(value).degrees[0] ?? least);
    const end = least + (lowest[0] < lowest[1] ? lowest[0] : lowest[1]);
    this.fresh = [];
    while (waiting.length > 0 && waiting.at(-1)![0].degree < end) {
      for (const element of waiting.pop()!) {
        this.sideOf(element.value).add(element.row, element.degree);
        if (element.value !== 0n) this.fresh.push(element);
      }
    }
    for (const side of this.sides) side.commit();
    return this.fresh.length;
  }

  pair(from: number, to: number, budget: number): { found: Rows; next: number } {
    const found = new Map<string, Element>();
    for (; from < to && budget > 0; from++) budget -= this.pairWithLower(this.fresh[from], found);
    return { found: this.rowsOf(found.values(), true), next: from };
  }

  takeElements(withNegative: boolean): Rows {
    return this.rowsOf(this.elements.values(), withNegative);
  }

  close(): void {}

  private rowsOf(elements: Iterable<Element>, withNegative: boolean): Rows {
    const builder = new RowsBuilder(this.width);
    for (const { row, value } of elements) if (withNegative || value >= 0n) builder.pushRow(row.with(this.last, value));
    return builder.finish();
  }

  private sideOf(value: bigint): DominanceIndex {
    return this.sides[sign(value) + 1];
  }

  private pairWithLower({ row: own, value, degree }: Element, found: Map<string, Element>): number {
    const { last } = this;
    const partners = this.sideOf(-value);
    const count = partners.countUpTo(value < 0n ? degree - 1n : degree);
    const sieve = new Sieve(count, partners);
    const skipsLevelOne = count > 0 && this.truncated && own[LEVEL] > 0n;
    if (skipsLevelOne) sieve.strike([partners.surelyAbove(LEVEL, 0n)], partners.nobody);
    let sums = 0;
    for (let partner = sieve.next(); partner >= 0; partner = sieve.next(), sums++) {
      const other = partners.rows[partner];
      if (skipsLevelOne && other[LEVEL] > 0n) continue;
      const row = own.map((entry, i) => (i < last ? entry + other[i] : abs(entry - other[i])));
      const sumValue = value > 0n ? value - other[last] : value + other[last];
      const sum = { row, value: sumValue, degree: degree + partners.degrees[partner] };
      const reducer = this.reducerOf(sum, found);
      this.strikeReducedBy(reducer, sumValue > 0n === value > 0n, own, sieve);
    }
    return 1 + sums * (80 + (count >> 7));
  }

  /** An element below the sum. That is the sum itself if it is minimal, and then it is noted. */
  private reducerOf(sum: Element, found: Map<string, Element>): Vector {
    const { row, value, degree } = sum;
    const half = degree >> 1n;
    const reducer = this.sideOf(0n).findBelow(row, half) ?? (value !== 0n && this.sideOf(value).findBelow(row, half));
    if (reducer) return reducer;
    const key = keyOf(sum);
    if (!this.elements.has(key)) found.set(key, sum);
    return row;
  }

  private strikeReducedBy(reducer: Vector, hasOwnSign: boolean, own: Vector, sieve: Sieve): void {
    const { last } = this;
    const { partners } = sieve;
    const needed = reducer[last];
    const spared = needed > 0n && hasOwnSign ? partners.possiblyAbove(last, own[last] - needed) : partners.nobody;
    if (spared === undefined) return;
    const required = needed > 0n && !hasOwnSign ? [partners.surelyAbove(last, own[last] + needed - 1n)] : [];
    for (let column = 0; column < last; column++) {
      if (reducer[column] > own[column])
        required.push(partners.surelyAbove(column, reducer[column] - own[column] - 1n));
    }
    sieve.strike(required, spared);
  }
}

/** The partners that are still to be visited. */
class Sieve {
  private readonly words: number[];
  private cursor = 0;

  constructor(
    count: number,
    readonly partners: DominanceIndex,
  ) {
    this.words = new Array<number>(count >> 5).fill(-1);
    if (count & 31) this.words.push(~(-1 << count));
  }

  /** Takes out the first partner that is left, or returns -1. */
  next(): number {
    const { words } = this;
    while (this.cursor < words.length && words[this.cursor] === 0) this.cursor++;
    if (this.cursor === words.length) return -1;
    const lowest = words[this.cursor] & -words[this.cursor];
    words[this.cursor] ^= lowest;
    return 32 * this.cursor + 31 - Math.clz32(lowest);
  }

  /** Takes out the partners that are in all required bit sets, and not in `spared`. */
  strike(required: readonly number[], spared: number): void {
    const { words } = this;
    const { bitSets } = this.partners;
    for (let word = this.cursor; word < words.length; word++) {
      let struck = words[word] & ~bitSets[spared + word];
      for (let i = 0; i < required.length && struck !== 0; i++) struck &= bitSets[required[i] + word];
      words[word] ^= struck;
    }
  }
}
