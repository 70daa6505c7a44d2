import fc from 'fast-check';
import { writeDocument } from '../../src/formats/write.js';
import { bodyOf } from '../../src/geometry/body.js';
import { lineality } from '../../src/geometry/properties/description.js';
import { coneRays } from '../../src/geometry/properties/hull.js';
import { reduceModuloSpan } from '../../src/linalg/echelon.js';
import { hermiteForm } from '../../src/linalg/hermite.js';
import { ratio } from '../../src/numbers/ratio.js';
import { rowsOf, toMatrix } from '../../src/numbers/rows.js';
import { createContext } from '../../src/tasks/context.js';
import { run } from '../../src/tasks/task.js';
import { matrix, small, vector } from '../support.js';

const seldom = (arbitrary, otherwise) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(otherwise), weight: 3 });

function generators(kind, width, entry) {
  const leading = (level, most) =>
    fc.array(
      fc.tuple(level, vector(entry, width - 1)).map(([first, rest]) => [first, ...rest]),
      { maxLength: most, size: 'max' },
    );
  const directions = (most) => (kind === 'cone' ? matrix(entry, width, 0, most) : leading(fc.constant(0n), most));
  const points = kind === 'cone' ? directions(4) : leading(fc.constantFrom(1n, 1n, 2n, 3n, 5n), 7);
  return fc
    .tuple(points, seldom(directions(2), []), seldom(directions(1), []))
    .map(([first, rays, lines]) => ({ rays: rowsOf([...first, ...rays], width), lines: rowsOf(lines, width) }));
}

function constraints(width, entry) {
  return fc
    .tuple(matrix(entry, width, 0, 6), seldom(matrix(entry, width, 1, 1), []))
    .map(([inequalities, equations]) => ({
      inequalities: rowsOf(inequalities, width),
      equations: rowsOf(equations, width),
    }));
}

/** Objects given by either side or both: empty, flat, unbounded and with lines among them. */
export const definitions = (kind, entry = small(), widths = fc.integer({ min: 2, max: 4 })) =>
  widths.chain((width) => {
    const [given, cut] = [generators(kind, width, entry), constraints(width, entry)];
    const sides = fc.oneof(
      fc.record({ generators: given }),
      fc.record({ constraints: cut }),
      fc.record({ generators: given, constraints: cut }),
    );
    return sides.map((parts) => ({ kind, width, ...parts }));
  });

export const withSublattice = (definition) =>
  fc
    .record({
      generators: fc.option(matrix(small(3), definition.width, 0, 5), { nil: undefined, freq: 2 }),
      congruences: fc.array(fc.record({ form: vector(small(), definition.width), modulus: fc.constantFrom(2n, 3n) }), {
        maxLength: 2,
      }),
    })
    .map((sublattice) => ({ ...definition, sublattice }));

export const objectives = (width, denominators) =>
  fc.record({
    sense: fc.constantFrom('maximize', 'minimize'),
    form: vector(
      fc.tuple(small(), fc.constantFrom(...denominators)).map((parts) => ratio(...parts)),
      width,
    ),
    integers: fc.subarray([...Array(width - 1).keys()]),
  });

export const compute = (property, definition) => run(property(bodyOf(definition), createContext()));

export const written = (document, format, digits) =>
  run(writeDocument(document, bodyOf(document.definition), { format, digits }, createContext()));

/** The same for equal objects, however they are given. */
export function canonical(definition) {
  const { kind, width, sublattice, grading } = definition;
  const lines = compute(lineality, definition);
  return {
    kind,
    width,
    lines,
    rays: toMatrix(compute(coneRays, definition))
      .map((ray) => reduceModuloSpan(ray, lines).join(' '))
      .sort(),
    lattice: sublattice?.generators && hermiteForm(sublattice.generators),
    congruences: sublattice?.congruences ?? [],
    grading: grading && [grading.form, grading.undivided ?? false],
  };
}
