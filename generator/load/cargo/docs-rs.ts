// `--docs-rs`: builds each package by itself, with the settings in its `[package.metadata.docs.rs]`.
import { resolve } from 'node:path';
import { FileError, UsageError } from '../../../platform/errors.js';
import { hostTriple } from '../../frontend/expand/index.js';
import { Arguments } from '../../options/arguments.js';
import { FLAGS, type FlagName } from '../../options/flags.js';
import type { CargoOptions, Options } from '../../options/options.js';
import type { PlanRequest } from '../plan/request.js';
import { Build } from './build.js';
import { chooseTargets, type Choice } from './choose-targets.js';
import { featureOf } from './features.js';
import type { Package } from './package.js';
import type { Project } from './project.js';
import { CargoError } from './run-cargo.js';
import type { Table } from './table.js';

const DEFAULT_TARGET = 'x86_64-unknown-linux-gnu';

/** A manifest may not choose where the run writes or what it runs, so only these of its `rustdoc-args` are taken. */
const PLAIN_FLAGS: readonly FlagName[] = [
  'cfg',
  'Z',
  'codegen',
  'check-cfg',
  'document-private-items',
  'document-hidden-items',
  'allow',
  'warn',
  'deny',
  'forbid',
  'cap-lints',
  'extern-html-root-url',
  'extern-html-root-takes-precedence',
  'playground-url',
  'default-theme',
  'default-setting',
  'sort-modules-by-appearance',
  'html-no-source',
  'generate-link-to-definition',
  'generate-macro-expansion',
  'show-type-layout',
];
/** Their values are files, relative to the package. */
const FILE_FLAGS: readonly FlagName[] = [
  'html-in-header',
  'html-before-content',
  'html-after-content',
  'markdown-before-content',
  'markdown-after-content',
];
/** These name files that a whole site shares, so they are taken only when the site has one package. */
const SITE_FILE_FLAGS: readonly FlagName[] = ['extend-css', 'theme'];

/** One prepared build for each selected package. */
export async function docsRsBuilds(
  project: Project,
  options: Options,
  request: PlanRequest,
): Promise<Build[]> {
  const cargo = { ...options.cargo, noDeps: true };
  const chosen = docsRsTargets(project, options);
  const isApart = ({ name }: Package): boolean => request.onlyPackages?.includes(name) === false;
  for (const { node, target } of chosen)
    if (isApart(node.package)) request.crates.documentedApart.set(target.crateName, target.root);
  const packages = [...new Set(chosen.map(({ node }) => node.package))];
  const builds: Build[] = [];
  for (const owner of packages.filter((each) => !isApart(each))) {
    const alone = selectAlone(owner, cargo, chosen);
    const withSettings = (): Build => docsRsBuild(owner, alone, packages.length === 1, project, request);
    const without = (docsRsFailure: string): Build =>
      new Build(project, { ...options, cargo: alone }, request, {
        docsRsFailure,
        notes: [`${owner.name} is built without its docs.rs settings, because with them ${docsRsFailure}`],
      });
    const earlier = request.buildLike?.packages.find(({ name }) => name === owner.name)?.docsRsFailure;
    builds.push(earlier ? await without(earlier).prepare() : await firstThatWorks(withSettings, without));
  }
  return builds;
}

/** The crates of the selected packages, without their dependencies. */
export function docsRsTargets(project: Project, options: Options): readonly Choice[] {
  const cargo = { ...options.cargo, noDeps: true, withDependencies: [] };
  return chooseTargets(project.select(cargo), { ...options, cargo });
}

/** When both builds fail, the settings are not the cause, and the first build's errors are the ones to report. */
async function firstThatWorks(
  withSettings: () => Build,
  without: (failure: string) => Build,
): Promise<Build> {
  const first = await attempt(withSettings);
  if (first.failure === undefined) return first.result();
  const second = await attempt(() => without(`it does not build: ${first.failure}`));
  return second.failure === undefined ? second.result() : first.result();
}

async function attempt(create: () => Build): Promise<{ failure?: string; result: () => Build }> {
  try {
    const build = await create().prepare();
    return { failure: build.sourceError(), result: () => build };
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof FileError)) throw error;
    const result = (): never => {
      throw error;
    };
    if (error instanceof CargoError) return { failure: error.summary, result };
    return { failure: error instanceof FileError ? error.reason : error.message, result };
  }
}

function selectAlone(owner: Package, cargo: CargoOptions, chosen: readonly Choice[]): CargoOptions {
  const own = chosen.filter(({ node }) => node.package === owner).map(({ target }) => target);
  const narrowed = (wanted: CargoOptions['bins'], isExample: boolean): CargoOptions['bins'] => {
    if (wanted === true || wanted.length === 0) return wanted;
    return own.filter((it) => it !== owner.library && it.isExample === isExample).map(({ name }) => name);
  };
  return {
    ...cargo,
    packages: [`${owner.name}@${owner.version}`],
    workspace: false,
    exclude: [],
    features: cargo.features.filter((spec) => featureOf(owner, spec) !== undefined),
    bins: narrowed(cargo.bins, false),
    examples: narrowed(cargo.examples, true),
  };
}

function docsRsBuild(
  owner: Package,
  alone: CargoOptions,
  isOnlyPackage: boolean,
  base: Project,
  request: PlanRequest,
): Build {
  const settings = docsRsTable(owner);
  const given = request.options;
  const triple = settings.string('default-target') ?? settings.strings('targets')[0] ?? DEFAULT_TARGET;
  const target = given.crate.target ?? triple;
  // Without `--target`, cargo builds each dependency once, for build scripts and for the crate alike.
  const isImplied = target === hostTriple() && base.target === undefined;
  const project = base.withDocsRs(isImplied ? undefined : target, settings.strings('rustc-args'));
  const notes: string[] = [];
  const fileFlags = isOnlyPackage ? [...FILE_FLAGS, ...SITE_FILE_FLAGS] : FILE_FLAGS;
  const flags = new Arguments(settings.strings('rustdoc-args'), 'ignore').flags.flatMap(({ name, value }) => {
    if (fileFlags.includes(name)) return `--${name}=${existingFile(resolve(owner.folder, value), request)}`;
    if (PLAIN_FLAGS.includes(name)) return FLAGS[name].value ? [`--${name}`, value] : `--${name}`;
    notes.push(`--${name} in the \`rustdoc-args\` of ${owner.name} is ignored`);
    return [];
  });
  const unstable = new Arguments(settings.strings('cargo-args'), 'ignore').all('Z');
  if (unstable.includes('rustdoc-scrape-examples')) flags.push('-Zrustdoc-scrape-examples');
  const options = request.withFlags([...project.rustdocflags, '--cfg=docsrs', ...flags]);
  const namesFeatures =
    given.cargo.features.length > 0 || given.cargo.allFeatures || given.cargo.noDefaultFeatures;
  const cargo = namesFeatures ? alone : { ...alone, ...featureSettings(settings) };
  return new Build(project, { ...options, cargo }, request, { docsRs: true, notes });
}

/** `[package.metadata.docs.rs]` is two nested tables, and docs.rs also accepts the quoted key `"docs.rs"`. */
function docsRsTable({ manifest }: Package): Table {
  const metadata = manifest.table('package').table('metadata');
  if (metadata.has('docs.rs') || !metadata.isTable('docs')) return metadata.table('docs.rs');
  return metadata.table('docs').table('rs');
}

function featureSettings(
  settings: Table,
): Pick<CargoOptions, 'features' | 'allFeatures' | 'noDefaultFeatures'> {
  const args = new Arguments(settings.strings('cargo-args'), 'ignore');
  // To cargo, `-F` is `--features`. Our flag table has it as rustdoc's `--forbid`.
  const lists = [...settings.strings('features'), ...args.all('features'), ...args.all('forbid')];
  return {
    features: lists.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean),
    allFeatures: settings.boolean('all-features') === true || args.has('all-features'),
    noDefaultFeatures: settings.boolean('no-default-features') === true || args.has('no-default-features'),
  };
}

function existingFile(path: string, { crates: { files } }: PlanRequest): string {
  if (files.isFile(path)) return path;
  throw new UsageError(`\`rustdoc-args\` names ${files.shown(path)}, which does not exist`);
}
