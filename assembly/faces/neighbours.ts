// Narrows down the sets that share enough members with a given one, 64 sets at a time.
//
// A set that may miss s of the members holds at least 4 of any s + 4. So only that many members are looked at: the
// last, which a pulling order makes the rarest. Each set counts its hits in two bits that start at 4 less the hits
// needed, and passes when they carry. The bits of 64 sets lie side by side in words, so that adding is a few ANDs and
// XORs.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';
import { Sets, listWord } from './sets';

const MOST_HITS = 4;

@unmanaged
class Counters {
  ones: u64 = 0;
  twos: u64 = 0;
  passed: u64 = 0;
}

/** For each member, the sets that hold it. */
let holders = unset<Sets>();
let counters: usize = 0;
let wordCount = 0;

function countersAt(place: i32): Counters {
  return changetype<Counters>(counters + place * offsetof<Counters>());
}

export function startNeighbours(transposed: Sets, setCount: i32): void {
  holders = transposed;
  wordCount = (setCount + 63) >> 6;
  counters = allocateArray(wordCount, offsetof<Counters>());
}

/** Writes, among others, all sets that hold `least` >= 1 of the members or more. Returns their number. */
export function findNeighbours(members: Pointer<i32>, size: i32, least: i32, out: Pointer<i32>): i32 {
  const hits = min(least, MOST_HITS);
  for (let place = 0; place < wordCount; place++) {
    const counter = countersAt(place);
    counter.ones = -(<i64>((MOST_HITS - hits) & 1));
    counter.twos = -(<i64>((MOST_HITS - hits) >> 1));
    counter.passed = 0;
  }

  const places = holders.places.items;
  const words = holders.words.items;
  for (let i = least - hits; i < size; i++) {
    for (let at = holders.starts[members[i]], end = holders.starts[members[i] + 1]; at < end; at++) {
      const counter = countersAt(places[at]);
      const word = words[at];
      const carry = counter.ones & word;
      counter.ones ^= word;
      counter.passed |= counter.twos & carry;
      counter.twos ^= carry;
    }
  }

  let count = 0;
  for (let place = 0; place < wordCount; place++) count += listWord(place, countersAt(place).passed, out.from(count));
  return count;
}
