import { InputError } from '../../src/errors.js';
import { readDocument } from '../../src/formats/read.js';
import { denseConstraints } from '../../src/geometry/sparse/constraints.js';
import { formatRatio } from '../../src/numbers/ratio.js';
import { toMatrix } from '../../src/numbers/rows.js';

const listed = (matrix) => matrix?.map((row) => row.join(' ')).join(', ') || undefined;

/** What a file says, with each matrix as text and without the parts that are absent or empty. */
export async function contents(input, options = {}) {
  const { definition, variables, objective, notes } = await readDocument(input, options);
  const { kind, width, generators, sublattice, grading } = definition;
  const constraints = denseConstraints(definition);
  const parts = {
    kind,
    width,
    rays: generators && (listed(toMatrix(generators.rays)) ?? ''),
    lines: generators && listed(toMatrix(generators.lines)),
    inequalities: constraints && (listed(toMatrix(constraints.inequalities)) ?? ''),
    equations: constraints && listed(toMatrix(constraints.equations)),
    lattice: listed(sublattice?.generators),
    congruences: listed(sublattice?.congruences?.map(({ form, modulus }) => [...form, 'mod', modulus])),
    grading: grading && `${grading.form.join(' ')}${grading.undivided ? ' undivided' : ''}`,
    variables: variables?.join(' '),
    objective: objective && `${objective.sense} ${objective.form.map(formatRatio).join(' ')}`,
    integers: objective?.integers.join(' ') || undefined,
    notes: notes?.join('\n') || undefined,
  };
  return Object.fromEntries(Object.entries(parts).filter(([, part]) => part !== undefined));
}

/** The message with which a file is refused. */
export async function refusal(input, options = {}) {
  const outcome = await readDocument(input, options).catch((error) => error);
  if (outcome instanceof InputError) return outcome.message;
  throw outcome instanceof Error ? outcome : new Error('the input was accepted');
}
