// Prints rows in ASCII: as lines of numbers, or as JSON arrays in which fractions and unsafe integers are strings.
import { List } from '../arith/array';
import { Long } from '../arith/long';
import { LongVector } from '../arith/long-vector';
import { unset } from '../arith/memory';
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

const BILLION: u64 = 1_000_000_000;

let rows = unset<Rows>();
let json: bool;
let asPoints: bool;
let text = unset<List<u8>>();
let row = unset<LongVector>();
let scratch = unset<LongVector>();
/** Room for the digits of one Long, which come lowest first. */
let digits = unset<List<u8>>();

/** Returns the list of bytes that `formatRows` fills. As points, rows are divided by their first entry, unless it is 0. */
export function startFormat(matrix: usize, asJson: bool, points: bool): usize {
  rows = changetype<Rows>(matrix);
  json = asJson;
  asPoints = points;
  text = List.create<u8>();
  row = LongVector.create(rows.width, rows.bits);
  scratch = LongVector.create(5, 2 * rows.bits);
  digits = List.create<u8>();
  digits.resize(rows.bits / 3 + 20);
  return changetype<usize>(text);
}

/** Like every writer here, takes the address to write at and returns the one after. */
function writeChar(at: usize, char: i32): usize {
  store<u8>(at, char);
  return at + 1;
}

function writeUnsigned(at: usize, value: u64): usize {
  if (value < 10) return writeChar(at, Char.Zero + <i32>value);
  let end = at + 2;
  for (let power: u64 = 10; power <= value / 10; power *= 10) end++;
  for (let place = end; place > at; value /= 10) store<u8>(--place, Char.Zero + <i32>(value % 10));
  return end;
}

/** Destroys the value. */
function writeLong(at: usize, value: Long): usize {
  if (value.sign < 0) at = writeChar(at, Char.Minus);
  let count = 0;
  while (value.length > 2) {
    let group = <u32>value.divideByLimb(BILLION);
    for (let i = 0; i < 9; i++, group /= 10) digits[count++] = <u8>(Char.Zero + (group % 10));
  }
  at = writeUnsigned(at, value.bitsFrom(0));
  while (count > 0) at = writeChar(at, digits[--count]);
  return at;
}

function writeShortEntry(at: usize, value: i32, denominator: i32): usize {
  let magnitude = <u32>abs(value);
  let rest = <u32>denominator;
  if (rest > 1) {
    const divisor = <u32>gcdUnsigned(rest, magnitude);
    magnitude /= divisor;
    rest /= divisor;
  }
  if (json && rest > 1) at = writeChar(at, Char.Quote);
  if (value < 0) at = writeChar(at, Char.Minus);
  at = writeUnsigned(at, magnitude);
  if (rest <= 1) return at;
  at = writeUnsigned(writeChar(at, Char.Slash), rest);
  return json ? writeChar(at, Char.Quote) : at;
}

function writeLongEntry(at: usize, column: i32, divides: bool): usize {
  const numerator = scratch[0];
  const denominator = scratch[1];
  if (divides) {
    const divisor = scratch[2];
    const a = scratch[3];
    const b = scratch[4];
    a.copy(row[column]);
    b.copy(row[0]);
    divisor.gcd(a, b);
    a.copy(row[column]);
    b.copy(row[0]);
    numerator.divide(a, divisor);
    denominator.divide(b, divisor);
  } else {
    numerator.copy(row[column]);
  }
  const isFraction = divides && !denominator.isOne;
  const quoted = json && (isFraction || numerator.bits > 53);
  if (quoted) at = writeChar(at, Char.Quote);
  at = writeLong(at, numerator);
  if (isFraction) at = writeLong(writeChar(at, Char.Slash), denominator);
  return quoted ? writeChar(at, Char.Quote) : at;
}

function writeRow(at: usize, index: i32, lead: i32): usize {
  const width = rows.width;
  const separator = json ? Char.Comma : Char.Space;
  const start = at;
  if (lead >= 0) at = writeChar(writeUnsigned(at, lead), separator);
  if (rows.isShort) {
    const entries = rows.shortRow(index);
    const denominator = asPoints ? entries[0] : 1;
    for (let i = 0; i < width; i++) at = writeChar(writeShortEntry(at, entries[i], denominator), separator);
  } else {
    rows.readLongs(index, row);
    const divides = asPoints && row[0].sign > 0 && !row[0].isOne;
    for (let i = 0; i < width; i++) at = writeChar(writeLongEntry(at, i, divides), separator);
  }
  return at > start ? at - 1 : at;
}

/** Replaces the text with that of a range of rows. A `lead` that is not negative is printed before each row's entries. */
export function formatRows(from: i32, to: i32, lead: i32): void {
  text.resize((to - from) * ((rows.width + 1) * (2 * (rows.bits / 3) + 8) + 4));
  let at = text.items.address;
  for (let index = from; index < to; index++) {
    if (json && index > 0) at = writeChar(at, Char.Comma);
    if (json) at = writeChar(at, Char.Open);
    at = writeChar(writeRow(at, index, lead), json ? Char.Close : Char.Newline);
  }
  text.length = <i32>(at - text.items.address);
}
