// Prints rows in ASCII: as lines of numbers, or as JSON arrays in which fractions and unsafe integers are strings.
import { List, Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { LongVector } from '../arith/long-vector';
import { allocateZeroed, unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { gcdUnsigned } from '../arith/word';

const enum Char {
  Newline = 0x0a,
  Space = 0x20,
  Quote = 0x22,
  Comma = 0x2c,
  Minus = 0x2d,
  Slash = 0x2f,
  Zero = 0x30,
  Open = 0x5b,
  Close = 0x5d,
}

/** Digits are written in groups of eight. */
const GROUP: u64 = 100_000_000;
const ZEROS: u64 = 0x3030303030303030;
const MAX_SAFE: u64 = (1 << 53) - 1;
const DIGITS_A_WORD: i64 = 10;
/** Of an entry: two quotes, a sign, a slash and a separator. Of a row: a comma, two brackets, a lead and its separator. */
const MARKS: i64 = 5;
/** Up to so many bits of the matrix, doubled for points, each text is made once and kept in a table. */
const TABLE_BITS = 12;
/** The bytes of a slot there: a text with its separator, and in the last byte its length, or 0 until it is made. */
const SLOT = 16;

let rows = unset<Rows>();
let json: bool;
let asPoints: bool;
let text = unset<List<u8>>();
let one = unset<Long>();
let scratch = unset<LongVector>();
/** The digits of one Long, a group at a time, lowest first. */
let groups = unset<List<u32>>();
/** 0 if there is none. Each denominator from 1 on has 2^(tableBits + 1) slots, with the entry 0 in the middle. */
let table: usize = 0;
let tableBits = 0;

/**
 * Returns the list of bytes that `formatRows` fills. No entry of a batch may have more than `bits`. As points, rows are
 * divided by their first entry, if it is positive.
 */
export function startFormat(bits: i32, asJson: bool, points: bool): usize {
  json = asJson;
  asPoints = points;
  text = List.create<u8>();
  one = Long.allocate(1);
  one.setWord(1);
  scratch = LongVector.create(5, 2 * bits);
  groups = List.create<u32>();
  tableBits = bits;
  const keyBits = points ? 2 * bits : bits;
  table = bits > 0 && keyBits <= TABLE_BITS ? allocateZeroed(2 << keyBits, SLOT) : 0;
  return changetype<usize>(text);
}

/** Like every writer here, takes the address to write at and returns the one after. */
function writeChar(at: usize, char: i32): usize {
  store<u8>(at, char);
  return at + 1;
}

/**
 * The digits of a group as the bytes of a word, the leading one lowest. Each step splits all lanes in two at once, and
 * divides by a product and a shift that are exact in the lanes' range.
 */
function digitsOf(group: u32): u64 {
  const fours = (<u64>(group / 10_000)) | ((<u64>(group % 10_000)) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

function writeGroup(at: usize, group: u32): usize {
  store<u64>(at, digitsOf(group) + ZEROS);
  return at + 8;
}

/** May overwrite seven more bytes. */
function writeUnsigned(at: usize, value: u64): usize {
  if (value < 10) return writeChar(at, Char.Zero + <i32>value);
  if (value >= GROUP) return writeGroup(writeUnsigned(at, value / GROUP), <u32>(value % GROUP));
  const digits = digitsOf(<u32>value);
  const leadingZeros = ctz(digits) >> 3;
  store<u64>(at, (digits + ZEROS) >> (8 * leadingZeros));
  return at + 8 - <usize>leadingZeros;
}

/** Destroys the value. */
function writeLong(at: usize, value: Long): usize {
  if (value.sign < 0) at = writeChar(at, Char.Minus);
  while (value.length > 2) groups.push(<u32>value.divideByLimb(GROUP));
  at = writeUnsigned(at, value.bitsFrom(0));
  while (groups.length > 0) at = writeGroup(at, groups.pop());
  return at;
}

function writeWordEntry(at: usize, value: i64, denominator: u64): usize {
  if (value == 0) return writeChar(at, Char.Zero);
  let magnitude = <u64>abs(value);
  const divisor = denominator > 1 ? gcdUnsigned(denominator, magnitude) : 1;
  if (divisor > 1) {
    magnitude /= divisor;
    denominator /= divisor;
  }
  const quoted = json && (denominator > 1 || magnitude > MAX_SAFE);
  if (quoted) at = writeChar(at, Char.Quote);
  // Without a branch: a sign that is not wanted is overwritten.
  store<u8>(at, Char.Minus);
  at = writeUnsigned(at + <usize>(value < 0), magnitude);
  if (denominator > 1) at = writeUnsigned(writeChar(at, Char.Slash), denominator);
  return quoted ? writeChar(at, Char.Quote) : at;
}

function writeLongEntry(at: usize, value: Long, divisor: Long): usize {
  if (value.bits < 64 && divisor.bits < 64) return writeWordEntry(at, value.toWord(), divisor.toWord());
  const divides = !divisor.isOne;
  const numerator = scratch[0];
  const denominator = scratch[1];
  if (divides) {
    const common = scratch[2];
    const a = scratch[3];
    const b = scratch[4];
    a.copy(value);
    b.copy(divisor);
    common.gcd(a, b);
    a.copy(value);
    b.copy(divisor);
    numerator.divide(a, common);
    denominator.divide(b, common);
  } else {
    numerator.copy(value);
  }
  const isFraction = divides && !denominator.isOne;
  const quoted = json && (isFraction || numerator.bits > 53);
  if (quoted) at = writeChar(at, Char.Quote);
  at = writeLong(at, numerator);
  if (isFraction) at = writeLong(writeChar(at, Char.Slash), denominator);
  return quoted ? writeChar(at, Char.Quote) : at;
}

function longDenominator(index: i32): Long {
  const first = rows.longRow(index);
  return asPoints && first.sign > 0 ? first : one;
}

/** Writes a row from the table, each entry with its separator. May overwrite a slot's worth of bytes more. */
function writeSmallEntries(at: usize, entries: Pointer<i32>, denominator: i32, separator: i32): usize {
  const zero = table + SLOT * ((2 * denominator - 1) << tableBits);
  for (let i = 0, width = rows.width; i < width; i++) {
    const slot = zero + SLOT * entries[i];
    if (load<u8>(slot, SLOT - 1) == 0)
      store<u8>(slot, writeChar(writeWordEntry(slot, entries[i], denominator), separator) - slot, SLOT - 1);
    v128.store(at, v128.load(slot));
    at += load<u8>(slot, SLOT - 1);
  }
  return at;
}

function writeRow(at: usize, index: i32, lead: i32): usize {
  const width = rows.width;
  const separator = json ? Char.Comma : Char.Space;
  const start = at;
  if (lead >= 0) at = writeChar(writeUnsigned(at, lead), separator);
  if (rows.isShort) {
    const entries = rows.shortRow(index);
    const denominator = asPoints ? max(entries[0], 1) : 1;
    if (table != 0) at = writeSmallEntries(at, entries, denominator, separator);
    else for (let i = 0; i < width; i++) at = writeChar(writeWordEntry(at, entries[i], denominator), separator);
  } else {
    const denominator = longDenominator(index);
    for (let i = 0, entry = rows.longRow(index); i < width; i++, entry = entry.next) {
      at = writeChar(writeLongEntry(at, entry, denominator), separator);
    }
  }
  return at > start ? at - 1 : at;
}

/**
 * A bound on the length of the text. It counts the words of the entries, since one long entry would inflate a bound
 * from `rows.bits` for all. A size past 31 bits stays too large to allocate, and does not wrap. The last
 * store may reach a slot past the end.
 */
function mostBytes(): i32 {
  const entries = <i64>rows.count * rows.width;
  let words = 2 * entries;
  if (!rows.isShort) {
    words = rows.starts[rows.count];
    for (let index = 0; index < rows.count; index++) words += <i64>rows.width * longDenominator(index).length;
  }
  return <i32>min<i64>(DIGITS_A_WORD * words + MARKS * (entries + rows.count) + SLOT, i32.MAX_VALUE);
}

/** Replaces the text with that of a batch of rows. A `lead` that is not negative is printed before each row's entries. */
export function formatRows(batch: usize, isFirst: bool, lead: i32): void {
  rows = changetype<Rows>(batch);
  text.resize(mostBytes());
  let at = text.items.address;
  for (let index = 0; index < rows.count; index++) {
    if (json && (index > 0 || !isFirst)) at = writeChar(at, Char.Comma);
    if (json) at = writeChar(at, Char.Open);
    at = writeChar(writeRow(at, index, lead), json ? Char.Close : Char.Newline);
  }
  text.length = <i32>(at - text.items.address);
}
