// The fields of a program's point, and of a search that was stopped.
import type { Document } from '../formats/document.js';
import { formatRows } from '../kernels/rows/index.js';
import type { Vector } from '../linalg/vectors.js';
import { ratiosOver } from '../numbers/ratio.js';
import { rowsOf } from '../numbers/rows.js';
import type { Settings } from '../tasks/context.js';
import { type Achievement, gapOf } from '../tasks/task.js';
import { percent } from './progress.js';
import { type Field, type Value, textOf } from './report.js';

/** From here on, the rows kernel reduces and prints fractions in about half the time that bigint takes. */
const LONG = 1n << 512n;

/** Each numerator over the denominator, in lowest terms, as a report holds it. */
export function quotients(numerators: Vector, denominator: bigint, settings: Settings): Value[] {
  if (denominator < LONG) return ratiosOver(numerators, denominator);
  const row = rowsOf([[denominator, ...numerators]], 1 + numerators.length);
  const chunks = Array.from(formatRows(row, { json: true, points: true }, settings), (bytes) =>
    Buffer.from(bytes).toString('latin1'),
  );
  return (JSON.parse(chunks.join('')) as Value[]).slice(1);
}

/** A homogeneous row; in text, one line a variable if they have names. */
function namedField(key: string, value: readonly Value[], { variables }: Document): Field {
  if (!variables) return { key, value };
  return { key, value, text: () => variables.map((name, at) => `${name} = ${textOf(value[1 + at])}`).join('\n') };
}

export function vectorField(key: string, vector: Vector, document: Document, settings: Settings): Field {
  return namedField(key, quotients(vector, vector[0] || 1n, settings), document);
}

/**
 * They avoid the keys `value` and `point`, which a script may take for the optimum. No kernel runs here, since one may
 * have been stopped in mid-step.
 */
export function stoppedFields(achieved: Achievement, document: Document): Field[] {
  const { point, value, bound } = achieved;
  const gap = gapOf(achieved);
  return [
    { key: 'status', value: 'stopped', text: `stopped, ${point ? 'not proven optimal' : 'no solution found yet'}` },
    ...(value ? [{ key: 'bestValue', value }] : []),
    ...(bound ? [{ key: 'bound', value: bound }] : []),
    ...(gap === undefined ? [] : [{ key: 'gap', value: gap, text: percent(gap) }]),
    ...(point ? [namedField('bestPoint', ratiosOver(point, point[0]), document)] : []),
  ];
}
