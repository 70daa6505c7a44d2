// The fields of a program's point, and of a search that was stopped.
import type { Document } from '../formats/document.js';
import type { Vector } from '../linalg/vectors.js';
import { formatRatio, ratiosOver } from '../numbers/ratio.js';
import { type Achievement, gapOf } from '../tasks/task.js';
import { percent } from './progress.js';
import type { Field } from './report.js';

/** A homogeneous row; in text, one line a variable if they have names. */
export function vectorField(key: string, vector: Vector, { variables }: Document): Field {
  const value = ratiosOver(vector, vector[0] || 1n);
  if (!variables) return { key, value };
  return { key, value, text: () => variables.map((name, at) => `${name} = ${formatRatio(value[1 + at])}`).join('\n') };
}

/** They avoid the keys `value` and `point`, which a script may take for the optimum. */
export function stoppedFields(achieved: Achievement, document: Document): Field[] {
  const { point, value, bound } = achieved;
  const gap = gapOf(achieved);
  return [
    { key: 'status', value: 'stopped', text: `stopped, ${point ? 'not proven optimal' : 'no solution found yet'}` },
    ...(value ? [{ key: 'bestValue', value }] : []),
    ...(bound ? [{ key: 'bound', value: bound }] : []),
    ...(gap === undefined ? [] : [{ key: 'gap', value: gap, text: percent(gap) }]),
    ...(point ? [vectorField('bestPoint', point, document)] : []),
  ];
}
