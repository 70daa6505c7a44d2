// The triangulation kernel: reverse search through the simplices of a regular triangulation.
// src/kernels/triangulation/steps.ts has the method and describes the steps.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { checkBound, overflow } from '../arith/overflow';
import { Rows } from '../arith/rows';
import { Dictionary, checkEntry, compareProducts } from './dictionary';
import { NONE, invertSlacks, ratioTest } from './ratio-test';

export * from '../arith/kernel';

let root = unset<Dictionary>();
/** A dictionary for each depth of the search, and the reciprocals of its slacks. */
let path = unset<Pointer<Dictionary>>();
let reciprocals = unset<Pointer<f64>>();
let deepest = 0;
let listsTargets = false;
/** For each generator, whether it is in the simplex that is being loaded. */
let isWanted = unset<Pointer<bool>>();

/** What the last search found. */
let simplices = unset<List<i32>>();
let determinants = unset<List<i64>>();
let targets = unset<List<i64>>();
let frontier = unset<List<i32>>();
let sum: i64 = 0;

export function start(coordinates: usize, mostDepth: i32, withTargets: bool): void {
  const rows = changetype<Rows>(coordinates);
  const rank = rows.count;
  const columns = rows.width - 1;
  if (rows.bits > 62) overflow();
  root = Dictionary.create(rank, columns);
  const words = Pointer.allocate<i64>(rows.width);
  for (let row = 0; row < rank; row++) {
    rows.readWords(row, words);
    for (let column = 0; column <= columns; column++) {
      root.row(row)[column] = <f64>words[column];
      root.magnitude = max(root.magnitude, <f64>abs(words[column]));
    }
    root.basic[row] = row;
  }
  checkEntry(root.magnitude);
  for (let column = 0; column < columns; column++) root.nonbasic[column] = rank + column;
  root.determinant = root.row(0)[columns];

  deepest = mostDepth;
  listsTargets = withTargets;
  path = Pointer.allocate<Dictionary>(deepest + 1);
  for (let depth = 0; depth <= deepest; depth++) path[depth] = Dictionary.create(rank, columns);
  reciprocals = Pointer.allocate<f64>(deepest + 1, root.stride);
  isWanted = Pointer.allocate<bool>(rank + columns);
  simplices = List.create<i32>();
  determinants = List.create<i64>();
  targets = List.create<i64>();
  frontier = List.create<i32>();
}

/** Pivots from the root to a simplex. Its dictionary is the root's own, or the first of the path. */
function dictionaryOf(simplex: Pointer<i32>): Dictionary {
  const rank = root.rank;
  memory.fill(isWanted.address, 0, rank + root.columns);
  for (let i = 0; i < rank; i++) isWanted[simplex[i]] = true;
  let dictionary = root;
  for (let column = 0; column < root.columns; column++) {
    if (!isWanted[rank + column]) continue;
    let row = 0;
    while (row < rank && (isWanted[dictionary.basic[row]] || dictionary.row(row)[column] == 0)) row++;
    // The generators are dependent, which the twin reports.
    if (row == rank) overflow();
    const next = path[1];
    next.pivot(dictionary, row, column);
    path[1] = path[0];
    dictionary = path[0] = next;
  }
  return dictionary;
}

/** Whether, after the exchange, the entering generator would be the one to leave on the way to the root. */
function isChild(dictionary: Dictionary, leaving: i32, entering: i32): bool {
  const target = dictionary.columns;
  const determinant = -dictionary.row(leaving)[entering];
  const own = dictionary.row(leaving)[target];
  for (let row = 1; row < dictionary.rank; row++) {
    if (row == leaving) continue;
    const entries = dictionary.row(row);
    const order = compareProducts(determinant, entries[target], -own, entries[entering] + dictionary.determinant);
    if (order < 0 || (order == 0 && dictionary.basic[row] < dictionary.nonbasic[entering])) return false;
  }
  return true;
}

/** Appends the dictionary's simplex, and returns where it starts. */
function append(list: List<i32>, dictionary: Dictionary): Pointer<i32> {
  const rank = dictionary.rank;
  list.resize(list.length + rank);
  const simplex = list.items.from(list.length - rank);
  for (let row = 0; row < rank; row++) simplex[row] = dictionary.basic[row];
  return simplex;
}

function visit(dictionary: Dictionary, depth: i32, budget: i32): void {
  append(simplices, dictionary);
  determinants.push(<i64>dictionary.determinant);
  for (let row = 0; listsTargets && row < dictionary.rank; row++)
    targets.push(<i64>dictionary.row(row)[dictionary.columns]);
  checkBound(<f64>sum + dictionary.determinant);
  sum += <i64>dictionary.determinant;
  const inverted = reciprocals.from(depth * dictionary.stride);
  invertSlacks(dictionary, inverted);
  for (let row = 1; row < dictionary.rank; row++) {
    if (dictionary.row(row)[dictionary.columns] <= 0) continue;
    const column = ratioTest(dictionary, row, inverted);
    if (column == NONE || !isChild(dictionary, row, column)) continue;
    if (depth < deepest && determinants.length < budget) {
      path[depth + 1].pivot(dictionary, row, column);
      visit(path[depth + 1], depth + 1, budget);
    } else {
      append(frontier, dictionary)[row] = dictionary.nonbasic[column];
    }
  }
}

/** Returns the number of coplanar generators. */
export function search(simplex: usize, budget: i32): i32 {
  simplices.length = determinants.length = targets.length = frontier.length = 0;
  sum = 0;
  const dictionary = dictionaryOf(Pointer.at<i32>(simplex));
  visit(dictionary, 0, budget);
  let coplanar = 0;
  for (let column = 0; column < dictionary.columns; column++) coplanar += <i32>(dictionary.row(0)[column] == 0);
  return coplanar;
}

export function simplexList(): usize {
  return changetype<usize>(simplices);
}

export function determinantList(): usize {
  return changetype<usize>(determinants);
}

export function targetList(): usize {
  return changetype<usize>(targets);
}

export function frontierList(): usize {
  return changetype<usize>(frontier);
}

export function sumOfDeterminants(): i64 {
  return sum;
}
