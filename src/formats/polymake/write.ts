// Writes polymake's JSON: the rows as input properties, so that polymake need take nothing on trust.

import type { Task } from '../../tasks/task.js';
import type { Objective } from '../document.js';
import { constraintRows, generatorRows } from '../sides.js';
import { type Row, type Writing, entryText, jsonText } from '../writing.js';

function matrixOf(rows: readonly Row[], width: number): unknown[] {
  return rows.length === 0 ? [{ cols: width }] : rows.map((row) => row.map(entryText));
}

function programOf({ sense, form, integers }: Objective): object {
  const program = {
    _info: { description: `Objective sense was ${sense.toUpperCase()}` },
    LINEAR_OBJECTIVE: form.map(entryText),
  };
  return integers.length === 0
    ? { LP: [program] }
    : { MILP: [{ ...program, INTEGER_VARIABLES: integers.map((index) => index + 1) }] };
}

function* descriptionOf(writing: Writing): Task<object> {
  const { kind, width, generators, constraints } = writing.definition;
  if (constraints || !generators) {
    const { inequalities, equations } = yield* constraintRows(writing);
    return { INEQUALITIES: matrixOf(inequalities, width), EQUATIONS: matrixOf(equations, width) };
  }
  const { rays, lines } = yield* generatorRows(writing);
  return {
    [kind === 'cone' ? 'INPUT_RAYS' : 'POINTS']: matrixOf(rays, width),
    INPUT_LINEALITY: matrixOf(lines, width),
  };
}

export function* writePolymake(writing: Writing): Task<string> {
  const { definition, variables, objective } = writing;
  return jsonText({
    _ns: { polymake: ['https://polymake.org', '4.6'] },
    _type: `polytope::${definition.kind === 'cone' ? 'Cone' : 'Polytope'}<Rational>`,
    CONE_AMBIENT_DIM: definition.width,
    ...(yield* descriptionOf(writing)),
    COORDINATE_LABELS: variables && (definition.kind === 'cone' ? variables : ['inhomog_var', ...variables]),
    ...(objective && programOf(objective)),
  });
}
