// Reverse search (Avis and Fukuda 1992): a depth-first walk through the tree of the simplex method's paths.
// src/kernels/reverse-search/steps.ts has the terms, and says what each step returns.
//
// A basis costs one pivot on a square matrix, and a pass in doubles for its ray and for each rising edge. The
// dictionaries on the way down are kept, so no pivot is ever undone. There are no more of them than the step's budget.
import { List, Pointer } from '../arith/array';
import { LongVector } from '../arith/long-vector';
import { create, unset } from '../arith/memory';
import { limit } from '../arith/overflow';
import { RowsWriter } from '../arith/rows';
import { makePrimitive } from '../arith/word-vector';
import { Dictionary, dimension, startDictionaries, width } from './dictionary';
import { startFilter } from './filter';
import { endOfEdge, isGreatestBasis, leadsToChild, moveTo, startVertices, tight } from './vertex';
import { Wide } from './wide';

export * from '../arith/kernel';

/** The host reads the four fields. */
@unmanaged
class Output {
  rays: RowsWriter = unset<RowsWriter>();
  ends: List<i32> = unset<List<i32>>();
  members: List<i32> = unset<List<i32>>();
  bases: List<i32> = unset<List<i32>>();
}

let output = unset<Output>();
/** By depth. */
let dictionaries = unset<List<Dictionary>>();
/** The children that wait, the next one last: for each its parent's depth, and the column and row of its pivot. */
let waiting = unset<List<i32>>();
let visited = 0;
let words = unset<Pointer<i64>>();
let longs = unset<LongVector>();

/** Returns the output, which each step fills anew. */
export function start(rows: usize, count: i32, rowWidth: i32, scaledRows: usize, scales: usize, error: f64): usize {
  startDictionaries(changetype<Wide>(rows), count, rowWidth);
  startFilter(scaledRows, scales, error);
  startVertices();
  dictionaries = List.create<Dictionary>();
  waiting = List.create<i32>();
  words = Pointer.allocate<i64>(width);
  longs = LongVector.create(width, 128);
  output = create<Output>();
  output.rays = RowsWriter.create(width);
  output.ends = List.create<i32>();
  output.members = List.create<i32>();
  output.bases = List.create<i32>();
  return changetype<usize>(output);
}

function dictionaryAt(depth: i32): Dictionary {
  if (depth == dictionaries.length) dictionaries.push(Dictionary.create());
  return dictionaries[depth];
}

function append(list: List<i32>, items: Pointer<i32>, length: i32): void {
  for (let i = 0; i < length; i++) list.push(items[i]);
}

function writeRay(ray: Wide): void {
  let fitsWords = true;
  for (let i = 0; i < width; i++) {
    words[i] = ray[i].low;
    if (abs(ray[i].rounded) >= limit) fitsWords = false;
  }
  if (fitsWords) {
    makePrimitive(words, width);
    output.rays.pushWords(words);
  } else {
    for (let i = 0; i < width; i++) ray[i].writeTo(longs[i]);
    longs.makePrimitive();
    output.rays.pushLongs(longs);
  }
}

function visit(depth: i32): void {
  const dictionary = dictionaries[depth];
  moveTo(dictionary);
  if (isGreatestBasis()) {
    writeRay(dictionary.column(dimension));
    append(output.members, dictionary.basis, dimension);
    append(output.members, tight.items, tight.length);
    output.ends.push(output.members.length);
  }
  for (let column = 0; column < dimension; column++) {
    if (dictionary.cost(column).rounded <= 0) continue;
    const row = endOfEdge(column);
    if (!leadsToChild(column, row)) continue;
    waiting.push(row);
    waiting.push(column);
    waiting.push(depth);
  }
}

/** How many bases the last search finished, also if it then overflowed. */
export function visitedCount(): i32 {
  return visited;
}

export function search(address: usize, length: i32, budget: i32): void {
  const bases = Pointer.at<i32>(address);
  const left = output.bases;
  output.rays.clear();
  output.ends.length = output.members.length = left.length = waiting.length = 0;
  let next = 0;
  for (visited = 0; visited < budget && (waiting.length > 0 || next < length); visited++) {
    let depth = 0;
    if (waiting.length > 0) {
      depth = waiting.pop() + 1;
      const column = waiting.pop();
      dictionaryAt(depth).pivot(dictionaries[depth - 1], column, waiting.pop());
    } else {
      dictionaryAt(0).load(bases.from(next));
      next += dimension;
    }
    visit(depth);
  }
  while (waiting.length > 0) {
    append(left, dictionaries[waiting.pop()].basis, dimension);
    const column = waiting.pop();
    left[left.length - dimension + column] = waiting.pop();
  }
  append(left, bases.from(next), length - next);
}

/** The falling edge of the least constraint; -1 at the root. */
function columnToParent(dictionary: Dictionary): i32 {
  let least = -1;
  for (let k = 0; k < dimension; k++) {
    if (dictionary.cost(k).rounded < 0 && (least < 0 || dictionary.basis[k] < dictionary.basis[least])) least = k;
  }
  return least;
}

export function walk(basis: usize, address: usize, length: i32): void {
  const columns = Pointer.at<i32>(address);
  const dictionary = dictionaryAt(0);
  dictionary.load(Pointer.at<i32>(basis));
  output.bases.length = 0;
  for (let step = 0; step < length; step++) {
    const column = columns[step] < 0 ? columnToParent(dictionary) : columns[step];
    if (column < 0) return;
    moveTo(dictionary);
    dictionary.pivot(dictionary, column, endOfEdge(column));
    append(output.bases, dictionary.basis, dimension);
  }
}
