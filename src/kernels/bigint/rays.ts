// The twin of the hull kernel's arithmetic and output: every ray is a primitive row of bigints.
import { combination, primitive } from '../../linalg/vectors.js';
import type { Vector } from '../../linalg/vectors.js';
import { incidenceOf } from '../../numbers/incidence.js';
import { gcd } from '../../numbers/integers.js';
import { RowsBuilder } from '../../numbers/rows.js';
import { type Context, checkHeap } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { HullStart, RawHull } from '../hull.js';

/** The ray on a constraint between one where its value is not negative and one where it is. */
export function rayBetween(inside: Vector, insideValue: bigint, outside: Vector, outsideValue: bigint): Vector {
  if (insideValue === 0n) return inside;
  const divisor = gcd(insideValue, outsideValue);
  return primitive(combination(insideValue / divisor, outside, -outsideValue / divisor, inside));
}

/** Estimates the heap that so many rays like the given one take, with their incidences. */
export function checkRayCount(count: number, ray: Vector, context: Context): void {
  const digits = ray.reduce((sum, entry) => sum + entry.toString(16).length, 0);
  checkHeap(count * (256 + 56 * ray.length + digits / 2), context);
}

export function* rawHull<Item extends { readonly ray: Vector }>(
  { constraints }: HullStart,
  items: Iterable<Item>,
  constraintsOf: (item: Item) => readonly number[],
): Task<RawHull> {
  const rays = new RowsBuilder(constraints.width);
  const sets: (readonly number[])[] = [];
  for (const item of items) {
    rays.pushRow(item.ray);
    if (sets.push(constraintsOf(item)) % 4096 === 0) yield;
  }
  return { rays: rays.finish(), incidence: incidenceOf(sets, constraints.count) };
}
