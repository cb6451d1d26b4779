import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { runFixtures } from '../runner/run.js';
import { respelled, spellingsIn } from './flag-spellings.js';

const OLD = spellingsIn('--emit [toolchain-shared-resources]\n--merge\n--parts-out-dir DIR');
const NEW = spellingsIn('--emit [html-static-files]\n--write-doc-meta-dir DIR');

test.each([
  ['--emit=html-static-files,dep-info', OLD, ['f.rs --emit=toolchain-shared-resources,dep-info']],
  ['--emit invocation-specific', NEW, ['f.rs --emit=html-non-static-files']],
  ['--write-doc-meta-dir d', OLD, ['f.rs --merge=none --parts-out-dir=d']],
  ['--read-doc-meta-dir d', OLD, ['f.rs --merge=finalize --include-parts-dir=d']],
  ['--merge=none --parts-out-dir d', NEW, ['f.rs --write-doc-meta-dir=d']],
  ['--merge=none', NEW, ['f.rs --write-doc-meta-dir=TMP']],
  ['--merge=shared', NEW, ['f.rs']],
  ['--parts-out-dir d', NEW, ['f.rs --write-doc-meta-dir=d', 'f.rs']],
  [
    '--merge=finalize --include-parts-dir d',
    NEW,
    ['f.rs --write-doc-meta-dir=TMP', '--read-doc-meta-dir=d --read-doc-meta-dir=TMP'],
  ],
  ['--merge=shared --parts-out-dir d', NEW, ['f.rs --merge=shared --parts-out-dir d']],
  [
    '--read-doc-meta-dir d --write-doc-meta-dir e',
    OLD,
    ['f.rs --read-doc-meta-dir d --write-doc-meta-dir e'],
  ],
  ['--merge=none --emit=html-static-files', spellingsIn(''), ['f.rs --merge=none --emit=html-static-files']],
])('%s for %j', (flags, spellings, commands) => {
  const shown = (args) =>
    args.filter((arg) => arg !== '-Zunstable-options').map((arg) => arg.replace(/=.*doc-meta.*/, '=TMP'));
  expect(respelled('f.rs', flags.split(' '), spellings).map((args) => shown(args).join(' '))).toEqual(
    commands,
  );
});

/** Knows only the newest flags, with their rules, and writes its coverage table to a file. */
const NEWER_RUSTDOC = `
const fs = require('node:fs'), path = require('node:path');
const list = { type: 'string', multiple: true }, flag = { type: 'boolean' };
const options = { help: flag, o: { type: 'string', short: 'o' }, Z: { ...list, short: 'Z' }, A: { ...list, short: 'A' },
  'error-format': list, 'show-coverage': flag, 'write-doc-meta-dir': list, 'read-doc-meta-dir': list };
const { values, positionals: [input] } = require('node:util').parseArgs({ options, allowPositionals: true });
const write = (folder, name, text) => { fs.mkdirSync(folder, { recursive: true }); fs.writeFileSync(path.join(folder, name), text); };
const [saved] = values['write-doc-meta-dir'] ?? [], read = values['read-doc-meta-dir'];
const crate = input && path.basename(input, '.rs');
if (values.help) { fs.appendFileSync(path.join(__dirname, 'asked'), 'x'); console.log(Object.keys(options).map((name) => '--' + name).join(' ')); }
else if (read && (saved || input)) process.exit(1);
else if (read) write(values.o, 'crates.js', read.flatMap((folder) => fs.readdirSync(folder)).join());
else if (values['show-coverage']) write(values.o, crate + '.txt', 'the table');
else { write(path.join(values.o, crate), 'index.html', ''); write(saved, crate + '.json', '{}'); }
`;

test('a newer rustdoc is asked once for its flags, and runs fixtures of either spelling', async () => {
  const project = temporaryProject({
    'rustdoc.cjs': NEWER_RUSTDOC,
    'suite/old.rs': '//@ doc-flags: --merge=finalize\n//@ hasraw crates.js old.json',
    'suite/new.rs': '//@ doc-flags: --write-doc-meta-dir meta\n//@ has meta/new.json\n//@ !has crates.js',
    'suite/table.rs': '//@ doc-flags: --show-coverage',
    'suite/table.stdout': 'the table',
  });
  const generator = `'${process.execPath}' '${project.path('rustdoc.cjs')}'`;
  const { tests } = await runFixtures({
    paths: [project.path('suite')],
    generator,
    jobs: 2,
    stateDir: project.path('state'),
  });
  expect(tests.map(({ failures }) => failures)).toEqual([[], [], []]);
  expect(project.read('asked')).toBe('x');
});
