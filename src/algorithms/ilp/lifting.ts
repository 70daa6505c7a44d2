// Conditions that are no rows become rows in more coordinates. A solution's own coordinates stay in front.
import { type IntegerMatrix, type Vector, unitVector, zeros } from '../../linalg/vectors.js';
import type { Program } from './program.js';

/**
 * Adds that the entries of `[1, x]` at `places` are a combination of the `generators`, which have one entry a place.
 * The combination's coefficients are the new coordinates. The first `signed` of them may not be negative.
 */
export function withCombination(
  program: Program,
  places: readonly number[],
  generators: IntegerMatrix,
  { signed, isInteger }: { signed: number; isInteger: boolean },
): Program {
  const oldWidth = 1 + program.dimension;
  const width = oldWidth + generators.length;
  const widen = (row: Vector): Vector => row.concat(zeros(generators.length));
  const signs = Array.from({ length: signed }, (_, index) => unitVector(width, oldWidth + index));
  const links = places.map((place, index) => unitVector(oldWidth, place).concat(generators.map((row) => -row[index])));
  return {
    dimension: width - 1,
    inequalities: [...program.inequalities.map(widen), ...signs],
    equations: [...program.equations.map(widen), ...links],
    objective: widen(program.objective),
    isInteger: [...program.isInteger, ...generators.map(() => isInteger)],
  };
}
