// What a command is: a task from a file's content to a report. catalogue.ts lists them.
import type { Document } from '../formats/document.js';
import type { Body } from '../geometry/body.js';
import type { Descriptor } from '../geometry/descriptor.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import type { Report, Value } from './report.js';

export interface Request<Flags> {
  /** As typed; `-` is standard input. */
  readonly file: string;
  readonly document: Document;
  readonly body: Body;
  /** The command's own flags as typed, by their names in camel case. */
  readonly flags: Flags;
}

export type Command<Flags = unknown> = (request: Request<Flags>, context: Context) => Task<Report>;

/** The command that prints the value of one property: under its name in JSON, and under its title in text. */
export function printing<Name extends string>(
  descriptors: Record<NoInfer<Name>, Descriptor<Value, unknown, undefined>>,
  key: Name,
): Command {
  const { task, title } = descriptors[key];
  return function* ({ body }, context) {
    return [{ key, heading: title, value: yield* task(body, context, undefined) }];
  };
}
