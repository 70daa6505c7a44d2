// Writes a Normaliz file. Normaliz takes generators, constraints and lattices together, so a definition is written as it
// stands and nothing is computed.

import type { Definition } from '../../geometry/definition.js';
import { denseConstraints } from '../../geometry/sparse/constraints.js';
import { hermiteForm } from '../../linalg/hermite.js';
import { type IntegerMatrix, type Vector, unitVector, zeros } from '../../linalg/vectors.js';
import { toMatrix } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';
import { type Writing, linesOf, rowText } from '../writing.js';

const firstToEnd = ([first, ...rest]: Vector): Vector => [...rest, first];
const withoutFirst = (row: Vector): Vector => row.slice(1);

function matrix(type: string, rows: IntegerMatrix): string[] {
  return rows.length === 0 ? [] : [`${type} ${rows.length}`, ...rows.map(rowText)];
}

/** Normaliz passes over an empty matrix and applies its defaults, so a row that changes nothing stands in. */
function filled(rows: IntegerMatrix, neutral: Vector): IntegerMatrix {
  return rows.length > 0 ? rows : [neutral];
}

/** The definition in homogeneous types, with each row rearranged by `arrange`. */
function homogeneousItems(definition: Definition, arrange: (row: Vector) => Vector): string[] {
  const { width, generators, sublattice } = definition;
  const constraints = denseConstraints(definition);
  const arranged = (type: string, rows: IntegerMatrix): string[] => matrix(type, rows.map(arrange));
  const inequalities = constraints ? toMatrix(constraints.inequalities) : [];
  return [
    generators ? arranged('cone', filled(toMatrix(generators.rays), zeros(width))) : [],
    generators ? arranged('subspace', toMatrix(generators.lines)) : [],
    arranged('inequalities', generators ? inequalities : filled(inequalities, zeros(width))),
    constraints ? arranged('equations', toMatrix(constraints.equations)) : [],
    sublattice?.generators ? arranged('lattice', filled(sublattice.generators, zeros(width))) : [],
    matrix('congruences', sublattice?.congruences?.map(({ form, modulus }) => [...arrange(form), modulus]) ?? []),
  ].flat();
}

/** `basis` is that of the sublattice: an offset, and then vectors of level 0. */
function inhomogeneousItems(definition: Definition, basis: IntegerMatrix | undefined): string[] {
  const { width, generators, sublattice } = definition;
  const constraints = denseConstraints(definition);
  const rays = generators ? toMatrix(generators.rays) : [];
  const points = rays.filter(([level]) => level > 0n);
  const inequalities: Vector[] = constraints ? toMatrix(constraints.inequalities) : [];
  if (generators && points.length === 0) inequalities.push([-1n, ...zeros(width - 1)]);
  return [
    matrix('vertices', points.map(firstToEnd)),
    matrix('cone', rays.filter(([level]) => level === 0n).map(withoutFirst)),
    generators ? matrix('subspace', toMatrix(generators.lines).map(withoutFirst)) : [],
    matrix(
      'inhom_inequalities',
      (generators ? inequalities : filled(inequalities, unitVector(width, 0))).map(firstToEnd),
    ),
    constraints ? matrix('inhom_equations', toMatrix(constraints.equations).map(firstToEnd)) : [],
    basis ? [...matrix('lattice', basis.slice(1).map(withoutFirst)), 'offset', rowText(withoutFirst(basis[0]))] : [],
    matrix(
      'inhom_congruences',
      sublattice?.congruences?.map(({ form, modulus }) => [...firstToEnd(form), modulus]) ?? [],
    ),
  ].flat();
}

export function* writeNormaliz({ definition }: Writing): Task<string> {
  const { kind, width, sublattice, grading } = definition;
  if (kind === 'cone') {
    const graded = grading ? ['grading', rowText(grading.form), ...(grading.undivided ? ['NoGradingDenom'] : [])] : [];
    return linesOf(
      `amb_space ${width}`,
      homogeneousItems(definition, (row) => row),
      graded,
    );
  }
  const basis = sublattice?.generators && hermiteForm(sublattice.generators);
  if (basis === undefined || basis.at(0)?.[0] === 1n)
    return linesOf(`amb_space ${width - 1}`, inhomogeneousItems(definition, basis));
  // A lattice without a point at level 1 has no offset.
  return linesOf(
    `amb_space ${width}`,
    homogeneousItems(definition, firstToEnd),
    'dehomogenization',
    `unit_vector ${width}`,
  );
}
