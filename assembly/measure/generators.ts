// The vectors that simplices are made of, without their zeros: the rays of large triangulations tend to be sparse.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { Rows } from '../arith/rows';

let starts = unset<Pointer<i32>>();
let columns = unset<List<i32>>();
let values = unset<List<i64>>();
/** The sum of each generator's magnitudes. Infinite, with no entries stored, where they do not fit a word. */
let norms = unset<Pointer<f64>>();

export function readGenerators(rows: Rows): void {
  starts = Pointer.zeroed<i32>(rows.count + 1);
  norms = Pointer.zeroed<f64>(rows.count);
  columns = List.create<i32>();
  values = List.create<i64>();
  const entries = Pointer.allocate<i64>(rows.width);
  for (let generator = 0; generator < rows.count; generator++) {
    if (rows.rowBits(generator) > 62) {
      norms[generator] = Infinity;
    } else {
      rows.readWords(generator, entries);
      for (let column = 0; column < rows.width; column++) {
        if (entries[column] == 0) continue;
        columns.push(column);
        values.push(entries[column]);
        norms[generator] += <f64>abs(entries[column]);
      }
    }
    starts[generator + 1] = values.length;
  }
}

export function normOf(generator: i32): f64 {
  return norms[generator];
}

/** The first entry, which must be positive. */
export function degreeOf(generator: i32): i32 {
  return <i32>values[starts[generator]];
}

/** The caller has bounded the form's entries times the norm. */
export function evaluate(form: Pointer<i64>, generator: i32): i64 {
  const places = columns.items;
  const entries = values.items;
  let sum: i64 = 0;
  for (let at = starts[generator], end = starts[generator + 1]; at < end; at++) sum += form[places[at]] * entries[at];
  return sum;
}

/** The same for all rows of a square matrix of forms, entry by entry of the generator. */
export function evaluateAll(forms: Pointer<i64>, count: i32, generator: i32, out: Pointer<i64>): void {
  const end = out.from(count);
  memory.fill(out.address, 0, count << 3);
  for (let at = starts[generator], last = starts[generator + 1]; at < last; at++) {
    const value = values[at];
    for (let sum = out, entry = forms.from(columns[at]); sum != end; sum = sum.from(1), entry = entry.from(count)) {
      sum[0] += entry[0] * value;
    }
  }
}
