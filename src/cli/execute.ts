// Runs one command: reads its file, drives its task, and prints its report.
import { bodyOf } from '../geometry/body.js';
import { type Settings, createContext } from '../tasks/context.js';
import { run } from '../tasks/task.js';
import type { Command } from './command.js';
import { type InputFlags, loadDocument } from './input.js';
import { writeOutput } from './output.js';
import { print } from './report.js';

export interface CommonFlags extends InputFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly backend: Settings['backend'];
  readonly verbose?: boolean;
}

export async function execute(command: Command<never>, file: string, flags: CommonFlags): Promise<void> {
  const document = await loadDocument(file, flags);
  for (const note of document.notes ?? []) console.error(`note: ${note}`);
  const context = createContext({ backend: flags.backend });
  const report = run(command({ document, body: bodyOf(document.definition), flags: flags as never }, context));
  writeOutput(flags.output, await print(report, flags.json ?? false, document, context));
  if (flags.verbose) console.error(`back ends: ${[...context.used].sort().reverse().join(', ') || 'none'}`);
}
