// What the pool and its threads say to each other. Leaders and helpers talk over a channel of their own; see scheduler.ts.
import type { Body } from '../geometry/body.js';
import type { Backend, Settings } from '../tasks/context.js';
import type { Status } from '../tasks/task.js';
import type { Failure } from './errors.js';
import type { Question } from './questions.js';

export interface Request {
  readonly body: Body;
  readonly question: Question;
  readonly settings: Settings;
}

export interface Reply {
  readonly value: unknown;
  /** The properties that the request's body lacked. */
  readonly learnt: Body['known'];
  readonly used: ReadonlySet<Backend>;
}

export type ToThread =
  | { readonly type: 'lead'; readonly request: Request; readonly threads: number }
  /** The two ends of a channel: one for the leader, and one for its new helper. */
  | { readonly type: 'join'; readonly port: MessagePort }
  | { readonly type: 'help'; readonly port: MessagePort }
  | { readonly type: 'leave' };

export type FromThread =
  | { readonly type: 'started' }
  | { readonly type: 'progress'; readonly progress: Status }
  | { readonly type: 'request-helper' }
  | { readonly type: 'done'; readonly reply: Reply }
  | { readonly type: 'failed'; readonly failure: Failure };
