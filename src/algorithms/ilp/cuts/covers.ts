// Lifted cover inequalities (Crowder, Johnson and Padberg 1983; Gu, Nemhauser and Savelsbergh 1998).
//
// A row is relaxed to a knapsack  sum w y <= capacity  on binary items, with positive weights. A *cover* is a set of
// items that do not all fit, so at most all but one of them are taken. That is first stated with the other items held at
// 0 or 1. Then each is let go, with the best coefficient that keeps the inequality valid, which a table of least
// weights gives. All numbers here are integers below 2^53, so doubles hold them exactly.
import { roundedRow } from '../../lp/doubles.js';
import type { Cut, Vertex } from './vertex.js';

const MOST_PROFIT = 2000;

interface Item {
  readonly id: number;
  readonly weight: number;
  /** An item is the coordinate's distance from its lower bound if this is 1, and from its upper one if it is -1. */
  readonly sign: number;
  readonly value: number;
  profit: number;
}

/** For `sign * row <= its bound`. The cut need not be violated. */
export function coverCut(vertex: Vertex, row: number, sign: number): Cut | undefined {
  const { lower, upper, isInteger, values } = vertex;
  const { dimension, rows } = vertex.program;
  const { indices, values: entries } = roundedRow(rows[row]);
  const items: Item[] = [];
  let capacity = sign > 0 ? upper[dimension + row] : -lower[dimension + row];
  if (capacity === Infinity) return undefined;
  let magnitude = Math.abs(capacity);
  indices.forEach((id, entry) => {
    const weight = Math.abs(entries[entry]);
    const side = Math.sign(sign * entries[entry]);
    const least = side > 0 ? lower[id] : -upper[id];
    capacity -= weight * least;
    magnitude += weight * (Math.abs(least) + 1);
    const value = side * values[id] - least;
    if (isInteger[id] && upper[id] - lower[id] === 1) items.push({ id, weight, sign: side, value, profit: 0 });
  });
  if (!(magnitude < 2 ** 52) || capacity < 0 || items.every(({ weight }) => weight === items[0].weight))
    return undefined;
  const cover = minimalCover(items, capacity);
  const most = cover && lift(items, cover, capacity);
  if (most === undefined) return undefined;
  const terms = items.filter(({ profit }) => profit > 0);
  const origin = ({ id, sign }: Item): bigint => BigInt(sign > 0 ? lower[id] : -upper[id]);
  return {
    row: { indices: terms.map(({ id }) => id), values: terms.map(({ sign, profit }) => BigInt(sign * profit)) },
    limit: terms.reduce((sum, item) => sum + BigInt(item.profit) * origin(item), BigInt(most)),
  };
}

/** Takes items that are nearly 1 for their weight, and drops again those that the cover can spare. */
function minimalCover(items: readonly Item[], capacity: number): Item[] | undefined {
  const cover: Item[] = [];
  let excess = -capacity;
  const used = items.filter(({ value }) => value > 1e-6);
  for (const item of used.sort((a, b) => (1 - a.value) / a.weight - (1 - b.value) / b.weight)) {
    if (excess > 0) break;
    cover.push(item);
    excess += item.weight;
  }
  if (excess <= 0) return undefined;
  const needed: Item[] = [];
  for (const item of cover.sort((a, b) => a.value - b.value || a.weight - b.weight)) {
    if (item.weight >= excess) needed.push(item);
    else excess -= item.weight;
  }
  return needed;
}

/** Sets the items' profits, and returns the most that a solution can make. */
function lift(items: readonly Item[], cover: readonly Item[], capacity: number): number | undefined {
  // By profit: the least weight that makes at least so much, from the items that have been let go.
  const least = [0];
  function release(item: Item, profit: number): void {
    item.profit = profit;
    least.push(...new Array<number>(profit).fill(Infinity));
    for (let total = least.length - 1; profit > 0 && total > 0; total--) {
      least[total] = Math.min(least[total], least[Math.max(0, total - profit)] + item.weight);
    }
  }
  const bestWithin = (room: number): number => least.findLastIndex((weight) => weight <= room);

  // The cover is sorted by value. Its items at 1 are held there, but two are always free.
  const held = cover.filter(({ value }, place) => place > 1 && value > 1 - 1e-6);
  const free = cover.slice(0, cover.length - held.length);
  let room = held.reduce((rest, { weight }) => rest - weight, capacity);
  let most = free.length - 1;
  for (const item of free) release(item, 1);
  const inCover = new Set(cover);
  const others = items.filter((item) => !inCover.has(item)).sort((a, b) => b.value - a.value || b.weight - a.weight);
  const isEarly = new Set(others.filter(({ value, weight }) => value > 1e-6 && weight <= room));
  for (const item of [...isEarly, ...held, ...others.filter((item) => !isEarly.has(item))]) {
    if (least.length > MOST_PROFIT) return undefined;
    if (inCover.has(item)) {
      const gain = Math.max(0, bestWithin((room += item.weight)) - most);
      most += gain;
      release(item, gain);
    } else {
      release(item, most - Math.max(0, bestWithin(room - item.weight)));
    }
    // No solution makes more than `most`, so once nothing is held the table may end there.
    if (room === capacity) least.length = Math.min(least.length, most + 1);
  }
  return most;
}
