// From an object to the text of a file: which format holds what, and what happens to the rest.
//
// A part of the object that a format cannot hold is an error. The names and the objective are no part of the object, so
// they are left out with a note. A format without cones gets a cone as the polytope that has the same points.

import { DomainError, InputError } from '../errors.js';
import { type Body, bodyOf } from '../geometry/body.js';
import type { Definition } from '../geometry/definition.js';
import { hasProperSublattice } from '../geometry/properties/normal-form.js';
import { denseConstraints } from '../geometry/sparse/constraints.js';
import { unitVector } from '../linalg/vectors.js';
import { LIMITS } from '../numbers/limits.js';
import { type Rows, concatRows, rowsOf, toMatrix } from '../numbers/rows.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import { writeExt, writeIne } from './cdd/write.js';
import type { Document, Objective, OutputFormat } from './document.js';
import { writeJson } from './json/write.js';
import { writeLatte } from './latte/write.js';
import { writeLp } from './lp/write.js';
import { writeMps } from './mps/write.js';
import { writeNormaliz } from './normaliz/write.js';
import { writeOff } from './off/write.js';
import { writePolymake } from './polymake/write.js';
import { writeCsv } from './table/write.js';
import { knownFormat } from './text/suggest.js';
import type { Writer } from './writing.js';

/** `lattices` stands for sublattices and gradings, and `integers` for an objective's integer variables. */
type Feature = 'cones' | 'lattices' | 'names' | 'objectives' | 'integers';

const FORMATS: Readonly<Record<OutputFormat, { write: Writer; holds: readonly Feature[] }>> = {
  ine: { write: writeIne, holds: ['objectives'] },
  ext: { write: writeExt, holds: ['objectives'] },
  normaliz: { write: writeNormaliz, holds: ['cones', 'lattices'] },
  polymake: { write: writePolymake, holds: ['cones', 'names', 'objectives', 'integers'] },
  latte: { write: writeLatte, holds: [] },
  lp: { write: writeLp, holds: ['names', 'objectives', 'integers'] },
  mps: { write: writeMps, holds: ['names', 'objectives', 'integers'] },
  csv: { write: writeCsv, holds: ['names'] },
  off: { write: writeOff, holds: [] },
  json: { write: writeJson, holds: ['cones', 'lattices', 'names', 'objectives', 'integers'] },
};

export function outputFormatNamed(name: string): OutputFormat {
  return knownFormat(name, Object.keys(FORMATS) as OutputFormat[]);
}

/** Why the format cannot hold the objective, if it cannot. Without its integer variables it would be another program. */
export function objectiveObstacle(format: OutputFormat, objective: Objective | undefined): string | undefined {
  const { holds } = FORMATS[format];
  if (!objective) return undefined;
  if (!holds.includes('objectives')) return `${format} cannot hold an objective`;
  return objective.integers.length > 0 && !holds.includes('integers')
    ? `${format} cannot hold integer variables`
    : undefined;
}

function coneAsPolytope(cone: Definition): Definition {
  const [width, generators, constraints] = [cone.width + 1, cone.generators, denseConstraints(cone)];
  const lift = (rows: Rows): Rows =>
    rowsOf(
      toMatrix(rows).map((row) => [0n, ...row]),
      width,
    );
  const apex = rowsOf([unitVector(width, 0)], width);
  return {
    kind: 'polytope',
    width,
    generators: generators && { rays: concatRows(width, [apex, lift(generators.rays)]), lines: lift(generators.lines) },
    constraints: constraints && {
      inequalities: lift(constraints.inequalities),
      equations: lift(constraints.equations),
    },
  };
}

export interface Conversion {
  readonly format: OutputFormat;
  /** To how many digits a number may be rounded. */
  readonly digits?: number;
}

export interface Written {
  readonly text: string;
  /** What was left out, renamed or rounded. */
  readonly notes: readonly string[];
}

/** `body` is that of the document's definition. */
export function* writeDocument(
  document: Document,
  body: Body,
  { format, digits }: Conversion,
  context: Context,
): Task<Written> {
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= LIMITS.exponent)) {
    throw new InputError(`expected a whole number from 1 to ${LIMITS.exponent}`, { part: 'digits' });
  }
  const { write, holds } = FORMATS[format];
  const notes = new Set<string>();
  let { definition, variables, objective } = document;
  const structure = hasProperSublattice(definition) ? 'sublattice' : definition.grading && 'grading';
  if (structure && !holds.includes('lattices'))
    throw new DomainError(`${format} cannot hold a ${structure}; normaliz and json can`);
  if (definition.kind === 'cone' && !holds.includes('cones')) {
    notes.add(`${format} has no cones, so this one is written as a polyhedron with its apex at the origin`);
    definition = coneAsPolytope(definition);
    body = bodyOf(definition);
  }
  const obstacle = objectiveObstacle(format, objective);
  if (obstacle !== undefined) {
    notes.add(`${obstacle}, so the objective is left out`);
    objective = undefined;
  }
  if (variables && !holds.includes('names')) {
    notes.add(`${format} has no names for variables; the columns are in their order`);
    variables = undefined;
  }
  const text = yield* write({
    definition,
    variables,
    rowNames: document.rowNames,
    objective,
    body,
    context,
    digits,
    notes,
  });
  return { text, notes: [...notes] };
}
