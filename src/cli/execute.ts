// Runs one command: reads its file, drives its task, and prints its report.
import { readAddress } from '../cluster/address.js';
import { localScheduler } from '../compute/local-scheduler.js';
import { InputError } from '../errors.js';
import { bodyOf } from '../geometry/body.js';
import { type Context, type Settings, createContext } from '../tasks/context.js';
import type { Command } from './command.js';
import { quit, whenStopped } from './exit.js';
import { createGuard } from './guard.js';
import { type InputFlags, loadDocument } from './input.js';
import { printText, writeOutput } from './output.js';
import { print, printFields } from './report.js';
import { type ResourceFlags, bytesOf, secondsOf, threadsOf } from './resources.js';
import { stoppedFields } from './solution.js';
import { noteWebAssemblyRefusal, say, sayNote } from './stderr.js';
import type { StreamFlags } from './stream-flags.js';
import { Supervisor } from './supervisor.js';

export interface CommonFlags extends InputFlags, ResourceFlags, StreamFlags {
  readonly json?: boolean;
  readonly readable?: boolean;
  readonly output?: string;
  readonly backend: Settings['backend'];
  readonly verbose?: boolean;
  readonly redis?: string;
}

export async function execute(name: string, command: Command<never>, file: string, flags: CommonFlags): Promise<void> {
  const maxMemory = bytesOf(flags);
  const scheduler = localScheduler(threadsOf(flags), maxMemory);
  const seconds = secondsOf(flags);
  const supervisor = new Supervisor(maxMemory, seconds);
  const guard = createGuard(seconds, quit);

  const document = await loadDocument(file, flags, guard);
  for (const note of document.notes ?? []) sayNote(note);
  const context = scheduler.attachTo(createContext({ backend: flags.backend, maxMemory }));
  const request = { file, document, body: bodyOf(document.definition), flags: flags as never };
  whenStopped(() => {
    if (!supervisor.achieved) return;
    // The reader may have stalled, and then another Ctrl-C must end the process.
    process.removeAllListeners('SIGINT');
    const fields = stoppedFields(supervisor.achieved, document);
    printText([...printFields(fields, flags.json ?? false, document, context)].join(''));
  });
  async function answer(context: Context): Promise<void> {
    const report = await supervisor.run(command(request, context), guard);
    noteWebAssemblyRefusal();
    const shown = flags.readable && !flags.json ? (await import('./readable.js')).readable(report, document) : report;
    const chunks = await guard(() => print(shown, flags.json ?? false, document, context));
    await writeOutput(flags.output, chunks);
  }

  if (flags.redis === undefined) {
    await answer(context);
  } else {
    if (flags.stream || flags.limit !== undefined)
      throw new InputError('a stream runs on one thread; leave out --redis');
    const { Submission } = await import('../cluster/submission.js');
    const part = `${name} ${flags.shard ?? ''}`;
    await (
      await Submission.open(readAddress(flags.redis), document.definition, part, sayNote)
    ).conduct(context, answer);
  }
  if (flags.verbose) say(`back ends: ${[...context.used].sort().reverse().join(', ') || 'none'}`);
}
