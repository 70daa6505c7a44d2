// The twin of the hull kernel's arithmetic and output: every ray is a primitive row of bigints.
import { type Vector, combination, primitive } from '../../linalg/vectors.js';
import { gcd } from '../../numbers/integers.js';
import { RowsBuilder } from '../../numbers/rows.js';
import { type Context, checkHeap } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { RawIncidenceBuilder } from './raw-incidence.js';
import type { HullStart, RawHull } from './steps.js';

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
  items: readonly Item[],
  constraintsOf: (item: Item) => readonly number[],
): Task<RawHull> {
  const rays = new RowsBuilder(constraints.width, items.length);
  const incidence = new RawIncidenceBuilder(items.length, constraints);
  for (const item of items) {
    const members = constraintsOf(item);
    incidence.append(members, [members.length]);
    rays.pushRow(item.ray);
    if (rays.count % 4096 === 0) yield;
  }
  return { rays: rays.finish(), incidence: incidence.finish() };
}
