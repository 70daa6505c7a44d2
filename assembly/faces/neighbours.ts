// Finds the sets that share enough members with a given one, 64 sets at a time.
//
// Each set has a binary counter, stored in bit planes: bit s of plane k is bit k of the counter of set s. Adding the
// holders of a member is then a ripple of ANDs and XORs. A counter starts as far below a power of two as the number of
// members that is asked for, so that it carries out of its top plane just when that number is reached.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { bitLength } from '../arith/word';
import { Dense, Sets, listWord } from './sets';

/** For each member, the sets that hold it. */
let holders = unset<Sets>();
let wordCount = 0;
let planes = unset<Dense>();
let reached = unset<Dense>();

export function startNeighbours(transposed: Sets, setCount: i32): void {
  holders = transposed;
  wordCount = (setCount + 63) >> 6;
  planes = unset<Dense>();
  reached = Pointer.allocate<u64>(wordCount);
}

/** Writes the sets that hold at least `least` of the members, which is 1 or more, and returns how many there are. */
export function findNeighbours(members: Pointer<i32>, size: i32, least: i32, out: Pointer<i32>): i32 {
  const planeCount = bitLength(least - 1);
  const start = (1 << planeCount) - least;
  planes = planes.reserve(planeCount, wordCount);
  for (let k = 0; k < planeCount; k++) {
    memory.fill(planes.from(k * wordCount).address, <u8>-((start >> k) & 1), wordCount << 3);
  }
  memory.fill(reached.address, 0, wordCount << 3);

  const places = holders.places.items;
  const words = holders.words.items;
  for (let i = 0; i < size; i++) {
    for (let at = holders.starts[members[i]], end = holders.starts[members[i] + 1]; at < end; at++) {
      let carry = words[at];
      for (let k = 0, plane = planes.from(places[at]); k < planeCount; k++, plane = plane.from(wordCount)) {
        const bits = plane[0];
        plane[0] = bits ^ carry;
        carry &= bits;
      }
      reached[places[at]] |= carry;
    }
  }

  let count = 0;
  for (let place = 0; place < wordCount; place++) count += listWord(place, reached[place], out.from(count));
  return count;
}
