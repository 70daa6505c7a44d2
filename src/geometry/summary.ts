// One line about a definition, for logs. Nothing is computed, so it counts the rows as they were given.
import type { Definition, Generators } from './definition.js';
import { constraintCounts } from './sparse/constraints.js';

function counted(count: number, one: string, many: string): string[] {
  return count === 0 ? [] : [`${count} ${count === 1 ? one : many}`];
}

function generatorCount({ rays, lines, cloud }: Generators): number {
  const dropped = cloud ? cloud.coordinates.length / (rays.width - 1) - cloud.kept.length : 0;
  return rays.count + dropped + lines.count;
}

/** Such as `Polytope in R^3, given by 6 inequalities`. */
export function summaryOf({ kind, width, generators, constraints, sublattice, grading }: Definition): string {
  const counts = constraintCounts(constraints);
  const parts = [
    ...(generators ? counted(generatorCount(generators), 'generator', 'generators') : []),
    ...counted(counts.inequalities, 'inequality', 'inequalities'),
    ...counted(counts.equations, 'equation', 'equations'),
    ...(sublattice ? ['a sublattice'] : []),
    ...(grading ? ['a grading'] : []),
  ];
  const space = kind === 'polytope' ? `Polytope in R^${width - 1}` : `Cone in R^${width}`;
  return `${space}, given by ${parts.join(' and ') || (generators ? 'no generators' : 'no constraints')}`;
}
