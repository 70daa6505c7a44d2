// The command line's grammar and help.
import { Command as Parser, Option } from 'commander';
import { COMMANDS } from './catalogue.js';
import { type CommonFlags, execute } from './execute.js';
import { INPUT_OPTIONS } from './input.js';
import { printText } from './output.js';
import { withoutValue } from './passwords.js';
import { say, writeError } from './stderr.js';
import type { WorkerFlags } from './worker.js';

const CONVENTIONS = `
A polytope's rows are homogeneous: a point leads with 1, a ray or line with 0, and
"b a1 a2" is the inequality b + a1 x1 + a2 x2 >= 0. A cone's rows are plain.

Exit codes: 0 done, 2 bad input or usage, 3 out of time or memory, 130 interrupted.`;

const THREADS = ['--threads <n>', 'by default LATTICEHULL_THREADS, or else all cores'] as const;
const MAX_MEMORY = ['--max-memory <size>', 'give up beyond so much, such as 500M or 2G'] as const;

function examples(names: readonly string[]): string {
  return `\n${names.length > 1 ? 'Examples' : 'Example'}:\n${names.map((name) => `  latticehull ${name} ${COMMANDS[name].example}\n`).join('')}${CONVENTIONS}`;
}

function createProgram(version: string): Parser {
  const program = new Parser('latticehull')
    .usage('COMMAND FILE [options]')
    .description('Exact convex hulls, lattice points, Hilbert bases, and linear and integer programs.')
    .version(version, '-V, --version', 'print the version')
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: printText,
      writeErr: writeError,
      outputError: (text) => say(withoutValue(text.trimEnd())),
    })
    .exitOverride()
    .addHelpText('after', () => examples(Object.keys(COMMANDS)));
  for (const [name, { summary, load, options = [] }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary).argument('<file>', 'the input, or - for standard input');
    for (const [flags, help] of [...options, ...INPUT_OPTIONS]) command.option(flags, help);
    command
      .option('--json', 'print one JSON object')
      .option('-o, --output <file>', 'write to a file, which is replaced only on success')
      .addOption(new Option('--backend <name>', 'js uses no WebAssembly').choices(['auto', 'js']).default('auto'))
      .option(...THREADS)
      .option('--timeout <seconds>', 'give up after so long')
      .option(...MAX_MEMORY)
      .option('--verbose', 'say which back ends ran')
      .addHelpText('after', () => examples([name]))
      .action(async (file: string, flags: CommonFlags) => execute(name, await load(), file, flags));
  }
  program
    .command('worker')
    .description('serve the jobs that commands with --redis submit')
    .requiredOption('--redis <url>', 'the server')
    .option(...THREADS)
    .option(...MAX_MEMORY)
    .addHelpText('after', '\nExample:\n  latticehull worker --redis "$REDIS_URL"')
    .action(async (flags: WorkerFlags) => (await import('./worker.js')).work(flags));
  return program;
}

export async function runProgram(version: string, argv: readonly string[]): Promise<void> {
  await createProgram(version).parseAsync(argv);
}
