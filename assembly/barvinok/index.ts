// The Barvinok kernel: splits corners until their indices are small, and adds up their shares of a count modulo primes.
// src/kernels/barvinok/steps.ts has the terms, and describes the step.
import { List, Pointer } from '../arith/array';
import { allocate, unset } from '../arith/memory';
import { Records } from '../arith/records';
import { Rows } from '../arith/rows';
import { Corner, cornerSize, dimension, startCorners } from './corner';
import { evaluate, startEvaluating } from './evaluate';
import { moveTo, startSimplices, writeCorner } from './simplices';
import { split, startSplitting } from './split';
import { clearTotals, startSums, writeTotals } from './sums';

export * from '../arith/kernel';

let stack = unset<Records>();
/** The corner that was taken off the stack, whose place its children get. */
let current = unset<Corner>();
/** The places of the simplices whose index is too large for a corner. */
let large = unset<List<i32>>();

let largestIndex = 0;
let largestLeaf = 0;
let rootOrder = 0;
let costs = unset<Pointer<f64>>();
let costPerElement: f64 = 0;

/** The last generator is the direction. */
export function start(generators: usize, offsets: usize, apexes: i32, primes: usize, count: i32, words: i32): void {
  startCorners(changetype<Rows>(generators).width, apexes, Pointer.at<u32>(primes), count, words);
  startSimplices(changetype<Rows>(generators), changetype<Rows>(offsets));
  stack = Records.create(cornerSize);
  current = changetype<Corner>(allocate(cornerSize));
  large = List.create<i32>();
}

export function setRules(roots: usize, order: i32, leaf: i32, index: i32, table: usize, perElement: f64): void {
  rootOrder = order;
  largestLeaf = leaf;
  largestIndex = index;
  costs = Pointer.at<f64>(table);
  costPerElement = perElement;
  startSums(Pointer.at<u32>(roots), order, leaf);
  startSplitting(costs);
  startEvaluating();
}

/** Begins a step. Returns where the host is to write so many corners. */
export function placeCorners(count: i32): usize {
  stack.reserve(count + 1);
  stack.count = count;
  large.length = 0;
  clearTotals();
  return stack.at(0);
}

/** Works off the stack, and refills it from the simplices. Returns how many of those it has taken. */
export function add(simplices: usize, count: i32, budget: f64, totals: usize): i32 {
  let taken = 0;
  while (budget > 0 && (stack.count > 0 || taken < count)) {
    if (stack.count > 0) memory.copy(changetype<usize>(current), stack.at(--stack.count), cornerSize);
    else if (!takeSimplex(Pointer.at<i32>(simplices), taken++)) continue;
    budget -= visit(current);
  }
  writeTotals(Pointer.at<i32>(totals));
  return taken;
}

function takeSimplex(simplices: Pointer<i32>, place: i32): bool {
  const isCorner = moveTo(simplices.from(place * dimension)) <= largestIndex;
  if (isCorner) writeCorner(current);
  else large.push(place);
  return isCorner;
}

/** Returns its cost. */
function visit(corner: Corner): f64 {
  if (corner.index > 1) corner.loadGroup();
  if (corner.index <= largestLeaf && rootOrder % corner.index == 0) {
    evaluate(corner);
    return costs[corner.index];
  }
  split(corner, stack);
  return costPerElement * corner.index;
}

export function cornersLeft(): i32 {
  return stack.count;
}

export function firstCorner(): usize {
  return stack.at(0);
}

export function largeSimplices(): usize {
  return changetype<usize>(large);
}
