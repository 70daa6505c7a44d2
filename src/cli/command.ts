// What a command is: a task from a file's content to a report. src/cli/program.ts lists them.
import type { Document } from '../formats/document.js';
import type { Body } from '../geometry/body.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import type { Report } from './report.js';

export interface Request<Flags> {
  /** As typed; `-` is standard input. */
  readonly file: string;
  readonly document: Document;
  readonly body: Body;
  /** The command's own flags as typed, by their names in camel case. */
  readonly flags: Flags;
}

/** The default export of each file in commands/. */
export type Command<Flags = unknown> = (request: Request<Flags>, context: Context) => Task<Report>;
