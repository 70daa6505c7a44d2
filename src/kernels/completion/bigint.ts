// The steps of one cut of the dual algorithm: the twin of assembly/completion.
import { DominanceIndex } from '../../linalg/dominance.js';
import type { Vector } from '../../linalg/vectors.js';
import { abs, bitLength, sign } from '../../numbers/integers.js';
import { sumOf } from '../../numbers/lists.js';
import { type Rows, RowsBuilder, toMatrix } from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import { type Settings, checkMemory } from '../../tasks/context.js';
import type { CompletionSteps, Standing } from './steps.js';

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

export class BigintCompletion implements CompletionSteps {
  private readonly last: number;
  /** The keys of the elements that have been added. */
  private readonly known = new Set<string>();
  /** The elements of each degree that are not yet admitted, by falling degree. */
  private readonly waiting: Element[][] = [];
  /** Negative, neutral and positive. */
  private readonly sides: DominanceIndex[];
  /** In order, each with how many of the other sign came before it. */
  private readonly admitted: { element: Element; partnerCount: number }[] = [];

  constructor(
    private readonly width: number,
    private readonly truncated: boolean,
    private readonly settings: Settings,
  ) {
    this.last = width - 1;
    this.sides = [-1, 0, 1].map(() => new DominanceIndex(width));
  }

  add(rows: Rows, standing: Standing): void {
    const { known, last } = this;
    checkMemory((known.size + rows.count) * this.width * ENTRY_BYTES, this.settings);
    for (const row of toMatrix(rows)) {
      const value = row[last];
      const element = { row, value, degree: sumOf(row) - value };
      row[last] = abs(value);
      const key = keyOf(element);
      if (known.has(key)) continue;
      known.add(key);
      if (standing === 'admitted') this.enter(element);
      else this.enqueue(element);
    }
    for (const side of this.sides) side.commit();
  }

  admit(): number {
    const { waiting } = this;
    if (waiting.length === 0) return -1;
    const least = (): bigint => waiting.at(-1)![0].degree;
    const shift = BigInt(Math.max(bitLength(least()) - 3, 0));
    const window = least() >> shift;
    while (waiting.length > 0 && least() >> shift === window) {
      for (const element of waiting.pop()!) if (!this.findReducer(element)) this.enter(element);
    }
    for (const side of this.sides) side.commit();
    return this.admitted.length;
  }

  pair(from: number, to: number, budget: number): { found: Rows; next: number } {
    const found = new Map<string, Element>();
    for (; from < to && budget > 0; from++) {
      const { element, partnerCount } = this.admitted[from];
      budget -= this.pairWithEarlier(element, partnerCount, found);
    }
    return { found: this.rowsOf(found.values()), next: from };
  }

  takeAdmitted(withNegative: boolean, from = 0): Rows {
    const elements = this.admitted.slice(from).map(({ element }) => element);
    return this.rowsOf(elements.filter(({ value }) => withNegative || value >= 0n));
  }

  takeWaiting(): Rows {
    return this.rowsOf(this.waiting.flat());
  }

  private rowsOf(elements: Iterable<Element>): Rows {
    const builder = new RowsBuilder(this.width);
    for (const { row, value } of elements) builder.pushRow(row.with(this.last, value));
    return builder.finish();
  }

  private sideOf(value: bigint): DominanceIndex {
    return this.sides[sign(value) + 1];
  }

  private enqueue(element: Element): void {
    const { waiting } = this;
    const at = partitionPoint(waiting.length, (index) => waiting[index][0].degree > element.degree);
    if (waiting[at]?.[0].degree === element.degree) waiting[at].push(element);
    else waiting.splice(at, 0, [element]);
  }

  private enter(element: Element): void {
    const { row, value, degree } = element;
    this.admitted.push({ element, partnerCount: value === 0n ? 0 : this.sideOf(-value).rows.length });
    this.sideOf(value).add(row, degree);
  }

  private findReducer({ row, value, degree }: Element): Vector | undefined {
    const bound = (degree >> 1n) + (degree >> 3n);
    const reducer = this.sideOf(0n).findBelow(row, bound);
    return reducer || value === 0n ? reducer : this.sideOf(value).findBelow(row, bound);
  }

  private pairWithEarlier({ row: own, value, degree }: Element, count: number, found: Map<string, Element>): number {
    const { last } = this;
    const partners = this.sideOf(-value);
    const unvisited = new PartnerSet(count, partners);
    const skipsLevelOne = count > 0 && this.truncated && own[LEVEL] > 0n;
    if (skipsLevelOne) unvisited.strike([partners.surelyAbove(LEVEL, 0n)], partners.emptySet);
    let sums = 0;
    for (let partner = unvisited.next(); partner >= 0; partner = unvisited.next(), sums++) {
      const other = partners.rows[partner];
      if (skipsLevelOne && other[LEVEL] > 0n) continue;
      const row = own.map((entry, i) => (i < last ? entry + other[i] : abs(entry - other[i])));
      const sumValue = value > 0n ? value - other[last] : value + other[last];
      const sum = { row, value: sumValue, degree: degree + partners.degrees[partner] };
      const reducer = this.settle(sum, found);
      this.strikeReducedBy(reducer, sumValue > 0n === value > 0n, own, unvisited);
    }
    return 1 + sums * (80 + (count >> 7));
  }

  /** The row of an element below the sum. If that is the sum itself, and is new, it is noted. */
  private settle(sum: Element, found: Map<string, Element>): Vector {
    const reducer = this.findReducer(sum);
    if (reducer) return reducer;
    const key = keyOf(sum);
    if (!this.known.has(key)) found.set(key, sum);
    return sum.row;
  }

  private strikeReducedBy(reducer: Vector, hasOwnSign: boolean, own: Vector, unvisited: PartnerSet): void {
    const { last } = this;
    const { partners } = unvisited;
    const needed = reducer[last];
    const spared = needed > 0n && hasOwnSign ? partners.possiblyAbove(last, own[last] - needed) : partners.emptySet;
    if (spared === undefined) return;
    const required = needed > 0n && !hasOwnSign ? [partners.surelyAbove(last, own[last] + needed - 1n)] : [];
    for (let column = 0; column < last; column++) {
      if (reducer[column] > own[column])
        required.push(partners.surelyAbove(column, reducer[column] - own[column] - 1n));
    }
    unvisited.strike(required, spared);
  }
}

/** The partners that are still to be visited. */
class PartnerSet {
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
