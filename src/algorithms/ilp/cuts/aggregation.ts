// Rounding cuts from sums of a few rows. The kernel finds the sum and the divisor: see assembly/simplex/aggregation.ts.
import { abs } from '../../../numbers/integers.js';
import { roundingCut } from './rounding.js';
import { type Cut, type Vertex, mostEffective } from './vertex.js';

/** Doubles judge the sums that start from these rows, and the `count` best are formed exactly. */
export function aggregatedCuts(vertex: Vertex, rows: readonly number[], count: number): Cut[] {
  const efficacyOf = (row: number): number => vertex.kernel.steps.aggregate(vertex.aggregator, row);
  return mostEffective(rows, efficacyOf, count).flatMap((row) => formExactly(vertex, row) ?? []);
}

function formExactly(vertex: Vertex, start: number): Cut | undefined {
  const { kernel, aggregator, equation } = vertex;
  const { steps } = kernel;
  steps.aggregate(aggregator, start);
  const eliminations = kernel.ints(steps.eliminationsOf(aggregator), 2 * steps.eliminatedOf(aggregator));
  equation.addDefinition(start, BigInt(steps.signOf(aggregator)));
  for (let at = 0; at < eliminations.length; at += 2) equation.eliminate(eliminations[at], eliminations[at + 1]);
  const divisor = abs(equation.at(steps.divisorIdOf(aggregator)));
  equation.scale(1n << BigInt(steps.halvingsOf(aggregator)));
  const sides = kernel.ints(steps.sidesOf(aggregator), vertex.values.length);
  return roundingCut(vertex, (id) => sides[id] === 1, divisor);
}
