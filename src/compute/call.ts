// One asynchronous call on an object: reads its arguments, has its question answered somewhere, and keeps what was learnt.
import { InputError } from '../errors.js';
import { type PropertyName, DESCRIPTORS } from '../geometry/descriptors.js';
import { type Polyhedron, bodyOfOperand } from '../geometry/polyhedron.js';
import type { Program } from '../geometry/program.js';
import type { Outcome } from '../geometry/properties/goal.js';
import { withAlgorithm } from '../geometry/properties/hilbert-basis.js';
import { checkKeys } from '../geometry/read-rows.js';
import { type Context, MAX_MEMORY, createContext } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import type { Reply, Request } from './messages.js';
import { LIMITS, type Limits, Monitor } from './monitor.js';
import { type Question, answerOf, keptValue } from './questions.js';
import { settingsOf } from './scheduler.js';
import { withBestFound } from './stopped.js';
import { drive, withShortCollections } from './turns.js';

/** Answers questions: on threads, or on a cluster. */
export interface Executor {
  readonly names: readonly PropertyName[];
  /** The options that it takes beside the limits. */
  readonly keys: readonly string[];
  /** Checks those options, and returns the way to ask. */
  open(options: Record<string, unknown>): Ask;
}

/** Resolves to what `finish` makes of the reply. That can still run out of memory, and until then the work is not over. */
type Ask = (request: Request, monitor: Monitor, finish: (reply: Reply) => Promise<unknown>) => Promise<unknown>;

function checkName(name: unknown, owner: Polyhedron, { names }: Executor): PropertyName {
  const { kind } = bodyOfOperand(owner).definition;
  const found = names.find((known) => known === name && known in owner);
  if (found) return found;
  const own = names.filter((known) => known in owner).join(', ');
  // Anything but a word may be a misplaced URL with its password.
  const shown = /^[\w -]*$/.test(String(name)) ? `"${String(name)}"` : 'the name';
  throw new InputError(`${shown} is not one of these properties of a ${kind}: ${own}`);
}

function contextOf(owner: Polyhedron, { maxMemory = MAX_MEMORY }: Limits, algorithm: unknown): Context {
  const context = createContext({ ...owner.context, maxMemory: Math.min(maxMemory, owner.context.maxMemory) });
  return withAlgorithm(context, algorithm);
}

/** What a call asks, and how the value that comes back becomes its result. */
interface Inquiry {
  readonly question: Question;
  readonly options: Record<string, unknown>;
  readonly variables?: readonly string[];
  answer(value: unknown, context: Context): Task<unknown>;
}

async function inquire(owner: Polyhedron, inquiry: Inquiry, executor: Executor): Promise<unknown> {
  const { question, options, variables, answer } = inquiry;
  const ask = executor.open(options);
  const monitor = new Monitor(options);
  try {
    const { body } = owner;
    const context = contextOf(owner, options, options.algorithm);
    const box = (value: unknown): Promise<unknown> => drive(withShortCollections(answer(value, context)), monitor);
    const kept = keptValue(question, body);
    if (kept !== undefined) return await box(kept);
    return await ask({ body, question, settings: settingsOf(context) }, monitor, ({ value, learnt, used }) => {
      for (const [key, found] of learnt) if (!body.known.has(key)) body.known.set(key, found);
      for (const backend of used) owner.context.used.add(backend);
      return box(value);
    });
  } catch (error) {
    throw withBestFound(error, monitor.achieved, variables);
  } finally {
    monitor.end();
  }
}

export async function call(owner: Polyhedron, asked: unknown, given: Limits, executor: Executor): Promise<unknown> {
  const name = checkName(asked, owner, executor);
  const { options: parameters = [], read } = DESCRIPTORS[name];
  const options = checkKeys(given, [...LIMITS, ...executor.keys, ...parameters], 'options');
  const question = { name, argument: read?.(options, owner) };
  const answer: Inquiry['answer'] = (value, context) => answerOf(question, value, owner, context);
  return inquire(owner, { question, options, answer }, executor);
}

export async function callSolve(program: Program, asked: unknown, given: Limits, executor: Executor): Promise<unknown> {
  if (asked !== 'solve') throw new InputError('a program has only "solve"; ask its polytope() for any other property');
  const { region, goal, names } = program;
  const options = checkKeys(given, [...LIMITS, ...executor.keys], 'options');
  function* answer(outcome: Outcome): Task<unknown> {
    return program.solutionOf(outcome);
  }
  const question = { name: goal.sense, argument: goal };
  return inquire(region, { question, options, variables: names.variables, answer }, executor);
}
