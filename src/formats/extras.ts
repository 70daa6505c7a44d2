// The names and the objective that go with an object, as a caller of `write` or a JSON file gives them.

import { InputError, withPlace } from '../errors.js';
import type { Definition } from '../geometry/definition.js';
import { checkKeys } from '../geometry/read-rows.js';
import { toRatio } from '../numbers/parse.js';
import type { Objective } from './document.js';

export function checkVariables(names: unknown, dimension: number): readonly string[] | undefined {
  if (names === undefined) return undefined;
  if (Array.isArray(names) && names.length === dimension && names.every((name) => typeof name === 'string'))
    return names;
  throw new InputError(`expected a list of ${dimension} names`, { part: 'variables' });
}

export function objectiveOf(value: unknown, { kind, width }: Definition): Objective | undefined {
  if (value === undefined) return undefined;
  const refuse = (reason: string): InputError => new InputError(reason, { part: 'objective' });
  if (kind === 'cone') throw refuse('only a polytope has one');
  const { sense, form, integers = [] } = checkKeys(value, ['sense', 'form', 'integers'], 'objective');
  if (sense !== 'maximize' && sense !== 'minimize') throw refuse('expected the sense "maximize" or "minimize"');
  if (!Array.isArray(form) || form.length !== width)
    throw refuse(`expected a form of ${width} numbers, the constant first`);
  const isCoordinate = (index: unknown): index is number =>
    typeof index === 'number' && Number.isInteger(index) && index >= 0 && index < width - 1;
  if (!Array.isArray(integers) || !integers.every(isCoordinate))
    throw refuse(`expected integers to list coordinates from 0 to ${width - 2}`);
  return {
    sense,
    form: withPlace({ part: 'objective' }, () => form.map(toRatio)),
    integers: [...new Set(integers)].sort((a, b) => a - b),
  };
}
