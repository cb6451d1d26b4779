// Compares the builds of two sides for what their sites cannot show: what the branch touched and the generator did not
// run, expand or find, and the items that a cfg left out.
import { posix } from 'node:path';
import { groupBy } from '../../../platform/grouping.js';
import { lazy } from '../../../platform/lazy.js';
import { compareText } from '../../../platform/order.js';
import { counted } from '../../../platform/plural.js';
import { importPaths } from '../../api/index.js';
import type {
  InactiveItem,
  LineRange,
  MissingDependency,
  PackageRecord,
  UnexpandedMacro,
} from '../../generators/build-record.js';
import type { Unchecked } from '../findings/unchecked.js';
import type { BuildFindings } from '../model/result.js';
import type { BuiltSide } from './build.js';
import { compareBuiltApis } from './compare-apis.js';
import { newWarnings } from './compare-warnings.js';
import { buildDependencyDeclarations, dependencyDeclaration } from './declared-dependencies.js';
import {
  type Build,
  type Builds,
  crateSources,
  type EditedRange,
  editedRanges,
  changedFiles,
  fingerprintOf,
} from './edited-sources.js';
import { globReexportsOf, pathsInto, rustTokens } from './rust-tokens.js';
import { undocumentedDependencies } from './undocumented-dependencies.js';

const COMPILE_ADVICE = 'to check it, use --front-end auto with a Rust toolchain';
const SHOWN_ITEMS = 5;
/** `#[doc(hidden)]` among the comments and attributes with which an item starts. */
const HIDDEN_ITEM = /^(?:[ \t]*(?:\/\/|#\[).*\n)*?[ \t]*#\[doc\(hidden\)\]/;

/** The path by which users would import the item. The build record has the path of its definition. */
type NameOfItem = (item: InactiveItem) => string;

export function compareBuilds(base: BuiltSide, head: BuiltSide): BuildFindings {
  const unseen = compareRecords(base, head);
  const api = compareBuiltApis(base.api, head.api);
  return {
    ...api,
    problems: newWarnings(base, head),
    unchecked: [...api.unchecked, ...unseen.unchecked],
    warnings: [...unseen.warnings, ...api.warnings],
  };
}

function compareRecords(base: BuiltSide, head: BuiltSide): BuildFindings {
  const notes = buildNotes((head.build ?? base.build)?.record.packages ?? []);
  if (!base.build || !head.build) return { unchecked: [], warnings: notes };
  const builds: Builds = [
    { packages: base.build.record.packages, tree: base.build.tree },
    { packages: head.build.record.packages, tree: head.build.tree },
  ];
  const ofSides = lazy(() => [head, base].map(({ api }) => importPaths(api?.crates ?? [])));
  const nameOf: NameOfItem = ({ path }) =>
    ofSides()
      .map((importPathOf) => importPathOf(path))
      .find((name) => name !== path) ?? path;
  const unchecked = [
    buildScripts,
    procMacros,
    macroInputs,
    macroReexports,
    uncomputedConstants,
    () => scriptGatedItems(builds, nameOf),
    missingDependencies,
    missingImports,
    lostDocsRsBuilds,
  ].flatMap((find) => find(builds));
  unchecked.push(...undocumentedDependencies(builds, [base.api, head.api]));
  return {
    unchecked: unchecked.sort((a, b) => compareText(a.file, b.file)),
    warnings: [...notes, ...inactiveItemNotes(builds, nameOf)],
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
    const inputs = uses.flatMap((use) => use.inputs);
    const changed = changedFiles(builds, inputs);
    // A script that names `src` nearly always wants other files there than the crate's own Rust.
    for (const source of crateSources(builds)) if (!inputs.includes(source)) changed.delete(source);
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
    (call, tree) => [...tree.inlineModulesAround(call), call.name].join(),
  );
  return Array.from(
    groupBy(edited, ({ path }) => path),
    ([file, calls]) => {
      const names = [...new Set(calls.map(({ range }) => `\`${macroText(range)}\``))];
      const verb = names.length === 1 ? 'that macro was' : 'those macros were';
      return {
        reason: `the input of ${abridged(names)} changed, and ${verb} not expanded; ${COMPILE_ADVICE}`,
        ...placeOf(file, calls),
      };
    },
  );
}

function uncomputedConstants(builds: Builds): Unchecked[] {
  const edited = editedRanges(
    builds,
    ({ uncomputed = [] }) => uncomputed,
    ({ name }) => name,
  );
  return Array.from(
    groupBy(edited, ({ path }) => path),
    ([file, inputs]) => {
      const names = abridged([...new Set(inputs.map(({ range }) => `\`${range.name}\``))]);
      return {
        reason: `the value of ${names} may have changed, and was not computed; ${COMPILE_ADVICE}`,
        ...placeOf(file, inputs),
      };
    },
  );
}

/** A glob re-export shows nothing of the items that a macro would have made, so its own change is not seen either. */
function macroReexports(builds: Builds): Unchecked[] {
  const modules = new Set(
    builds.flatMap(({ packages, tree }) =>
      packages
        .flatMap(({ unexpanded }) => unexpanded.filter(({ kind }) => kind === 'function-macro'))
        .map((call) => tree.inlineModulesAround(call).at(-1) ?? moduleNameOf(tree.pathOf(call.file))),
    ),
  );
  if (modules.size === 0) return [];
  return [...crateSources(builds)].flatMap((file) => {
    const [before = '', after = ''] = builds.map(({ tree }) => tree.text(file));
    if (before === after) return [];
    const [old, current] = [globReexportsOf(before, modules).sort(), globReexportsOf(after, modules).sort()];
    const name = old.find((it) => !current.includes(it)) ?? current.find((it) => !old.includes(it));
    if (name === undefined) return [];
    const reason = `the re-export \`${name}::*\` changed, and a macro in that module was not expanded; ${COMPILE_ADVICE}`;
    return [{ reason, file, fingerprint: fingerprintOf([old, current]) }];
  });
}

function moduleNameOf(file: string): string {
  return posix.basename(file.replace(/(?:\/mod)?\.rs$/, ''));
}

/** Readers may well see an item whose cfg is off here only because a build script was not run. */
function scriptGatedItems(builds: Builds, nameOf: NameOfItem): Unchecked[] {
  const edited = editedInactiveItems(builds).filter(({ range }) => maySetByScript(builds, range));
  return Array.from(
    groupBy(edited, ({ path }) => path),
    ([file, items]) => {
      const paths = [...new Set(items.map(({ range }) => `\`${nameOf(range)}\``))];
      return {
        reason: `${abridged(paths)} changed under a cfg that a build script may set, and the script was not run; ${COMPILE_ADVICE}`,
        ...placeOf(file, items),
      };
    },
  );
}

function maySetByScript(builds: Builds, { cfg }: InactiveItem): boolean {
  const names = new Set(cfg.replace(/"[^"]*"/g, '').match(/\w+/g));
  return builds
    .flatMap(({ packages }) =>
      packages.flatMap((built) => built.buildScripts.filter((script) => script.package === built.name)),
    )
    .some(({ uses }) => uses.some((use) => names.has(/^cfg\((\w+)/.exec(use)?.[1] ?? '')));
}

/** The first of a file's edited ranges that the head has, and a hash of them all. */
function placeOf(file: string, edited: readonly EditedRange<LineRange>[]): Omit<Unchecked, 'reason'> {
  return {
    file,
    line: edited.find(({ isInHead }) => isInHead)?.range.line,
    fingerprint: fingerprintOf(edited.map(({ key, isInHead }) => [key, isInHead])),
  };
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
    const states = builds.map(({ packages, tree }, side) => {
      const features = packages.find((built) => built.name === dependent)?.features ?? [];
      const declaration = dependencyDeclaration(tree, path, name, features);
      return JSON.stringify([isMissing[side], sides[side]?.requirement, declaration]);
    });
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

/** A page shows only the last name of an unresolved path, so it stays the same when that name is imported from elsewhere. */
function missingImports(builds: Builds): Unchecked[] {
  const crates = new Set(
    builds.flatMap(({ packages }) =>
      packages.flatMap((built) => built.missingDependencies).map(({ name }) => name.replaceAll('-', '_')),
    ),
  );
  if (crates.size === 0) return [];
  return [...crateSources(builds)].flatMap((file) => {
    const [before = '', after = ''] = builds.map(({ tree }) => tree.text(file));
    if (before === after) return [];
    const [old, current] = [pathsInto(before, crates), pathsInto(after, crates)];
    const moved = [...current].filter(([name, paths]) => (old.get(name) ?? paths) !== paths);
    if (moved.length === 0) return [];
    const names = abridged(moved.map(([name]) => `\`${name}\``));
    const reason = `the path of ${names} in a missing dependency changed; to check it, run \`cargo fetch\` on each side`;
    return [{ reason, file, fingerprint: fingerprintOf(moved) }];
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

function editedInactiveItems(builds: Builds): EditedRange<InactiveItem>[] {
  const edited = editedRanges(
    builds,
    // No reader sees what only tests compile.
    ({ inactive }) => inactive.filter(({ cfg }) => !/^(?:all\()?(?:doc)?test\b/.test(cfg)),
    ({ path, contents }, tree) => {
      const files = contents.flatMap((content) => tree.filesAt(tree.pathOf(content)));
      return [path, ...files.map((file) => rustTokens(tree.text(file) ?? ''))].join('\n');
    },
  );
  return edited.filter(
    ({ range, isInHead }) => !HIDDEN_ITEM.test(builds[isInHead ? 1 : 0].tree.linesIn(range)),
  );
}

function inactiveItemNotes(builds: Builds, nameOf: NameOfItem): string[] {
  const edited = editedInactiveItems(builds).filter(({ range }) => !maySetByScript(builds, range));
  return Array.from(
    groupBy(edited, ({ range }) => range.cfg),
    ([cfg, items]) => {
      const paths = [...new Set(items.map(({ range }) => nameOf(range)))];
      const count = counted(paths.length, 'item');
      return `the branch edits ${count} under cfg(${cfg}), which was off, so this was not compared: ${abridged(paths)}`;
    },
  );
}

function abridged(names: readonly string[]): string {
  const more = names.length - SHOWN_ITEMS;
  return names.slice(0, SHOWN_ITEMS).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
