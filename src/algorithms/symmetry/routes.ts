// The rules that share the time between a route through a group and the plain routes that it runs in turns with.
import { mixed } from '../../numbers/random.js';
import type { Rows } from '../../numbers/rows.js';
import { now } from '../../tasks/clock.js';
import type { Choice } from '../../tasks/routes.js';
import type { Settings } from '../../tasks/settings.js';
import { type Contender, type Task, inTurns } from '../../tasks/task.js';

/** Relative to the plain routes, while nothing speaks for a symmetry. */
const LEAST_SHARE = 1 / 20;
const MOST_SHARE = 8;
/** The order of a group that makes up for the overhead of working on one face at a time. */
const FAIR_ORDER = 500;
/** Milliseconds that the plain routes get before any share rises. Loading and warming up take about as long. */
const DELAY = 500;
/** For a group of so many times the fair order, the route is as good as sure to win a hull that has taken so long. */
const [VAST, SHORT_DELAY] = [32, 150];
/** Up to so many entries, a group and a first facet take less than the short delay to find. */
const FEW_ENTRIES = 2 ** 13;
/** In a lower rank, the plain routes cost little more than their results. */
const LEAST_RANK = 6;

/** In a hull, each orbit costs a pass over all the vectors, of which a plain route may drop most at once. */
export function fairOrderOfHull(vectors: number): number {
  return Math.max(FAIR_ORDER, 2 * vectors);
}

/** Whether an invariant tells few things apart, which hints at a symmetry. */
export function areAlike(invariants: Iterable<number> & { readonly length: number }): boolean {
  return new Set(invariants).size <= invariants.length / 4;
}

/** Whether the rows, and the columns, have few distinct multisets of entries. */
export function hasFewProfiles({ count, width, words }: Rows): boolean {
  const [ofRows, ofColumns] = [new Int32Array(count), new Int32Array(width)];
  for (let row = 0, at = 0; row < count; row++) {
    for (let column = 0; column < width; column++, at++) {
      const hash = mixed(words[at]);
      ofRows[row] += hash;
      ofColumns[column] += hash;
    }
  }
  return areAlike(ofRows) && areAlike(ofColumns);
}

/** What is known of a group so far. */
export class Prospect {
  private most = LEAST_SHARE;

  constructor(protected delay = DELAY) {}

  /**
   * Until the others have had the `delay`, the route has the least share whatever it knows. With a share of 1 or more it
   * then catches up at once. A smaller share counts only for the time since, so that the route never holds up a plain
   * one that is about to end: it may use `least * delay + most * (others - delay)`.
   */
  get turns(): Omit<Contender<never>, 'task'> {
    const start = now();
    const weight = (used: number): number => {
      const [others, least] = [now() - start - used, Math.min(LEAST_SHARE, this.most)];
      if (others <= this.delay) return least;
      return this.most >= 1 ? this.most : this.most - ((this.most - least) * this.delay) / others;
    };
    return { weight, handicap: (LEAST_SHARE * this.delay) / 2 };
  }

  /** Cheap invariants tell few of the vectors apart. */
  readonly onHint = (): void => {
    this.most = 1;
  };

  /** Without any symmetry, the route waits until the plain ones fail. */
  onOrder(order: bigint, fairOrder = FAIR_ORDER): void {
    const share = Math.min(Math.max(Number(order) / fairOrder, LEAST_SHARE), MOST_SHARE);
    this.most = order === 1n ? Number.EPSILON : share;
  }

  /** The route knows that it will win. */
  onCertainty(): void {
    this.most = Infinity;
  }

  /**
   * The first result of the two. A forced symmetric route runs alone, unless it gives up. The plain one runs alone if
   * the rank is low, or if one of its own routes is forced.
   */
  *beside<Plain, Symmetric>(
    plain: Task<Plain>,
    symmetric: Task<Symmetric | undefined>,
    { rank, choice }: { readonly rank: number; readonly choice: Choice },
    { routes }: Settings,
  ): Task<Plain | Symmetric> {
    if (routes.symmetry === 'never' || routes[choice] || rank < (routes.symmetry ? 3 : LEAST_RANK)) return yield* plain;
    if (routes.symmetry) return (yield* symmetric) ?? (yield* plain);
    return yield* inTurns<Plain | Symmetric>([{ task: plain }, { task: symmetric, ...this.turns }]);
  }
}

/** A hull's group is looked for after a short delay. Unless it proves vast, the route then waits out the full one. */
export class HullProspect extends Prospect {
  constructor() {
    super(SHORT_DELAY);
  }

  /** Rows that look the same under permutations of the coordinates are a hint, if their group is quick to find. */
  onRows(rows: Rows): void {
    if (!rows.starts && rows.words.length <= FEW_ENTRIES && hasFewProfiles(rows)) this.onHint();
  }

  override onOrder(order: bigint, fairOrder: number): void {
    super.onOrder(order, fairOrder);
    if (order < VAST * fairOrder) this.delay = DELAY;
  }
}

/** A hull is not worth listing if its orbits have this mean size. That of a face has to be less, since its group is known. */
export function leastVastOrbit({ routes }: Settings, isFace = false): number {
  if (routes.symmetry) return routes.symmetry === 'recursive' ? 0 : Infinity;
  return isFace ? 2 ** 11 : 2 ** 15;
}
