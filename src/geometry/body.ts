// A body is a definition with what has been found out about it. Polytope and Cone are thin shells around one.
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import type { Definition } from './definition.js';

/** Plain data throughout, so that another thread can take a body and send back what it learnt. */
export interface Body {
  readonly definition: Definition;
  readonly known: Map<string, unknown>;
}

export function bodyOf(definition: Definition): Body {
  return { definition, known: new Map() };
}

export interface Property<T> {
  (body: Body, context: Context): Task<T>;
  /** The value, if it has been computed. */
  peek(body: Body): T | undefined;
  /** Keeps a value that was found along the way. */
  set(body: Body, value: T): void;
}

/** A property that is computed on first use and kept under a unique name. Its value must be plain data. */
export function kept<T>(name: string, compute: (body: Body, context: Context) => Task<T>): Property<T> {
  function* property(body: Body, context: Context): Task<T> {
    if (!body.known.has(name)) body.known.set(name, yield* compute(body, context));
    return body.known.get(name) as T;
  }
  return Object.assign(property, {
    peek: (body: Body) => body.known.get(name) as T | undefined,
    set: (body: Body, value: T) => void body.known.set(name, value),
  });
}
