// One level of a partial triangulation: the twin of assembly/pyramids/placing.ts.
import type { SimplicialCone } from '../../linalg/simplicial-cone.js';
import { type Vector, combination, dot, primitive } from '../../linalg/vectors.js';
import { popCount } from '../../numbers/incidence.js';
import type { Task } from '../../tasks/task.js';

/** Visits to a facet in one step. */
const STEP = 1 << 16;

interface Facet {
  readonly form: Vector;
  /** A bit for each position in the pyramid. */
  readonly incidence: number[];
  /** On the generator that is being placed. */
  value: bigint;
}

function include(incidence: number[], position: number): void {
  incidence[position >> 5] |= 1 << position;
}

function countShared(a: number[], b: number[]): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) count += popCount(a[word] & b[word]);
  return count;
}

/** The facets that join the generator to the ridges between a facet that it sees and those that it lies beneath. */
function joinRidges(seen: Facet, facets: readonly Facet[]): Facet[] {
  const needed = seen.form.length - 2;
  const neighbours = facets.filter((other) => other !== seen && countShared(seen.incidence, other.incidence) >= needed);
  return neighbours.flatMap((hidden) => {
    if (hidden.value <= 0n) return [];
    const incidence = seen.incidence.map((bits, word) => bits & hidden.incidence[word]);
    const holdsAll = (third: Facet): boolean => incidence.every((bits, word) => (bits & ~third.incidence[word]) === 0);
    if (neighbours.some((third) => third !== hidden && holdsAll(third))) return [];
    return { form: primitive(combination(hidden.value, seen.form, -seen.value, hidden.form)), incidence, value: 0n };
  });
}

/** The start simplex and the smaller pyramids, each as its size and its generators. */
export function* place(pyramid: Int32Array, simplex: SimplicialCone): Task<Int32Array> {
  simplex.moveTo(pyramid);
  const corners = simplex.facets.map(({ ray }) => pyramid.indexOf(ray));
  const parts = [corners.length, ...corners.map((corner) => pyramid[corner])];
  let facets = simplex.facets.map(({ form }, slot): Facet => {
    const incidence = new Array<number>((pyramid.length + 31) >> 5).fill(0);
    for (const corner of corners) if (corner !== corners[slot]) include(incidence, corner);
    return { form: primitive(form), incidence, value: 0n };
  });
  const positions = [...pyramid.keys()].filter((position) => !corners.includes(position));
  let work = 0;
  for (const position of positions) {
    const apex = simplex.coordinatesOf(pyramid[position]);
    for (const facet of facets) facet.value = dot(apex, facet.form);
    const visible = facets.filter(({ value }) => value < 0n);
    for (const { value, incidence } of visible) {
      if (value === -1n) continue;
      const base = pyramid.filter((_, at) => incidence[at >> 5] & (1 << at));
      parts.push(base.length + 1, pyramid[position]);
      for (const generator of base) parts.push(generator);
    }
    if (visible.length === 0 || position === positions.at(-1)) continue;
    const remaining = facets.filter(({ value }) => value >= 0n);
    for (const seen of visible) {
      for (const joined of joinRidges(seen, facets)) remaining.push(joined);
      if ((work += facets.length) < STEP) continue;
      work = 0;
      yield;
    }
    facets = remaining;
    for (const { value, incidence } of facets) if (value === 0n) include(incidence, position);
  }
  return Int32Array.from(parts);
}
