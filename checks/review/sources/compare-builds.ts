// Compares the builds of two sides for what their sites cannot show: what the branch touched and the generator did not
// run, expand or find, and the items that a cfg left out.
import { groupBy } from '../../../platform/grouping.js';
import { shortHash } from '../../../platform/hash.js';
import { compareText } from '../../../platform/order.js';
import { counted } from '../../../platform/plural.js';
import type {
  LineRange,
  MissingDependency,
  PackageRecord,
  UnexpandedMacro,
} from '../../generators/build-record.js';
import type { Unchecked } from '../findings/unchecked.js';
import type { SemanticDiff } from '../model/result.js';
import type { BuiltSide } from './build.js';
import { buildDependencyDeclarations, dependencyDeclaration } from './declared-dependencies.js';
import { rustTokens } from './rust-tokens.js';
import type { SourceTree } from './source-tree.js';

interface Build {
  readonly packages: readonly PackageRecord[];
  readonly tree: SourceTree;
}

type Builds = readonly [base: Build, head: Build];

const COMPILE_ADVICE = 'to check it, use --front-end auto with a Rust toolchain';
const SHOWN_ITEMS = 5;

export function compareBuilds(
  base: BuiltSide,
  head: BuiltSide,
): Pick<SemanticDiff, 'unchecked' | 'warnings'> {
  const notes = buildNotes((head.build ?? base.build)?.record.packages ?? []);
  if (!base.build || !head.build) return { unchecked: [], warnings: notes };
  const builds: Builds = [
    { packages: base.build.record.packages, tree: base.build.tree },
    { packages: head.build.record.packages, tree: head.build.tree },
  ];
  const unchecked = [buildScripts, procMacros, macroInputs, missingDependencies, lostDocsRsBuilds].flatMap(
    (find) => find(builds),
  );
  return {
    unchecked: unchecked.sort((a, b) => compareText(a.file, b.file)),
    warnings: [...notes, ...inactiveItemNotes(builds)],
  };
}

function buildScripts(builds: Builds): Unchecked[] {
  const scripts = builds.flatMap(({ packages, tree }) =>
    packages
      .flatMap((built) => built.buildScripts)
      .filter(({ local, ran }) => local && !ran)
      .map(({ package: name, file, inputs }) => ({
        name,
        file: tree.pathOf(file),
        inputs: [file, ...inputs].map((path) => tree.pathOf(path)),
      })),
  );
  const isEverywhere = (name: string): boolean => builds.every(({ packages }) => usesPackage(packages, name));
  return [...groupBy(scripts, ({ name }) => name)].flatMap(([name, uses]) => {
    const file = uses.at(-1)?.file ?? '';
    const changed = changedFiles(
      builds,
      uses.flatMap(({ inputs }) => inputs),
    );
    const manifest = builds[1].tree.filesAbove(file, 'Cargo.toml')[0];
    const dependencies = builds.map(
      ({ tree }) => manifest && JSON.stringify(buildDependencyDeclarations(tree, manifest)),
    );
    const hasSameDependencies = dependencies[0] === dependencies[1];
    if (changed.size === 0 && hasSameDependencies && isEverywhere(name)) return [];
    const [first] = changed.keys();
    let what = `the build script of \`${name}\` changed`;
    if (first === undefined) what = `the dependencies or the use of the build script of \`${name}\` changed`;
    else if (!changed.has(file)) what = `the build script of \`${name}\` may read ${first}, which changed`;
    const reason = `${what}, and the script was not run; ${COMPILE_ADVICE}`;
    return [
      { reason, file, fingerprint: fingerprintOf([[...changed], hasSameDependencies || dependencies]) },
    ];
  });
}

function usesPackage(packages: readonly PackageRecord[], name: string): boolean {
  return packages.some((built) => built.buildScripts.some((script) => script.package === name));
}

function procMacros(builds: Builds): Unchecked[] {
  const macros = builds.flatMap(({ packages, tree }) =>
    packages
      .flatMap((built) => built.procMacros)
      .filter(({ ran }) => !ran)
      .map(({ package: name, inputs }) => ({ name, inputs: inputs.map((path) => tree.pathOf(path)) })),
  );
  return [...groupBy(macros, ({ name }) => name)].flatMap(([name, uses]) => {
    const changed = changedFiles(
      builds,
      uses.flatMap(({ inputs }) => inputs),
    );
    const paths = [...changed.keys()];
    const file = paths.find((path) => path.endsWith('.rs')) ?? paths[0];
    if (file === undefined) return [];
    const reason = `the proc macro \`${name}\` changed, and was not run; ${COMPILE_ADVICE}`;
    return [{ reason, file, fingerprint: fingerprintOf([...changed]) }];
  });
}

/** One finding for each file, at its first call that differs. */
function macroInputs(builds: Builds): Unchecked[] {
  const edited = editedRanges(
    builds,
    ({ unexpanded }) => unexpanded.filter(({ affectsApi }) => affectsApi),
    ({ name }) => name,
  );
  return Array.from(
    groupBy(edited, ({ path }) => path),
    ([file, calls]) => {
      const names = [...new Set(calls.map(({ range }) => `\`${macroText(range)}\``))];
      const verb = names.length === 1 ? 'that macro was' : 'those macros were';
      return {
        reason: `the input of ${abridged(names)} changed, and ${verb} not expanded; ${COMPILE_ADVICE}`,
        file,
        line: calls.find(({ isInHead }) => isInHead)?.range.line,
        fingerprint: fingerprintOf(calls.map(({ key, isInHead }) => [key, isInHead])),
      };
    },
  );
}

function macroText({ kind, name }: UnexpandedMacro): string {
  return { derive: `#[derive(${name})]`, 'attribute-macro': `#[${name}]`, 'function-macro': `${name}!` }[
    kind
  ];
}

function missingDependencies(builds: Builds): Unchecked[] {
  const keyOf = ({ dependent, name }: MissingDependency): string => `${dependent} ${name}`;
  const missingIn = ({ packages }: Build): Map<string, MissingDependency> =>
    new Map(
      packages.flatMap((built) => built.missingDependencies).map((missing) => [keyOf(missing), missing]),
    );
  const [before, after] = [missingIn(builds[0]), missingIn(builds[1])];
  return [...new Map([...before, ...after])].flatMap(([key, { name, dependent, manifest }]) => {
    const { tree } = builds[after.has(key) ? 1 : 0];
    const path = manifest === undefined ? 'Cargo.toml' : tree.pathOf(manifest);
    const sides = [before.get(key), after.get(key)];
    const isMissing = sides.map((missing) => missing !== undefined && !missing.withheld);
    const states = builds.map(({ tree }, side) =>
      JSON.stringify([isMissing[side], sides[side]?.requirement, dependencyDeclaration(tree, path, name)]),
    );
    if (states[0] === states[1]) return [];
    const where = ['the base', 'the head'].filter((_, side) => isMissing[side]).join(' and ');
    const reason =
      `the dependency \`${name}\` of \`${dependent}\` changed, and is missing for ${where}, so both sides were ` +
      'built without it; to check it, run `cargo fetch` on each side';
    // The manifest of a package from a registry has a path that only this machine knows.
    const isDocumented = builds.some(({ packages }) => packages.some((built) => built.name === dependent));
    const file = isDocumented ? path : 'Cargo.toml';
    return [{ reason, file, fingerprint: fingerprintOf([name, states]) }];
  });
}

/** When the branch breaks the docs.rs build, both sides fall back, which hides what only those settings show. */
function lostDocsRsBuilds([base, head]: Builds): Unchecked[] {
  const byName = new Map(head.packages.map((built) => [built.name, built]));
  return [...byName.values()].flatMap(({ name, manifest, docsRsFailure }) => {
    const before = base.packages.find((built) => built.name === name);
    if (docsRsFailure === undefined || !before || before.docsRsFailure !== undefined) return [];
    const reason = `\`${name}\` no longer builds as on docs.rs (${docsRsFailure}); to see the error, run \`docproof doc --docs-rs\``;
    const file = manifest === undefined ? 'Cargo.toml' : head.tree.pathOf(manifest);
    return [{ reason, file, fingerprint: fingerprintOf([name, docsRsFailure]) }];
  });
}

function buildNotes(packages: readonly PackageRecord[]): string[] {
  const notes = packages.flatMap(({ name, docsRsFailure, toolchainFailure, compiled, notes }) =>
    [
      docsRsFailure && `it does not build as on docs.rs (${docsRsFailure}), so it has its default features`,
      toolchainFailure && `it was read from source alone (${toolchainFailure})`,
      compiled,
      ...notes,
    ].flatMap((note) => (note ? `${name}: ${note}` : [])),
  );
  return [...new Set(notes)];
}

function inactiveItemNotes(builds: Builds): string[] {
  const edited = editedRanges(
    builds,
    // No reader sees what only tests compile.
    ({ inactive }) => inactive.filter(({ cfg }) => !/^(?:all\()?(?:doc)?test\b/.test(cfg)),
    ({ path, contents }, tree) => {
      const files = contents.flatMap((content) => tree.filesAt(tree.pathOf(content)));
      return [path, ...files.map((file) => rustTokens(tree.text(file) ?? ''))].join('\n');
    },
  );
  return Array.from(
    groupBy(edited, ({ range }) => range.cfg),
    ([cfg, items]) => {
      const paths = [...new Set(items.map(({ range }) => range.path))];
      const count = counted(paths.length, 'item');
      return `the branch edits ${count} under cfg(${cfg}), which was off, so this was not compared: ${abridged(paths)}`;
    },
  );
}

interface EditedRange<Range> {
  readonly range: Range;
  readonly path: string;
  readonly key: string;
  readonly isInHead: boolean;
}

/** The ranges of source that only one side has. Two are the same when their file, their tokens and `identify` agree. */
function editedRanges<Range extends LineRange>(
  builds: Builds,
  rangesOf: (built: PackageRecord) => readonly Range[],
  identify: (range: Range, tree: SourceTree) => string,
): EditedRange<Range>[] {
  const all = builds.flatMap(({ packages, tree }, side) =>
    packages.flatMap(rangesOf).map((range) => {
      const path = tree.pathOf(range.file);
      const key = fingerprintOf([path, identify(range, tree), rustTokens(tree.linesIn(range))]);
      return { range, path, key, isInHead: side === 1 };
    }),
  );
  return [...groupBy(all, ({ key }) => key).values()].flatMap((equal) => {
    const inHead = equal.filter(({ isInHead }) => isInHead);
    const inBase = equal.filter(({ isInHead }) => !isInHead);
    return [...inHead.slice(inBase.length), ...inBase.slice(inHead.length)];
  });
}

/** Maps each file at or below these paths that differs to its hashes on both sides. */
function changedFiles(builds: Builds, paths: readonly string[]): Map<string, string[]> {
  const files = new Set(
    [...new Set(paths)].flatMap((path) => builds.flatMap(({ tree }) => tree.filesAt(path))),
  );
  const digests = [...files]
    .sort()
    .map((file) => [file, builds.map(({ tree }) => tree.digest(file))] as const);
  return new Map(digests.filter(([, [before, after]]) => before !== after));
}

function fingerprintOf(content: unknown): string {
  return shortHash(JSON.stringify(content));
}

function abridged(names: readonly string[]): string {
  const more = names.length - SHOWN_ITEMS;
  return names.slice(0, SHOWN_ITEMS).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
