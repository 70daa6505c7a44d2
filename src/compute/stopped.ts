// What callers see of an integer program's search: in its progress, and on the error that stops it.
import type Fraction from 'fraction.js';
import { plainPoint } from '../geometry/boxing.js';
import { byName } from '../geometry/program-solution.js';
import { showingFields } from '../numbers/printing.js';
import { toFraction } from '../numbers/ratio.js';
import { type Achievement, type Progress, type Status, gapOf } from '../tasks/task.js';
import { CancelledError, TimeoutError } from './errors.js';

function figuresOf(achieved: Achievement): { value?: Fraction; bound?: Fraction; gap?: number } {
  const { value, bound } = achieved;
  return {
    ...(value && { value: toFraction(value) }),
    ...(bound && { bound: toFraction(bound) }),
    ...(value && bound && { gap: gapOf(achieved) }),
  };
}

export function progressOf({ phase, share, achieved }: Status): Progress {
  return showingFields({ phase, ...(share !== undefined && { share }), ...(achieved && figuresOf(achieved)) });
}

/** A new error, since all calls on one signal share theirs. `variables` are the names of a `Program`'s. */
export function withBestFound(
  error: unknown,
  achieved: Achievement | undefined,
  variables?: readonly string[],
): unknown {
  if (!achieved || !(error instanceof CancelledError || error instanceof TimeoutError)) return error;
  const point = achieved.point && plainPoint(achieved.point);
  const unproven = {
    ...figuresOf(achieved),
    ...(point && (variables ? { values: byName(variables, point) } : { point })),
  };
  const { message, cause } = error;
  const copy = error instanceof TimeoutError ? new TimeoutError(message) : new CancelledError(message, { cause });
  return Object.assign(copy, { unproven: showingFields(unproven) });
}
