// A question is a property with its argument. It is plain data, and so is its value, so both can cross threads.
import type { Body, Property } from '../geometry/body.js';
import type { Owner } from '../geometry/descriptor.js';
import { DESCRIPTORS, type PropertyName } from '../geometry/descriptors.js';
import { printingJobs } from '../kernels/rows/jobs.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';

export interface Question {
  readonly name: PropertyName;
  readonly argument?: unknown;
}

/** Every kind of job, so that a thread can find its code by name. */
export const KINDS = [...Object.values(DESCRIPTORS).flatMap(({ jobs = [] }) => jobs), printingJobs];

/** Computes the value, in the form in which it is sent. */
export function* taskOf({ name, argument }: Question, body: Body, context: Context): Task<unknown> {
  const { task, packing } = DESCRIPTORS[name];
  const value = yield* task(body, context, argument);
  return packing ? packing.pack(value) : value;
}

/** The value, if the body keeps it and has it. */
export function keptValue({ name }: Question, body: Body): unknown {
  return (DESCRIPTORS[name].task as Partial<Property<unknown>>).peek?.(body);
}

/** From the value that was sent to what the method returns. */
export function* answerOf(question: Question, sent: unknown, owner: Owner, context: Context): Task<unknown> {
  const descriptor = DESCRIPTORS[question.name];
  // Of two calls for one property, the second takes the first's value, so that its own copy can be freed.
  let value = keptValue(question, owner.body);
  value ??= descriptor.packing ? yield* descriptor.packing.unpack(sent, context) : sent;
  return yield* descriptor.box(value, context, owner, question.argument);
}
