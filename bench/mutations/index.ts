// Makes seeded edits to real crates, and checks `docproof diff` against what rustdoc's pages and JSON say of each.
//
// Usage: npx tsx bench/mutations/index.ts [--sample] [--warm] [--seed N] [--each N] [--only REGEX].
// With --warm, the cache has each base and every earlier edit. Without it, there is no cache.
// docs/conformance.md has the method.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { diffSources } from '../../checks/review/sources/diff-sources.js';
import { Repository } from '../../checks/review/sources/git.js';
import type { DiffReport } from '../../checks/review/model/result.js';
import { folderSite } from '../../checks/site.js';
import { FileError } from '../../platform/errors.js';
import { sha256 } from '../../platform/hash.js';
import { memoized } from '../../platform/lazy.js';
import { compareText } from '../../platform/order.js';
import { findProgram } from '../../platform/processes.js';
import { scratchFolder, scratchRoot } from '../../platform/scratch.js';
import { CHANGING_KINDS, type EditKind, NEUTRAL_KINDS } from './kinds.js';
import { Oracle, type OracleVerdict } from './oracle.js';
import { debianPackages, type MutatedPackage, samplePackage } from './packages.js';

interface Edit {
  readonly kind: EditKind;
  readonly mutated: MutatedPackage;
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

interface JudgedEdit extends Edit {
  readonly expected: OracleVerdict;
}

type Outcome = 'changed' | 'unchecked' | 'passed' | 'failed to build';

const { values } = parseArgs({
  options: {
    sample: { type: 'boolean' },
    warm: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
    each: { type: 'string' },
  },
});
const EDITS_OF_A_KIND = Number(values.each ?? (values.sample ? 1 : 11));
const LEAST_EDITS = { changing: 300, neutral: 100 };
const SAMPLE_KINDS =
  /reword docs|URL|date|docs\.rs|image|output of|proc macro|hide|add a comment|blank|body|included|README/;

/** As for the oracle, a lint that the crate denies does not make an edit invalid. */
const BUILD = { docFlags: ['--cap-lints=allow'] };

const SOURCE_PAGES = ['src/*'];

const oracleOf = memoized((mutated: MutatedPackage) => new Oracle(mutated));
/** How many edits were judged without a build: from the names in the source, and from the cache. */
const unbuilt = { byNames: 0, byCache: 0 };

process.env.DOCPROOF_CACHE_DIR = scratchFolder('cache');
process.env.DOCPROOF_NO_CACHE = values.warm ? '' : '1';

if (findProgram('cargo') === undefined) {
  console.log('Skipped: the mutation benchmark needs cargo and rustdoc.');
  process.exitCode = values.sample ? 0 : 2;
} else {
  await run(values.sample ? [samplePackage()] : debianPackages());
}

async function run(packages: readonly MutatedPackage[]): Promise<void> {
  const only = new RegExp(values.only ?? (values.sample ? SAMPLE_KINDS : ''));
  const edits: JudgedEdit[] = [];
  const wrong: JudgedEdit[] = [];
  let uncheckedOnly = 0;
  if (values.warm) for (const mutated of packages) await diff(mutated, SOURCE_PAGES);
  for (const kind of [...CHANGING_KINDS, ...NEUTRAL_KINDS].filter(({ name }) => only.test(name))) {
    const ofKind = drawEdits(kind, packages);
    edits.push(...ofKind);
    const earlier = wrong.length;
    for (const edit of ofKind) {
      const outcome = await outcomeOf(edit);
      if (outcome === 'unchecked' && edit.expected !== 'nothing') uncheckedOnly++;
      if (isRight(edit, outcome)) continue;
      wrong.push(edit);
      console.log(
        `WRONG  ${edit.mutated.name}/${edit.file}:${edit.line}: rustdoc: ${edit.expected}; diff: ${outcome}`,
      );
    }
    console.log(
      `${String(ofKind.length - wrong.length + earlier).padStart(3)} of ${ofKind.length} right: ${kind.name}`,
    );
  }
  const changing = edits.filter(({ expected }) => expected !== 'nothing');
  const neutral = edits.length - changing.length;
  const missed = wrong.filter(({ expected }) => expected !== 'nothing').length;
  const kinds = new Set(changing.map(({ kind }) => kind)).size;
  const jsonOnly = changing.filter(({ expected }) => expected === 'json').length;
  console.log(
    `\n${changing.length} edits of ${kinds} kinds change rustdoc's output: ${missed} not reported.`,
  );
  console.log(`  ${uncheckedOnly} were reported as unchecked, and ${jsonOnly} change only the JSON.`);
  console.log(`${neutral} edits change nothing: ${wrong.length - missed} reported.`);
  console.log(
    `Nothing was built for ${unbuilt.byNames} edits that no source names, and for ${unbuilt.byCache} that the cached base did not read.`,
  );
  const least = values.sample || values.only || values.each ? { changing: 1, neutral: 0 } : LEAST_EDITS;
  process.exitCode = Number(wrong.length > 0 || changing.length < least.changing || neutral < least.neutral);
}

/** Draws until enough edits have the intended effect. Those that had the other effect are judged too. */
function drawEdits(kind: EditKind, packages: readonly MutatedPackage[]): JudgedEdit[] {
  const isNeutral = NEUTRAL_KINDS.includes(kind);
  const drawn: JudgedEdit[] = [];
  for (const edit of shuffledEdits(kind, packages).slice(0, EDITS_OF_A_KIND * 2 + 2)) {
    if (drawn.filter(({ expected }) => (expected === 'nothing') === isNeutral).length === EDITS_OF_A_KIND)
      break;
    const oracle = oracleOf(edit.mutated);
    const restore = apply(edit);
    const expected = oracle.verdict();
    restore();
    if (expected !== 'invalid') drawn.push({ ...edit, expected });
  }
  return drawn;
}

function shuffledEdits(kind: EditKind, packages: readonly MutatedPackage[]): Edit[] {
  const edits = packages.flatMap((mutated) => {
    const sources = folderSite(mutated.base);
    const files = sources.files().filter((file) => kind.files.test(file));
    return files.flatMap((file) =>
      editsIn(sources.text(file), kind).map((edit) => ({ ...edit, kind, mutated, file })),
    );
  });
  const keyOf = ({ mutated, file, text }: Edit): string =>
    sha256([values.seed, mutated.name, file, text].join());
  const keyed = edits.map((edit) => ({ edit, key: keyOf(edit) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ edit }) => edit);
}

function editsIn(text: string, { pattern, replacement }: EditKind): Pick<Edit, 'line' | 'text'>[] {
  const sticky = new RegExp(pattern, pattern.flags.replace('g', 'y'));
  return Array.from(text.matchAll(pattern), ({ index }) => {
    sticky.lastIndex = index;
    return { line: text.slice(0, index).split('\n').length, text: text.replace(sticky, replacement) };
  });
}

/** Returns the function that undoes the edit. */
function apply({ mutated, file, text }: Edit): () => void {
  writeFileSync(join(mutated.head, file), text);
  return () => writeFileSync(join(mutated.head, file), readFileSync(join(mutated.base, file)));
}

function isRight({ kind, expected }: JudgedEdit, outcome: Outcome): boolean {
  if (expected !== 'nothing') return outcome === 'changed' || outcome === 'unchecked';
  return outcome === 'passed' || (outcome === 'unchecked' && kind.mayBeUnchecked === true);
}

async function outcomeOf(edit: JudgedEdit): Promise<Outcome> {
  const restore = apply(edit);
  try {
    // Source pages show every edit, so they are left out, except for an edit that no other page can show.
    const { changes, counts } = await diff(edit.mutated, edit.expected === 'json' ? [] : SOURCE_PAGES);
    if (counts.pages === 0) unbuilt.byNames++;
    if (changes.length === 0) return 'passed';
    return changes.every(({ kind }) => kind === 'unchecked') ? 'unchecked' : 'changed';
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    console.log(error.message);
    return 'failed to build';
  } finally {
    restore();
  }
}

/** As `docproof diff HEAD --no-render` does in the edited copy. */
async function diff(mutated: MutatedPackage, ignore: readonly string[]): Promise<DiffReport> {
  const repository = await Repository.around(mutated.head);
  if (typeof repository === 'string') throw new Error(repository);
  const origin = { name: 'HEAD', commit: await repository.commitOf('HEAD') };
  const earlier = new Set(readdirSync(scratchRoot()));
  try {
    return await diffSources(
      [
        { kind: 'revision', origin, repository },
        { kind: 'working-tree', origin, repository },
      ],
      { ...BUILD, render: false, ignore, onCached: () => void unbuilt.byCache++ },
    );
  } finally {
    for (const name of readdirSync(scratchRoot()))
      if (!earlier.has(name)) rmSync(join(scratchRoot(), name), { recursive: true });
  }
}
