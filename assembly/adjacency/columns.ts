// Tests on all 128 sets of a leaf at once, through its columns. A result has one bit for each place in the leaf.
//
// Columns are named by their offsets. Counters are bit-sliced: one vector holds the same binary digit of 128 counts.
import { Pointer } from '../arith/array';

/** The most that `reaching` can count to. */
export const MAX_COUNT = 32;

function column(columns: usize, offset: i32): v128 {
  return v128.load(columns + offset, 16);
}

/** Writes the offsets of a set's columns, and returns their number. */
export function listColumns(set: Pointer<u64>, words: i32, offsets: Pointer<i32>): i32 {
  let count = 0;
  for (let w = 0; w < words; w++) {
    for (let rest = set[w]; rest != 0; rest &= rest - 1) offsets[count++] = 16 * (64 * w + <i32>ctz(rest));
  }
  return count;
}

/** The places that lack one of the columns' bits, or that lie past the leaf's end. */
export function lackingAny(columns: usize, offsets: Pointer<i32>, count: i32): v128 {
  let lacking = v128.load(columns);
  for (let at = 0; at < count; at++) lacking = v128.or(lacking, column(columns, offsets[at]));
  return lacking;
}

export function lackingTwo(columns: usize, offsets: Pointer<i32>, count: i32): v128 {
  let once = i64x2.splat(0);
  let twice = once;
  for (let at = 0; at < count; at++) {
    const lacking = column(columns, offsets[at]);
    twice = v128.or(twice, v128.and(once, lacking));
    once = v128.or(once, lacking);
  }
  return twice;
}

export function lackingThree(columns: usize, offsets: Pointer<i32>, count: i32): v128 {
  let once = i64x2.splat(0);
  let twice = once;
  let thrice = once;
  for (let at = 0; at < count; at++) {
    const lacking = column(columns, offsets[at]);
    thrice = v128.or(thrice, v128.and(twice, lacking));
    twice = v128.or(twice, v128.and(once, lacking));
    once = v128.or(once, lacking);
  }
  return thrice;
}

function digit(value: i32, place: i32): v128 {
  return i32x4.splat(-((value >> place) & 1));
}

/**
 * The places that lack at least `least` of the columns' bits, or with `having`, that have so many. The counters start
 * that far below overflowing, and take two columns a step.
 */
export function reaching(columns: usize, offsets: Pointer<i32>, count: i32, least: i32, having: bool): v128 {
  const flip = i32x4.splat(-(<i32>having));
  const start = MAX_COUNT - least;
  let ones = digit(start, 0);
  let twos = digit(start, 1);
  let fours = digit(start, 2);
  let eights = digit(start, 3);
  let sixteens = digit(start, 4);
  let reached = i32x4.splat(-(<i32>(least <= 0)));
  for (let at = 0; at < count; at += 2) {
    const first = v128.xor(column(columns, offsets[at]), flip);
    const second = at + 1 < count ? v128.xor(column(columns, offsets[at + 1]), flip) : i32x4.splat(0);
    const either = v128.xor(first, second);
    const carry = v128.or(v128.and(first, second), v128.and(either, ones));
    const carryFour = v128.and(twos, carry);
    const carryEight = v128.and(fours, carryFour);
    const carrySixteen = v128.and(eights, carryEight);
    reached = v128.or(reached, v128.and(sixteens, carrySixteen));
    ones = v128.xor(ones, either);
    twos = v128.xor(twos, carry);
    fours = v128.xor(fours, carryFour);
    eights = v128.xor(eights, carryEight);
    sixteens = v128.xor(sixteens, carrySixteen);
  }
  return reached;
}
