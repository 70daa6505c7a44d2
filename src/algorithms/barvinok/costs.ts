// What a cone costs, by its index D: the model that chooses where to split, when to stop, and whether to count by cones.
//
// The group has D elements in a cube of side D. So the shortest has entries up to about D^(1 - 1/d) / 2, and these are
// the indices of its d children.
import { LARGEST_INDEX_BITS, type Rules, placeOf } from '../../kernels/barvinok/index.js';
import { bitLength } from '../../numbers/integers.js';
import type { Settings } from '../../tasks/context.js';

/** In nanoseconds: a product modulo a prime, an entry of a corner, one of an element, and one of an exact cone. */
const COST = { product: 2, entry: 30, element: 1.5, exact: 300 };
/** No larger index is worth its tables of roots. */
const LARGEST_LEAF = 400;

export interface Shape {
  readonly dimension: number;
  readonly primeCount: number;
  readonly apexCount: number;
  /** Of the roots of unity. */
  readonly order: number;
}

function leafCost(index: number, { dimension: d, primeCount, apexCount }: Shape): number {
  const todd = 0.7 * d * d + 4 * d + 20 + apexCount * (d / 2 + 4);
  const pair = (2 * d + 4 * apexCount) * primeCount + (d + 6) * apexCount;
  return COST.entry * d * (index > 1 ? 2 : 0.5) + COST.product * (todd * primeCount + ((index - 1) / 2) * pair);
}

export function rulesFor(shape: Shape, { routes, backend }: Settings): Rules {
  const { dimension, order } = shape;
  // Beyond this, a reduced basis is found sooner than the whole group is searched.
  const bits = backend === 'js' ? 12 : Math.min(9 + dimension, LARGEST_INDEX_BITS);
  const largestIndex = routes.coneSplit === 'reduction' ? 4 : 2 ** bits;
  const costPerElement = COST.element * (dimension + 2);
  const costs = new Float64Array(placeOf(2 ** LARGEST_INDEX_BITS) + 1);
  // The mean cost of the indices up to each.
  const means = new Float64Array(costs.length);
  let largestLeaf = 1;
  means[1] = costs[1] = leafCost(1, shape);
  for (let index = 2, end: number; index <= 2 ** LARGEST_INDEX_BITS; index = end) {
    const longest = Math.max(1, Math.floor(index ** (1 - 1 / dimension) / 2));
    const splitting = costPerElement * index + Math.min(dimension, 2 * index) * means[placeOf(longest)];
    const mayBeLeaf = index <= Math.min(2 * largestLeaf, LARGEST_LEAF) && order % index === 0 && !routes.coneSplit;
    const cost = mayBeLeaf ? Math.min(leafCost(index, shape), splitting) : splitting;
    if (cost < splitting) largestLeaf = index;
    // Past the leaves, neighbours cost the same.
    end = index + 1 + (index > Math.min(2 * largestLeaf, LARGEST_LEAF) ? index >> 3 : 0);
    const [from, to] = [placeOf(index), placeOf(end) + 1];
    const mean = (means[placeOf(index - 1)] * (index - 1) + cost * (end - index)) / (end - 1);
    costs.fill(cost, from, to);
    means.fill(mean, from, to);
  }
  return { largestIndex, largestLeaf, costs, costPerElement };
}

/** For an index of any size. */
export function costOf(index: bigint, dimension: number, { costs }: Rules): number {
  let [bits, cones, cost] = [Math.min(Math.log2(Number(index)), bitLength(index)), 1, 0];
  for (; bits > LARGEST_INDEX_BITS; bits = bits * (1 - 1 / dimension) - 2) {
    cost += cones * COST.exact * dimension ** 3;
    cones *= dimension;
  }
  return cost + cones * costs[placeOf(Math.max(1, Math.round(2 ** bits)))];
}
