// A descriptor says all that the rest of the library needs to know about one public property. It stands in the
// property's own file, under the name of its method, and descriptors.ts lists them all.
//
// A property has a *value*, which is plain data and mostly packed, and a *result*, which is what its method returns.
import { incidenceOf } from '../numbers/incidence.js';
import type { Context } from '../tasks/context.js';
import type { JobKind } from '../tasks/jobs.js';
import type { Task } from '../tasks/task.js';
import type { Body } from './body.js';
import { boxList, boxSets } from './boxing.js';
import type { Definition } from './definition.js';

/** The polytope or cone that is asked. */
export interface Owner {
  readonly body: Body;
  /** How many entries of a row come before its coordinates. */
  readonly leads: number;
  ambientDimension(): number;
  /** Another object of the same class. */
  derive(definition: Definition): Owner;
}

export interface Descriptor<Value = unknown, Result = unknown, Argument = unknown> {
  /** Computes the value, on any thread. */
  task(body: Body, context: Context, argument: Argument): Task<Value>;
  /** Makes a new result on the caller's thread, with pauses if it is long. By default, the result is the value. */
  box(value: Value, context: Context, owner: Owner, argument: Argument): Task<Result>;
  /** The method's parameters, as `compute` takes them by name. */
  readonly options?: readonly string[];
  /** Checks those options, and makes the task's argument, which is plain data. */
  read?(options: Readonly<Record<string, unknown>>, owner: Owner): Argument;
  /** For a value of many small objects, which would hold up the thread that receives them: a packed form to send. */
  readonly packing?: { pack(value: Value): unknown; unpack(packed: unknown, context: Context): Task<Value> };
  /**
   * Set where a few short rows can mean much work: it grows with their `entries`, or with the `period` of a series, a
   * common multiple of their determinants. `compute` then tries less on the caller's thread.
   */
  readonly growsWith?: 'entries' | 'period';
  /** The kinds of job that its algorithm brings, so that other threads can find their code. */
  readonly jobs?: readonly JobKind<unknown, unknown, unknown>[];
  /** Whether `submit` takes it. Its jobs then need checks in cluster/schemas.ts. */
  readonly isDistributed?: boolean;
  /** The heading over its value on the command line. With one, the playground shows a card for it. */
  readonly title?: string;
}

/* @__NO_SIDE_EFFECTS__ */
export function described<Value, Result = Value, Argument = undefined>(
  task: Descriptor<Value, Result, Argument>['task'],
  rest: Partial<Descriptor<Value, Result, Argument>> = {},
): Descriptor<Value, Result, Argument> {
  return { task, box: atOnce((value) => value as unknown as Result), ...rest };
}

/** A `box` that needs no pause. */
/* @__NO_SIDE_EFFECTS__ */
export function atOnce<Value, Result, Argument = unknown>(
  convert: (value: Value, owner: Owner, argument: Argument) => Result,
): Descriptor<Value, Result, Argument>['box'] {
  return function* (value, _, owner, argument) {
    return convert(value, owner, argument);
  };
}

/** The `box` of a short list of numbers. */
export function* copied<Entry>(list: readonly Entry[]): Task<Entry[]> {
  return list.slice();
}

/** The `packing` of a list of indices, and of a list of such lists. */
export const AS_INDICES: Descriptor<number[]>['packing'] = {
  pack: (indices) => Int32Array.from(indices),
  unpack: (packed: Int32Array) => boxList(packed.length, 1, (at) => packed[at]),
};
export const AS_SETS: Descriptor<number[][]>['packing'] = {
  pack: (sets) => incidenceOf(sets, 0),
  unpack: boxSets,
};
