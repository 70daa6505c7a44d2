// Counts, and the table that remembers the counts of subproblems.
//
// A count is `words` unsigned 64-bit words, lowest first; the caller takes enough of them for the whole box. Counts are
// only ever added. A slot of the table is a key and a count, and the key 0 marks a free slot. The table is a cache: it
// grows up to a limit, and from then on a new count replaces an old one.
import { Pointer } from '../arith/array';
import { release, unset } from '../arith/memory';
import { dimension } from './system';

export type Count = Pointer<u64>;

const FIRST_SLOT_BITS = 10;
const PROBES = 8;

let words = 0;
let totals = unset<Count>();

let slots = unset<Pointer<u64>>();
let slotBits = 0;
let filled = 0;
let byteLimit: i64 = 0;

/** Returns the address of level 0's total. */
export function startCounts(wordCount: i32, memoBytes: i32): usize {
  words = wordCount;
  byteLimit = memoBytes;
  totals = Pointer.zeroed<u64>(dimension * words);
  allocateSlots(FIRST_SLOT_BITS);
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

function allocateSlots(bits: i32): void {
  slotBits = bits;
  filled = 0;
  slots = Pointer.zeroed<u64>((1 + words) << bits);
}

/** The slot that holds a key, or else the one that would take it. */
function slotFor(key: u64): Pointer<u64> {
  const home = <i32>((key * 0x9e3779b97f4a7c15) >> (64 - slotBits));
  let slot = slots;
  for (let probe = 0; probe < PROBES; probe++) {
    slot = slots.from(((home + probe) & ((1 << slotBits) - 1)) * (1 + words));
    if (slot[0] == key || slot[0] == 0) break;
  }
  return slot;
}

/** Adds the count that is remembered under a key, and says whether there is one. */
export function addRemembered(count: Count, key: u64): bool {
  const slot = slotFor(key);
  if (slot[0] != key) return false;
  addCount(count, slot.from(1));
  return true;
}

export function remember(key: u64, count: Count): void {
  const isHalfFull = filled >> (slotBits - 1) != 0;
  if (isHalfFull && (<i64>(8 + 8 * words)) << (slotBits + 2) <= byteLimit) grow();
  fillSlot(key, count);
}

function fillSlot(key: u64, count: Count): void {
  const slot = slotFor(key);
  if (slot[0] == 0) filled++;
  slot[0] = key;
  for (let i = 0; i < words; i++) slot[1 + i] = count[i];
}

function grow(): void {
  const old = slots;
  const end = (1 + words) << slotBits;
  allocateSlots(slotBits + 2);
  for (let at = 0; at < end; at += 1 + words) if (old[at] != 0) fillSlot(old[at], old.from(at + 1));
  release(old.address);
}
