// Runs one command: reads its file, drives its task, and prints its report.
import { bodyOf } from '../geometry/body.js';
import { type Settings, createContext } from '../tasks/context.js';
import type { Command } from './command.js';
import { quit } from './exit.js';
import { createGuard } from './guard.js';
import { type InputFlags, loadDocument } from './input.js';
import { writeOutput } from './output.js';
import { print } from './report.js';
import { type ResourceFlags, bytesOf, localCrew, secondsOf, threadsOf } from './resources.js';
import { Supervisor } from './supervisor.js';

export interface CommonFlags extends InputFlags, ResourceFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly backend: Settings['backend'];
  readonly verbose?: boolean;
}

export async function execute(command: Command<never>, file: string, flags: CommonFlags): Promise<void> {
  const maxMemory = bytesOf(flags);
  const crew = localCrew(threadsOf(flags), maxMemory);
  const supervisor = new Supervisor(maxMemory);
  const guard = createGuard(secondsOf(flags), (error) => {
    supervisor.bar.clear();
    return quit(error);
  });

  const document = await loadDocument(file, flags);
  for (const note of document.notes ?? []) console.error(`note: ${note}`);
  const context = crew.employ(createContext({ backend: flags.backend, maxMemory }));
  const request = { file, document, body: bodyOf(document.definition), flags: flags as never };
  const report = await supervisor.run(command(request, context), guard);
  const chunks = await print(report, flags.json ?? false, document, context);
  await guard(() => writeOutput(flags.output, chunks));
  if (flags.verbose) console.error(`back ends: ${[...context.used].sort().reverse().join(', ') || 'none'}`);
}
