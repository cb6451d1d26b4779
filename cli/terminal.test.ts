// Every command in a real pseudo-terminal and in a pipe: colour, NO_COLOR and the progress bar.
import { expect, test } from 'vitest';
import { findProgram } from '../platform/processes.js';
import { COMMANDS } from './commands.js';
import { temporaryProject } from './project.testing.js';
import { repository } from './repository.testing.js';

const ESCAPE = '\u001b';
const COLOUR = new RegExp(`${ESCAPE}\\[\\d+m`);
const ERASE_LINE = `\r${ESCAPE}[K`;

const FILES = {
  'a.rs': '//@ snapshot docs a/struct.A.html //h1\n/// See [nothing].\npub struct A;',
  'old/a/index.html': '<p>Old</p>',
  // Makes any work long, however fast the machine is.
  'slow-clock.cjs': 'let now = 0;\nperformance.now = () => (now += 250);',
};

const PACKAGE = { 'Cargo.toml': '[package]\nname = "a"\nversion = "1.0.0"\n', 'src/lib.rs': 'pub struct A;' };

/** `after` makes what the command reads. */
const USES: Record<string, { line: string; after?: string; bar?: string; isPlain?: true; inGit?: true }> = {
  doc: { line: 'a.rs', bar: 'Documenting' },
  test: { line: 'a.rs', bar: 'Testing' },
  check: { line: 'old a.rs' },
  verify: { line: 'old', bar: 'Verifying' },
  search: { line: 'doc A', after: 'doc a.rs' },
  query: { line: 'old a/index.html //p', isPlain: true },
  diff: { line: 'old doc --no-render', after: 'doc a.rs', bar: 'Comparing' },
  ci: { line: 'main --offline --no-render', inGit: true },
  gui: { line: 'doc --area script', after: 'doc a.rs', bar: 'Checking' },
  review: { line: '--list', after: 'test a.rs' },
  init: { line: '--force', isPlain: true },
  new: { line: 'b$$', isPlain: true },
};

test.skipIf(process.platform !== 'linux' || !findProgram('script')).each(COMMANDS)('$name', ({ name }) => {
  const { line, after, bar, isPlain, inGit } = USES[name]!;
  const project = inGit ? repository({ ...FILES, ...PACKAGE }) : temporaryProject(FILES);
  if (inGit) project.write('src/lib.rs', 'pub struct B;');
  if (after) project.run(after.split(' '));
  const env = { TERM: 'xterm', NO_COLOR: '', NODE_OPTIONS: '--require ./slow-clock.cjs' };
  const command = `docproof ${name} ${line}`;
  const onTerminal = (NO_COLOR: string) =>
    project.shell(`script -qec '${command}' /dev/null`, { ...env, NO_COLOR }).stdout;
  const [coloured, plain] = [onTerminal(''), onTerminal('1')];
  const piped = project.shell(`${command} 2>&1`, { ...env, CI: 'true' }).stdout;

  for (const output of [coloured, plain, piped]) expect(output).not.toMatch(/^$|error: /);
  expect([COLOUR.test(coloured), COLOUR.test(plain)]).toEqual([!isPlain, false]);
  expect([piped.includes(ESCAPE), piped.includes('\r')]).toEqual([false, false]);
  expect(piped).not.toMatch(/█|░|Generated/);
  // Only `ci` names its steps in a pipe, because its output is a job's log.
  expect(piped.includes('Building')).toBe(name === 'ci');
  if (bar === undefined) return;
  expect(plain).toMatch(new RegExp(`${bar} [█░]{24} \\d+/\\d+`));
  expect(plain.split(ERASE_LINE).at(-1), 'the bar is erased').not.toMatch(/█|░/);
});
