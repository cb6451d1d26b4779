// Reads a run's arguments into the request that loading takes.
import packageJson from '../../package.json' with { type: 'json' };
import { FileError } from '../../platform/errors.js';
import { BUILD_RECORD } from '../load/plan/build-record.js';
import type { PlanRequest } from '../load/plan/request.js';
import { Arguments, expandArgumentFiles } from '../options/arguments.js';
import { usage } from '../options/flags.js';
import { parseOptions } from '../options/parse.js';
import type { Session } from './session.js';

/** Returns nothing for `--help` and `--version`, which it answers itself. */
export function readCommandLine(given: readonly string[], session: Session): PlanRequest | undefined {
  const args = withArgumentFiles(given, session);
  const flags = new Arguments(args);
  if (flags.has('help') || flags.has('version')) {
    session.print('stdout', flags.has('help') ? usage() : `docproof ${packageJson.version}\n`);
    return undefined;
  }
  const options = parseOptions(flags);
  session.configure(options);
  const { buildLike } = options.cargo;
  return {
    options,
    withFlags: (extra) => (extra.length === 0 ? options : parseOptions(new Arguments([...extra, ...args]))),
    crates: session.crates,
    auxiliary: session.host.crates ?? [],
    print: (text) => session.print('stderr', text),
    note: (message) => session.note(message),
    onlyPackages: session.host.onlyPackages,
    beforeCargo: session.host.beforeCargo,
    buildLike:
      buildLike === undefined ? undefined : BUILD_RECORD.read(session.files.text(buildLike), buildLike),
  };
}

/** Reports every `@FILE` that cannot be read, and not only the first. */
function withArgumentFiles(given: readonly string[], session: Session): string[] {
  const errors: FileError[] = [];
  const args = expandArgumentFiles(given, (path) => {
    try {
      return session.files.text(path);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      errors.push(error);
      return '';
    }
  });
  const last = errors.pop();
  for (const { message } of errors) session.reportForRun({ level: 'error', message });
  if (last) throw last;
  return args;
}
