// A list of sets of indices, such as the vertices of each facet. Plain data.
import { allocateWords } from './rows.js';

export interface Incidence {
  /** How many sets. */
  readonly count: number;
  /** Members are below this. */
  readonly universe: number;
  /** Set i is `members[starts[i]]` up to `members[starts[i + 1]]`, ascending. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** The same sets as rows of bits: member m of set i is bit `m & 31` of `bits[i * words + (m >> 5)]`. */
export interface BitSets {
  readonly count: number;
  /** Even, so that a kernel can read a row as 64-bit words. */
  readonly words: number;
  readonly bits: Int32Array;
}

export function membersOf({ starts, members }: Incidence, index: number): Int32Array {
  return members.subarray(starts[index], starts[index + 1]);
}

export function sizeOf({ starts }: Incidence, index: number): number {
  return starts[index + 1] - starts[index];
}

export function hasMember({ starts, members }: Incidence, index: number, member: number): boolean {
  for (let low = starts[index], high = starts[index + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (members[middle] === member) return true;
    if (members[middle] < member) low = middle + 1;
    else high = middle;
  }
  return false;
}

export function incidenceOf(sets: readonly ArrayLike<number>[], universe: number): Incidence {
  const starts = new Int32Array(sets.length + 1);
  sets.forEach((set, index) => (starts[index + 1] = starts[index] + set.length));
  const members = allocateWords(starts[sets.length]);
  sets.forEach((set, index) => members.set(set, starts[index]));
  return { count: sets.length, universe, starts, members };
}

export function toLists(incidence: Incidence): number[][] {
  return Array.from({ length: incidence.count }, (_, index) => Array.from(membersOf(incidence, index)));
}

/** For each member, the sets that hold it. The input's sets need not be ascending. */
export function transposeIncidence({ count, universe, starts, members }: Incidence): Incidence {
  const ends = new Int32Array(universe + 2);
  for (let at = 0; at < members.length; at++) ends[members[at] + 2]++;
  for (let member = 2; member <= universe; member++) ends[member] += ends[member - 1];
  const holders = allocateWords(members.length);
  for (let index = 0; index < count; index++) {
    for (let at = starts[index]; at < starts[index + 1]; at++) holders[ends[members[at] + 1]++] = index;
  }
  return { count: universe, universe: count, starts: ends.subarray(0, universe + 1), members: holders };
}

/** The sets with the given indices, in that order. */
export function selectSets({ universe, starts, members }: Incidence, indices: ArrayLike<number>): Incidence {
  const count = indices.length;
  const ends = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) ends[i + 1] = ends[i] + starts[indices[i] + 1] - starts[indices[i]];
  const selected = allocateWords(ends[count]);
  for (let i = 0, to = 0; i < count; i++) {
    for (let from = starts[indices[i]]; to < ends[i + 1];) selected[to++] = members[from++];
  }
  return { count, universe, starts: ends, members: selected };
}

export function toBitSets({ count, universe, starts, members }: Incidence): BitSets {
  const words = 2 * Math.max(1, Math.ceil(universe / 64));
  const bits = allocateWords(count * words);
  for (let index = 0; index < count; index++) {
    for (let at = starts[index]; at < starts[index + 1]; at++)
      bits[index * words + (members[at] >> 5)] |= 1 << members[at];
  }
  return { count, words, bits };
}

export function popCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
