// Copies rows out in a sorted order, each of them once.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { Rows } from '../arith/rows';

/** The rows that a step has found. The host reads the three fields. */
@unmanaged
class Batch {
  words: List<i32> = unset<List<i32>>();
  /** For each row, where its words end, and its first place in the order. */
  ends: List<i32> = unset<List<i32>>();
  places: List<i32> = unset<List<i32>>();
}

let rows = unset<Rows>();
let order = unset<Pointer<i32>>();
let batch = unset<Batch>();

/** Returns the batch that `writeDistinct` fills. */
export function startDistinct(matrix: usize, indices: usize): usize {
  rows = changetype<Rows>(matrix);
  order = Pointer.at<i32>(indices);
  batch = create<Batch>();
  batch.words = List.create<i32>();
  batch.ends = List.create<i32>();
  batch.places = List.create<i32>();
  return changetype<usize>(batch);
}

function areEqual(a: i32, b: i32): bool {
  const first = rows.wordsOf(a);
  const second = rows.wordsOf(b);
  let at = rows.lengthOf(a);
  if (at != rows.lengthOf(b)) return false;
  while (at > 0 && first[at - 1] == second[at - 1]) at--;
  return at == 0;
}

/** Replaces the batch by the rows at a range of places that differ from the row before. */
export function writeDistinct(from: i32, to: i32): void {
  const words = batch.words;
  words.length = batch.ends.length = batch.places.length = 0;
  for (let place = from; place < to; place++) {
    if (place > 0 && areEqual(order[place - 1], order[place])) continue;
    const source = rows.wordsOf(order[place]);
    const start = words.length;
    const length = rows.lengthOf(order[place]);
    // Whole vectors are copied.
    words.resize(start + length + 3);
    const target = words.items.from(start);
    for (let at = 0; at < length; at += 4) v128.store(target.from(at).address, v128.load(source.from(at).address));
    batch.ends.push((words.length = start + length));
    batch.places.push(place);
  }
}
