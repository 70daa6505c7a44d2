// The group of the linear maps that permute given vectors. The search works modulo a prime, where it may find too much
// but never too little. So once each of its generators is verified in integers, the two groups are the same.
import type { ScaledMatrix } from '../../linalg/echelon.js';
import { compareVectors, scaled, unitVector } from '../../linalg/vectors.js';
import { lcm } from '../../numbers/integers.js';
import { type Rows, RowsBuilder, concatRows, rowAt, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { gramGraph, primes } from './gram.js';
import { LinearMaps } from './linear-maps.js';
import { colourRefiner } from './partition.js';
import { type Permutation, orbitLeaders } from './permutations.js';
import { areAlike } from './routes.js';
import { type CanonicalForm, canonicalForm } from './search.js';
import type { Subgroup } from './subsets.js';

/** Distinct vectors that span their space. Plain data. */
export interface Configuration {
  readonly rows: Rows;
  /** Positive. Vector i is `rows[i] / scales[i]`; by default the row itself. */
  readonly scales?: readonly bigint[];
  /** Small natural numbers that a symmetry must keep; by default all 0. */
  readonly classes?: Int32Array;
}

export interface LinearGroup extends Subgroup {
  /** The vectors, each times a factor that is the same throughout its orbit and makes it integral. */
  readonly vectors: Rows;
  readonly form: CanonicalForm;
  readonly maps: LinearMaps;
}

/** Classes for a configuration, which are equal exactly where the values are. */
export function classesOf(values: readonly bigint[]): Int32Array {
  const places = new Map([...new Set(values)].map((value, place) => [value, place]));
  return Int32Array.from(values, (value) => places.get(value)!);
}

/** Primitive forms, and the first coordinate as a form in a class of its own. It comes last, unless it is one of them. */
export function withDegreeForm(forms: Rows): Configuration {
  const degree = unitVector(forms.width, 0);
  const place = toMatrix(forms).findIndex((form) => compareVectors(form, degree) === 0);
  const rows = place < 0 ? concatRows(forms.width, [forms, rowsOf([degree], forms.width)]) : forms;
  return { rows, classes: new Int32Array(rows.count).with(place, 1) };
}

function integralVectors({ rows, scales }: Configuration, generators: readonly Permutation[]): Rows {
  if (!scales) return rows;
  const leaders = orbitLeaders(rows.count, generators);
  if (scales.every((scale, index) => scale === scales[leaders[index]])) return rows;
  const common = scales.slice();
  scales.forEach((scale, index) => (common[leaders[index]] = lcm(common[leaders[index]], scale)));
  const vectors = new RowsBuilder(rows.width, rows.count);
  scales.forEach((scale, index) => vectors.pushRow(scaled(rowAt(rows, index), common[leaders[index]] / scale)));
  return vectors.finish();
}

/**
 * `onHint` is called if the first, cheap invariants tell few of the vectors apart. `onBound` gets a multiple of the order,
 * nearly always the order itself, before the generators are verified.
 */
export function* linearGroup(
  configuration: Configuration,
  context: Context,
  onHint?: () => void,
  onBound?: (order: bigint) => void,
): Task<LinearGroup> {
  const { rows, scales, classes } = configuration;
  search: for (const prime of primes()) {
    const graph = yield* gramGraph(rows, scales, prime, context);
    if (!graph) continue;
    const colours = classes ? colourRefiner(graph.loops())(classes) : graph.loops();
    if (onHint && areAlike(colours)) onHint();
    const form = yield* canonicalForm(graph, colours);
    const { generators, order } = form.automorphisms;
    if (order > 1n) onBound?.(order);
    const vectors = integralVectors(configuration, generators);
    const maps = new LinearMaps(vectors, graph.witnesses, context);
    for (const generator of generators) if (!(yield* maps.onto(vectors, generator))) continue search;
    return { generators, order, vectors, graph, colours, form, maps };
  }
  throw new RangeError('no prime tells these vectors apart');
}

/** The matrix of an element of the group: `vectors[i] * A = vectors[permutation[i]]`. */
export function matrixOf({ maps, vectors }: LinearGroup, permutation: Permutation): Task<ScaledMatrix> {
  return maps.onBasis(vectors, permutation);
}
