// Our fixtures, cut and spliced at random, go through the whole generator: it may complain, but never throw or hang.
import fc from 'fast-check';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { packageFile } from '../platform/package-files.js';
import { propertySettings } from '../platform/property.testing.js';
import { readText } from '../platform/text-file.js';
import { runRustdoc } from './index.js';
import { Sandbox } from './index.testing.js';
import { MemoryStore } from './storage/memory-store.js';

const SAMPLES = globSync('**/*.rs', { cwd: packageFile('fixtures'), absolute: true })
  .sort()
  .map((file) => readText(file).replace(/^\s*\/\/[@~ ].*\n/gm, ''))
  .map((text) => text.match(/\s*(?:[\p{L}\d_]+|::|->|=>|\/\/[/!]|\S)/gu) ?? []);
const NAME = /^\s*\p{L}/u;
const STRAYS =
  `Self self super crate _ dyn impl pub * & ! ? < > ( ) [ ] { } , ; : = # $ ' " \` 'a 0 é 🦀 \\ \0`.split(
    ' ',
  );
const FLAGS = [
  [],
  ['--document-private-items', '--document-hidden-items'],
  ['--generate-link-to-definition', '--show-type-layout'],
  ['--show-coverage'],
];

// A name swapped for another still parses, and so reaches the later stages with cycles and mismatched kinds.
const EDITS = {
  rename: (words: string[], at: number, from: number) => {
    const names = [...words.keys()].filter((index) => NAME.test(words[index]!));
    if (names.length > 0) words[names[at % names.length]!] = ` ${words[names[from % names.length]!]!.trim()}`;
  },
  retype: (words: string[], at: number, from: number) => {
    const types = [...words.keys()].filter((index) => /^\s*[A-Z]/.test(words[index]!));
    if (types.length > 0) words[types[at % types.length]!] = ` ${words[types[from % types.length]!]!.trim()}`;
  },
  remove: (words: string[], at: number, from: number) => words.splice(at % words.length, 1 + (from % 3)),
  insert: (words: string[], at: number, from: number) =>
    words.splice(at % words.length, 0, ` ${STRAYS[from % STRAYS.length]}`),
  copy: (words: string[], at: number, from: number) =>
    words.splice(at % words.length, 0, ...words.slice(from % words.length).slice(0, 1 + (at % 12))),
};

const place = fc.noBias(fc.nat(99_999));
const kind = fc.oneof(fc.constant(EDITS.retype), fc.constantFrom(...Object.values(EDITS)));
const damagedSource = fc
  .tuple(
    fc.noBias(fc.constantFrom(...SAMPLES)),
    fc.array(fc.tuple(kind, place, place), { minLength: 1, maxLength: 12 }),
  )
  .map(([sample, edits]) => {
    const words = [...sample];
    for (const [edit, at, from] of edits) edit(words, at, from);
    return words.join('');
  });

test('damaged source gives a site, diagnostics or both', async () => {
  const box = new Sandbox();
  const documents = fc.asyncProperty(damagedSource, fc.constantFrom(...FLAGS), async (source, flags) => {
    box.write({ 'lib.rs': source });
    const output = new MemoryStore(box.path('doc'));
    const { exitCode, stderr } = await runRustdoc(['lib.rs', '--edition=2021', ...flags], {
      cwd: box.root,
      env: box.env,
      output,
    });
    expect(exitCode === 0 || (exitCode === 1 && stderr.includes('error')), stderr).toBe(true);
    // Pages are only rendered when they are read.
    for (const path of output.keys()) expect(output.get(path)).toBeDefined();
  });
  await fc.assert(documents, propertySettings(60));
});
