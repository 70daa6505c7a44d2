// Counts, and the table that remembers the counts of subproblems.
//
// A count is `words` unsigned 64-bit words, lowest first; the caller takes enough of them for the whole box. Counts are
// only ever added. A record of the table is a key and a count. The table is a cache: once full, it starts afresh.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { RecordTable } from '../arith/records';
import { dimension } from './system';

export type Count = Pointer<u64>;

let words = 0;
let totals = unset<Count>();
let memo = unset<RecordTable>();
let memoLimit = 0;

/** Returns the address of level 0's total. */
export function startCounts(wordCount: i32, mostRemembered: i32): usize {
  words = wordCount;
  totals = Pointer.zeroed<u64>(dimension, words);
  memo = RecordTable.withKey(1 + words, 1);
  memoLimit = mostRemembered;
  return totals.address;
}

/** The points found so far under the current prefix of a level. */
export function total(level: i32): Count {
  return totals.from(level * words);
}

export function clearCount(count: Count): void {
  for (let i = 0; i < words; i++) count[i] = 0;
}

export function increase(count: Count, amount: u64): void {
  for (let i = 0; amount != 0; i++) {
    const sum = count[i] + amount;
    count[i] = sum;
    amount = <u64>(sum < amount);
  }
}

export function addCount(count: Count, other: Count): void {
  for (let i = 0; i < words; i++) increase(count.from(i), other[i]);
}

function find(key: u64): i32 {
  store<u64>(memo.draft(), key);
  return memo.findDraft();
}

function countAt(index: i32): Count {
  return Pointer.at<u64>(memo.at(index)).from(1);
}

/** Adds the count that is remembered under a key, and says whether there is one. */
export function addRemembered(count: Count, key: u64): bool {
  const index = find(key);
  if (index >= 0) addCount(count, countAt(index));
  return index >= 0;
}

export function remember(key: u64, count: Count): void {
  if (memo.count >= memoLimit) memo.clear();
  if (find(key) >= 0) return;
  for (let i = 0; i < words; i++) countAt(memo.count)[i] = count[i];
  memo.keepDraft();
}
