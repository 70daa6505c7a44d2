// What a cone costs, by its index D: the model that chooses where to split, when to stop, and whether to count by cones.
//
// The group has D elements in a cube of side D. So the shortest has entries up to about D^(1 - 1/d) / 2, and these are
// the indices of its d children.
import { LARGEST_INDEX_BITS, type Rules } from '../../kernels/barvinok/index.js';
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
  const costs = new Float64Array(2 ** (bits - 1) + 1);
  // Entry m is the sum of the costs up to m.
  const sums = new Float64Array(costs.length);
  let largestLeaf = 1;
  for (let index = 1; index < costs.length;) {
    const longest = Math.max(1, Math.floor(index ** (1 - 1 / dimension) / 2));
    const splitting = costPerElement * index + (Math.min(dimension, 2 * index) * sums[longest]) / longest;
    const isLeaf = index === 1 || (index <= LARGEST_LEAF && order % index === 0 && !routes.coneSplit);
    const cost = isLeaf && (index < 2 * largestLeaf || index === 2) ? leafCost(index, shape) : Infinity;
    if (index === 1 || cost < splitting) largestLeaf = index;
    // Far from the leaves, neighbours cost the same.
    const end = Math.min(index + 1 + (index > LARGEST_LEAF ? index >> 5 : 0), costs.length);
    costs.fill(index === 1 ? cost : Math.min(cost, splitting), index, end);
    sums.fill(sums[index - 1] + (end - index) * costs[index], index, end);
    index = end;
  }
  return { largestIndex, largestLeaf, costs, costPerElement };
}

/** For an index of any size. */
export function costOf(index: bigint, dimension: number, { costs }: Rules): number {
  let [bits, cones, cost] = [Math.min(Math.log2(Number(index)), bitLength(index)), 1, 0];
  for (; 2 ** bits >= costs.length - 1; bits = bits * (1 - 1 / dimension) - 2) {
    cost += cones * COST.exact * dimension ** 3;
    cones *= dimension;
  }
  return cost + cones * costs[Math.max(1, Math.round(2 ** bits))];
}
