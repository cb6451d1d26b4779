// The `docproof` command: loads the one subcommand that was asked for, and turns errors into exit codes.
import { Command, CommanderError } from 'commander';
import packageJson from '../package.json' with { type: 'json' };
import { codeOf, FileError, fileError, messageOf, UsageError } from '../platform/errors.js';
import { COMMANDS } from './commands.js';

const EXAMPLES = `
Examples:
  docproof doc --open          document this Cargo package
  docproof verify target/doc   find dead links and broken HTML
  docproof ci                  check this branch as CI would
  docproof diff main           see what this branch does to the docs
  docproof test --help         the options and examples of a command`;

async function main(args: string[]): Promise<void> {
  const program = new Command('docproof')
    .description('Test, verify, review and generate Rust API documentation.')
    .version(packageJson.version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for the options and an example.')
    .addHelpText('after', EXAMPLES)
    .hook('preAction', async () => (await import('./interrupt.js')).exitOnInterrupt())
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  await program.parseAsync(args, { from: 'user' });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const expected = error instanceof UsageError || error instanceof FileError;
  process.stderr.write(`error: ${messageOf(error)}\n`);
  if (process.env.DOCPROOF_DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  else if (!expected) process.stderr.write('This is a bug in docproof. Set DOCPROOF_DEBUG=1 to see where.\n');
  return error instanceof UsageError ? 2 : 1;
}

// EPIPE from a reader that stops early, such as `head`, is not a failure. Any other write error, such as a full disk, is.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') process.exit(report(fileError('standard output', 'write', error)));
});

let isDone = false;

// If the event loop empties while a promise is still pending, the command must not exit 0.
// Calling `process.exit` here also skips the cost of tearing down the heap.
process.once('beforeExit', () =>
  process.exit(isDone ? process.exitCode : report(new Error('the command stopped before it had finished'))),
);

void main(process.argv.slice(2))
  .catch((error: unknown) => {
    process.exitCode = report(error);
  })
  .finally(() => (isDone = true));
