// The twin of assembly/hull/boundary.ts. The terms and the argument stand there.
import { type Vector, dot } from '../../linalg/vectors.js';
import { toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { checkRayCount, rawHull, rayBetween } from './rays.js';
import type { BoundarySteps, HullStart, RawHull } from './steps.js';

const SAMPLE_GAP = 16;
const DEGENERACY_SAMPLES = 48;

interface Simplex {
  readonly ray: Vector;
  readonly points: number[];
  readonly neighbours: (Simplex | undefined)[];
  conflicts: number[] | undefined;
  /** The last point that it was tested against, and the value there. */
  tested: number;
  value: bigint;
}

/** A new simplex, the visible one it came from, and the place of the new point in it. */
type Creation = [Simplex, Simplex, number];

function newSimplex(ray: Vector, points: number[]): Simplex {
  return { ray, points, neighbours: points.map(() => undefined), conflicts: undefined, tested: -1, value: 0n };
}

export class BigintBoundary implements BoundarySteps {
  private readonly points: Vector[];
  private readonly owners: (Simplex | undefined)[];
  /** Any simplex of the boundary, from which the others can be reached. */
  private latest: Simplex;
  /** One in every SAMPLE_GAP of the simplices that were made. One that has been removed has a negative value. */
  private sample: Simplex[] = [];
  private size: number;
  private nextPoint: number;

  constructor(
    private readonly start: HullStart,
    private readonly farthestBelow: number,
    private readonly context: Context,
  ) {
    this.points = toMatrix(start.constraints);
    this.owners = this.points.map(() => undefined);
    this.nextPoint = this.size = start.rays.count;
    const indices = this.points.map((_, index) => index);
    const first = toMatrix(start.rays).map((ray, k) => newSimplex(ray, indices.slice(0, this.size).toSpliced(k, 1)));
    for (const simplex of first) simplex.points.forEach((point, place) => (simplex.neighbours[place] = first[point]));
    this.latest = first[0];
    this.adopt(indices.slice(this.size), first);
  }

  advance(budget: number): boolean {
    // Removed simplices hold on to their neighbours, so they must not pile up.
    this.sample = this.sample.filter(({ value }) => value >= 0n);
    checkRayCount(this.size + this.points.length, this.latest.ray, this.context);
    while (budget > 0) {
      while (this.nextPoint < this.points.length && !this.owners[this.nextPoint]) this.nextPoint++;
      const owner = this.owners[this.nextPoint];
      if (!owner) return false;
      const point = this.nextPoint < this.farthestBelow ? this.farthestConflict(owner) : this.nextPoint;
      const visible = this.findVisible(point, owner);
      const created: Creation[] = [];
      for (const simplex of visible) this.buildCone(point, simplex, created);
      for (const creation of created) link(point, ...creation);
      const orphans = visible.flatMap(({ conflicts }) => conflicts?.filter((other) => other !== point) ?? []);
      this.owners[point] = undefined;
      const simplices = created.map(([simplex]) => simplex);
      this.adopt(orphans, simplices);
      this.latest = simplices[0];
      for (let at = point % SAMPLE_GAP; at < created.length; at += SAMPLE_GAP) this.sample.push(simplices[at]);
      this.size += created.length - visible.length;
      budget -= created.length + orphans.length / 4 + 1;
    }
    return true;
  }

  degeneracy(): number {
    const live = this.sample.filter(({ value }) => value >= 0n);
    const step = 1 + Math.floor(live.length / DEGENERACY_SAMPLES);
    const flat = live
      .filter((_, index) => index % step === 0)
      .flatMap((simplex) =>
        simplex.neighbours.map(
          (other) => dot(simplex.ray, this.points[other!.points[other!.neighbours.indexOf(simplex)]]) === 0n,
        ),
      );
    return flat.filter(Boolean).length / Math.max(flat.length, 1);
  }

  result(): Task<RawHull> {
    const all = new Set([this.latest]);
    for (const simplex of all) for (const neighbour of simplex.neighbours) all.add(neighbour!);
    return rawHull(this.start, [...all], (simplex) => simplex.points);
  }

  private test(simplex: Simplex, point: number): bigint {
    simplex.tested = point;
    return (simplex.value = dot(this.points[point], simplex.ray));
  }

  private findVisible(point: number, start: Simplex): Simplex[] {
    const visible = [start];
    this.test(start, point);
    for (const simplex of visible) {
      for (const neighbour of simplex.neighbours) {
        if (neighbour!.tested !== point && this.test(neighbour!, point) < 0n) visible.push(neighbour!);
      }
    }
    return visible;
  }

  private buildCone(point: number, old: Simplex, created: Creation[]): void {
    for (let place = 0; place < old.points.length; place++) {
      const hidden = old.neighbours[place]!;
      if (hidden.value < 0n) continue;
      const ray = rayBetween(hidden.ray, hidden.value, old.ray, old.value);
      const simplex = newSimplex(ray, old.points.with(place, point));
      simplex.neighbours[place] = hidden;
      hidden.neighbours[hidden.neighbours.indexOf(old)] = old.neighbours[place] = simplex;
      if (created.push([simplex, old, place]) % 65536 === 0) {
        checkRayCount(this.size + created.length, simplex.ray, this.context);
      }
    }
  }

  private adopt(orphans: readonly number[], simplices: readonly Simplex[]): void {
    for (const point of orphans) {
      const owner = simplices.find((simplex) => dot(this.points[point], simplex.ray) < 0n);
      this.owners[point] = owner;
      if (owner) (owner.conflicts ??= []).push(point);
    }
  }

  /** Such points lead with a positive entry. */
  private farthestConflict({ ray, conflicts }: Simplex): number {
    let [farthest, least, lead] = [-1, 0n, 1n];
    for (const point of conflicts!) {
      if (point >= this.farthestBelow) continue;
      const row = this.points[point];
      const value = dot(row, ray);
      if (value * lead < least * row[0]) [farthest, least, lead] = [point, value, row[0]];
    }
    return farthest;
  }
}

function link(point: number, simplex: Simplex, from: Simplex, newPlace: number): void {
  for (let place = 0; place < simplex.points.length; place++) {
    if (simplex.neighbours[place]) continue;
    let current = from;
    let kept = from.points[newPlace];
    let next = from.neighbours[place]!;
    while (next.tested === point) {
      const exit = next.points.indexOf(kept);
      kept = next.points[next.neighbours.indexOf(current)];
      current = next;
      next = next.neighbours[exit]!;
    }
    simplex.neighbours[place] = next;
    next.neighbours[next.points.indexOf(kept)] = simplex;
  }
}
